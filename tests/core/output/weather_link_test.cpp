#include "output/weather_link.hpp"

#include <gtest/gtest.h>

#include "base/calendar.hpp"

namespace sundial {
namespace {

constexpr double kMay = 18748 * kDay;  // 2021-05-01
constexpr double kYearsLater = kMay + (5 * kYear);

Timeline ten_days_of_may(Status status, double date_margin_days) {
  const Piece piece{.utc_first_s = kMay,
                    .utc_last_s = kMay + (10 * kDay),
                    .status = status,
                    .date_margin_days = date_margin_days};
  return {.segments = {{.pieces = {piece}}}};
}

Logger logger_at(double lat_deg, double lon_deg) { return {.deployment = {.site = Site{lat_deg, lon_deg}}}; }

TEST(WeatherLink, NamesTheRoundedSiteAndTheOpenDates) {
  EXPECT_EQ(weather_link(logger_at(-0.3281, 78.2649), ten_days_of_may(Status::kUncertain, 5), kYearsLater),
            "https://archive-api.open-meteo.com/v1/archive?latitude=-0.3&longitude=78.3&start_date=2021-02-25"
            "&end_date=2021-07-15&hourly=temperature_2m,relative_humidity_2m,surface_pressure,precipitation,"
            "shortwave_radiation&timezone=GMT&format=csv");
}

TEST(WeatherLink, AsksForNoDayThatTheArchiveLacks) {
  const auto link =
      weather_link(logger_at(50, 10), ten_days_of_may(Status::kUncertain, 5), midnight_s({2021, 5, 20}));
  EXPECT_NE(link.value().find("end_date=2021-05-14"), std::string::npos);
}

TEST(WeatherLink, TakesTheBoundsForUndatedRows) {
  Logger logger = logger_at(50, 10);
  EXPECT_FALSE(weather_link(logger, ten_days_of_may(Status::kNone, kNaN), kYearsLater));
  logger.deployment.bounds = {.from_s = midnight_s({2018, 6, 1}), .to_s = midnight_s({2020, 6, 1})};
  const auto link = weather_link(logger, ten_days_of_may(Status::kNone, kNaN), kYearsLater);
  EXPECT_NE(link.value().find("start_date=2018-04-02&end_date=2020-07-31"), std::string::npos);
}

TEST(WeatherLink, IsNotOfferedForASettledDateOrAnUnknownSite) {
  EXPECT_FALSE(weather_link(logger_at(50, 10), ten_days_of_may(Status::kCorrected, 0), kYearsLater));
  EXPECT_FALSE(weather_link({}, ten_days_of_may(Status::kUncertain, 5), kYearsLater));
}

}  // namespace
}  // namespace sundial
