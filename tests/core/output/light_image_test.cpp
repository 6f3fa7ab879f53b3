#include "output/light_image.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "simulate/simulate.hpp"
#include "simulate/true_timeline.hpp"

namespace sundial {
namespace {

int pixel(const LightImage& image, std::size_t column, double hour) {
  return image.pixels.at(
      (static_cast<std::size_t>(hour / 24 * static_cast<double>(image.height)) * image.width) + column);
}

TEST(LightImage, AfterTheCorrectionDayLiesBetweenTheModelsSunriseAndSunset) {
  const SimulatedLog log = simulate({.days = 60, .reboots = 2}).logs[0];
  const LightImage image = *image_after(log.logger, true_timeline(log));
  EXPECT_EQ(image.utc_offset_s, -5 * kHour);
  EXPECT_EQ(image.first_day_s, midnight_s({2023, 3, 1}));
  EXPECT_EQ(image.width, 61U);
  for (const std::size_t column : {1U, 59U}) {
    const double sunrise_h = image.columns.at("sunrise_h")[column];
    const double sunset_h = image.columns.at("sunset_h")[column];
    EXPECT_EQ(pixel(image, column, sunrise_h - 1), 1);
    EXPECT_GT(pixel(image, column, sunrise_h + 1), 40);
    EXPECT_GT(pixel(image, column, sunset_h - 1), 40);
    EXPECT_EQ(pixel(image, column, sunset_h + 1), 1);
  }
}

TEST(LightImage, RestartsLieSideBySideWithNoDates) {
  for (const ClockKind clock : {ClockKind::kCounter, ClockKind::kDateTime}) {
    for (const double days : {3.0, 60.0}) {
      const SimulatedLog log = simulate({.days = days, .reboots = 3, .clock = clock}).logs[0];
      const LightImage image = *raw_image(log.logger);
      EXPECT_TRUE(std::isnan(image.first_day_s));
      EXPECT_LE(static_cast<double>(image.width), days + 9);
      for (const RowRange rows : log.segments) {
        EXPECT_EQ(std::ranges::count(image.columns.at("first_row"), static_cast<double>(rows.begin + 1)), 1);
      }
    }
  }
}

TEST(LightImage, AWildStampOrReadingChangesLittle) {
  Logger logger = simulate({.days = 30, .interval_s = kHour, .clock = ClockKind::kDateTime}).logs[0].logger;
  const LightImage clean = *raw_image(logger);
  Readings readings = *logger.readings;
  readings.local[100] += 140 * kYear;
  readings[Quantity::kLight][200] = 1e30F;
  logger.readings = std::make_shared<const Readings>(readings);
  const LightImage image = *raw_image(logger);
  EXPECT_EQ(image.width, clean.width);
  EXPECT_NEAR(pixel(image, 20, 12), pixel(clean, 20, 12), 3);
  // Hourly readings leave no holes in a column.
  for (int quarter = 0; quarter < 96; ++quarter) EXPECT_NE(pixel(image, 20, quarter / 4.0), 0);
}

TEST(LightImage, ALongLogTakesSeveralDaysAColumn) {
  const LightImage image = *raw_image(simulate({.days = 3000, .interval_s = 2 * kHour}).logs[0].logger);
  EXPECT_EQ(image.days_per_column, 3);
  EXPECT_NEAR(static_cast<double>(image.width), 1000, 1);
}

TEST(LightImage, DailyReadingsMakeNoPicture) {
  EXPECT_FALSE(raw_image(simulate({.interval_s = kDay, .clock = ClockKind::kDateTime}).logs[0].logger));
}

TEST(LightImage, TemperatureStandsInForLight) {
  Logger logger = simulate({.days = 10, .cloud = 0, .clock = ClockKind::kDateTime}).logs[0].logger;
  Readings readings = *logger.readings;
  readings[Quantity::kLight].clear();
  logger.readings = std::make_shared<const Readings>(readings);
  const LightImage image = *raw_image(logger);
  EXPECT_EQ(image.quantity, Quantity::kTemperature);
  EXPECT_GT(pixel(image, 5, 14), pixel(image, 5, 4) + 50);
  readings[Quantity::kTemperature].clear();
  logger.readings = std::make_shared<const Readings>(readings);
  EXPECT_FALSE(raw_image(logger));
}

}  // namespace
}  // namespace sundial
