#include "base/priors.hpp"

#include <algorithm>
#include <cmath>

namespace sundial::prior {

double whole_days(double days) {
  constexpr double kMedianDays = 20;
  return days == 0 ? 0 : kMedianDays / 2 / square(kMedianDays + std::abs(days));
}

double zone_at(double zone_s, double solar_offset_s) {
  constexpr double kOnUtc = 0.3;
  // Civil time is mostly solar time to the nearest hour, or an hour ahead of it, and at times two.
  const double local =
      std::isnan(solar_offset_s) ? 0.025 : 0.65 * normal(((zone_s - solar_offset_s) / kHour) - 0.6, 0.9);
  return (zone_s == 0 ? kOnUtc : 0) + ((local + 0.001) * (std::remainder(zone_s, kHour) != 0 ? 0.05 : 1));
}

double pause(double length_s) {
  double density = 0;
  for (const double mean_s : kPauseScalesS) density += std::exp(-std::max(0.0, length_s) / mean_s) / mean_s;
  // A logger may also lie in a drawer for years.
  return std::max(density / kPauseScalesS.size(), 0.001 / kYear);
}

double normal(double value, double sd) { return std::exp(-square(value / sd) / 2) / (sd * std::sqrt(kTurn)); }

double note_slip(double error_s, double sd_s) {
  constexpr double kMinutesSd = 40 * kMinute;
  const double hours = std::abs(std::round(within_day(error_s) / kHour));
  const double share_of_hours = hours == 0 ? 0 : (hours == 1 ? 0.2 : 0.03);
  return (kNoteOutByMinutes * normal(within_day(error_s), std::hypot(kMinutesSd, sd_s))) +
         (kNoteOutByHours * share_of_hours *
          normal(std::remainder(error_s, kHour), std::hypot(kMinute, sd_s))) +
         (kNoteOutByAnyTime / kDay);
}

}  // namespace sundial::prior
