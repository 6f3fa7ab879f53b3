#include <gtest/gtest.h>

#include "faults/made_log.hpp"
#include "solve/fleet/reference.hpp"
#include "solve/weather_scenes.hpp"

namespace sundial {
namespace {

/// A thermometer in New York, and by how much its last row is then taken to be late.
std::pair<PreparedReference, double> prepared(double start_s, double summer_ahead_s) {
  const Zone new_york{
      "America/New_York", -5 * kHour, {{utc(2024, 3, 10, 7), -4 * kHour}, {utc(2024, 11, 3, 6), -5 * kHour}}};
  MadeLog log = make_log({.start_s = start_s,
                          .days = 90,
                          .interval_s = kHour,
                          .ahead_s = ahead_by(summer_ahead_s, new_york.transitions[0].utc_s)});
  scenes::keep_only(log.logger, {Quantity::kTemperature});
  Wants wants;
  wants.quantities[static_cast<std::size_t>(Quantity::kTemperature)] = true;
  const PreparedReference station = prepare_reference({"station", log.logger.readings, new_york}, wants);
  return {station, station.span.to_s - log.utc_s.back()};
}

TEST(ReferenceZone, StampsFollowDaylightSavingOnlyIfTheyShowIt) {
  for (const double ahead_s : {0.0, kHour}) {
    const auto [station, late_s] = prepared(utc(2024, 2, 1), ahead_s);
    EXPECT_EQ(late_s, 0);
    EXPECT_EQ(scenes::has_notice(station.notices, "zone_not_followed"), ahead_s == 0);
    EXPECT_LT(station.hourly.value().time_sd_in({}), 25 * kMinute);
  }
}

TEST(ReferenceZone, ARecordOfOneSummerMayBeOnStandardTime) {
  const auto [station, late_s] = prepared(utc(2024, 4, 1), 0);
  EXPECT_TRUE(scenes::has_notice(station.notices, "zone_not_followed"));
  EXPECT_LT(std::abs(late_s), 2 * station.hourly.value().time_sd_in({}));
}

}  // namespace
}  // namespace sundial
