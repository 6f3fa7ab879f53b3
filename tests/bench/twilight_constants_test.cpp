#include "twilight_constants.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "simulate/simulate.hpp"

namespace sundial {
namespace {

/// A simulated log whose light all comes late by its stamps.
Logger late_log(std::uint64_t seed, double late_min) {
  SimulatedLog log = simulate({.seed = seed, .days = 40, .clock = ClockKind::kDateTime}).logs.front();
  Readings readings = *log.logger.readings;
  readings.local = log.utc_s;
  for (double& stamp_s : readings.local) stamp_s += late_min * kMinute;
  return {"late",
          std::make_shared<const Readings>(readings),
          {.site = log.logger.deployment.site, .zone = Zone{}}};
}

double fitted(const std::vector<FittedConstant>& constants, const char* name) {
  return std::ranges::find(constants, name, &FittedConstant::name)->fitted;
}

TEST(TwilightConstants, RecoversWhatWasPutIntoSimulatedLogs) {
  std::vector<TrustedRecord> records;
  for (std::uint64_t seed = 1; seed <= 6; ++seed)
    records.push_back(trusted_record(late_log(seed, seed % 2 == 0 ? -7 : 7)));
  const std::vector<FittedConstant> plain = fit_constants(records);
  EXPECT_NEAR(fitted(plain, "kSteady sd"), 7, 1);

  for (TrustedRecord& record : records) {
    for (Observation& row : record.rows) row.height_deg -= row.terms[kLevel] + (0.3 * row.terms[kSky + 3]);
  }
  const std::vector<FittedConstant> moved = fit_constants(records);
  EXPECT_NEAR(fitted(moved, "kLevel mean") - fitted(plain, "kLevel mean"), 1, 0.1);
  EXPECT_NEAR(fitted(moved, "kSky + 3 mean") - fitted(plain, "kSky + 3 mean"), 0.3, 0.05);
}

TEST(TwilightConstants, RefusesAClockThatIsAnHourOff) {
  EXPECT_THROW((void)trusted_record(late_log(1, 60)), InputError);
}

}  // namespace
}  // namespace sundial
