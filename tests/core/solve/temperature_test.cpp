// Loggers that have a thermometer and no light.
#include <gtest/gtest.h>

#include "faults/made_log.hpp"
#include "solve/weather_scenes.hpp"

namespace sundial::scenes {
namespace {

std::vector<SimulatedLog> thermometers(int loggers, Medium medium = Medium::kAir) {
  return simulate({.days = 60,
                   .interval_s = 1800,
                   .drift_ppm = 0,
                   .clock = ClockKind::kDateTime,
                   .loggers = loggers,
                   .thermometer = medium})
      .logs;
}

Scored middle(const std::vector<SimulatedLog>& logs, std::size_t index = 0) {
  return middle_of(solved(logs).loggers[index], logs[index]);
}

TEST(Temperature, KeepsARightClockInAirWithAMargin) {
  const Scored row = middle(thermometers(1));
  EXPECT_EQ(row.status, Status::kKept);
  EXPECT_NEAR(row.error_s, 0, 1);
  EXPECT_GE(row.time_margin_s, 30 * kMinute);
  EXPECT_LE(row.time_margin_s, 2 * kHour);
}

TEST(Temperature, UndoesAZoneAndTwelveHours) {
  for (const double hours : {-5, 7, -12}) {
    std::vector<SimulatedLog> logs = thermometers(1);
    put_forward(logs[0].logger, hours * kHour);
    const Scored row = middle(logs);
    EXPECT_LE(std::abs(within_day(row.error_s)), std::min(kHour + 1, row.time_margin_s)) << hours;
  }
}

TEST(Temperature, UndoesAnHourThatComesAndGoes) {
  std::vector<SimulatedLog> logs = thermometers(1);
  put_forward(logs[0].logger, kHour, {900, 2000});
  EXPECT_NEAR(middle(logs).error_s, 0, 1);
}

TEST(Temperature, UndoesSuchAnHourThoughTheLaunchIsInDoubt) {
  std::vector<SimulatedLog> logs = thermometers(1);
  put_forward(logs[0].logger, -30 * kMinute);
  put_forward(logs[0].logger, kHour, {900, 2000});
  const Timeline timeline = solved_alone(logs[0].logger);
  EXPECT_NEAR(row_time(timeline, 1500).utc_s - row_time(timeline, 500).utc_s, 1000 * 1800, 1);
  const Scored row = middle(logs);
  EXPECT_LE(std::abs(row.error_s), row.time_margin_s);
}

TEST(Temperature, SaysOnceThatTheDateIsUntested) {
  std::vector<SimulatedLog> logs = thermometers(1);
  put_forward(logs[0].logger, 12 * kHour, {900, logs[0].logger.readings->size()});
  const Timeline timeline = solved_alone(logs[0].logger);
  EXPECT_EQ(std::ranges::count(timeline.segments[0].notices, "date_from_stamps", &Notice::code), 1);
}

TEST(Temperature, MovesNoRightClockInSoilOrWater) {
  for (const Medium medium : {Medium::kSoil, Medium::kWater}) {
    for (const int loggers : {1, 4}) EXPECT_NEAR(middle(thermometers(loggers, medium)).error_s, 0, 1);
  }
}

TEST(Temperature, ShowsTheZoneOfStampsThatStateNone) {
  std::vector<SimulatedLog> logs = thermometers(1);
  logs[0].logger.deployment.zone.reset();
  const Scored row = middle(logs);
  EXPECT_LE(std::abs(row.error_s), std::min(kHour + 1, row.time_margin_s));
}

TEST(Temperature, NeighboursMendOneLoggerThatIsHoursOrDaysOut) {
  for (const double error_s : {3 * kHour, 12 * kHour, -5 * kDay}) {
    std::vector<SimulatedLog> logs = thermometers(6);
    put_forward(logs[0].logger, error_s);
    const Solution solution = solved(logs);
    EXPECT_NEAR(middle_of(solution.loggers[0], logs[0]).error_s, 0, 1) << error_s;
    EXPECT_EQ(middle_of(solution.loggers[1], logs[1]).status, Status::kKept);
  }
}

TEST(Temperature, TheSunCatchesASiteThatOneLaptopSetWrong) {
  std::vector<SimulatedLog> logs = thermometers(5);
  for (SimulatedLog& log : logs) put_forward(log.logger, 6 * kHour);
  const Scored row = middle(logs);
  EXPECT_NE(row.status, Status::kKept);
  EXPECT_LE(std::abs(row.error_s), row.time_margin_s);
}

}  // namespace
}  // namespace sundial::scenes
