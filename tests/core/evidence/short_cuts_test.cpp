// Each short cut of the weather's evidence against the long way.
#include <gtest/gtest.h>

#include <cmath>

#include "evidence/weather/weather_chance.hpp"
#include "solve/fleet/reference.hpp"
#include "solve/weather_scenes.hpp"

namespace sundial::scenes {
namespace {

Wants wanting(Quantity quantity, std::optional<Site> site = {}) {
  Wants wants{.site = site};
  wants.quantities[static_cast<std::size_t>(quantity)] = true;
  return wants;
}

TEST(FishersZ, IsTheInverseHyperbolicTangent) {
  const auto z_of = [](float correlation) {
    return strength_of({.correlation = {correlation}, .hours = {1000}}).value();
  };
  const double shrink = std::tanh(z_of(1));
  EXPECT_GT(shrink, 0.9);
  for (const float correlation : {-1.0F, -0.6F, 0.0F, 1e-4F, 0.3F, 0.99F})
    EXPECT_NEAR(z_of(correlation), std::atanh(shrink * correlation), 1e-12) << correlation;
  EXPECT_EQ(z_of(1.001F), z_of(1));
}

// With a time of day, only one step of each day is worked out. Without, all eight are, and averaged.
TEST(RainAtOneTimeOfDay, AveragesToRainAtAnyTime) {
  const Simulation made = simulate({.seed = 4, .days = 60, .interval_s = 3600, .station_years = 2});
  const Readings& readings = *made.logs[0].logger.readings;
  const Track track{&readings, {0, readings.size()}, readings.local, kHour};
  const double middle_s = made.logs[0].utc_s[readings.size() / 2];
  const Period window{middle_s - (10 * kDay), middle_s + (10 * kDay)};
  for (const Reference& gauge : {made.station.value(), made.rain.value()}) {
    const PreparedReference prepared = prepare_reference(gauge, wanting(Quantity::kSoilMoisture));
    ASSERT_EQ(prepared.matchers.size(), 1U);
    const ReferenceMatcher& rain = *prepared.matchers.begin()->second;
    const Evidence untimed = rain.answer(track, {.window = window});
    ASSERT_GT(untimed.candidates.size(), 20U);
    const auto days = std::span(untimed.candidates).subspan(2, 17);
    std::vector<double> odds(days.size());
    for (int step = -4; step < 4; ++step) {
      const Candidate time_of_day{.middle_utc_s = days[0].middle_utc_s + (3 * kHour * step)};
      const Evidence timed = rain.answer(track, {.window = window, .days = {&time_of_day, 1}});
      for (std::size_t day = 0; day < days.size(); ++day) {
        const Candidate* there =
            candidate_near(timed.candidates, days[day].middle_utc_s + (3 * kHour * step));
        ASSERT_NE(there, nullptr);
        odds[day] += std::exp(there->log_odds) / 8;
      }
    }
    EXPECT_GT(likeliest(days)->log_odds, 3);
    for (std::size_t day = 0; day < days.size(); ++day)
      EXPECT_NEAR(std::log(odds[day]), days[day].log_odds, 1e-6) << day;
  }
}

TEST(QuickLookAtNoons, SparesOnlyARightStationItsAudit) {
  const Simulation made = simulate({.days = 7, .station_years = 6});
  const Wants wants = wanting(Quantity::kLight, made.logs[0].logger.deployment.site);
  const PreparedReference right = prepare_reference(made.station.value(), wants);
  EXPECT_EQ(right.faulty, nullptr);
  EXPECT_GE(right.hourly.value().time_sd_in({}), 10 * kMinute);

  // An hour out for all six years, and for two months of them.
  for (const RowRange rows : {RowRange{0, SIZE_MAX}, RowRange{20'000, 21'500}}) {
    Reference station = made.station.value();
    put_forward(station, kHour, rows);
    const PreparedReference mended = prepare_reference(station, wants);
    EXPECT_NE(mended.faulty, nullptr) << rows.begin;
    EXPECT_EQ(mended.span.from_s, right.span.from_s);
  }
}

}  // namespace
}  // namespace sundial::scenes
