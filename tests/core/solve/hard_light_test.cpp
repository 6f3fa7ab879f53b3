#include <gtest/gtest.h>

#include <numbers>

#include "base/statistics.hpp"
#include "evidence/sun/twilights.hpp"
#include "simulate/random.hpp"
#include "solve/trial.hpp"

// Light that keeps to something other than the sun for a while: noise, lamps and tides.
namespace sundial {
namespace {

/// From 0 at low water to 1 at high water.
double tide_at(double utc_s) { return (1 + std::cos(2 * std::numbers::pi * utc_s / (12.42 * kHour))) / 2; }

/// Water that takes `folds` of the light at low tide, and `range` more at high tide.
double under_water(double lux, double utc_s, double folds, double range) {
  return 10 * std::floor(lux * std::exp(-folds - (range * tide_at(utc_s))) / 10);
}

Daylight daylight_of(const Trial& trial, RowRange rows) {
  const Track track{&trial.readings, rows, std::span(trial.utc_s).subspan(rows.begin, rows.size()),
                    trial.utc_s[1] - trial.utc_s[0]};
  return observe_daylight(track, *trial.deployment.site);
}

TEST(HardLight, CountsTheDaysOfANoisyPolarNight) {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    Trial trial({.seed = seed, .site = {78, 15}, .start = {2022, 9, 10}, .days = 200, .interval_s = 3600});
    Random random(seed);
    trial.change_light([&](double lux, double) { return lux + (random.uniform(0, 1) < 0.1 ? 80 : 0); });
    trial.solve();
    const double slip_s = trial.miss(trial.utc_s.size() - 1).seconds - trial.miss(0).seconds;
    EXPECT_LT(std::abs(slip_s), kHour) << seed;
  }
}

TEST(HardLight, BendsNoClockForTwoSpellsOfLateMornings) {
  Trial trial({.days = 300, .interval_s = 900, .cloud = 0.2});
  const std::vector<float> light = trial.readings[Quantity::kLight];
  for (std::size_t row = 3; row < light.size(); ++row) {
    const double day = trial.day_of(trial.utc_s[row]);
    if (std::abs(day - 90) < 6 || std::abs(day - 210) < 6)
      trial.readings[Quantity::kLight][row] = light[row - 3];
  }
  trial.solve();
  EXPECT_LT(trial.miss(trial.utc_s.size() * 3 / 10).minutes(), 5);
  EXPECT_LT(trial.miss(trial.utc_s.size() * 7 / 10).minutes(), 5);
}

TEST(HardLight, TakesNoTideForTheSun) {
  int covered = 0;
  int count = 0;
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    for (const double folds : {3.0, 5.0, 7.0}) {
      Trial trial(
          {.seed = seed, .start = {2023, 11, 2 * static_cast<int>(seed)}, .days = 12, .interval_s = 900});
      trial.change_light([&](double lux, double utc_s) { return under_water(lux, utc_s, folds, 9); });
      trial.solve();
      const Miss last = trial.miss(trial.utc_s.size() - 1);
      covered += last.time.status == Status::kNone || last.time_covered() ? 1 : 0;
      ++count;
    }
  }
  EXPECT_GE(covered, count * 9 / 10);
}

TEST(HardLight, LeavesARightClockUnderABrightLamp) {
  for (const auto [on_hour, off_hour] : {std::pair(17, 23), std::pair(3, 9)}) {
    Trial trial({.days = 90, .interval_s = 900, .drift_ppm = 0, .clock = ClockKind::kDateTime});
    trial.change_light([&](double lux, double utc_s) {
      return lux + (trial.hour_of(utc_s) > on_hour && trial.hour_of(utc_s) < off_hour ? 9000 : 0);
    });
    trial.solve();
    EXPECT_LT(trial.worst_s(), 1) << on_hour;
  }
}

TEST(HardLight, TakesNoScheduleForTwilight) {
  for (const int month : {2, 5}) {
    Trial trial({.start = {2023, month, 1},
                 .days = 100,
                 .interval_s = 900,
                 .drift_ppm = 0,
                 .clock = ClockKind::kDateTime});
    trial.change_light(
        [&](double lux, double utc_s) { return std::abs(trial.hour_of(utc_s) - 13.5) < 6 ? lux : kNaN; });
    trial.solve();
    EXPECT_LT(trial.worst_s(), 1) << month;
  }
}

TEST(HardLight, TellsALogarithmicSensorFromALinearOne) {
  Trial trial({.days = 30, .interval_s = 900, .cloud = 0});
  EXPECT_FALSE(daylight_of(trial, {0, trial.utc_s.size()}).saturates);
  trial.change_light([](double lux, double) { return std::log10(1 + lux); });
  EXPECT_TRUE(daylight_of(trial, {0, trial.utc_s.size()}).saturates);
}

TEST(HardLight, CoversTheDateOfACounterThatLostHalfAnHour) {
  for (const double lat_deg : {15.0, 21.0, 30.0}) {
    Trial trial({.site = {lat_deg, 20}, .start = {2023, 4, 20}, .days = 120, .interval_s = 900});
    for (double& count : trial.readings.local) count -= std::clamp((count - (90 * kDay)) / 2, 0.0, kHour / 2);
    trial.solve();
    EXPECT_TRUE(trial.middle().date_covered()) << lat_deg << ": " << trial.middle().days();
  }
}

TEST(HardLight, FindsMiddaysWhereTheIntervalChanges) {
  Trial trial({.site = {78, 15}, .start = {2023, 5, 20}, .days = 50, .interval_s = 900, .cloud = 0.1});
  std::size_t row = 0;
  trial.change_light(
      [&](double lux, double utc_s) { return trial.day_of(utc_s) < 20 && ++row % 2 == 0 ? kNaN : lux; });
  const Daylight daylight = daylight_of(trial, {0, trial.utc_s.size()});
  std::vector<double> errors_s;
  for (const Midday& midday : daylight.middays) {
    if (midday.day < 20)
      errors_s.push_back(midday.clock_s - solar_noon_s(*trial.deployment.site, midday.clock_s));
  }
  ASSERT_GE(errors_s.size(), 15U);
  EXPECT_LT(std::abs(median(errors_s)), 15 * kMinute);
}

TEST(HardLight, KnowsALuxSensorInItsDarkestSegment) {
  const Trial trial(
      {.site = {66, 15}, .start = {2023, 8, 1}, .days = 150, .interval_s = 1800, .canopy = 0.5});
  const std::size_t rows = trial.utc_s.size();
  const Daylight winter = daylight_of(trial, {rows - (rows / 5), rows});
  ASSERT_FALSE(winter.twilights.empty());
  EXPECT_FALSE(winter.averaged);
}

}  // namespace
}  // namespace sundial
