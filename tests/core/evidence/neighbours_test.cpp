#include "evidence/temperature/neighbours.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <vector>

#include "evidence/temperature_scenes.hpp"

namespace sundial {
namespace {

constexpr double kThousandToOne = 3 * std::numbers::ln10;

std::vector<NeighbourFit> compare(const std::vector<Thermometer>& logs) {
  std::vector<TemperatureSeries> series;
  series.reserve(logs.size());
  for (const Thermometer& log : logs) series.push_back({log.time_s, log.celsius, series.size()});
  return compare_neighbours(series);
}

/// The log odds of the best shift against `ahead_s`.
double odds_against(const NeighbourFit& fit, double ahead_s) {
  if (fit.peers.empty()) return 0;
  const std::vector<float>& likelihood = fit.log_likelihood;
  return std::ranges::max(likelihood) -
         likelihood[(std::ssize(likelihood) / 2) + std::lround(ahead_s / fit.step_s)];
}

TEST(Neighbours, FindAMinorityOfWrongClocks) {
  std::vector<Thermometer> logs = thermometers(Medium::kAir, {.days = 60, .loggers = 14});
  std::vector<double> ahead_s = {kHour, -3 * kHour, 12 * kHour, -5 * kDay};
  ahead_s.resize(logs.size());
  for (std::size_t index = 0; index < logs.size(); ++index) logs[index].shift(ahead_s[index]);
  const std::vector<NeighbourFit> fits = compare(logs);
  for (std::size_t index = 0; index < logs.size(); ++index) {
    EXPECT_EQ(fits[index].peers.size(), 10U);
    EXPECT_LT(odds_against(fits[index], ahead_s[index]), 1);
    EXPECT_GT(odds_against(fits[index], ahead_s[index] + kHour), 2);
    EXPECT_GT(odds_against(fits[index], ahead_s[index] + kDay), 2 * kThousandToOne);
  }
}

TEST(Neighbours, AWrongBatchDoesNotOutvoteALargerSite) {
  std::vector<Thermometer> logs = thermometers(Medium::kAir, {.days = 30, .loggers = 40});
  for (std::size_t index = 0; index < 10; ++index) logs[index].shift(12 * kHour);
  const std::vector<NeighbourFit> fits = compare(logs);
  for (std::size_t index = 0; index < logs.size(); ++index)
    EXPECT_LT(odds_against(fits[index], index < 10 ? 12 * kHour : 0), 1);
}

TEST(Neighbours, OnePeerCannotSayWhichClockIsWrong) {
  std::vector<Thermometer> logs = thermometers(Medium::kAir, {.days = 60, .loggers = 2});
  logs[0].shift(5 * kDay);
  for (const NeighbourFit& fit : compare(logs)) {
    EXPECT_GT(odds_against(fit, 0), 3);
    EXPECT_LT(odds_against(fit, 0), kThousandToOne);
  }
}

TEST(Neighbours, ASlowSensorsLagIsNoFault) {
  const SimulationOptions summer{.start = {2023, 5, 1}, .days = 90, .loggers = 5};
  std::vector<Thermometer> logs = thermometers(Medium::kAir, summer);
  logs[0] = thermometers(Medium::kSoil, summer)[0];
  // A well: the same weather, damped further and hours later still.
  logs[1] = logs[0];
  for (float& celsius : logs[1].celsius) celsius /= 3;
  logs[1].shift(6 * kHour);
  for (const NeighbourFit& fit : compare(logs)) {
    EXPECT_LT(odds_against(fit, 0), 5);
    EXPECT_GT(odds_against(fit, 3 * kDay), kThousandToOne);
  }
}

TEST(Neighbours, OtherWeatherMatchesNowhere) {
  std::vector<Thermometer> logs = thermometers(Medium::kAir, {.days = 60, .loggers = 4});
  for (std::uint64_t seed = 2; seed < 8; ++seed) {
    logs[0] = thermometers(Medium::kAir, {.seed = seed, .days = 60})[0];
    EXPECT_LT(odds_against(compare(logs)[0], 0), kThousandToOne);
  }
}

TEST(Neighbours, NeitherOneLoggerNorACopyVouchesForItself) {
  const std::vector<Thermometer> logs = thermometers(Medium::kAir, {.days = 30, .loggers = 2});
  const std::vector<TemperatureSeries> one_logger = {{logs[0].time_s, logs[0].celsius, 7},
                                                     {logs[1].time_s, logs[1].celsius, 7}};
  EXPECT_TRUE(compare_neighbours(one_logger)[0].peers.empty());
  for (const NeighbourFit& fit : compare({logs[0], logs[0], {}})) EXPECT_TRUE(fit.peers.empty());
}

}  // namespace
}  // namespace sundial
