#include <gtest/gtest.h>

#include <map>

#include "faults/made_log.hpp"
#include "solve/weather_scenes.hpp"

namespace sundial {
namespace {

/// The station's extremes of the 24 hours up to a local hour, under the date on which they were read.
Reference read_at(double hour, const Reference& station, Site site, Extreme extreme) {
  std::map<double, float> days;
  const Readings& hourly = *station.readings;
  for (std::size_t row = 0; row < hourly.size(); ++row) {
    const double local_s = station.zone.value().to_utc(hourly.local[row]) + site.nominal_zone_s();
    const float value = hourly[Quantity::kTemperature][row];
    float& held = days.try_emplace(kDay * std::ceil((local_s - (hour * kHour)) / kDay), value).first->second;
    held = extreme == Extreme::kLowest ? std::min(held, value) : std::max(held, value);
  }
  Readings daily{.dates_only = true};
  for (const auto& [day_s, value] : days) {
    daily.local.push_back(day_s);
    daily[Quantity::kTemperature].push_back(value);
  }
  return {
      .name = "daily", .readings = std::make_shared<const Readings>(daily), .temperature_extreme = extreme};
}

TEST(DailyExtremes, TheLowestGiveTheDayWheneverTheObserverComes) {
  const Simulation made = simulate({.seed = 2, .days = 90, .interval_s = 3600, .station_years = 2});
  const Site site = made.logs[0].logger.deployment.site.value();
  for (const double hour : {7, 17, 24}) {
    const Solution solution =
        scenes::solved(made.logs, {read_at(hour, made.station.value(), site, Extreme::kLowest)});
    EXPECT_TRUE(solution.references.at(0).matched) << hour;
    EXPECT_LT(score(solution.loggers[0].timeline.value(), made.logs[0].utc_s).worst_s, kHour) << hour;
  }
  const Solution by_highest =
      scenes::solved(made.logs, {read_at(7, made.station.value(), site, Extreme::kHighest)});
  EXPECT_TRUE(says(by_highest.references.at(0).notices.at(0).message, "a day late"));
}

TEST(DailyExtremes, DateNoNeighbourWhenGivenAsALog) {
  const Simulation made = simulate({.seed = 2, .days = 90, .interval_s = 3600, .station_years = 2});
  const Logger& log = made.logs[0].logger;
  const Site site = log.deployment.site.value();
  const Timeline alone = scenes::solved(made.logs).loggers[0].timeline.value();
  for (const bool dates_only : {true, false}) {
    Logger daily{"daily",
                 read_at(7, made.station.value(), site, Extreme::kHighest).readings,
                 {.site = site, .zone = Zone{.offset_s = site.nominal_zone_s()}}};
    scenes::edit(daily, [&](Readings& readings) { readings.dates_only = dates_only; });
    const Solution solution = solve_best(std::vector{log, daily}, {}, {});
    const Piece& piece = solution.loggers[0].timeline.value().segments.at(0).pieces.at(0);
    EXPECT_EQ(piece.sources & kFromNeighbour, 0U);
    EXPECT_EQ(piece.date_margin_days, alone.segments.at(0).pieces.at(0).date_margin_days);
  }
}

}  // namespace
}  // namespace sundial
