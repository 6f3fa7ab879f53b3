#include <gtest/gtest.h>

#include "solve/trial.hpp"

namespace sundial {
namespace {

void anchor_every(Trial& trial, std::size_t rows) {
  for (std::size_t row = rows / 2; row < trial.utc_s.size(); row += rows) {
    trial.deployment.anchors.push_back({trial.readings.local[row], trial.utc_s[row]});
  }
}

TEST(Anchors, GiveTimesToTheSecondAndNameTheBadOnes) {
  Trial trial({.days = 90, .interval_s = 1800, .anchors = 12, .bad_anchors = 4});
  trial.solve();
  EXPECT_LT(trial.worst_s(), 3);
  EXPECT_EQ(trial.middle().time.status, Status::kCorrected);
  EXPECT_TRUE(trial.has_fault("wrong_anchors"));
}

TEST(Anchors, MarginsAllowForACrystalThatSlowsInWinter) {
  for (const std::size_t last_anchor_day : {60U, 359U}) {
    Trial trial({.days = 360, .interval_s = 3600});
    for (std::size_t row = 0; row < trial.utc_s.size(); ++row)
      trial.readings.local[row] += std::round(60 * std::cos(trial.day_of(trial.utc_s[row]) / 58));
    for (const std::size_t row : {std::size_t{0}, 24 * last_anchor_day})
      trial.deployment.anchors.push_back({trial.readings.local[row], trial.utc_s[row]});

    trial.solve();
    EXPECT_GT(trial.worst_s(), kMinute);
    for (std::size_t row = 0; row < trial.utc_s.size(); row += 500) {
      EXPECT_TRUE(trial.miss(row).time_covered()) << row;
      EXPECT_LT(trial.miss(row).time.time_margin_s, 20 * kMinute);
    }
  }
}

TEST(Anchors, OfThreeThatDisagreeTheSunPicksTwoAndTheMarginCoversTheThird) {
  for (const std::size_t wrong : {0U, 1U, 2U}) {
    Trial trial({.days = 150, .interval_s = 1800});
    anchor_every(trial, 2400);
    trial.deployment.anchors.at(wrong).utc_s += 10 * kMinute;
    trial.solve();
    EXPECT_LT(trial.worst_s(), 10) << wrong;
    EXPECT_GT(trial.middle().time.time_margin_s, (10 * kMinute) - 10) << wrong;
  }
}

TEST(Anchors, OfTwoTheSunsRateShowsThatOneIsMinutesOut) {
  for (const double error_s : {0.0, 15 * kMinute}) {
    Trial trial({.days = 150, .interval_s = 1800});
    trial.deployment.anchors = {{trial.readings.local.front(), trial.utc_s.front() + error_s},
                                {trial.readings.local.back(), trial.utc_s.back()}};
    trial.solve();
    EXPECT_TRUE(trial.middle().time_covered());
    EXPECT_EQ(trial.middle().time.status, error_s == 0 ? Status::kCorrected : Status::kUncertain);
  }
}

TEST(Anchors, InAWrongZoneAreNotTakenByASegmentWhoseHourTheyHappenToFit) {
  Trial trial({.days = 160, .interval_s = 1800, .reboots = 3});
  const std::size_t own = trial.segments.front().begin + 20;
  const std::size_t other = trial.segments.back().begin + 20;
  const double error_s = within_day(trial.utc_s[other] - trial.readings.local[other] - trial.utc_s[own] +
                                    trial.readings.local[own]);
  ASSERT_GT(std::abs(error_s), kHour);
  trial.deployment.anchors = {{trial.readings.local[own], trial.utc_s[own] + error_s}};
  trial.solve();
  EXPECT_LE(trial.miss(own).days(), 1);
  EXPECT_TRUE(trial.has_fault("wrong_anchors"));
  EXPECT_NE(trial.miss(own).time.sources & kFromAnchors, 0U);
}

TEST(Anchors, NeedNoLightPositionOrBounds) {
  Trial trial({.days = 20, .interval_s = 1800, .anchors = 3});
  trial.readings[Quantity::kLight].clear();
  trial.deployment = {.anchors = trial.deployment.anchors};
  trial.solve();
  EXPECT_LT(trial.worst_s(), 10);
  EXPECT_EQ(trial.middle().time.date_margin_days, 0);
}

TEST(Anchors, YieldToTheSunWhenMostAreWrong) {
  for (const std::size_t wrong : {6U, 9U}) {
    Trial trial({.days = 90, .interval_s = 1800});
    anchor_every(trial, 480);
    for (std::size_t i = 0; i < wrong; ++i) trial.deployment.anchors.at(i).utc_s += 10 * kHour;
    trial.solve();
    EXPECT_LT(trial.worst_s(), 5) << wrong;
    EXPECT_TRUE(trial.has_fault("wrong_anchors"));
  }
}

TEST(Anchors, FindTheirOwnSegments) {
  Trial trial({.seed = 2, .days = 120, .interval_s = 1800, .reboots = 2});
  anchor_every(trial, 150);
  trial.solve();
  EXPECT_LT(trial.worst_s(), 5);
}

TEST(Anchors, FollowACrystalThroughTheSeasons) {
  Trial trial({.days = 300, .interval_s = 3600});
  for (double& count : trial.readings.local) count += 40 * std::sin(count / (50 * kDay));
  anchor_every(trial, 360);
  trial.solve();
  EXPECT_LT(trial.worst_s(), 5);
}

TEST(Anchors, ConfirmOrCorrectStamps) {
  Trial right({.days = 40, .interval_s = 1800, .drift_ppm = 0, .clock = ClockKind::kDateTime});
  anchor_every(right, 400);
  right.solve();
  EXPECT_EQ(right.middle().time.status, Status::kKept);
  Trial drifting({.days = 40, .interval_s = 1800, .drift_ppm = 25, .clock = ClockKind::kDateTime});
  anchor_every(drifting, 400);
  drifting.solve();
  EXPECT_LT(drifting.worst_s(), 3);
  EXPECT_TRUE(drifting.has_fault("drift"));
}

TEST(Anchors, AreDoubtedWhereTheSunRulesOutTheirDate) {
  Trial trial({.days = 80, .interval_s = 1800});
  anchor_every(trial, 400);
  for (Anchor& anchor : trial.deployment.anchors) anchor.utc_s += 40 * kDay;
  trial.deployment.bounds = {};
  trial.solve();
  EXPECT_TRUE(trial.middle().date_covered());
}

TEST(Anchors, SetNoRateWhenTheyLieAnHourApart) {
  Trial trial({.days = 60, .interval_s = 1800});
  trial.readings[Quantity::kLight].clear();
  trial.deployment.anchors = {{trial.readings.local[0], trial.utc_s[0]},
                              {trial.readings.local[2], trial.utc_s[2] + 30}};
  trial.solve();
  EXPECT_LT(trial.worst_s(), 5 * kMinute);
  EXPECT_TRUE(trial.middle().time_covered());
}

TEST(Pins, LeaveRowsUncertainWhereTheUnitIsAGuess) {
  Trial trial({.days = 60, .interval_s = 1800});
  trial.readings.columns = {};
  for (std::size_t row = 0; row < trial.utc_s.size(); ++row)
    trial.readings.local[row] = static_cast<double>(row);
  trial.deployment.pins = {{.row = 0, .utc_s = trial.utc_s[0]}};
  trial.solve();
  EXPECT_EQ(trial.middle().time.status, Status::kUncertain);
  EXPECT_TRUE(trial.middle().date_covered());
}

TEST(Pins, DateACounterFromItsLastRow) {
  Trial trial({.days = 20, .interval_s = 900});
  const std::size_t last = trial.utc_s.size() - 1;
  trial.deployment.bounds = {};
  trial.deployment.pins = {{.row = last, .utc_s = trial.utc_s[last]}};
  trial.solve();
  EXPECT_NEAR(trial.miss(last).seconds, 0, 0.5);
  EXPECT_EQ(trial.miss(0).time.date_margin_days, 0);
  EXPECT_TRUE(trial.miss(0).time_covered());
  EXPECT_GT(trial.miss(0).time.time_margin_s, trial.miss(last).time.time_margin_s);
}

TEST(Pins, CoverTheSunsDateWhereTheLoggerHadStoppedEarlier) {
  Trial trial({.days = 80, .interval_s = 900});
  trial.deployment.bounds = {};
  trial.deployment.pins = {{.row = trial.utc_s.size() - 1, .utc_s = trial.utc_s.back() + (20 * kDay)}};
  trial.solve();
  EXPECT_TRUE(trial.has_fault("wrong_pin"));
  EXPECT_TRUE(trial.middle().date_covered());
}

TEST(Pins, StandButAreUncertainWhereTheSunDisagrees) {
  Trial trial({.days = 20, .interval_s = 900});
  trial.deployment.pins = {{.row = 0, .utc_s = trial.utc_s[0] + (2 * kHour)}};
  trial.solve();
  EXPECT_TRUE(trial.has_fault("wrong_pin"));
  EXPECT_EQ(trial.middle().time.status, Status::kUncertain);
  EXPECT_TRUE(trial.middle().time_covered());
}

TEST(Anchors, OfTwoTheOneThatTheSunBearsOutIsKept) {
  Trial trial({.days = 150, .interval_s = 900, .drift_ppm = 0});
  const std::size_t last = trial.utc_s.size() - 1;
  trial.deployment.anchors = {{.local = trial.readings.local[0], .utc_s = trial.utc_s[0] + kHour},
                              {.local = trial.readings.local[last], .utc_s = trial.utc_s[last]}};
  trial.solve();
  EXPECT_LT(std::abs(trial.miss(last).seconds), 2);
  EXPECT_LT(trial.worst_s(), 5 * kMinute);
  EXPECT_TRUE(trial.has_fault("wrong_anchors"));
}

}  // namespace
}  // namespace sundial
