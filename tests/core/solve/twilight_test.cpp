#include <gtest/gtest.h>

#include "simulate/random.hpp"
#include "solve/trial.hpp"

namespace sundial {
namespace {

/// One case may fall just outside a 95% margin. How often they do is tested at the end.
void expect_dated(Trial& trial, double days, double minutes) {
  trial.solve();
  const Miss miss = trial.middle();
  EXPECT_LE(miss.days(), days);
  EXPECT_LE(miss.minutes(), minutes);
  EXPECT_LE(miss.days(), 2 * miss.time.date_margin_days)
      << miss.days() << " days off, margin " << miss.time.date_margin_days;
  EXPECT_TRUE(miss.time_covered()) << miss.minutes() << " minutes off, margin "
                                   << miss.time.time_margin_s / kMinute;
}

void expect_undated(Trial& trial) {
  trial.solve();
  EXPECT_EQ(trial.middle().time.status, Status::kNone);
}

TEST(Twilight, DatesHalfAYearAndMeasuresItsDrift) {
  Trial trial({.days = 180, .interval_s = 900, .drift_ppm = 80});
  expect_dated(trial, 1, 3);
  EXPECT_LE(trial.middle().time.date_margin_days, 3);
  EXPECT_NEAR(trial.timeline.segments[0].drift_ppm, 80, 15);
}

TEST(Twilight, SettlesNoDateByItselfHoweverLongAndClearTheLog) {
  for (const double days : {365.0, 1100.0}) {
    Trial trial({.days = days, .interval_s = 1200, .cloud = 0.1});
    expect_dated(trial, 1, 3);
    EXPECT_EQ(trial.middle().time.date_margin_days, 1) << days;
  }
}

TEST(Twilight, WorksInTheSouthAndAtTheEquator) {
  Trial south({.site = {-45, 170}, .days = 120, .interval_s = 900});
  expect_dated(south, 3, 4);
  Trial equator({.site = {0.2, 33}, .days = 240, .interval_s = 900});
  expect_dated(equator, 6, 4);
}

TEST(Twilight, WorksFromEveryMinuteToEveryTwoHours) {
  Trial fine({.days = 40, .interval_s = 60});
  expect_dated(fine, 7, 5);
  Trial coarse({.days = 240, .interval_s = 7200});
  expect_dated(coarse, 5, 10);
}

TEST(Twilight, TellsTheTimeOfDayUnderTheMidnightSun) {
  Trial trial({.site = {78, 15}, .start = {2023, 5, 20}, .days = 50, .interval_s = 1800});
  expect_dated(trial, 40, 20);
}

TEST(Twilight, WorksIntoThePolarNight) {
  Trial trial({.site = {70, 25}, .start = {2023, 10, 20}, .days = 70, .interval_s = 900});
  expect_dated(trial, 6, 10);
}

TEST(Twilight, HoldsUnderCanopyAndSaturation) {
  Trial shaded({.days = 240, .interval_s = 900, .canopy = 0.9, .floor_lux = 10});
  expect_dated(shaded, 5, 6);
  Trial clipped({.days = 180, .interval_s = 300, .saturation_lux = 60});
  expect_dated(clipped, 3, 4);
}

TEST(Twilight, HoldsWhenTheSensorFoulsAHundredfold) {
  Trial trial({.days = 150, .interval_s = 900});
  trial.change_light([&](double lux, double utc_s) {
    return std::floor(lux * std::pow(0.01, std::clamp((trial.day_of(utc_s) - 60) / 40, 0.0, 1.0)));
  });
  expect_dated(trial, 7, 6);
}

TEST(Twilight, HoldsWithAnEveningLampAndNoisyNights) {
  Trial trial({.days = 180, .interval_s = 900});
  Random random(5);
  trial.change_light([&](double lux, double utc_s) {
    const double hour = trial.hour_of(utc_s);
    return lux + (hour > 15 && hour < 22 ? 40 : 0) + (trial.day_of(utc_s) > 90 ? random.uniform(0, 6) : 0);
  });
  expect_dated(trial, 3, 5);
}

TEST(Twilight, HoldsWithTheNightsLeftOutAndRowsMissing) {
  Trial trial({.days = 180, .interval_s = 900});
  Random random(6);
  trial.change_light(
      [&](double lux, double) { return lux == 0 || random.uniform(0, 1) < 0.15 ? kNaN : lux; });
  expect_dated(trial, 3, 5);
}

TEST(Twilight, ListsSpringAndAutumnAsRivalsNearASolstice) {
  Trial trial({.site = {12, 0}, .start = {2023, 6, 1}, .days = 6, .interval_s = 900});
  trial.solve();
  EXPECT_GT(trial.middle().time.date_margin_days, 10);
  EXPECT_EQ(trial.middle().time.status, Status::kUncertain);
  EXPECT_TRUE(trial.middle().date_covered());
  EXPECT_TRUE(std::isnan(trial.timeline.segments[0].drift_ppm));
}

TEST(Twilight, CannotTellTheYear) {
  Trial trial({.days = 120, .interval_s = 1800});
  trial.deployment.bounds = {trial.utc_s.front() - (500 * kDay), trial.utc_s.back() + (500 * kDay)};
  trial.solve();
  ASSERT_EQ(trial.timeline.segments[0].rivals.size(), 3U);
  EXPECT_NEAR(trial.timeline.segments[0].rivals[0].probability, 1.0 / 3, 0.03);
  EXPECT_GT(trial.middle().time.date_margin_days, 360);
}

TEST(Twilight, GivesNoDateToLightWithoutSun) {
  const SimulationOptions options{.days = 60, .interval_s = 900};
  Random random(7);
  Trial dead(options);
  dead.change_light([](double, double) { return 3; });
  expect_undated(dead);
  Trial noise(options);
  noise.change_light([&](double, double) { return random.uniform(0, 500); });
  expect_undated(noise);
  Trial office(options);
  office.change_light([&](double, double utc_s) {
    return std::abs(office.hour_of(utc_s) - 13) < 5 ? random.uniform(380, 420) : 0;
  });
  expect_undated(office);
  Trial dark_current(options);
  dark_current.readings[Quantity::kLight] = dark_current.readings[Quantity::kTemperature];
  expect_undated(dark_current);
}

TEST(Twilight, GivesNoDateToASensorThatReadsHighInTheDark) {
  Trial trial({.days = 60, .interval_s = 900});
  trial.change_light([](double lux, double) { return std::round(1023 / (1 + std::pow(lux / 300, 0.7))); });
  expect_undated(trial);
}

TEST(Twilight, FollowsAClockThatIsAFifthFastOrSlow) {
  for (const double rate : {1.2, 0.78}) {
    Trial trial({.days = 150, .interval_s = 900});
    for (double& count : trial.readings.local) count *= rate;
    expect_dated(trial, 4, 5);
  }
}

TEST(Twilight, BendsAClockWhoseRateWanders) {
  Trial trial({.days = 200, .interval_s = 900});
  for (double& count : trial.readings.local) count -= 5 * kHour * square(count / (200 * kDay));
  trial.solve();
  EXPECT_GT(trial.timeline.segments[0].pieces.size(), 5U);
  for (std::size_t row = 0; row < trial.utc_s.size(); row += 997) {
    EXPECT_LT(trial.miss(row).minutes(), 12) << row;
    EXPECT_TRUE(trial.miss(row).time_covered()) << row;
    EXPECT_TRUE(trial.miss(row).date_covered()) << row;
  }
}

TEST(Twilight, CoversACounterThatStoodStill) {
  for (const double pause_s : {kHour, 5 * kHour}) {
    Trial trial({.days = 80, .interval_s = 900});
    const std::size_t rows = trial.utc_s.size();
    for (double& count : trial.readings.local) count -= std::clamp((count - (40 * kDay)) / 2, 0.0, pause_s);
    trial.deployment.pins = {{.row = rows - 1, .utc_s = trial.utc_s.back()}};
    trial.solve();
    std::size_t covered = 0;
    for (std::size_t row = 0; row < rows; ++row) covered += trial.miss(row).time_covered() ? 1 : 0;
    EXPECT_GT(covered, rows * 9 / 10) << pause_s;
  }
}

TEST(Twilight, CoversASensorWhoseDusksAreCutOff) {
  Trial trial({.days = 120, .interval_s = 900});
  trial.change_light([&](double lux, double utc_s) {
    const bool low = sun_elevation_deg(*trial.deployment.site, utc_s) < 7;
    return low && trial.hour_of(utc_s) > 12 ? 0 : lux;
  });
  trial.solve();
  EXPECT_TRUE(trial.middle().time_covered()) << trial.middle().minutes();
}

TEST(Twilight, MarksDaysIndoors) {
  Trial trial({.days = 120, .interval_s = 900});
  trial.change_light([&](double lux, double utc_s) {
    if (trial.day_of(utc_s) > 112) return 0.0;
    return trial.day_of(utc_s) < 10
               ? std::floor(lux / 300) + (std::abs(trial.hour_of(utc_s) - 15) < 7 ? 200 : 0)
               : lux;
  });
  expect_dated(trial, 4, 4);
  EXPECT_NEAR(trial.day_of(trial.utc_s[trial.timeline.in_field.begin]), 10, 1);
  EXPECT_NEAR(trial.day_of(trial.utc_s[trial.timeline.in_field.end - 1]), 112, 1);
}

TEST(Twilight, MarksTheDaysThatTheUserNames) {
  Trial trial({.days = 120, .interval_s = 900});
  trial.deployment.in_field = {trial.utc_s[1000], trial.utc_s[10000]};
  trial.solve();
  EXPECT_FALSE(trial.miss(500).time.in_field);
  EXPECT_TRUE(trial.miss(5000).time.in_field);
  EXPECT_FALSE(trial.miss(10600).time.in_field);
}

TEST(Margins, CoverTheTruthAtAnySiteSeasonAndLength) {
  constexpr int kTrials = 80;
  Random random(11);
  int dates = 0;
  int times = 0;
  int within_week = 0;
  for (int seed = 0; seed < kTrials; ++seed) {
    Trial trial({.seed = static_cast<std::uint64_t>(seed),
                 .site = {random.uniform(-62, 66), random.uniform(-180, 180)},
                 .start = {2022, 1 + (seed % 12), 1 + (seed % 27)},
                 .days = 10 * std::pow(15, random.uniform(0, 1)),
                 .interval_s = seed % 3 == 0 ? 3600.0 : 1200.0,
                 .cloud = random.uniform(0.1, 0.9),
                 .canopy = seed % 2 == 0 ? 0 : random.uniform(0, 1),
                 .floor_lux = seed % 4 < 2 ? 1.0 : 10.0,
                 .drift_ppm = random.uniform(-80, 80)});
    trial.solve();
    const Miss miss =
        trial.miss(static_cast<std::size_t>(random.uniform(0, 1) * static_cast<double>(trial.utc_s.size())));
    dates += miss.date_covered() ? 1 : 0;
    times += miss.time_covered() ? 1 : 0;
    within_week += miss.days() < 7 ? 1 : 0;
    EXPECT_FALSE(miss.time.date_margin_days == 0 && miss.days() > 0) << "seed " << seed;
  }
  // True 95% margins miss more than 8 of 80 once in 50 such draws.
  EXPECT_GE(dates, 72);
  EXPECT_GE(times, 72);
  EXPECT_GE(within_week, kTrials / 2);
}

}  // namespace
}  // namespace sundial
