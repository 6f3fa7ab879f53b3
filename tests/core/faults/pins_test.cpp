#include <gtest/gtest.h>

#include "faults/made_log.hpp"

namespace sundial {
namespace {

MadeLog three_minutes_fast_at_download(bool light) {
  LogPlan plan{.days = 90, .light = light};
  plan.ahead_s = [&](double utc_s) { return 3 * kMinute * (utc_s - plan.start_s) / (90 * kDay); };
  MadeLog log = make_log(plan);
  log.logger.deployment.pins = {{.row = log.utc_s.size() - 1, .utc_s = log.utc_s.back()}};
  return log;
}

TEST(Pins, AnErrorAtDownloadGrewSinceLaunch) {
  for (const bool light : {true, false}) {
    MadeLog log = three_minutes_fast_at_download(light);
    if (!light) log.logger.deployment = {.pins = log.logger.deployment.pins};
    const Timeline timeline = solved_alone(log.logger);
    EXPECT_EQ(kinds_of(timeline), "drift");
    EXPECT_LT(score(timeline, log.utc_s).worst_s, 1);
    EXPECT_NEAR(timeline.segments[0].drift_ppm, 23.1, 0.1);
    EXPECT_EQ(row_time(timeline, 100).status, Status::kCorrected);
  }
}

TEST(Pins, TheMarginsCoverAShiftThatTheSunSeesInPlaceOfTheDrift) {
  MadeLog log = make_log({.days = 80, .interval_s = 1800, .ahead_s = ahead_by(15 * kMinute)});
  log.logger.deployment.pins = {{.row = log.utc_s.size() - 1, .utc_s = log.utc_s.back()}};
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(score(timeline, log.utc_s).uncovered, 0);
  EXPECT_LT(row_time(solved_alone(three_minutes_fast_at_download(true).logger), 0).time_margin_s, 2);
}

TEST(Pins, WithNoSunTheMarginsCoverAShiftOfAnHourOrOfMoreThanACrystalGains) {
  for (const auto [days, error_s] : {std::pair(500.0, kHour), std::pair(30.0, 6 * kMinute)}) {
    MadeLog log = make_log({.days = days, .interval_s = kHour, .light = false, .ahead_s = ahead_by(error_s)});
    log.logger.deployment.pins = {{.row = log.utc_s.size() - 1, .utc_s = log.utc_s.back()}};
    const Timeline timeline = solved_alone(log.logger);
    EXPECT_EQ(score(timeline, log.utc_s).uncovered, 0);
  }
}

TEST(Pins, OneShowsWhichSideOfASkippedHourIsRight) {
  const double change_s = utc(2024, 3, 10, 7);
  MadeLog log = make_log({.light = false, .ahead_s = ahead_by(kHour, change_s)});
  log.logger.deployment.pins = {{.row = log.utc_s.size() - 1, .utc_s = log.utc_s.back()}};
  const Timeline one = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(one), "daylight_saving");
  EXPECT_EQ(score(one, log.utc_s).worst_s, 0);

  // Between two that agree, the stamps stay.
  MadeLog paused = make_log({.light = false, .pause = {change_s, change_s + kHour - 1}});
  paused.logger.deployment.pins = {{.row = 0, .utc_s = paused.utc_s.front()},
                                   {.row = paused.utc_s.size() - 1, .utc_s = paused.utc_s.back()}};
  EXPECT_EQ(score(solved_alone(paused.logger), paused.utc_s).worst_s, 0);
}

TEST(Pins, AConstantShiftOnRequest) {
  MadeLog log = make_log({.light = false, .ahead_s = ahead_by(3 * kMinute)});
  log.logger.deployment.pins = {{.row = 5000, .utc_s = log.utc_s[5000], .constant_shift = true}};
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "offset");
  EXPECT_LT(score(timeline, log.utc_s).worst_s, 0.01);
}

TEST(Pins, AReadingTakenLongAfterTheLastRow) {
  MadeLog log = three_minutes_fast_at_download(false);
  const double read_s = log.utc_s.front() + (180 * kDay);
  log.logger.deployment.pins = {{.local = read_s - (5 * kHour) + (6 * kMinute), .utc_s = read_s}};
  EXPECT_LT(score(solved_alone(log.logger), log.utc_s).worst_s, 1);
}

TEST(Pins, TheClockBendsThroughEachOfSeveral) {
  LogPlan plan{.light = false};
  plan.ahead_s = [&](double utc_s) {
    return 40 + ((utc_s - plan.start_s) * 20 * kPpm) +
           (std::abs(utc_s - plan.start_s - (30 * kDay)) * 5 * kPpm);
  };
  MadeLog log = make_log(plan);
  for (const std::size_t row : {0, 2880, 5759})
    log.logger.deployment.pins.push_back({.row = row, .utc_s = log.utc_s[row], .tolerance_s = 1});
  EXPECT_LT(score(solved_alone(log.logger), log.utc_s).worst_s, 1.5);
}

TEST(Pins, APinMendsAWrongDate) {
  for (const bool light : {true, false}) {
    MadeLog log = make_log({.light = light, .ahead_s = ahead_by(-(100 * kDay) - (3 * kHour))});
    log.logger.deployment.pins = {{.row = 10, .utc_s = log.utc_s[10], .constant_shift = true}};
    EXPECT_LT(score(solved_alone(log.logger), log.utc_s).worst_s, 0.01);
  }
}

TEST(Pins, APinThatTheSunContradictsIsNamedAndNotUsed) {
  MadeLog log = make_log({});
  log.logger.deployment.pins = {{.row = 5000, .utc_s = log.utc_s[5000] - (5 * kHour)}};
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "wrong_pin?");
  EXPECT_EQ(score(timeline, log.utc_s).worst_s, 0);
}

TEST(Pins, PinsOnBothSidesMendAFallWithNoLight) {
  MadeLog log = make_log({.light = false, .ahead_s = ahead_by(-2 * kHour, utc(2024, 3, 1))});
  EXPECT_EQ(kinds_of(solved_alone(log.logger)), "zone? step?");
  for (const std::size_t row : {0, 5000})
    log.logger.deployment.pins.push_back({.row = row, .utc_s = log.utc_s[row]});
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(kinds_of(timeline), "step");
  EXPECT_LT(score(timeline, log.utc_s).worst_s, 0.01);
}

}  // namespace
}  // namespace sundial
