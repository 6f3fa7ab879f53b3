#include <gtest/gtest.h>

#include "solve/weather_scenes.hpp"

// Clocks that stood still for twelve days and ten hours.
namespace sundial::scenes {
namespace {

constexpr std::size_t kCutRow = 2400;
constexpr std::size_t kLostRows = 596;

Simulation cut_off(ClockKind clock, int loggers = 1) {
  Simulation simulation = simulate({.days = 130,
                                    .interval_s = 1800,
                                    .drift_ppm = 0,
                                    .clock = clock,
                                    .loggers = loggers,
                                    .station_years = 1});
  SimulatedLog& log = simulation.logs.front();
  const auto cut = [](auto& values) {
    if (!values.empty()) values.erase(values.begin() + kCutRow, values.begin() + kCutRow + kLostRows);
  };
  cut(log.utc_s);
  edit(log.logger, [&cut](Readings& readings) {
    readings.local.resize(readings.size() - kLostRows);
    std::ranges::for_each(readings.columns, cut);
  });
  return simulation;
}

constexpr std::array<std::size_t, 2> kEitherSide = {500, 4500};

TEST(LooseDates, TheMarginsOfACounterCoverBothSides) {
  const Simulation simulation = cut_off(ClockKind::kCounter);
  const Outcome outcome = solved(simulation.logs).loggers[0];
  for (const std::size_t row : kEitherSide) {
    const Scored time = scored(outcome, simulation.logs[0], row);
    EXPECT_LE(std::abs(std::round(time.error_s / kDay)), time.date_margin_days) << row;
  }
  EXPECT_TRUE(has_notice(outcome.timeline.value().segments[0].notices, "counter_stood_still"));
}

TEST(LooseDates, AReferenceCountsTheLostDays) {
  for (const ClockKind clock : {ClockKind::kCounter, ClockKind::kDateTime}) {
    const Simulation simulation = cut_off(clock);
    const Outcome outcome = solved(simulation.logs, {*simulation.station}).loggers[0];
    for (const std::size_t row : kEitherSide)
      EXPECT_TRUE(is_settled(scored(outcome, simulation.logs[0], row), kHour)) << row;
  }
}

TEST(LooseDates, SoDoesANeighbour) {
  const Simulation simulation = cut_off(ClockKind::kDateTime, 2);
  const Solution solution = solved(simulation.logs);
  for (std::size_t log = 0; log < 2; ++log) {
    for (const std::size_t row : kEitherSide)
      EXPECT_TRUE(is_settled(scored(solution.loggers[log], simulation.logs[log], row), kHour)) << row;
  }
}

TEST(LooseDates, ANeighbourIsAskedOfEachPartOfACounterWithNoLight) {
  Simulation simulation = cut_off(ClockKind::kCounter);
  simulation.logs.push_back(cut_off(ClockKind::kDateTime, 2).logs[1]);
  keep_only(simulation.logs[0].logger, {Quantity::kTemperature});
  const Outcome outcome = solved(simulation.logs).loggers[0];
  for (const std::size_t row : kEitherSide)
    EXPECT_TRUE(is_settled(scored(outcome, simulation.logs[0], row), 3 * kHour)) << row;
}

}  // namespace
}  // namespace sundial::scenes
