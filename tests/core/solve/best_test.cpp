#include "verdict/best.hpp"

#include <gtest/gtest.h>

#include "solve/weather_scenes.hpp"

namespace sundial::scenes {
namespace {

using enum Quantity;

/// A week's log with no bounds on its date, and thirty years of a station.
const Simulation& thirty_years() {
  static const Simulation simulation = [] {
    Simulation made = simulate({.days = 7, .interval_s = 900, .station_years = 30});
    made.logs[0].logger.deployment.bounds = {};
    return made;
  }();
  return simulation;
}

Simulation short_log(std::initializer_list<Quantity> quantities, double days = 10) {
  Simulation simulation = simulate({.seed = 3, .days = days, .interval_s = 900, .station_years = 2});
  keep_only(simulation.logs[0].logger, quantities);
  return simulation;
}

TEST(References, FindAWeekAndItsYearInThirtyYears) {
  const Simulation& simulation = thirty_years();
  const Solution solution = solved(simulation.logs, {*simulation.station});
  const Scored row = middle_of(solution.loggers[0], simulation.logs[0]);
  EXPECT_TRUE(is_settled(row, 10 * kMinute));
  EXPECT_TRUE(row.sources & kFromReference);
  EXPECT_TRUE(solution.references[0].matched);
}

TEST(References, SettleNothingWhereTheTrueWeekIsMissingFromThirtyYears) {
  Simulation simulation = thirty_years();
  const std::vector<double>& truth = simulation.logs[0].utc_s;
  blank(*simulation.station, {.from_s = truth.front() - (30 * kDay), .to_s = truth.back() + (30 * kDay)});
  for (const Quantity quantity : {kLight, kTemperature}) {
    std::vector<SimulatedLog> logs = simulation.logs;
    keep_only(logs[0].logger, {quantity});
    const Solution solution = solved(logs, {*simulation.station});
    const Scored row = middle_of(solution.loggers[0], logs[0]);
    EXPECT_TRUE(row.status == Status::kNone || row.date_margin_days > 365);
    EXPECT_FALSE(solution.references[0].matched);
  }
}

TEST(References, OfManyYearsHaveTheirClockCheckedToo) {
  Simulation simulation = simulate({.days = 10, .interval_s = 900, .station_years = 6});
  keep_only(simulation.logs[0].logger, {kTemperature});
  put_forward(*simulation.station, kHour,
              {.begin = simulation.station->readings->size() / 2, .end = SIZE_MAX});
  EXPECT_TRUE(
      is_settled(middle_of(solved(simulation.logs, {*simulation.station}).loggers[0], simulation.logs[0]),
                 30 * kMinute));
}

TEST(References, MatchEachQuantityWhateverItsUnit) {
  for (const Quantity quantity : {kLight, kTemperature, kHumidity, kPressure}) {
    Simulation simulation = short_log({quantity}, 21);
    edit(*simulation.station, [quantity](Readings& readings) {
      for (float& value : readings[quantity]) value = quantity == kLight ? value / 120 : (value * 1.8F) + 32;
    });
    const Solution solution = solved(simulation.logs, {*simulation.station});
    EXPECT_TRUE(is_settled(middle_of(solution.loggers[0], simulation.logs[0]), 45 * kMinute))
        << static_cast<int>(quantity);
  }
}

TEST(References, FromElsewhereAreRejected) {
  const Simulation simulation = short_log({kLight, kTemperature}, 14);
  const Solution solution =
      solved(simulation.logs, {*simulate({.seed = 4, .days = 14, .station_years = 2}).station});
  const Scored row = middle_of(solution.loggers[0], simulation.logs[0]);
  EXPECT_GT(row.date_margin_days, 0);
  EXPECT_LE(std::abs(row.error_s), (row.date_margin_days + 0.5) * kDay);
  EXPECT_FALSE(solution.references[0].matched);
  EXPECT_TRUE(has_notice(solution.references[0].notices, "reference_unmatched"));
}

TEST(References, ThatStateADistantPositionAreNotUsed) {
  Simulation simulation = short_log({kTemperature});
  simulation.station->site->lat_deg *= -1;
  const Solution solution = solved(simulation.logs, {*simulation.station});
  EXPECT_TRUE(has_notice(solution.references[0].notices, "reference_too_far"));
  EXPECT_FALSE(middle_of(solution.loggers[0], simulation.logs[0]).date_margin_days == 0);
}

TEST(References, OfOtherYearsDoNotLendTheLogAYear) {
  Simulation simulation = simulate({.days = 200, .interval_s = 1800});
  simulation.logs[0].logger.deployment.bounds = {};
  const Solution solution =
      solved(simulation.logs, {*simulate({.start = {2015, 3, 1}, .days = 200, .station_years = 1}).station});
  EXPECT_EQ(middle_of(solution.loggers[0], simulation.logs[0]).status, Status::kNone);
  EXPECT_TRUE(has_notice(solution.loggers[0].timeline->notices, "need_year"));
}

TEST(References, AreSearchedBeyondAYearFromASingleBound) {
  Simulation simulation = short_log({kLight, kTemperature});
  simulation.logs[0].logger.deployment.bounds = {.to_s = simulation.logs[0].utc_s.back() + (3 * kYear)};
  EXPECT_TRUE(
      is_settled(middle_of(solved(simulation.logs, {*simulation.station}).loggers[0], simulation.logs[0]),
                 10 * kMinute));
}

TEST(References, GivenTwiceCountOnce) {
  const Simulation simulation = short_log({kTemperature}, 1.5);
  const auto odds = [&](const std::vector<Reference>& references) {
    return solved(simulation.logs, references)
        .loggers[0]
        .timeline->segments[0]
        .plots.at("probability")
        .at("probability");
  };
  const std::vector<double> once = odds({*simulation.station});
  const std::vector<double> twice = odds({*simulation.station, *simulation.station});
  ASSERT_LT(std::ranges::max(once), 0.99);
  EXPECT_NEAR(std::ranges::max(once), std::ranges::max(twice), 0.01);
}

TEST(References, AreReadInTheirOwnZoneAndByTheirOwnStampRule) {
  Simulation simulation = short_log({kTemperature});
  keep_only(*simulation.station, {kTemperature});
  const double plain_s =
      middle_of(solved(simulation.logs, {*simulation.station}).loggers[0], simulation.logs[0]).utc_s;
  put_forward(*simulation.station, (9 * kHour) + (kHour / 2));
  edit(*simulation.station, [](Readings& readings) { readings.stamp_rule = StampRule::kEnd; });
  simulation.station->zone = Zone{.offset_s = 9 * kHour};
  EXPECT_NEAR(middle_of(solved(simulation.logs, {*simulation.station}).loggers[0], simulation.logs[0]).utc_s,
              plain_s, kMinute);
}

TEST(References, HaveTheirClockCheckedAgainstTheSun) {
  Simulation simulation = short_log({kTemperature});
  put_forward(*simulation.station, 3 * kHour);
  const Solution solution = solved(simulation.logs, {*simulation.station});
  EXPECT_TRUE(is_settled(middle_of(solution.loggers[0], simulation.logs[0]), 45 * kMinute));
  EXPECT_TRUE(has_notice(solution.references[0].notices, "reference_clock"));
}

TEST(References, KeepTheSunsRepairWhileTheirLightIsMissing) {
  Simulation simulation = short_log({kTemperature});
  const double start_s = simulation.logs[0].utc_s.front();
  edit(*simulation.station, [start_s](Readings& readings) {
    for (std::size_t row = 0; row < readings.size(); ++row) {
      if (std::abs(readings.local[row] - start_s) < 25 * kDay) readings[kLight][row] = 0;
    }
  });
  put_forward(*simulation.station, 5 * kHour);
  const Solution solution = solved(simulation.logs, {*simulation.station});
  EXPECT_TRUE(is_settled(middle_of(solution.loggers[0], simulation.logs[0]), 45 * kMinute));
}

TEST(References, WithNeitherLightNorZoneGiveTheDateAlone) {
  Simulation simulation = short_log({kTemperature}, 14);
  keep_only(*simulation.station, {kTemperature});
  simulation.station->zone.reset();
  const Solution solution = solved(simulation.logs, {*simulation.station});
  const Scored row = middle_of(solution.loggers[0], simulation.logs[0]);
  EXPECT_TRUE(is_settled(row, 6 * kHour));
  EXPECT_EQ(row.status, Status::kUncertain);
  EXPECT_TRUE(has_notice(solution.references[0].notices, "reference_zone_unknown"));
}

TEST(References, WithNoLightAndAWrongZoneDoNotMoveARightClock) {
  for (const double ahead_s : {-8 * kHour, -4 * kHour, 5 * kHour, 11 * kHour}) {
    Simulation simulation = simulate(
        {.days = 30, .interval_s = kHour, .drift_ppm = 0, .clock = ClockKind::kDateTime, .station_years = 1});
    keep_only(simulation.logs[0].logger, {kTemperature});
    keep_only(*simulation.station, {kTemperature});
    put_forward(*simulation.station, ahead_s);
    const Solution solution = solved(simulation.logs, {*simulation.station});
    const Scored row = middle_of(solution.loggers[0], simulation.logs[0]);
    EXPECT_NEAR(row.error_s, 0, 1) << ahead_s;
    EXPECT_EQ(row.status, Status::kKept) << ahead_s;
    EXPECT_TRUE(has_notice(solution.references[0].notices, "reference_clock")) << ahead_s;
  }
}

TEST(References, WithNoLightAndAWrongZoneStillDateACounter) {
  for (const double ahead_s : {-8 * kHour, 4 * kHour}) {
    Simulation simulation = short_log({kTemperature}, 14);
    keep_only(*simulation.station, {kTemperature});
    put_forward(*simulation.station, ahead_s);
    const Scored row =
        middle_of(solved(simulation.logs, {*simulation.station}).loggers[0], simulation.logs[0]);
    EXPECT_TRUE(is_settled(row, 5 * kHour)) << ahead_s;
    EXPECT_EQ(row.status, Status::kUncertain) << ahead_s;
  }
}

TEST(References, UnderAnotherSunAreSaidToBeFromElsewhere) {
  Reference station = *simulate({.seed = 4, .days = 14, .station_years = 1}).station;
  station.site.reset();
  put_forward(station, 3 * kHour);
  const std::vector<Notice> notices = solved(short_log({kTemperature}).logs, {station}).references[0].notices;
  ASSERT_EQ(notices.size(), 1);
  EXPECT_NE(notices[0].message.find("probably from another place"), std::string::npos);
}

TEST(References, OfDailyMeansGiveTheDay) {
  Simulation simulation = short_log({kLight, kTemperature}, 60);
  Readings daily{.dates_only = true};
  const Readings& hourly = *simulation.station->readings;
  for (std::size_t row = 0; row + 24 <= hourly.size(); row += 24) {
    daily.local.push_back(hourly.local[row] - kHour + simulation.utc_offset_s);
    daily[kTemperature].push_back(0);
    for (std::size_t hour = row; hour < row + 24; ++hour)
      daily[kTemperature].back() += hourly[kTemperature][hour] / 24;
  }
  const Solution solution =
      solved(simulation.logs, {{.name = "daily", .readings = std::make_shared<const Readings>(daily)}});
  EXPECT_TRUE(is_settled(middle_of(solution.loggers[0], simulation.logs[0]), 10 * kMinute));
}

TEST(References, MayComeNewestFirstOrBeUseless) {
  Simulation simulation = short_log({kTemperature});
  keep_only(*simulation.station, {kTemperature});
  edit(*simulation.station, [](Readings& readings) {
    std::ranges::reverse(readings.local);
    std::ranges::reverse(readings[kTemperature]);
  });
  const Reference counter{.name = "counter", .readings = simulation.logs[0].logger.readings};
  const Reference empty{.name = "empty", .readings = std::make_shared<const Readings>()};
  const Solution solution = solved(simulation.logs, {counter, empty, *simulation.rain, *simulation.station});
  EXPECT_TRUE(is_settled(middle_of(solution.loggers[0], simulation.logs[0]), 45 * kMinute));
  for (std::size_t i = 0; i < 3; ++i)
    EXPECT_TRUE(has_notice(solution.references[i].notices, "reference_unusable"));
}

TEST(References, FollowTheDriftOfALongLogWithNoLight) {
  for (const double drift_ppm : {150, -4000}) {
    Simulation simulation =
        simulate({.days = 300, .interval_s = 1800, .drift_ppm = drift_ppm, .station_years = 2});
    SimulatedLog& log = simulation.logs[0];
    keep_only(log.logger, {kTemperature});
    const Solution solution = solved(simulation.logs, {*simulation.station});
    EXPECT_TRUE(is_settled(scored(solution.loggers[0], log, 0), 45 * kMinute));
    EXPECT_TRUE(is_settled(scored(solution.loggers[0], log, log.utc_s.size() - 1), 45 * kMinute));
    EXPECT_NEAR(solution.loggers[0].timeline->segments[0].drift_ppm, drift_ppm, 30);
  }
}

TEST(References, LeaveTheMatchInThePlots) {
  const Simulation simulation = short_log({kLight, kTemperature});
  const Plots plots = solved(simulation.logs, {*simulation.station}).loggers[0].timeline->segments[0].plots;
  const Series& overlay = plots.at("match:temperature");
  double misfit = 0;
  for (std::size_t i = 1; i + 1 < overlay.at("utc").size(); ++i)
    misfit += square(overlay.at("log")[i] - overlay.at("reference")[i]);
  EXPECT_LT(misfit / static_cast<double>(overlay.at("utc").size()), 0.2);
  EXPECT_TRUE(plots.contains("match:light"));
  const Series& by_lag = plots.at("match_score");
  const auto best =
      static_cast<std::size_t>(std::ranges::max_element(by_lag.at("score")) - by_lag.at("score").begin());
  EXPECT_NEAR(by_lag.at("start")[best], simulation.logs[0].utc_s.front(), kHour);
}

TEST(Rain, GivesTheDayFromDailyOrHourlyTotals) {
  Simulation simulation = short_log({kLight, kSoilMoisture}, 90);
  keep_only(*simulation.station, {kRain});
  for (const Reference& gauge : {*simulation.rain, *simulation.station}) {
    const Solution solution = solved(simulation.logs, {gauge});
    const Scored row = middle_of(solution.loggers[0], simulation.logs[0]);
    EXPECT_TRUE(is_settled(row, 10 * kMinute));
    EXPECT_TRUE(row.sources & kFromRain);
    EXPECT_TRUE(solution.loggers[0].timeline->segments[0].plots.contains("rain"));
  }
}

TEST(Rain, DatesALogThatHasOnlySoilMoisture) {
  const Simulation simulation = short_log({kSoilMoisture}, 120);
  const Scored row = middle_of(solved(simulation.logs, {*simulation.rain}).loggers[0], simulation.logs[0]);
  EXPECT_LT(std::abs(row.error_s), kDay / 2);
  EXPECT_EQ(row.status, Status::kUncertain);
}

TEST(Rain, FromElsewhereIsRejected) {
  const Simulation simulation = short_log({kLight, kSoilMoisture}, 30);
  const Solution solution =
      solved(simulation.logs, {*simulate({.seed = 9, .days = 30, .station_years = 2}).rain});
  EXPECT_FALSE(solution.references[0].matched);
  EXPECT_GT(middle_of(solution.loggers[0], simulation.logs[0]).date_margin_days, 0);
}

TEST(SolveBest, OneBadLoggerDoesNotStopTheOthers) {
  const Simulation simulation = simulate({.days = 30, .interval_s = 1800, .loggers = 2});
  std::vector<Logger> loggers = {simulation.logs[0].logger, simulation.logs[1].logger};
  edit(loggers[0], [](Readings& readings) { std::ranges::fill(readings.local, kNaN); });
  std::vector<double> shares;
  const Solution solution =
      solve_best(loggers, {}, [&shares](const std::string&, double done) { shares.push_back(done); });
  EXPECT_TRUE(solution.loggers[0].error && !solution.loggers[0].timeline);
  EXPECT_TRUE(solution.loggers[1].timeline && !solution.loggers[1].error);
  EXPECT_GE(shares.size(), 2);
}

}  // namespace
}  // namespace sundial::scenes
