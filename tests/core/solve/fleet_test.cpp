#include <gtest/gtest.h>

#include "solve/weather_scenes.hpp"

namespace sundial::scenes {
namespace {

using enum Quantity;

/// Stamped thermometers with right clocks, and a station.
Simulation thermometers(int loggers) {
  Simulation simulation = simulate({.days = 120,
                                    .interval_s = kHour,
                                    .drift_ppm = 0,
                                    .clock = ClockKind::kDateTime,
                                    .loggers = loggers,
                                    .station_years = 1});
  for (SimulatedLog& log : simulation.logs) keep_only(log.logger, {kTemperature});
  return simulation;
}

/// Each simulated logger but the first has a crystal of its own.
constexpr double kOwnDrift = 5 * kMinute;
constexpr std::size_t kOutageRow = 1500;
constexpr std::size_t kOutageHours = 301;

/// The logger slept, and its software counted the stamps back from the download as if it had not.
void lose_hours(SimulatedLog& log) {
  const auto cut = [](auto& values) {
    values.erase(values.begin() + kOutageRow, values.begin() + kOutageRow + kOutageHours);
  };
  cut(log.utc_s);
  edit(log.logger, [&cut](Readings& readings) {
    cut(readings.local);
    for (std::vector<float>& column : readings.columns) {
      if (!column.empty()) cut(column);
    }
  });
  put_forward(log.logger, kOutageHours * kHour, {.begin = 0, .end = kOutageRow});
}

void expect_every_row_within_its_margins(const Outcome& outcome, const SimulatedLog& log) {
  for (std::size_t row = 0; row < log.utc_s.size(); ++row) {
    const Scored time = scored(outcome, log, row);
    ASSERT_TRUE(row == 0 || time.utc_s > scored(outcome, log, row - 1).utc_s) << row;
    if (time.status == Status::kUnchecked) {
      ASSERT_NEAR(time.error_s, 0, kOwnDrift) << row;
    } else {
      ASSERT_LE(std::abs(std::round(time.error_s / kDay)), time.date_margin_days) << row;
      ASSERT_LE(std::abs(within_day(time.error_s)), time.time_margin_s + 1) << row;
    }
  }
}

TEST(CrossCheck, AReferenceConfirmsAClockThatTheSunCannot) {
  Simulation simulation = thermometers(1);
  simulation.logs[0].logger.deployment.site.reset();
  EXPECT_EQ(middle_of(solved(simulation.logs).loggers[0], simulation.logs[0]).status, Status::kUnchecked);
  const Solution solution = solved(simulation.logs, {*simulation.station});
  const Scored row = middle_of(solution.loggers[0], simulation.logs[0]);
  EXPECT_EQ(row.status, Status::kKept);
  EXPECT_TRUE(is_settled(row, 1));
  EXPECT_TRUE(solution.references[0].matched);
}

TEST(CrossCheck, AReferenceRepairsAWrongZoneOrDate) {
  for (const double ahead_s : {-3 * kHour, 12 * kHour, 31 * kDay}) {
    Simulation simulation = thermometers(1);
    simulation.logs[0].logger.deployment.bounds = {};
    put_forward(simulation.logs[0].logger, ahead_s);
    const Solution solution = solved(simulation.logs, {*simulation.station});
    EXPECT_TRUE(is_settled(middle_of(solution.loggers[0], simulation.logs[0]), 30 * kMinute)) << ahead_s;
    const std::vector<Fault>& faults = solution.loggers[0].timeline->segments[0].faults;
    ASSERT_EQ(faults.size(), 1);
    EXPECT_TRUE(faults[0].repaired);
    EXPECT_NEAR(faults[0].size_s, ahead_s, 30 * kMinute);
  }
}

TEST(CrossCheck, AStepIsPutAtTheGapThatItLeft) {
  Simulation simulation = thermometers(1);
  SimulatedLog& log = simulation.logs[0];
  put_forward(log.logger, 2 * kHour, {.begin = 1000, .end = SIZE_MAX});
  const Solution solution = solved(simulation.logs, {*simulation.station});
  EXPECT_TRUE(is_settled(scored(solution.loggers[0], log, 999), 1));
  EXPECT_TRUE(is_settled(scored(solution.loggers[0], log, 1000), 30 * kMinute));
}

TEST(CrossCheck, NeighboursExposeAHiddenOutage) {
  Simulation simulation = thermometers(4);
  SimulatedLog& log = simulation.logs[1];
  lose_hours(log);
  const Solution solution = solved(simulation.logs);
  for (const std::size_t row : {kOutageRow - 72, kOutageRow + 120})
    EXPECT_NEAR(scored(solution.loggers[1], log, row).error_s, 0, kOwnDrift);
  expect_every_row_within_its_margins(solution.loggers[1], log);
  for (const std::size_t other : {0, 2, 3})
    EXPECT_TRUE(solution.loggers[other].timeline->segments[0].faults.empty());
}

TEST(CrossCheck, TwoClocksThatDifferAreToldOfAndNotChanged) {
  Simulation simulation = thermometers(2);
  put_forward(simulation.logs[0].logger, 2 * kDay);
  const Solution solution = solved(simulation.logs);
  for (std::size_t i = 0; i < 2; ++i) {
    const Scored row = middle_of(solution.loggers[i], simulation.logs[i]);
    EXPECT_EQ(row.status, Status::kUncertain);
    EXPECT_NEAR(row.error_s, i == 0 ? 2 * kDay : 0, kOwnDrift);
    EXPECT_GE(row.date_margin_days, 2);
  }
}

/// Two stamped loggers with right clocks, of which only the first has light.
Simulation lit_and_lightless() {
  Simulation simulation = simulate({.days = 40,
                                    .interval_s = 1800,
                                    .drift_ppm = 0,
                                    .clock = ClockKind::kDateTime,
                                    .loggers = 2,
                                    .station_years = 1});
  keep_only(simulation.logs[1].logger, {kTemperature});
  for (SimulatedLog& log : simulation.logs) log.logger.deployment.bounds = {};
  return simulation;
}

TEST(Fleet, ALitLoggerIsNoBetterThanALightlessOneOnWholeDays) {
  for (const std::size_t wrong : {0, 1}) {
    Simulation simulation = lit_and_lightless();
    put_forward(simulation.logs[wrong].logger, 2 * kDay);
    const Solution solution = solved(simulation.logs);
    for (std::size_t i = 0; i < 2; ++i) {
      const Scored row = middle_of(solution.loggers[i], simulation.logs[i]);
      EXPECT_EQ(row.status, Status::kUncertain) << wrong << i;
      EXPECT_NEAR(row.error_s, i == wrong ? 2 * kDay : 0, kOwnDrift) << wrong << i;
      EXPECT_GE(row.date_margin_days, 2) << wrong << i;
    }
  }
}

TEST(Fleet, ALitLoggerRepairsHoursAndDatesThatItsSunRulesOut) {
  for (const double ahead_s : {5 * kHour, 70 * kDay}) {
    Simulation simulation = lit_and_lightless();
    put_forward(simulation.logs[1].logger, ahead_s);
    const Solution solution = solved(simulation.logs);
    EXPECT_EQ(middle_of(solution.loggers[0], simulation.logs[0]).status, Status::kKept) << ahead_s;
    EXPECT_TRUE(is_settled(middle_of(solution.loggers[1], simulation.logs[1]), 30 * kMinute)) << ahead_s;
  }
}

TEST(Fleet, ALitLoggerWhoseDateAReferenceConfirmedRepairsWholeDays) {
  Simulation simulation = lit_and_lightless();
  keep_only(*simulation.station, {kLight});
  put_forward(simulation.logs[1].logger, 2 * kDay);
  const Solution solution = solved(simulation.logs, {*simulation.station});
  EXPECT_TRUE(is_settled(middle_of(solution.loggers[1], simulation.logs[1]), 30 * kMinute));
}

TEST(Fleet, LoggersLaunchedFromOneWrongComputerAreCaughtByTheSun) {
  Simulation simulation = thermometers(3);
  for (SimulatedLog& log : simulation.logs) put_forward(log.logger, 5 * kHour);
  const Solution solution = solved(simulation.logs);
  for (std::size_t i = 0; i < 3; ++i) {
    const Scored row = middle_of(solution.loggers[i], simulation.logs[i]);
    EXPECT_NE(row.status, Status::kKept);
    EXPECT_LE(std::abs(row.error_s), row.time_margin_s);
  }
}

TEST(Fleet, OneGoodClockSpreadsThroughTheOverlaps) {
  const Simulation simulation =
      simulate({.days = 120, .interval_s = 1800, .reboots = 3, .clock = ClockKind::kDateTime, .loggers = 5});
  const Solution solution = solved(simulation.logs);
  for (std::size_t i = 0; i < simulation.logs.size(); ++i) {
    for (const RowRange rows : simulation.logs[i].segments) {
      EXPECT_TRUE(is_settled(scored(solution.loggers[i], simulation.logs[i], (rows.begin + rows.end) / 2),
                             15 * kMinute))
          << i << ' ' << rows.begin;
    }
  }
}

TEST(Fleet, GivesACounterWithNoLightItsYear) {
  const SimulatedLog stamped = simulate({.days = 60, .clock = ClockKind::kDateTime}).logs[0];
  SimulatedLog counter = simulate({.days = 60, .loggers = 2}).logs[1];
  keep_only(counter.logger, {kTemperature});
  counter.logger.deployment.bounds = {};
  const Scored row = middle_of(solved({counter, stamped}).loggers[0], counter);
  EXPECT_TRUE(is_settled(row, 45 * kMinute));
  EXPECT_TRUE(row.sources & kFromNeighbour);
}

TEST(Fleet, UndatedSegmentsPoolWhatTheSunSays) {
  const SimulatedLog longer = simulate({.start = {2023, 1, 20}, .days = 70}).logs[0];
  const SimulatedLog brief = simulate({.days = 8, .loggers = 2}).logs[1];
  const Solution together = solved({brief, longer});
  const Scored own = middle_of(together.loggers[0], brief);
  const Scored other = middle_of(together.loggers[1], longer);
  ASSERT_GT(other.date_margin_days, 0);
  EXPECT_NEAR(own.error_s, other.error_s, kHour);
  EXPECT_LT(own.date_margin_days, middle_of(solved({brief}).loggers[0], brief).date_margin_days / 2);
}

/// The days of a log from `from_day` up to `to_day`.
SimulatedLog days_of(SimulatedLog log, double from_day, double to_day) {
  const auto row_at = [&log](double day) {
    return std::ranges::lower_bound(log.utc_s, log.utc_s.front() + (day * kDay)) - log.utc_s.begin();
  };
  const auto cut = [from = row_at(from_day), to = row_at(to_day)](auto& values) {
    if (!values.empty()) values = {values.begin() + from, values.begin() + to};
  };
  cut(log.utc_s);
  edit(log.logger, [&cut](Readings& readings) {
    cut(readings.local);
    for (std::vector<float>& column : readings.columns) cut(column);
  });
  return log;
}

TEST(Fleet, SegmentsThatShareWeatherKeepInStepWhereNoneIsDated) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const Simulation simulation = simulate({.seed = seed, .days = 60, .interval_s = 1800, .loggers = 3});
    const std::vector logs = {days_of(simulation.logs[0], 0, 24), days_of(simulation.logs[1], 18, 42),
                              days_of(simulation.logs[2], 36, 60)};
    const Solution solution = solved(logs);
    const Scored first = middle_of(solution.loggers[0], logs[0]);
    EXPECT_GT(first.date_margin_days, 0) << seed;
    EXPECT_LE(std::abs(std::round(first.error_s / kDay)), first.date_margin_days) << seed;
    for (const std::size_t other : {1, 2}) {
      const Scored row = middle_of(solution.loggers[other], logs[other]);
      EXPECT_NEAR(row.error_s, first.error_s, kHour) << seed;
      EXPECT_EQ(row.date_margin_days, first.date_margin_days) << seed;
    }
  }
}

TEST(Fleet, KeepsInStepAndLeavesTheYearOpenOverDecades) {
  Simulation simulation = simulate({.days = 30, .interval_s = 1800, .reboots = 1, .loggers = 2});
  simulation.logs.push_back(simulate({.seed = 9, .days = 5, .interval_s = 1800}).logs[0]);
  for (SimulatedLog& log : simulation.logs) log.logger.deployment.bounds.from_s -= 30 * kYear;
  const Solution solution = solved(simulation.logs);
  const Scored first = scored(solution.loggers[0], simulation.logs[0], 0);
  EXPECT_GT(first.date_margin_days, 10 * 365);
  EXPECT_NEAR(scored(solution.loggers[1], simulation.logs[1], 0).error_s, first.error_s, kHour);
}

TEST(Fleet, UndatedLoggersDoNotVouchForBoundsThatTheSunRulesOut) {
  Simulation simulation = simulate({.days = 60, .interval_s = 1800, .loggers = 2});
  for (SimulatedLog& log : simulation.logs)
    log.logger.deployment.bounds = {log.utc_s.front() + (25 * kDay), log.utc_s.back() + (60 * kDay)};
  const Solution solution = solved(simulation.logs);
  for (std::size_t i = 0; i < 2; ++i) {
    const Scored row = middle_of(solution.loggers[i], simulation.logs[i]);
    EXPECT_GE(row.date_margin_days, std::abs(row.error_s) / kDay) << i;
    EXPECT_TRUE(has_notice(solution.loggers[i].timeline->segments[0].notices, "sun_disagrees")) << i;
  }
}

TEST(Fleet, CopiesOfOneLogDoNotSettleItsDate) {
  const SimulatedLog log = simulate({.days = 40, .interval_s = 1800}).logs[0];
  const double alone_days = middle_of(solved({log}).loggers[0], log).date_margin_days;
  ASSERT_GT(alone_days, 1);
  EXPECT_GE(middle_of(solved(std::vector(8, log)).loggers[0], log).date_margin_days,
            std::min(alone_days / 2, 2.0));
}

}  // namespace
}  // namespace sundial::scenes
