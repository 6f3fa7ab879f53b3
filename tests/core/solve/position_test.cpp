#include <gtest/gtest.h>

#include "solve/trial.hpp"

// A position that was typed with a wrong sign.
namespace sundial {
namespace {

Trial rebooting(ClockKind clock) {
  return Trial({.days = 160, .interval_s = 1800, .reboots = 3, .clock = clock});
}

void pin_last_row(Trial& trial) {
  trial.deployment.pins = {{.row = trial.utc_s.size() - 1, .utc_s = trial.utc_s.back()}};
}

/// Of the segment after the first reboot, which has nothing but the sun.
void expect_wrong_and_covered(Trial& trial) {
  trial.solve();
  const Miss miss = trial.miss(trial.segments.at(1).begin);
  EXPECT_GT(std::abs(miss.seconds), kHour);
  EXPECT_TRUE(miss.date_covered());
  EXPECT_TRUE(miss.time_covered());
  EXPECT_EQ(miss.time.status, Status::kUncertain);
}

TEST(Position, ALongitudeThatTheStampsQueryIsInDoubtAfterTheReboots) {
  Trial trial = rebooting(ClockKind::kDateTime);
  trial.deployment.site->lon_deg *= -1;
  expect_wrong_and_covered(trial);
  EXPECT_TRUE(trial.has_fault("wrong_position"));
}

TEST(Position, SoIsOneThatAnchorsQuery) {
  Trial trial = rebooting(ClockKind::kCounter);
  for (const std::size_t row : {10U, 200U})
    trial.deployment.anchors.push_back({trial.readings.local[row], trial.utc_s[row], 0});
  trial.deployment.site->lon_deg *= -1;
  expect_wrong_and_covered(trial);
  EXPECT_TRUE(trial.miss(0).time_covered());
}

TEST(Position, SoIsOneThatAPinQueries) {
  Trial trial = rebooting(ClockKind::kCounter);
  pin_last_row(trial);
  trial.deployment.site->lon_deg *= -1;
  expect_wrong_and_covered(trial);
}

TEST(Position, SoIsALatitudeThatAPinQueries) {
  Trial trial = rebooting(ClockKind::kCounter);
  pin_last_row(trial);
  trial.deployment.site->lat_deg *= -1;
  trial.deployment.bounds = {};
  expect_wrong_and_covered(trial);
}

TEST(Position, NoonShowsAWrongSignOfTheLatitudeInALongCounter) {
  for (const double typed_deg : {-33.0, 33.0}) {
    Trial trial({.site = {-33, 151}, .days = 240, .interval_s = 1800});
    trial.deployment.site->lat_deg = typed_deg;
    trial.solve();
    EXPECT_EQ(trial.has_fault("wrong_position"), typed_deg > 0);
  }
}

}  // namespace
}  // namespace sundial
