#pragma once

#include <array>
#include <vector>

#include "evidence/temperature/resample.hpp"
#include "solar/sun.hpp"
#include "table/readings.hpp"

namespace sundial {

/// How long before sunrise an OutdoorDay starts.
inline constexpr double kBeforeSunrise = 6 * kHour;

/// 24 hours in which a thermometer followed the weather.
struct OutdoorDay {
  double sunrise_s = 0;   ///< in UTC, which the logger's clock is taken to show
  double daylight_s = 0;  ///< at most 18 hours: under a midnight sun the air still warms from about 03:00
  double climb_deg = 0;   ///< how far the sun climbs in the hour around that sunrise
  double mean_c = 0;
  double swing_c = 0;  ///< the highest less the lowest reading
  /// The rise in each step from kBeforeSunrise before sunrise, less the day's mean rise, in degrees.
  std::array<float, kStepsPerDay> rise{};
};

/// The whole days of a series, without those under snow, stuck, indoors, in a car or in a dark winter.
[[nodiscard]] std::vector<OutdoorDay> outdoor_days(const Resampler& series, const Site& site, Medium named);

}  // namespace sundial
