#include <gtest/gtest.h>

#include "segments/segmentation.hpp"
#include "solve/trial.hpp"

namespace sundial {
namespace {

Segmentation split(const Readings& readings, const Deployment& deployment = {}) {
  return split_into_segments({"log", std::make_shared<Readings>(readings), deployment});
}

Readings counter(std::vector<double> counts) {
  return {.clock = ClockKind::kCounter, .local = std::move(counts)};
}

Readings ticking(double step, double wrap, int rows) {
  Readings readings = counter({});
  for (int row = 0; row < rows; ++row) readings.local.push_back(std::fmod(5000 + (row * step), wrap));
  return readings;
}

TEST(Counter, FindsItsUnitFromTheLengthOfTheDay) {
  const Trial trial({.days = 12, .interval_s = 600});
  for (const double unit_s : {1.0, 1e-3, 1e-6, 1.0 / 1024, 1.0 / 32768, 600.0}) {
    Readings readings = trial.readings;
    for (double& count : readings.local) count = std::round((count - trial.readings.local.front()) / unit_s);
    EXPECT_EQ(split(readings).unit_s, unit_s);
  }
}

TEST(Counter, FindsTheUnitOfRowNumbersFromTemperature) {
  Trial trial({.days = 40, .interval_s = 1800});
  trial.readings[Quantity::kLight].clear();
  for (std::size_t row = 0; row < trial.utc_s.size(); ++row)
    trial.readings.local[row] = static_cast<double>(row);
  EXPECT_EQ(split(trial.readings).unit_s, 1800);
}

TEST(Counter, RunsOnWhereTwoDownloadsOverlap) {
  Trial trial({.days = 10, .interval_s = 1800});
  const auto repeat = [](auto& values) {
    const auto copy = values;
    values.insert(values.begin() + 300, copy.begin() + 200, copy.begin() + 300);
  };
  repeat(trial.readings.local);
  trial.readings.columns = {trial.readings[Quantity::kLight]};
  repeat(trial.readings[Quantity::kLight]);
  EXPECT_EQ(split(trial.readings).segments.size(), 1U);
}

TEST(Counter, MeasuresAUnitThatIsNotAUsualOne) {
  Trial trial({.days = 30, .interval_s = 437});
  for (std::size_t row = 0; row < trial.utc_s.size(); ++row)
    trial.readings.local[row] = static_cast<double>(row);
  const Segmentation found = split(trial.readings);
  EXPECT_NEAR(found.unit_s, 437, 1);
  EXPECT_TRUE(found.unit_from_days);
}

TEST(Counter, TakesTheUsersUnitOrElseOneThatSuitsTheStep) {
  EXPECT_EQ(split(counter({0, 500}), {.counter_unit_s = 0.01}).clock_s.back(), 5);
  EXPECT_EQ(split(counter({0, 500})).unit_s, 1);
  EXPECT_EQ(split(counter({1405, 1801900, 3602400})).unit_s, 1e-3);
  EXPECT_EQ(split(counter({0, 500})).notices.at(0).code, "counter_unit_assumed");
}

TEST(Counter, UndoesAWrapOfMilliseconds) {
  const Segmentation found = split(ticking(6e5, 0x1p32, 20000), {.counter_unit_s = 1});
  EXPECT_EQ(found.segments.size(), 1U);
  EXPECT_EQ(found.clock_s.back(), 5000 + (19999 * 6e5));
}

TEST(Counter, TellsARebootFromAWrapThatComesEveryOtherRow) {
  Readings readings = ticking(1.8e9, 0x1p32, 50);
  const Readings again = ticking(1.8e9, 0x1p32, 30);
  readings.local.insert(readings.local.end(), again.local.begin(), again.local.end());
  const Segmentation found = split(readings, {.counter_unit_s = 1});
  ASSERT_EQ(found.segments.size(), 2U);
  EXPECT_EQ(found.segments[1].rows.begin, 50U);
  EXPECT_EQ(found.clock_s[49], 5000 + (49 * 1.8e9));
}

TEST(Counter, RestartsWhereItFallsFarFromAWrap) {
  EXPECT_EQ(split(counter({10, 610, 1210, 1810, 12, 612, 1212})).segments.size(), 2U);
}

TEST(Counter, FollowsAColumnOfReboots) {
  Readings readings = counter({10, 20, 30, 35, 45});
  readings.reboot_count = {1, 1, 1, 2, 2};
  const Segmentation found = split(readings);
  ASSERT_EQ(found.segments.size(), 2U);
  EXPECT_EQ(found.segments[1].rows.begin, 3U);
}

TEST(Counter, MendsStrayAndUnreadableCounts) {
  const Segmentation found = split(counter({kNaN, 500, 600, 7, 800, 900, kNaN, 1100, 99999, 1300, 1400}));
  EXPECT_EQ(found.segments.size(), 1U);
  EXPECT_EQ(found.clock_s, (std::vector<double>{400, 500, 600, 700, 800, 900, 1000, 1100, 1200, 1300, 1400}));
  EXPECT_EQ(found.bad_stamps, (std::vector<std::size_t>{0, 3, 6, 8}));
}

}  // namespace
}  // namespace sundial
