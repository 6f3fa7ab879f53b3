#include "paper/paper.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <string>

#include "simulate/random.hpp"
#include "simulate/simulate.hpp"

namespace sundial {
namespace {

Outcome solve(const Logger& logger, std::span<const Reference> references = {}) {
  return solve_paper({&logger, 1}, references, {}, {}).loggers.front();
}

std::string error_code(const Logger& logger) {
  const Outcome outcome = solve(logger);
  return outcome.error ? outcome.error->code() : "";
}

template <typename Edit>
void edit_readings(Logger& logger, Edit edit) {
  Readings readings = *logger.readings;
  edit(readings);
  logger.readings = std::make_shared<const Readings>(std::move(readings));
}

/// The error at the first and the last of some rows is within so many whole days, and seconds besides.
void expect_times(const Timeline& timeline, const SimulatedLog& log, RowRange rows, double days,
                  double seconds) {
  RowTimes times(timeline);
  for (const std::size_t row : {rows.begin, rows.end - 1}) {
    const double error_s = times.at(row).utc_s - log.utc_s[row];
    EXPECT_LE(std::abs(std::round(error_s / kDay)), days) << "row " << row;
    EXPECT_LE(std::abs(within_day(error_s)), seconds) << "row " << row;
  }
}

TEST(PaperBySun, DatesAYearInEitherHemisphere) {
  for (const Site site : {Site{39, -77}, Site{-43, 172}, Site{62, 25}}) {
    const SimulatedLog log =
        simulate({.site = site, .days = 360, .interval_s = 1200, .drift_ppm = 80}).logs[0];
    const Timeline timeline = *solve(log.logger).timeline;
    expect_times(timeline, log, log.segments[0], 2, 4 * kMinute);
    const SolvedSegment& segment = timeline.segments[0];
    EXPECT_NEAR(segment.drift_ppm, 80, 10);
    EXPECT_GT(segment.rho_max, 0.99);
    EXPECT_EQ(segment.pieces[0].status, Status::kUncertain);
    EXPECT_EQ(segment.pieces[0].sources, kFromSun);
  }
}

TEST(PaperBySun, CountsTheDaysOfAClockThatRunsFast) {
  SimulatedLog log = simulate({.days = 300, .interval_s = 1200, .drift_ppm = 5000}).logs[0];
  log.logger.deployment.counter_unit_s = 1;
  expect_times(*solve(log.logger).timeline, log, log.segments[0], 2, 5 * kMinute);
}

TEST(PaperBySun, PutsBackNightsThatWereLeftOut) {
  SimulatedLog log = simulate({.days = 300, .interval_s = 1200}).logs[0];
  edit_readings(log.logger, [](Readings& readings) {
    std::ranges::replace(readings[Quantity::kLight], 0.0F, std::nanf(""));
  });
  expect_times(*solve(log.logger).timeline, log, log.segments[0], 4, 5 * kMinute);
}

TEST(PaperBySun, DropsDaysUnderSnow) {
  SimulatedLog log = simulate({.days = 300, .interval_s = 1200}).logs[0];
  edit_readings(log.logger, [](Readings& readings) {
    for (std::size_t row = 72UL * 20; row < 72UL * 50; ++row) readings[Quantity::kLight][row] /= 50;
  });
  const Timeline timeline = *solve(log.logger).timeline;
  expect_times(timeline, log, log.segments[0], 2, 4 * kMinute);
  const std::vector<double>& kept = timeline.segments[0].plots.at("day_length").at("kept");
  EXPECT_EQ(std::count(kept.begin() + 21, kept.begin() + 49, 1), 0);
}

TEST(PaperBySun, KeepsSegmentsInOrder) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const SimulatedLog log = simulate({.seed = seed, .days = 200, .interval_s = 1800, .reboots = 5}).logs[0];
    const Timeline timeline = *solve(log.logger).timeline;
    std::vector<double> ends_s;
    for (const SolvedSegment& segment : timeline.segments) {
      const Piece& piece = segment.pieces[0];
      if (piece.status != Status::kNone) ends_s.insert(ends_s.end(), {piece.utc_first_s, piece.utc_last_s});
    }
    EXPECT_GE(ends_s.size(), 8U);
    EXPECT_TRUE(std::ranges::is_sorted(ends_s));
  }
}

TEST(PaperBySun, TakesTheUsersDate) {
  SimulatedLog log = simulate({.days = 20}).logs[0];
  log.logger.deployment.choices = {{.segment = 0, .start_utc_s = log.utc_s[0] + (5 * kHour)}};
  const Timeline timeline = *solve(log.logger).timeline;
  expect_times(timeline, log, log.segments[0], 0, 6 * kMinute);
  EXPECT_EQ(timeline.segments[0].pieces[0].sources, kFromSun | kFromUser);
}

TEST(PaperBySun, TakesTheYearFromOneBoundOrFromPlausibleStamps) {
  SimulatedLog log = simulate({.days = 300, .interval_s = 1800}).logs[0];
  log.logger.deployment.bounds.from_s = -kInfinity;
  expect_times(*solve(log.logger).timeline, log, log.segments[0], 3, 6 * kMinute);
  log = simulate({.days = 300, .interval_s = 1800, .clock = ClockKind::kDateTime}).logs[0];
  log.logger.deployment.bounds = {};
  expect_times(*solve(log.logger).timeline, log, log.segments[0], 3, 6 * kMinute);
}

TEST(PaperBySun, LeavesAShortSegmentAndNoiseUndated) {
  const Timeline brief = *solve(simulate({.days = 3}).logs[0].logger).timeline;
  EXPECT_EQ(brief.segments[0].pieces[0].status, Status::kNone);
  EXPECT_EQ(brief.segments[0].notices.at(0).code, "too_short");

  Logger logger = simulate({.days = 60}).logs[0].logger;
  edit_readings(logger, [random = Random(1)](Readings& readings) mutable {
    for (float& light : readings[Quantity::kLight]) light = static_cast<float>(random.uniform());
  });
  EXPECT_EQ(solve(logger).timeline->segments[0].notices.at(0).code, "no_sun");
}

TEST(PaperBySun, LeavesAClockTooLargeToCountDaysUndated) {
  Logger logger = simulate({.days = 60}).logs[0].logger;
  logger.deployment.counter_unit_s = 1;
  edit_readings(logger, [](Readings& readings) {
    for (double& local : readings.local) local += 5e21;
  });
  EXPECT_EQ(solve(logger).timeline->segments[0].pieces[0].status, Status::kNone);
}

TEST(PaperByRain, FindsTheExactDay) {
  int moved = 0;
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const Simulation simulation =
        simulate({.seed = seed, .start = {2023, 4, 20}, .days = 130, .interval_s = 1800, .station_years = 1});
    const SimulatedLog& log = simulation.logs[0];
    for (const Reference& reference : {*simulation.rain, *simulation.station}) {
      const Timeline timeline = *solve(log.logger, {&reference, 1}).timeline;
      expect_times(timeline, log, log.segments[0], 0, 5 * kMinute);
      EXPECT_EQ(timeline.segments[0].pieces[0].sources, kFromSun | kFromRain);
      moved += timeline.segments[0].notices.at(0).code == "rain_moved" ? 1 : 0;
    }
  }
  EXPECT_GT(moved, 0);
}

TEST(PaperByAnchors, NeedsNeitherLightNorSiteNorBounds) {
  SimulatedLog log = simulate({.days = 60, .interval_s = kHour, .anchors = 12, .bad_anchors = 4}).logs[0];
  log.logger.deployment = {.anchors = log.logger.deployment.anchors};
  edit_readings(log.logger, [](Readings& readings) { readings.columns = {}; });
  const Timeline timeline = *solve(log.logger).timeline;
  expect_times(timeline, log, log.segments[0], 0, 1);
  EXPECT_EQ(timeline.segments[0].pieces[0].status, Status::kCorrected);
  EXPECT_EQ(timeline.segments[0].faults.at(0).kind, "wrong_anchors");
  EXPECT_EQ(std::ranges::count(timeline.segments[0].plots.at("anchors").at("kept"), 0), 4);
}

TEST(PaperByAnchors, FindsTheSegmentsOfAnchorsThatNameNone) {
  SimulatedLog log =
      simulate({.days = 120, .interval_s = kHour, .reboots = 2, .anchors = 40, .bad_anchors = 4}).logs[0];
  for (Anchor& anchor : log.logger.deployment.anchors) anchor.segment.reset();
  const Timeline timeline = *solve(log.logger).timeline;
  for (const RowRange rows : log.segments) expect_times(timeline, log, rows, 0, 2);
}

TEST(PaperByAnchors, DoesNotVouchForALoneAnchor) {
  const SimulatedLog log = simulate({.days = 10, .interval_s = kHour, .anchors = 1}).logs[0];
  const Timeline timeline = *solve(log.logger).timeline;
  expect_times(timeline, log, log.segments[0], 0, 30);
  EXPECT_EQ(timeline.segments[0].pieces[0].status, Status::kUncertain);
}

TEST(Paper, NamesWhatIsWrongWithItsInput) {
  const Logger good = simulate({.days = 30, .interval_s = kHour}).logs[0].logger;
  Logger logger = good;
  logger.deployment.bounds = {};
  EXPECT_EQ(error_code(logger), "need_year");
  logger.deployment.bounds = {1.7e9, 1.7e9 + (20 * kDay)};
  EXPECT_EQ(error_code(logger), "log_longer_than_window");
  logger = good;
  logger.deployment.site.reset();
  EXPECT_EQ(error_code(logger), "need_site");
  edit_readings(logger, [](Readings& readings) { std::ranges::fill(readings[Quantity::kLight], 7); });
  EXPECT_EQ(error_code(logger), "flat_light");
  edit_readings(logger, [](Readings& readings) { readings[Quantity::kLight].clear(); });
  EXPECT_EQ(error_code(logger), "no_light_column");
  EXPECT_THROW((void)solve_paper({&good, 1}, {}, {.hough_bin_s = 0}, {}), InputError);
}

}  // namespace
}  // namespace sundial
