// Where the evidence cannot decide, the stamps stay and the margins reach the truth.
#include <gtest/gtest.h>

#include "faults/made_log.hpp"

namespace sundial {
namespace {

double visit_s() { return utc(2024, 3, 15, 16); }

void expect_covered(const Timeline& timeline, const MadeLog& log, std::size_t row) {
  const RowTime time = row_time(timeline, row);
  const double error_s = time.utc_s - log.utc_s[row];
  EXPECT_LE(std::abs(std::round(error_s / kDay)), time.date_margin_days);
  EXPECT_LE(std::abs(within_day(error_s)), time.time_margin_s);
}

TEST(Doubts, ALateDayOfDownloadOpensTheYearOfAClockThatWasNeverSet) {
  MadeLog log = make_log({.days = 90, .ahead_s = ahead_by(-380.3 * kDay)});
  log.logger.deployment.bounds.to_s = log.utc_s.back() + (10 * kDay);
  const RowTime time = row_time(solved_alone(log.logger), 0);
  EXPECT_NEAR(time.utc_s, log.utc_s[0], (time.date_margin_days + 0.5) * kDay);
  EXPECT_EQ(time.status, Status::kUncertain);
}

TEST(Doubts, AnHourBackAndForwardWithinOneDarkNightIsNoDaylightSaving) {
  const MadeLog log = make_log({.ahead_s = ahead_by(-kHour, utc(2024, 2, 21, 2), utc(2024, 2, 21, 8))});
  const Timeline timeline = solved_alone(log.logger);
  const auto row =
      static_cast<std::size_t>(std::ranges::lower_bound(log.utc_s, utc(2024, 2, 21, 5)) - log.utc_s.begin());
  EXPECT_FALSE(says(kinds_of(timeline) + " ", "daylight_saving "));
  EXPECT_LE(std::abs(row_time(timeline, row).utc_s - log.utc_s[row]), row_time(timeline, row).time_margin_s);
}

TEST(Doubts, AStandstillOfNearlyWholeDaysUnsettlesTheLaterRows) {
  for (const double lost_s : {(3 * kDay) + kHour, (6 * kDay) - kHour, (4 * kDay) + (45 * kMinute)}) {
    const MadeLog log = make_log(
        {.days = 100, .ahead_s = ahead_by(-lost_s, visit_s()), .pause = {visit_s(), visit_s() + lost_s - 1}});
    const Timeline timeline = solved_alone(log.logger);
    EXPECT_EQ(row_time(timeline, 0).status, Status::kKept);
    EXPECT_EQ(row_time(timeline, log.utc_s.size() - 1).status, Status::kUncertain);
    expect_covered(timeline, log, log.utc_s.size() - 1);
  }
}

TEST(Doubts, AGapOfWholeDaysMayBeADateThatWasPutForward) {
  for (const bool light : {true, false}) {
    const MadeLog log = make_log({.days = 80, .light = light, .ahead_s = ahead_by(4 * kDay, visit_s())});
    expect_covered(solved_alone(log.logger), log, log.utc_s.size() - 1);
  }
}

TEST(Doubts, FortyHoursBehindAreNotSettledAsEightAhead) {
  MadeLog log = make_log({.days = 40, .ahead_s = ahead_by(-40 * kHour)});
  log.logger.deployment.bounds = {utc(2024, 1, 31), log.utc_s.back() + kDay};
  expect_covered(solved_alone(log.logger), log, 0);
}

TEST(Doubts, APinOnAWrongDateIsNamedAndMovesNothing) {
  for (const double days : {-10, 31}) {
    MadeLog log = make_log({});
    log.logger.deployment.pins = {{.row = 5000, .utc_s = log.utc_s[5000] + (days * kDay)}};
    const Timeline timeline = solved_alone(log.logger);
    EXPECT_EQ(kinds_of(timeline), "wrong_pin?");
    EXPECT_EQ(score(timeline, log.utc_s).worst_s, 0);
    EXPECT_EQ(row_time(timeline, 0).date_margin_days, std::abs(days));
  }
}

TEST(Doubts, APinWithinItsToleranceChangesNothing) {
  MadeLog log = make_log({.light = false});
  log.logger.deployment.pins = {
      {.row = 5000, .utc_s = log.utc_s[5000] + (4 * kMinute), .tolerance_s = 15 * kMinute}};
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(score(timeline, log.utc_s).worst_s, 0);
  EXPECT_EQ(row_time(timeline, 5000).status, Status::kKept);
  EXPECT_GE(row_time(timeline, 5000).time_margin_s, 15 * kMinute);
}

TEST(Doubts, AnUntestedZoneIsCoveredByTheMargin) {
  MadeLog log = make_log({.light = false});
  log.logger.deployment.zone.reset();
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(row_time(timeline, 0).status, Status::kUnchecked);
  expect_covered(timeline, log, 0);
}

TEST(Doubts, AnUptimeShowsThatAGapWasAStep) {
  MadeLog log = make_log({.ahead_s = ahead_by(4 * kDay, visit_s())});
  auto readings = std::make_shared<Readings>(*log.logger.readings);
  for (const double utc_s : log.utc_s) readings->uptime_s.push_back(utc_s - log.utc_s.front());
  log.logger.readings = readings;
  const Timeline timeline = solved_alone(log.logger);
  expect_covered(timeline, log, 0);
  expect_covered(timeline, log, log.utc_s.size() - 1);
  EXPECT_NE(row_time(timeline, log.utc_s.size() - 1).status, Status::kKept);
}

TEST(Doubts, EventsOutOfOrderAreNoFault) {
  MadeLog log = make_log({.days = 1, .light = false});
  auto readings = std::make_shared<Readings>(*log.logger.readings);
  for (std::size_t row = 0; row < log.utc_s.size(); ++row) {
    log.utc_s[row] = visit_s() + static_cast<double>((row * 20'000) + (row * row * 7919 % 15'000)) -
                     (row % 40 == 20 ? 2 * kDay : 0);
    readings->local[row] = log.utc_s[row] - (5 * kHour);
  }
  log.logger.readings = readings;
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "");
  EXPECT_EQ(score(timeline, log.utc_s).worst_s, 0);
}

TEST(Doubts, RowsThatLogAnEventBetweenSamplesAreNoJump) {
  MadeLog log = make_log({.interval_s = 2 * kHour});
  auto readings = std::make_shared<Readings>(*log.logger.readings);
  for (const double later_s : {1928, 8}) {
    readings->local.push_back(readings->local.back() + later_s);
    for (std::vector<float>& column : readings->columns) {
      if (!column.empty()) column.push_back(NAN);
    }
  }
  log.logger.readings = readings;
  EXPECT_EQ(row_time(solved_alone(log.logger), readings->size() - 1).status, Status::kKept);
}

}  // namespace
}  // namespace sundial
