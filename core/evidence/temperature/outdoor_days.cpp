#include "evidence/temperature/outdoor_days.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/statistics.hpp"
#include "base/units.hpp"

namespace sundial {
namespace {

// On shorter days the sun stays under about 8 degrees, and fronts swamp what little it warms.
constexpr double kShortestDaylight = 7 * kHour;
constexpr double kLongestDaylight = 18 * kHour;
constexpr double kLeastSwing = 0.3;  // under snow, readings only flicker by a step of their resolution

/// Rooms stay near 20 degrees. So may a summer's soil or water, so only unnamed and air sensors are
/// suspected.
bool is_indoors(float lowest, float highest, Medium named) {
  return named != Medium::kSoil && named != Medium::kWater && lowest > 15 && highest < 29 &&
         highest - lowest < 4;
}

/// A few days of swings far beyond a sensor's usual large ones were spent in a car, a pocket or the post.
void drop_handling(std::vector<OutdoorDay>& days) {
  std::vector<double> swings;
  for (const OutdoorDay& day : days) swings.push_back(day.swing_c);
  const double limit_c = std::max(15.0, 3 * quantile(swings, 0.9));
  std::erase_if(days, [&](const OutdoorDay& day) { return day.swing_c > limit_c; });
}

}  // namespace

std::vector<OutdoorDay> outdoor_days(const Resampler& series, const Site& site, Medium named) {
  std::vector<OutdoorDay> days;
  std::array<float, kStepsPerDay + 1> celsius{};
  double done_s = -kInfinity;
  for (const double time_s : series.time_s()) {
    if (time_s < done_s) continue;
    const double noon_s = solar_noon_s(site, time_s);
    done_s = noon_s + (kDay / 2) + kMinute;
    const double daylight_s = std::min(day_length_s(site, noon_s), kLongestDaylight);
    OutdoorDay day{.sunrise_s = noon_s - (daylight_s / 2), .daylight_s = daylight_s};
    series.fill(day.sunrise_s - kBeforeSunrise, celsius);
    day.mean_c = std::accumulate(celsius.begin(), celsius.end(), 0.0) / celsius.size();
    if (std::isnan(day.mean_c) || daylight_s < kShortestDaylight) continue;
    const auto [lowest, highest] = std::ranges::minmax(celsius);
    day.swing_c = highest - lowest;
    if (day.swing_c < kLeastSwing || is_indoors(lowest, highest, named)) continue;
    day.climb_deg = sun_elevation_deg(site, day.sunrise_s + (kHour / 2)) -
                    sun_elevation_deg(site, day.sunrise_s - (kHour / 2));
    const float mean_rise = (celsius.back() - celsius.front()) / kStepsPerDay;
    for (int step = 0; step < kStepsPerDay; ++step)
      day.rise[step] = celsius[step + 1] - celsius[step] - mean_rise;
    days.push_back(day);
  }
  drop_handling(days);
  return days;
}

}  // namespace sundial
