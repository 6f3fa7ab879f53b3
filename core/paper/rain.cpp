#include "paper/rain.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "base/statistics.hpp"
#include "base/units.hpp"

namespace sundial {
namespace {

// A rise under this share of the segment's largest is the sensor's noise, or its swing with temperature.
constexpr double kLeastRiseShare = 0.05;
// No segment is this long, unless its clock has leapt.
constexpr double kMostDays = 40000;

/// Consecutive calendar days in one zone.
struct Calendar {
  double first_midnight_utc_s = 0;
  std::size_t days = 0;

  [[nodiscard]] std::optional<std::size_t> day_of(double utc_s) const {
    const double day = std::floor((utc_s - first_midnight_utc_s) / kDay);
    return day >= 0 && day < static_cast<double>(days) ? std::optional(static_cast<std::size_t>(day))
                                                       : std::nullopt;
  }
};

struct DailyRain {
  Calendar calendar;  ///< the segment's days, and kRainReachDays more on either side
  std::vector<double> mm;
  std::ptrdiff_t known_days = 0;
};

/// Rain by the local day. Daily totals keep the days of their own zone, where it is stated.
DailyRain daily_rain(const Reference& reference, Site site, Period span) {
  const Readings& readings = *reference.readings;
  const Zone local{.offset_s = site.nominal_zone_s()};
  const Zone& zone = reference.zone ? *reference.zone : local;
  const double offset_s = (readings.dates_only ? zone : local).offset_at(span.from_s);
  const double first_s = ((std::floor((span.from_s + offset_s) / kDay) - kRainReachDays) * kDay) - offset_s;
  DailyRain rain{{first_s, static_cast<std::size_t>((span.to_s - first_s) / kDay) + 1 + kRainReachDays}};
  rain.mm.assign(rain.calendar.days, kNaN);
  const double to_middle_s =
      readings.dates_only ? kDay / 2 : readings.stamp_to_middle_s(typical_step(readings.local));
  for (std::size_t row = 0; row < readings[Quantity::kRain].size(); ++row) {
    const double mm = readings[Quantity::kRain][row];
    if (!(mm >= 0) || std::isnan(readings.local[row])) continue;
    if (const auto day = rain.calendar.day_of(zone.to_utc(readings.local[row] + to_middle_s))) {
      rain.mm[*day] = std::isnan(rain.mm[*day]) ? mm : rain.mm[*day] + mm;
    }
  }
  rain.known_days = std::ranges::count_if(rain.mm, [](double mm) { return std::isfinite(mm); });
  return rain;
}

struct DailySoil {
  std::vector<double> highest;
  std::vector<double> rise;  ///< the most that it climbed within the day
};

DailySoil daily_soil(const Samples& soil, const Calendar& calendar) {
  DailySoil daily{std::vector(calendar.days, kNaN), std::vector(calendar.days, kNaN)};
  double lowest = kNaN;
  for (std::size_t i = 0; i < soil.values.size(); ++i) {
    const std::optional<std::size_t> day = calendar.day_of(soil.clock_s[i]);
    if (!day) continue;
    if (std::isnan(daily.rise[*day])) {
      const bool runs_on = i > 0 && soil.clock_s[i] - soil.clock_s[i - 1] < 1.5 * kDay;
      lowest = soil.values[runs_on ? i - 1 : i];
    }
    lowest = std::min(lowest, soil.values[i]);
    daily.rise[*day] = std::fmax(daily.rise[*day], soil.values[i] - lowest);
    daily.highest[*day] = std::fmax(daily.highest[*day], soil.values[i]);
  }
  return daily;
}

std::vector<double> cosine_by_lag(const std::vector<double>& rise, const std::vector<double>& rain_mm,
                                  double threshold_mm) {
  double largest = 0;
  for (const double value : rise) largest = std::fmax(largest, value);
  constexpr std::size_t kReach = kRainReachDays;
  std::vector<double> cosines;
  for (std::size_t shift = 0; shift <= 2 * kReach; ++shift) {
    double products = 0;
    double soil_squares = 0;
    double rain_squares = 0;
    for (std::size_t day = kReach; day + kReach < rise.size(); ++day) {
      const double mm = rain_mm[day + shift - kReach];
      if (std::isnan(mm) || std::isnan(rise[day])) continue;
      const double soil_event = rise[day] >= kLeastRiseShare * largest ? rise[day] : 0;
      const double rain_event = mm >= threshold_mm ? mm : 0;
      products += soil_event * rain_event;
      soil_squares += square(soil_event);
      rain_squares += square(rain_event);
    }
    const double scale = std::sqrt(soil_squares * rain_squares);
    cosines.push_back(scale > 0 ? products / scale : kNaN);
  }
  return cosines;
}

}  // namespace

std::optional<RainMatch> match_rain(const Samples& soil_moisture, Site site,
                                    std::span<const Reference> references, double threshold_mm) {
  if (soil_moisture.values.size() < 2) return std::nullopt;
  const auto [from_s, to_s] = std::ranges::minmax(soil_moisture.clock_s);
  if (to_s - from_s > kMostDays * kDay) return std::nullopt;
  DailyRain rain;
  for (const Reference& reference : references) {
    DailyRain other = daily_rain(reference, site, {from_s, to_s});
    if (other.known_days > rain.known_days) rain = std::move(other);
  }
  if (rain.known_days == 0) return std::nullopt;

  DailySoil soil = daily_soil(soil_moisture, rain.calendar);
  RainMatch match{cosine_by_lag(soil.rise, rain.mm, threshold_mm)};
  Series& by_lag = match.plots["rain_cosine"];
  by_lag["cosine"] = match.cosine;
  for (int lag = -kRainReachDays; lag <= kRainReachDays; ++lag) by_lag["lag_days"].push_back(lag);
  Series& by_day = match.plots["rain"];
  for (std::size_t day = 0; day < rain.calendar.days; ++day) {
    by_day["utc"].push_back(rain.calendar.first_midnight_utc_s + ((static_cast<double>(day) + 0.5) * kDay));
  }
  by_day["soil_moisture"] = std::move(soil.highest);
  by_day["soil_rise"] = std::move(soil.rise);
  by_day["rain_mm"] = std::move(rain.mm);
  return match;
}

}  // namespace sundial
