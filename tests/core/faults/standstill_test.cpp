// A clock that stands still through a power cut, and goes on from there.
#include <gtest/gtest.h>

#include "faults/made_log.hpp"

namespace sundial {
namespace {

double visit_s() { return utc(2024, 2, 25, 16); }

/// It goes on from a time that it had saved `saved_s` before the cut.
MadeLog cut_for(double lost_s, double saved_s = 0, double days = 60) {
  return make_log({.days = days,
                   .ahead_s = ahead_by(-lost_s - saved_s, visit_s()),
                   .pause = {visit_s(), visit_s() + lost_s - 1}});
}

void pin_last_row(MadeLog& log) {
  log.logger.deployment.pins = {{.row = log.utc_s.size() - 1, .utc_s = log.utc_s.back()}};
}

TEST(Standstill, MayHaveLostWholeDays) {
  for (const double lost_h : {57.5, 57.3, 57.0, 40.5, 68.0}) {
    for (const double saved_s : {0.0, 40 * kMinute}) {
      const MadeLog log = cut_for(lost_h * kHour, saved_s);
      const Timeline timeline = solved_alone(log.logger);
      EXPECT_LE(row_time(timeline, 0).date_margin_days, lost_h < 60 && saved_s == 0 ? 0 : 1) << lost_h;
      const RowTime last = row_time(timeline, log.utc_s.size() - 1);
      EXPECT_GE(last.date_margin_days,
                std::max(1.0, std::round(std::abs(last.utc_s - log.utc_s.back()) / kDay)))
          << lost_h;
      EXPECT_EQ(last.status, Status::kUncertain);
    }
  }
}

TEST(Standstill, IsNotAVisitAtWhichTheClockWasSetByAWatch) {
  const MadeLog log = make_log({.days = 90,
                                .ahead_s = ahead_by(-26 * kMinute, utc(2024, 3, 15, 16)),
                                .pause = {utc(2024, 3, 15, 16), utc(2024, 3, 15, 18)}});
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "step");
  EXPECT_EQ(row_time(timeline, log.utc_s.size() - 1).date_margin_days, 0);
}

TEST(Standstill, IsNotAHiddenReturnToAnEarlierError) {
  const double back_s = utc(2024, 3, 20, 5);
  const MadeLog log = make_log(
      {.days = 90,
       .ahead_s = [=](double utc_s) { return utc_s >= visit_s() && utc_s < back_s ? 5 * kHour : kHour; },
       .pause = {back_s, back_s + (4 * kHour) - 1}});
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(score(timeline, log.utc_s).uncovered, 0);
  EXPECT_EQ(row_time(timeline, log.utc_s.size() - 1).date_margin_days, 0);
}

TEST(Standstill, OfWeeksGetsAMarginFromTheLengthOfTheDays) {
  const MadeLog log = cut_for(12.3 * kDay, 0, 70);
  const RowTime last = row_time(solved_alone(log.logger), log.utc_s.size() - 1);
  EXPECT_GE(last.date_margin_days, std::round(std::abs(last.utc_s - log.utc_s.back()) / kDay));
  EXPECT_LT(last.date_margin_days, 25);
}

TEST(Standstill, APinAtTheDownloadLeavesTheEarlierRowsTheirDate) {
  for (const double lost_h : {57.5, 57.0, 87.0}) {
    MadeLog log = cut_for(lost_h * kHour);
    pin_last_row(log);
    const Timeline timeline = solved_alone(log.logger);
    EXPECT_NEAR(row_time(timeline, 0).utc_s, log.utc_s.front(), 1) << lost_h;
    EXPECT_NEAR(row_time(timeline, log.utc_s.size() - 100).utc_s, log.utc_s[log.utc_s.size() - 100], 5);
    EXPECT_EQ(row_time(timeline, log.utc_s.size() - 100).date_margin_days, 0);
  }
}

TEST(Standstill, APinAfterAGapShowsADateThatWasPutForward) {
  MadeLog log = make_log({.ahead_s = ahead_by(3 * kDay, visit_s())});
  pin_last_row(log);
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_LT(score(timeline, log.utc_s).worst_s, 1);
  EXPECT_EQ(kinds_of(timeline), "wrong_date");
}

TEST(Standstill, BeforeTheLaunchLeavesAnHourThatFitsNoZone) {
  for (const bool zone_stated : {true, false}) {
    for (const double behind_h : {7.0, 103.5}) {
      MadeLog log = make_log({.ahead_s = ahead_by(-behind_h * kHour)});
      if (!zone_stated) log.logger.deployment.zone.reset();
      EXPECT_EQ(row_time(solved_alone(log.logger), 0).date_margin_days >= 4, behind_h > 24) << behind_h;
    }
  }
}

TEST(Standstill, ThatWasPutRightAtAVisitIsMeasuredByTheJump) {
  const MadeLog log = make_log({.ahead_s = ahead_by(-103.5 * kHour, -kInfinity, visit_s())});
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_LT(score(timeline, log.utc_s).worst_s, 5 * kMinute);
  EXPECT_EQ(row_time(timeline, log.utc_s.size() - 1).date_margin_days, 0);
}

TEST(Standstill, AClockThatHungAndWentOnFromThere) {
  for (const double hung_s : {9.5 * kHour, 57.5 * kHour}) {
    const MadeLog log =
        make_log({.ahead_s = [=](double utc_s) { return -std::clamp(utc_s - visit_s(), 0.0, hung_s); }});
    const Timeline timeline = solved_alone(log.logger);
    EXPECT_EQ(kinds_of(timeline), "step bad_stamps");
    EXPECT_LT(score(timeline, log.utc_s).worst_s, 5 * kMinute);
  }
}

}  // namespace
}  // namespace sundial
