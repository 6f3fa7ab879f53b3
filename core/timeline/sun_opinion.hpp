#pragma once

#include <algorithm>

#include "evidence/sun/sunlight.hpp"

namespace sundial {

/// In log odds against the sun's best date. On real records, under one true date in a hundred is this far
/// down.
inline constexpr double kRuledOutBySun = 6.5;
/// The dates within these log odds of the best are those that the sun finds plausible.
inline constexpr double kPlausible = 2.5;

/// What the sun alone says of a date, against the rest of its year.
struct Opinion {
  bool rules_out = false;
  double nearest_days = 0;   ///< to the nearest plausible date; positive where that is later
  double farthest_days = 0;  ///< to the far end of the run of dates that are not ruled out there
};

[[nodiscard]] Opinion opinion_on(const Sunlight& sun, double middle_utc_s);

/// Noon differs by up to 31 minutes between dates, and by up to 30 s from one day to the next.
[[nodiscard]] inline double noon_change_s(double days) { return std::min(31 * kMinute, 30 * days); }

}  // namespace sundial
