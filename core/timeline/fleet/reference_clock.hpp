#pragma once

#include <vector>

#include "base/error.hpp"
#include "table/logger.hpp"

// A reference is trusted, but its stamps are still tested where they can be.
namespace sundial {

/// A station's clock is seldom further out than this.
inline constexpr double kStationSd = 3 * kMinute;

/// A reference's rows in UTC, and how far those times can be trusted.
struct Timing {
  std::vector<double> utc_s;  ///< for each row; NaN where unreadable
  double sd_s = kStationSd;
};

/// Takes the times from the audit of each segment. The share of the rows that the sun could test.
double check_by_sun(const Reference& reference, Site site, Timing& timing, std::vector<Notice>& notices);

/// Many stations stay on standard time all year, though their place does not. Such stamps run straight
/// through the zone's changes.
void check_daylight_saving(const Reference& reference, const Zone& zone, Timing& timing,
                           std::vector<Notice>& notices);

}  // namespace sundial
