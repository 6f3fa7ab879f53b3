#include "evidence/temperature/daily_warming.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <vector>

#include "evidence/temperature_scenes.hpp"

namespace sundial {
namespace {

constexpr Site kSite = SimulationOptions{}.site;
constexpr std::size_t kRowsPerDay = 48;
constexpr double kThousandToOne = 3 * std::numbers::ln10;

DailyWarming measure(const Thermometer& log, Medium named, Site site = kSite) {
  return measure_warming(log.time_s, log.celsius, site, named);
}

double at_hours(const std::vector<float>& likelihood, int hours) {
  return likelihood[static_cast<std::size_t>((hours + 24) % 24) * 12];
}

double peak_s(const std::vector<float>& likelihood) {
  return within_day(static_cast<double>(std::ranges::max_element(likelihood) - likelihood.begin()) *
                    kWarmingStep);
}

double peak_s(std::span<const WarmingBlock> days) {
  std::vector<float> sum(kWarmingOffsets);
  for (const WarmingBlock& day : days) {
    for (int entry = 0; entry < kWarmingOffsets; ++entry) sum[entry] += day.log_likelihood[entry];
  }
  return peak_s(sum);
}

TEST(DailyWarming, AirGivesTheHourAtAnySite) {
  for (const Site site : {kSite, Site{-41, 174.8}, Site{1, -179}, Site{62, 10}}) {
    const Thermometer right = thermometers(Medium::kAir, {.site = site, .days = 90})[0];
    EXPECT_NEAR(measure(right, Medium::kAir, site).onset_s, 0, 30 * kMinute);
    for (const int hours : {0, -5, 4, 12}) {
      Thermometer log = right;
      log.shift(hours * kHour);
      const DailyWarming warming = measure(log, Medium::kAir, site);
      EXPECT_TRUE(warming.is_air);
      EXPECT_NEAR(within_day(peak_s(warming.log_likelihood) - (hours * kHour)), 0, 29 * kMinute);
      EXPECT_LT(at_hours(warming.log_likelihood, (hours + 4) % 24), -9);
    }
  }
}

TEST(DailyWarming, ASlowSensorCannotAccuseItsRightClock) {
  for (const Medium medium : {Medium::kSoil, Medium::kWater}) {
    const Thermometer log = thermometers(medium, {.start = {2023, 5, 1}, .days = 60})[0];
    EXPECT_FALSE(measure(log, medium).is_air);
    EXPECT_GT(measure(log, medium).onset_s, 0);
    for (const Medium named : {medium, Medium::kUnknown})
      EXPECT_GT(at_hours(measure(log, named).log_likelihood, 0), -kThousandToOne / 2);
  }
}

TEST(DailyWarming, AnOnsetAnHourEarlySaysLessWhereTheSunClimbsSlowly) {
  const auto odds_of_right = [](Site site) {
    Thermometer log = thermometers(Medium::kAir, {.site = site, .start = {2023, 5, 15}, .days = 60})[0];
    log.shift(-kHour - measure(log, Medium::kAir, site).onset_s);
    return at_hours(measure(log, Medium::kAir, site).log_likelihood, 0);
  };
  EXPECT_GT(odds_of_right({69, 20}), odds_of_right({40, 20}) + std::numbers::ln10);
}

TEST(DailyWarming, AFewDaysSayLittle) {
  const DailyWarming warming = measure(thermometers(Medium::kAir, {.days = 4})[0], Medium::kAir);
  EXPECT_GT(std::ranges::min(warming.log_likelihood), -kThousandToOne);
}

TEST(DailyWarming, TheDaysShowAStepAndNoSeason) {
  const Thermometer right = thermometers(Medium::kAir, {.start = {2023, 1, 1}, .days = 160})[0];
  for (const double step_s : {0.0, kHour, 12 * kHour}) {
    Thermometer log = right;
    log.shift(step_s, 80 * kRowsPerDay);
    const std::vector<WarmingBlock> days = measure(log, Medium::kAir).days;
    ASSERT_GT(days.size(), 150U);
    const double moved_s = peak_s(std::span(days).last(70)) - peak_s(std::span(days).first(70));
    EXPECT_NEAR(within_day(moved_s - step_s), 0, 20 * kMinute);
  }
}

TEST(DailyWarming, DaysIndoorsUnderSnowOrInACarDoNotVote) {
  Thermometer log = thermometers(Medium::kAir, {.days = 90})[0];
  for (std::size_t row = 0; row < 33 * kRowsPerDay; ++row) {
    const auto cycle = static_cast<float>(std::sin(kTurn * static_cast<double>(row) / kRowsPerDay));
    const std::size_t day = row / kRowsPerDay;
    log.celsius[row] = day < 10 ? 21 + cycle : day < 30 ? 0.1F * cycle : 30 + (30 * cycle);
  }
  const DailyWarming warming = measure(log, Medium::kUnknown);
  const double outdoors_s = log.time_s[33 * kRowsPerDay];
  // Only days that hold a change of place remain.
  EXPECT_LE(
      std::ranges::count_if(warming.days, [&](const WarmingBlock& day) { return day.to_s < outdoors_s; }), 2);
  EXPECT_NEAR(peak_s(warming.log_likelihood), 0, 29 * kMinute);
}

TEST(DailyWarming, GapsAndErrorCodesAreSkipped) {
  Thermometer log = thermometers(Medium::kAir, {.days = 60})[0];
  for (std::size_t row = 0; row < log.celsius.size(); row += 7) log.celsius[row] = row % 2 == 0 ? -200 : NAN;
  log.time_s.front() = 0;
  EXPECT_NEAR(measure(log, Medium::kAir).onset_s, 0, 30 * kMinute);
}

TEST(DailyWarming, NoDailyCycleGivesNothing) {
  EXPECT_TRUE(measure({}, Medium::kAir).log_likelihood.empty());
  Thermometer stuck = thermometers(Medium::kAir, {.days = 20})[0];
  std::ranges::fill(stuck.celsius, 7);
  EXPECT_TRUE(measure(stuck, Medium::kAir).log_likelihood.empty());
  const Site north{64, 20};
  const Thermometer dark = thermometers(Medium::kAir, {.site = north, .start = {2022, 12, 1}, .days = 40})[0];
  EXPECT_TRUE(measure(dark, Medium::kAir, north).days.empty());
}

}  // namespace
}  // namespace sundial
