#include <gtest/gtest.h>

#include "faults/made_log.hpp"
#include "segments/stamps_dates.hpp"
#include "verdict/best.hpp"

// Faults of the date.
namespace sundial {
namespace {

Timeline solved(const MadeLog& log) { return solved_alone(log.logger); }

void expect_mended(const MadeLog& log, const std::string& kind, double within_s = 0.5) {
  const Timeline timeline = solved(log);
  EXPECT_TRUE(says(kinds_of(timeline), kind)) << kinds_of(timeline);
  EXPECT_LT(score(timeline, log.utc_s).worst_s, within_s);
}

double visit_s() { return utc(2024, 3, 5, 15); }

TEST(Dates, DayAndMonthSwappedAtLaunch) {
  expect_mended(make_log({.start_s = visit_s(), .ahead_s = ahead_by(utc(2024, 5, 3) - utc(2024, 3, 5))}),
                "day_month_swapped");
}

TEST(Dates, DayAndMonthSwappedAtAVisit) {
  expect_mended(make_log({.ahead_s = ahead_by(utc(2024, 5, 3) - utc(2024, 3, 5), visit_s())}),
                "day_month_swapped");
}

TEST(Dates, AFaultAfterALeapIsToldFromItsRow) {
  const Timeline timeline =
      solved(make_log({.ahead_s = ahead_by(utc(2024, 5, 3) - utc(2024, 3, 5), visit_s())}));
  const std::string& message = timeline.segments.back().faults.at(0).message;
  EXPECT_TRUE(says(message, "From row 3,169 on, the clock is exactly 59 days ahead")) << message;
}

TEST(Dates, AWrongYearThatTheBoundsShow) {
  MadeLog log = make_log({.start_s = visit_s(), .ahead_s = ahead_by(-366 * kDay)});
  log.logger.deployment.bounds = {utc(2024, 1, 1), utc(2024, 12, 1)};
  expect_mended(log, "wrong_year");
}

TEST(Dates, AWrongYearIsTestedInItsOwnSeasonThoughARolloverFitsOneBoundToo) {
  MadeLog log = make_log({.start_s = visit_s(), .ahead_s = ahead_by(-366 * kDay)});
  log.logger.deployment.bounds.from_s = utc(2024, 1, 1);
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "wrong_year");
  EXPECT_LT(score(timeline, log.utc_s).worst_s, 0.5);
}

TEST(Dates, ALeapOfJustAYearLeavesOpenWhichSideIsRightUntilTheBoundsSay) {
  for (const double days : {-366, 365}) {
    for (const bool light : {true, false}) {
      MadeLog log = make_log({.light = light, .ahead_s = ahead_by(days * kDay, visit_s())});
      const RowTime last = row_time(solved(log), log.utc_s.size() - 1);
      EXPECT_LE(std::abs(last.utc_s - log.utc_s.back()), last.date_margin_days * kDay) << days;
      log.logger.deployment.bounds = {utc(2024, 1, 1), utc(2024, 12, 31)};
      expect_mended(log, "wrong_year");
    }
  }
}

TEST(Dates, AMissingYearOfFilesIsNoWrongYear) {
  const MadeLog log = make_log({.start_s = utc(2022, 11, 20),
                                .days = 450,
                                .interval_s = kHour,
                                .pause = {utc(2023, 1, 1, 5), utc(2024, 1, 1, 5) - 1}});
  EXPECT_EQ(score(solved(log), log.utc_s).worst_s, 0);
}

TEST(Dates, APauseOfJustAYearIsNotSettledAsAWrongYear) {
  for (const bool light : {true, false}) {
    MadeLog log = make_log(
        {.days = 425, .interval_s = 1800, .light = light, .pause = {visit_s(), visit_s() + (365 * kDay)}});
    if (light) log.logger.deployment.bounds = {utc(2024, 1, 1), utc(2025, 12, 31)};
    const Timeline timeline = solved(log);
    const RowTime last = row_time(timeline, log.utc_s.size() - 1);
    EXPECT_EQ(last.status, Status::kUncertain);
    EXPECT_GE(last.date_margin_days, 365);
    EXPECT_TRUE(std::isfinite(last.time_margin_s));
    EXPECT_EQ(score(timeline, log.utc_s).worst_s, 0);
  }
}

/// A right log, of which the rows from `cut_s` on were pasted before the others.
MadeLog pasted_in_the_wrong_order(const LogPlan& plan, double cut_s) {
  MadeLog log = make_log(plan);
  const auto cut = std::ranges::lower_bound(log.utc_s, cut_s) - log.utc_s.begin();
  const auto turn = [cut](auto& values) {
    if (!values.empty()) std::ranges::rotate(values, values.begin() + cut);
  };
  auto readings = std::make_shared<Readings>(*log.logger.readings);
  turn(log.utc_s);
  turn(readings->local);
  std::ranges::for_each(readings->columns, turn);
  log.logger.readings = readings;
  return log;
}

TEST(Dates, DownloadsInTheWrongOrderPromptNoSlip) {
  const double cut_s = utc(2024, 3, 19);
  for (const bool light : {true, false}) {
    for (const double pause_s : {0.0, 5 * kDay}) {
      const MadeLog log = pasted_in_the_wrong_order({.start_s = utc(2024, 2, 5, 15),
                                                     .days = 80,
                                                     .interval_s = 1800,
                                                     .light = light,
                                                     .pause = {cut_s - pause_s, cut_s}},
                                                    cut_s);
      const Timeline timeline = solved(log);
      EXPECT_EQ(kinds_of(timeline), "") << light << " " << pause_s;
      EXPECT_EQ(score(timeline, log.utc_s).worst_s, 0);
    }
  }
}

TEST(Dates, ASlipThatOnlyTheBoundsShowHasMarginsThatReachTheStamps) {
  MadeLog log = make_log({.start_s = visit_s(), .days = 20, .light = false});
  log.logger.deployment.bounds = {utc(2024, 4, 25), utc(2024, 12, 1)};
  const RowTime first = row_time(solved(log), 0);
  EXPECT_GE(first.date_margin_days, 59);
  EXPECT_EQ(first.time_margin_s, kDay / 2);
}

TEST(Dates, TheGpsWeekRollsOver) {
  for (const bool light : {true, false}) {
    expect_mended(make_log({.light = light, .ahead_s = ahead_by(-kGpsRollover, visit_s())}), "gps_rollover");
  }
}

TEST(Dates, AWrongMonthThatLooksLikeAPause) {
  const double leap_s = utc(2024, 6, 10, 15);
  expect_mended(make_log({.days = 300, .interval_s = 1800, .ahead_s = ahead_by(31 * kDay, leap_s)}),
                "wrong_date", 2 * kDay);
  const MadeLog paused = make_log({.days = 300, .interval_s = 1800, .pause = {leap_s, leap_s + (31 * kDay)}});
  const Timeline timeline = solved(paused);
  EXPECT_EQ(kinds_of(timeline), "");
  EXPECT_EQ(score(timeline, paused.utc_s).worst_s, 0);
  EXPECT_EQ(row_time(timeline, paused.utc_s.size() - 1).date_margin_days, 0);
}

TEST(Dates, AClockThatStartsUnsetAndIsSetLater) {
  const double error_s = utc(2000, 1, 1, 5) - LogPlan{}.start_s;
  expect_mended(make_log({.ahead_s = ahead_by(error_s, -kInfinity, visit_s())}), "unset", 5 * kMinute);
}

TEST(Dates, ThreeDaysOfTheYearTwoThousandBetweenGoodNeighbours) {
  const double error_s = utc(2000, 1, 1, 5) - visit_s();
  expect_mended(make_log({.ahead_s = ahead_by(error_s, visit_s(), visit_s() + (3 * kDay))}), "bad_stamps");
}

TEST(Dates, ALeapToNineteenSixtyThree) {
  const MadeLog log = make_log({.ahead_s = ahead_by(utc(1963, 11, 2, 13) - visit_s(), visit_s())});
  const Timeline timeline = solved(log);
  EXPECT_NE(kinds_of(timeline), "");
  EXPECT_LT(score(timeline, log.utc_s).worst_s, 5 * kMinute);
}

}  // namespace
}  // namespace sundial
