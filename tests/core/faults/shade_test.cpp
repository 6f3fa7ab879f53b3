// Light that is moved by the site, on clocks that are right.
#include <gtest/gtest.h>

#include <numbers>

#include "faults/made_log.hpp"

namespace sundial {
namespace {

/// A reading, and when it was taken.
struct Seen {
  double light;
  double day;
  double from_noon_h;
};

MadeLog seen_through(const LogPlan& plan, const std::function<double(Seen)>& change) {
  MadeLog log = make_log(plan);
  Readings readings = *log.logger.readings;
  std::vector<float>& light = readings[Quantity::kLight];
  for (std::size_t row = 0; row < light.size(); ++row) {
    const double from_noon_s = within_day(solar_time_s(plan.site, log.utc_s[row]) - (kDay / 2));
    light[row] =
        static_cast<float>(change({light[row], (log.utc_s[row] - plan.start_s) / kDay, from_noon_s / kHour}));
  }
  log.logger.readings = std::make_shared<const Readings>(std::move(readings));
  return log;
}

double worst_s(const MadeLog& log) { return score(solved_alone(log.logger), log.utc_s).worst_s; }

double turn_of(double hours) { return hours / 24 * 2 * std::numbers::pi; }

double behind_a_wall(Seen seen) { return std::floor(seen.light * (seen.from_noon_h < -1 ? 0.08 : 1) / 30); }

TEST(Shade, AWallToTheEastIsNoClockSetAhead) {
  const MadeLog log = seen_through({.site = {52, -76.6}}, behind_a_wall);
  EXPECT_EQ(worst_s(log), 0);
}

TEST(Shade, BehindAWallTheMarginsCoverTheRepairOfAWrongZone) {
  const MadeLog log = seen_through({.site = {52, -76.6}, .ahead_s = ahead_by(3 * kHour)}, behind_a_wall);
  const Score result = score(solved_alone(log.logger), log.utc_s);
  EXPECT_LT(result.worst_s, kHour);
  EXPECT_EQ(result.uncovered, 0);
}

TEST(Shade, ACurtainThatOpensAfterSunriseIsNoStep) {
  EXPECT_EQ(worst_s(seen_through(
                {.days = 120},
                [](Seen seen) { return seen.day > 85 && seen.from_noon_h < -5.5 ? 0 : seen.light; })),
            0);
}

TEST(Shade, NoonsThatStayHoursOffToTheEndLeaveThoseRowsUncertainAndUnmoved) {
  const MadeLog log = seen_through({.site = {52, -76.6}, .days = 120}, [](Seen seen) {
    return std::floor(seen.light * (seen.day > 85 && seen.from_noon_h < -1 ? 0.003 : 1) / 30);
  });
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(score(timeline, log.utc_s).worst_s, 0);
  EXPECT_LT(row_time(timeline, 100).time_margin_s, 15 * kMinute);
  EXPECT_EQ(row_time(timeline, log.utc_s.size() - 100).status, Status::kUncertain);
}

TEST(Shade, AStepInTheNoonsLendsNoWeightToAPinOnAWrongDate) {
  MadeLog log = seen_through({.days = 100}, [](Seen seen) {
    return std::floor(seen.light * (seen.day > 80 && seen.from_noon_h < -2 ? 0.003 : 1) / 30);
  });
  log.logger.deployment.pins = {{.row = log.utc_s.size() - 1, .utc_s = log.utc_s.back() + (31 * kDay)}};
  EXPECT_EQ(score(solved_alone(log.logger), log.utc_s).worst_s, 0);
}

TEST(Shade, AStandstillThatShortensTheDayLikeACurtainIsCovered) {
  constexpr double kLost = (9 * kDay) + kHour;
  const double cut_s = utc(2024, 9, 20, 12);
  const MadeLog log =
      seen_through({.site = {62, 15},
                    .zone_s = kHour,
                    .start_s = utc(2024, 8, 1),
                    .days = 100,
                    .ahead_s = ahead_by(-kLost, cut_s),
                    .pause = {cut_s, cut_s + kLost - 1}},
                   [](Seen seen) { return seen.day < 50 ? seen.light : std::floor(seen.light / 300); });
  const RowTime last = row_time(solved_alone(log.logger), log.utc_s.size() - 1);
  EXPECT_EQ(last.status, Status::kUncertain);
  EXPECT_LE(std::abs(last.utc_s - log.utc_s.back()), (last.date_margin_days * kDay) + last.time_margin_s);
}

TEST(Shade, LeavesThatComeOnOneSideAreNoDrift) {
  const MadeLog log = seen_through({.site = {52, -76.6}, .days = 120}, [](Seen seen) {
    return seen.light * (seen.from_noon_h > 0 ? std::pow(0.1, seen.day / 120) : 1);
  });
  EXPECT_EQ(worst_s(log), 0);
}

TEST(Shade, AZeroThatFollowsTheTemperatureIsNoLateDusk) {
  const MadeLog log = seen_through({.days = 90}, [](Seen seen) {
    return (seen.light * (seen.day < 45 ? 0.02 : 1)) + 5000 + (400 * std::cos(turn_of(seen.from_noon_h - 3)));
  });
  EXPECT_EQ(worst_s(log), 0);
}

TEST(Shade, AnEveningLampFromMidwayIsNoStep) {
  const MadeLog log = seen_through({.days = 100}, [](Seen seen) {
    return seen.light + (seen.day > 50 && seen.from_noon_h > 3 && seen.from_noon_h < 10 ? 600 : 0);
  });
  EXPECT_EQ(worst_s(log), 0);
}

TEST(Shade, WeeksUnderSnowAreNoStep) {
  const MadeLog log = seen_through({.site = {44.5, -73.1}, .days = 120, .interval_s = kHour}, [](Seen seen) {
    const bool buried = seen.day > 40 && seen.day < 75;
    return buried ? (seen.from_noon_h > 1 && seen.from_noon_h < 3 ? seen.light / 2000 : 0) : seen.light;
  });
  EXPECT_EQ(worst_s(log), 0);
  EXPECT_EQ(row_time(solved_alone(log.logger), log.utc_s.size() / 2).status, Status::kKept);
}

TEST(Shade, DaysAtAWindowAreNoStep) {
  const MadeLog log = seen_through({.days = 100}, [](Seen seen) {
    const double office = seen.from_noon_h > -3 && seen.from_noon_h < 7 ? 400 : 0;
    return seen.day < 15 ? office + (0.1 * behind_a_wall(seen) * 30) : seen.light;
  });
  EXPECT_EQ(worst_s(log), 0);
}

TEST(Shade, DimDaysThatLookLikeAnHoursStepAreLeftAsTheyAre) {
  // The light of the first weeks comes an hour late in every part, and is a twentieth as bright.
  MadeLog log = seen_through({.days = 100, .interval_s = kHour / 2},
                             [](Seen seen) { return seen.light * (seen.day < 17.5 ? 0.05 : 1); });
  Readings readings = *log.logger.readings;
  const std::span indoors = std::span(readings[Quantity::kLight]).first((17 * 48) + 24);
  std::shift_right(indoors.begin(), indoors.end(), 2);
  log.logger.readings = std::make_shared<const Readings>(std::move(readings));
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(score(timeline, log.utc_s).worst_s, 0);
  EXPECT_LT(row_time(timeline, log.utc_s.size() - 1).time_margin_s, 15 * kMinute);
}

TEST(Shade, HourlyMeansStampedAtTheirEndUnderMorningShadeAreNoZone) {
  const MadeLog log = seen_through({.days = 120, .interval_s = kHour, .ahead_s = ahead_by(38 * kMinute)},
                                   [](Seen seen) { return seen.light * (seen.from_noon_h < 0 ? 0.3 : 1); });
  const RowTime first = row_time(solved_alone(log.logger), 0);
  EXPECT_EQ(first.utc_s, log.utc_s[0] + (38 * kMinute));
  EXPECT_EQ(first.status, Status::kKept);
}

}  // namespace
}  // namespace sundial
