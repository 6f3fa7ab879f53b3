#include <gtest/gtest.h>

#include "faults/made_log.hpp"
#include "verdict/best.hpp"

namespace sundial {
namespace {

/// A clock that gains 50 ppm, and is downloaded after 60 of its 100 days.
struct Visited {
  MadeLog log;
  std::size_t visit = 0;

  explicit Visited(bool set_again) {
    LogPlan plan{.days = 100, .interval_s = 1800, .light = false};
    const double visit_s = plan.start_s + (60 * kDay);
    plan.pause = {visit_s, visit_s + kHour};
    plan.ahead_s = [&](double utc_s) {
      return 50 * kPpm * (utc_s - (set_again && utc_s > visit_s ? visit_s : plan.start_s));
    };
    log = make_log(plan);
    visit = static_cast<std::size_t>(std::ranges::upper_bound(log.utc_s, visit_s) - log.utc_s.begin());
    log.logger.deployment.resumed_rows = {visit};
  }

  Timeline pinned_at(std::initializer_list<std::size_t> rows) {
    log.logger.deployment.pins.clear();
    for (const std::size_t row : rows)
      log.logger.deployment.pins.push_back({.row = row, .utc_s = log.utc_s[row]});
    return solved_alone(log.logger);
  }
  [[nodiscard]] std::size_t last() const { return log.utc_s.size() - 1; }
};

TEST(Visits, TheMarginsCoverAClockThatWasSetAndOneThatWasNot) {
  for (const bool set_again : {true, false}) {
    Visited made(set_again);
    for (const Timeline& timeline : {made.pinned_at({made.last()}), made.pinned_at({made.visit - 1}),
                                     made.pinned_at({made.visit - 1, made.last()})}) {
      EXPECT_EQ(score(timeline, made.log.utc_s).uncovered, 0);
      EXPECT_EQ(timeline.segments[0].notices.at(0).code, "may_have_been_set");
    }
  }
}

TEST(Visits, ANewGridOfTheStampsShowsOneWithinAFile) {
  Visited made(true);
  made.log.logger.deployment.resumed_rows.clear();
  EXPECT_EQ(score(made.pinned_at({made.last()}), made.log.utc_s).uncovered, 0);
}

TEST(Visits, AClockPutRightAfterManyWrongLaunchesIsNotMovedToSuitThem) {
  LogPlan plan{.days = 200, .interval_s = 300};
  const double visit_s = plan.start_s + (150 * kDay);
  plan.ahead_s = ahead_by(22 * kMinute, -kInfinity, visit_s);
  MadeLog log = make_log(plan);
  // The site sees noon 10 minutes early, so the sun lies between the two settings.
  log.logger.deployment.site = Site{plan.site.lat_deg, plan.site.lon_deg - 2.5};
  for (std::size_t day = 10; day <= 150; day += 10) log.logger.deployment.resumed_rows.push_back(day * 288);
  const Timeline timeline = solved_alone(log.logger);
  EXPECT_EQ(row_time(timeline, log.utc_s.size() - 1).utc_s, log.utc_s.back());
  EXPECT_EQ(score(timeline, log.utc_s).uncovered, 0);
}

TEST(Visits, PinsOnBothSidesSettleIt) {
  for (const bool set_again : {true, false}) {
    Visited made(set_again);
    const Timeline timeline = made.pinned_at({made.visit - 1, made.visit, made.last()});
    EXPECT_LT(score(timeline, made.log.utc_s).worst_s, 1.5);
    EXPECT_LT(row_time(timeline, made.visit + 1).time_margin_s, 2);
    EXPECT_TRUE(timeline.segments[0].notices.empty());
    EXPECT_EQ(score(made.pinned_at({made.visit - 1, made.visit}), made.log.utc_s).uncovered, 0);
  }
}

TEST(Visits, AReadingNotedAfterTheLastRowIsOfTheClockAsItWasFound) {
  Visited made(true);
  const std::size_t row = made.visit - 1;
  made.log.logger.deployment.pins = {{.local = made.log.logger.readings->local[row] + (40 * kMinute),
                                      .utc_s = made.log.utc_s[row] + (40 * kMinute)}};
  const Timeline timeline = solved_alone(made.log.logger);
  EXPECT_NEAR(row_time(timeline, row).utc_s, made.log.utc_s[row], 1.5);
  EXPECT_EQ(score(timeline, made.log.utc_s).uncovered, 0);
}

TEST(Visits, AnAnchorAtEachDownloadDoesNotShowThatTheClockRanOn) {
  for (const bool set_again : {true, false}) {
    Visited made(set_again);
    Logger& logger = made.log.logger;
    for (const std::size_t row : {made.visit - 1, made.last()})
      logger.deployment.anchors.push_back({logger.readings->local[row], made.log.utc_s[row]});
    const Solution solution = solve_best(std::vector{logger}, {}, {});
    EXPECT_EQ(score(solution.loggers.at(0).timeline.value(), made.log.utc_s).uncovered, 0);
  }
}

}  // namespace
}  // namespace sundial
