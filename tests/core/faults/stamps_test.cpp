#include <gtest/gtest.h>

#include <tuple>

#include "faults/made_log.hpp"

namespace sundial {
namespace {

double visit_s() { return utc(2024, 2, 25, 16); }

void expect_exact(const MadeLog& log, const std::string& kinds) {
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), kinds);
  EXPECT_LT(score(timeline, log.utc_s).worst_s, 0.5);
}

Zone new_york() {
  return {
      "America/New_York", -5 * kHour, {{utc(2024, 3, 10, 7), -4 * kHour}, {utc(2024, 11, 3, 6), -5 * kHour}}};
}

LogPlan year_with_daylight_saving() {
  return {
      .days = 300, .interval_s = 1800, .ahead_s = ahead_by(kHour, utc(2024, 3, 10, 7), utc(2024, 11, 3, 6))};
}

TEST(Stamps, ARightClockIsKeptToTheSecondThroughAPause) {
  for (const Site site : {Site{39.3, -76.6}, Site{-0.3, -78.2}, Site{62, -70}}) {
    const MadeLog log = make_log({.site = site, .pause = {visit_s(), visit_s() + (5 * kHour)}});
    const Timeline timeline = solved_alone(log.logger);
    EXPECT_EQ(kinds_of(timeline), "");
    EXPECT_EQ(score(timeline, log.utc_s).worst_s, 0);
    ASSERT_EQ(timeline.segments[0].pieces.size(), 1);
    EXPECT_EQ(row_time(timeline, 0).status, Status::kKept);
    EXPECT_LT(timeline.segments[0].could_miss_s, 10 * kMinute);
  }
}

TEST(Stamps, StampsThatNothingCanTestAreUnchecked) {
  MadeLog nowhere = make_log({.days = 5, .light = false});
  nowhere.logger.deployment.site.reset();
  for (const MadeLog& log : {make_log({.light = false}), nowhere, make_log({.days = 0.01})}) {
    expect_exact(log, "");
    EXPECT_EQ(row_time(solved_alone(log.logger), 0).status, Status::kUnchecked);
  }
}

TEST(Stamps, RowsAfterTheLightSensorDiedAreUnchecked) {
  MadeLog log = make_log({});
  auto readings = std::make_shared<Readings>(*log.logger.readings);
  std::ranges::fill(std::span((*readings)[Quantity::kLight]).last(2500), kNaN);
  log.logger.readings = readings;
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(row_time(timeline, 0).status, Status::kKept);
  EXPECT_EQ(row_time(timeline, readings->size() - 1).status, Status::kUnchecked);
}

TEST(Stamps, AWrongZoneIsRepairedExactly) {
  for (const double hours : {-4, -1, 2, 5})
    expect_exact(make_log({.days = 7, .ahead_s = ahead_by(hours * kHour)}), "zone");
  expect_exact(make_log({.site = {19, 73}, .zone_s = 5.5 * kHour, .ahead_s = ahead_by(-5.5 * kHour)}),
               "zone");
}

TEST(Stamps, DaylightSavingIsRepairedExactly) {
  const MadeLog log = make_log(year_with_daylight_saving());
  expect_exact(log, "daylight_saving");
  const SolvedSegment segment = solved_alone(log.logger).segments[0];
  EXPECT_EQ(segment.faults.at(0).message,
            "From 10 March 2024 02:00 to 3 November 2024 02:00 the clock is exactly 1 hour ahead: daylight "
            "saving.");
  const Series& plot = segment.plots.at("noon_offset");
  EXPECT_NEAR(plot.at("before_min")[100], 60, 10);
  EXPECT_NEAR(plot.at("after_min")[100], 0, 10);
  EXPECT_EQ(plot.at("repair_min")[100], 60);
}

TEST(Stamps, DaylightSavingIsNoFaultInANamedZone) {
  for (const bool light : {true, false}) {
    LogPlan plan = year_with_daylight_saving();
    plan.light = light;
    MadeLog log = make_log(plan);
    log.logger.deployment.zone = new_york();
    expect_exact(log, "");
  }
}

TEST(Stamps, AClockThatIgnoresItsNamedZone) {
  for (const bool light : {true, false}) {
    MadeLog log = make_log({.light = light});
    log.logger.deployment.zone = new_york();
    expect_exact(log, light ? "daylight_saving" : "");
  }
}

TEST(Stamps, DaylightSavingWithNoLightIsNamedAndNotGuessedAt) {
  LogPlan plan = year_with_daylight_saving();
  plan.light = false;
  const Timeline timeline = solved_alone(make_log(plan).logger);
  EXPECT_EQ(kinds_of(timeline), "daylight_saving? daylight_saving?");
  EXPECT_GE(row_time(timeline, timeline.segmentation.clock_s.size() / 2).time_margin_s, kHour);
}

TEST(Stamps, AStepShowsWhichWayTwelveHoursWent) {
  for (const double hours : {-12, 12}) {
    const MadeLog log =
        make_log({.ahead_s = ahead_by(hours * kHour, visit_s()), .pause = {visit_s(), visit_s() + kHour}});
    expect_exact(log, "am_pm");
    // Twelve hours ahead could also be twelve behind, after a pause of a day.
    EXPECT_EQ(row_time(solved_alone(log.logger), log.utc_s.size() - 1).date_margin_days, hours > 0 ? 1 : 0);
  }
}

TEST(Stamps, TwelveHoursThroughoutLeaveTheDateOpen) {
  const MadeLog log = make_log({.days = 7, .ahead_s = ahead_by(-12 * kHour)});
  expect_exact(log, "am_pm");
  EXPECT_EQ(row_time(solved_alone(log.logger), 0).date_margin_days, 1);
}

TEST(Stamps, AZoneAcrossTheDateLineLeavesTheDayOpen) {
  for (const auto& [site, zone_h, error_h] : {std::tuple{Site{39.3, -76.6}, -5, 13},
                                              {{39.3, -76.6}, -5, 15},
                                              {{39.3, -76.6}, -5, -7},
                                              {{39.3, -76.6}, -5, 14},
                                              {{39.3, -76.6}, -5, -5},
                                              {{-33.9, 151.2}, 10, -15}}) {
    SCOPED_TRACE(error_h);
    const MadeLog log =
        make_log({.site = site, .zone_s = zone_h * kHour, .days = 7, .ahead_s = ahead_by(error_h * kHour)});
    const Timeline timeline = solved_alone(log.logger);
    EXPECT_EQ(kinds_of(timeline), "zone");
    EXPECT_EQ(within_day(row_time(timeline, 0).utc_s - log.utc_s[0]), 0);
    EXPECT_EQ(row_time(timeline, 0).date_margin_days, 1);
  }
  const Timeline from_auckland = solved_alone(make_log({.days = 7, .ahead_s = ahead_by(17 * kHour)}).logger);
  EXPECT_EQ(row_time(from_auckland, 0).date_margin_days, 1);

  const MadeLog summer =
      make_log({.site = {-41, 175}, .zone_s = 12 * kHour, .days = 7, .ahead_s = ahead_by(kHour)});
  expect_exact(summer, "zone");
  EXPECT_EQ(row_time(solved_alone(summer.logger), 0).date_margin_days, 0);
}

TEST(Stamps, WithNoZoneStampsFromAcrossTheGlobeLeaveTheDayOpen) {
  for (const double hours : {-12, 12, 15}) {
    MadeLog log = make_log({.days = 7, .ahead_s = ahead_by(hours * kHour)});
    log.logger.deployment.zone.reset();
    const Timeline timeline = solved_alone(log.logger);
    EXPECT_EQ(score(timeline, log.utc_s).worst_s, hours < 0 ? kDay : 0);
    EXPECT_EQ(row_time(timeline, 0).date_margin_days, 1);
  }
}

TEST(Stamps, AClockSetByHandTwice) {
  const double later_s = visit_s() + (20 * kDay);
  const MadeLog log = make_log(
      {.ahead_s = [&](double utc_s) { return utc_s < visit_s() ? 0
                                             : utc_s < later_s ? 1337
                                                               : -2500; },
       .pause = {visit_s(), visit_s() + kHour}});
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "step step");
  EXPECT_LT(score(timeline, log.utc_s).worst_s, 5 * kMinute);
  EXPECT_EQ(score(timeline, log.utc_s).uncovered, 0);
  EXPECT_EQ(row_time(timeline, 0).status, Status::kKept);
}

TEST(Stamps, AClockSetWrongFromTheStart) {
  const MadeLog log = make_log({.ahead_s = ahead_by(97 * kMinute)});
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "offset");
  EXPECT_LT(score(timeline, log.utc_s).worst_s, 2 * kMinute);
}

TEST(Stamps, TenDaysHiddenInAnEvenGrid) {
  for (const double error_s : {kHour, -kHour}) {
    // The light of another hour, under stamps that never jump.
    MadeLog log = make_log({});
    const std::vector<double> stamps_s = log.logger.readings->local;
    const auto ahead_s = ahead_by(error_s, utc(2024, 2, 20, 5), utc(2024, 3, 1, 5));
    for (double& utc_s : log.utc_s) utc_s -= ahead_s(utc_s);
    auto readings =
        std::make_shared<Readings>(sense(Weather(7, *log.logger.deployment.site, 0.4), {}, log.utc_s));
    readings->local = stamps_s;
    log.logger.readings = readings;

    const Timeline timeline = solved_alone(log.logger);
    const Score result = score(timeline, log.utc_s);
    EXPECT_EQ(kinds_of(timeline), "daylight_saving");
    EXPECT_LT(result.days_wrong, 0.5);
    EXPECT_EQ(result.uncovered, 0);
    EXPECT_TRUE(result.rises);
  }
}

TEST(Stamps, DriftGrowsFromTheLaunch) {
  for (const double ppm : {-90.0, 2500.0}) {
    LogPlan plan{.days = 200, .interval_s = 1800};
    plan.ahead_s = [&](double utc_s) { return (utc_s - plan.start_s) * ppm * kPpm; };
    const MadeLog log = make_log(plan);
    const Timeline timeline = solved_alone(log.logger);
    EXPECT_EQ(kinds_of(timeline), "drift");
    EXPECT_NEAR(timeline.segments[0].drift_ppm, ppm, 8);
    EXPECT_EQ(row_time(timeline, 0).utc_s, log.utc_s[0]);
    EXPECT_EQ(score(timeline, log.utc_s).uncovered, 0);
  }
}

TEST(Stamps, ASmallSteadyOffsetIsReportedAndNotApplied) {
  const MadeLog log = make_log({.interval_s = 300, .ahead_s = ahead_by(14 * kMinute)});
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "offset?");
  EXPECT_EQ(row_time(timeline, 0).status, Status::kKept);
  EXPECT_EQ(score(timeline, log.utc_s).uncovered, 0);
}

TEST(Stamps, HalfAnIntervalIsExplainedAndKept) {
  for (const double error_s : {-30 * kMinute, 30 * kMinute}) {
    const Timeline timeline =
        solved_alone(make_log({.interval_s = kHour, .ahead_s = ahead_by(error_s)}).logger);
    EXPECT_EQ(kinds_of(timeline), "");
    EXPECT_EQ(row_time(timeline, 0).status, Status::kKept);
    EXPECT_TRUE(
        says(timeline.segments[0].notices.at(0).message, error_s > 0 ? "at the end" : "at the start"));
  }
}

TEST(Stamps, WithNoZoneTheStampsAreReadInTheOneThatTheyShow) {
  for (const double hours : {-5, -4, 0}) {
    MadeLog log = make_log({.zone_s = hours * kHour, .days = 20});
    log.logger.deployment.zone.reset();
    expect_exact(log, "");
  }
  MadeLog summer = make_log(year_with_daylight_saving());
  summer.logger.deployment.zone.reset();
  expect_exact(summer, "daylight_saving");
}

TEST(Stamps, AMistypedPositionIsNamedAndMovesNothing) {
  for (const Site typed : {Site{39.3, 76.6}, Site{-76.6, 39.3}}) {
    MadeLog log = make_log({.start_s = utc(2024, 3, 1)});
    log.logger.deployment.site = typed;
    expect_exact(log, "wrong_position?");
  }
}

TEST(Stamps, TheStatedZoneTellsAWrongSignFromAWrongZone) {
  MadeLog log = make_log({.site = {40, -75}, .days = 20});
  log.logger.deployment.site = Site{40, 75};
  expect_exact(log, "wrong_position?");
}

TEST(Stamps, DusksWithoutDawnsAreNoStep) {
  // Under snow, the sensor shows no dawn and loses the afternoon's light three hours early.
  const LogPlan plan{.days = 120};
  MadeLog log = make_log(plan);
  Readings readings = *log.logger.readings;
  std::vector<float>& light = readings[Quantity::kLight];
  for (std::size_t row = 0; log.utc_s[row] < plan.start_s + (35 * kDay); ++row) {
    const bool morning = within_day(solar_time_s(plan.site, log.utc_s[row])) > 0;
    light[row] = morning ? static_cast<float>(kNaN) : light[row + 12];
  }
  log.logger.readings = std::make_shared<const Readings>(std::move(readings));
  expect_exact(log, "");
}

TEST(Stamps, ADriftThatIsSetRightAtEachVisit) {
  LogPlan plan{.days = 240, .interval_s = 1800};
  plan.ahead_s = [&](double utc_s) { return std::fmod(utc_s - plan.start_s, 80 * kDay) * 200 * kPpm; };
  const MadeLog log = make_log(plan);
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "drift");
  EXPECT_LT(score(timeline, log.utc_s).worst_s, 3 * kMinute);
}

TEST(Stamps, WhereAMissingMinusFitsAsWellAsAZoneTheStampsStay) {
  const MadeLog log =
      make_log({.site = {48, 15}, .zone_s = kHour, .days = 20, .ahead_s = ahead_by(2 * kHour)});
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "zone? wrong_position?");
  EXPECT_EQ(row_time(timeline, 0).status, Status::kUncertain);
  EXPECT_EQ(score(timeline, log.utc_s).uncovered, 0);
}

TEST(Stamps, AKeptClockIsLeftAloneAndItsFaultStillTold) {
  MadeLog log = make_log({.days = 7, .ahead_s = ahead_by(2 * kHour)});
  log.logger.deployment.choices = {{.keep_clock = true}};
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "zone?");
  EXPECT_EQ(row_time(timeline, 0).utc_s, log.utc_s[0] + (2 * kHour));
}

}  // namespace
}  // namespace sundial
