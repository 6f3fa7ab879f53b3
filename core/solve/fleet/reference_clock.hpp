#pragma once

#include <vector>

#include "base/error.hpp"
#include "solve/logger_state.hpp"

// A reference is trusted, but its stamps are still tested where they can be.
namespace sundial {

/// A station's clock is seldom further out than this.
inline constexpr double kStationSd = 3 * kMinute;

/// A reference, solved as a log.
struct CheckedReference {
  Logger logger;
  LoggerState state;
};

/// A reference's rows in UTC, and how far those times can be trusted.
struct Timing {
  std::vector<double> utc_s;  ///< for each row; NaN where unreadable
  double sd_s = kStationSd;
  bool seen_by_sun = false;
  DayProfile error;  ///< as in PreparedReference
  std::shared_ptr<const CheckedReference> faulty;
};

/// Weighs the time of day of its stamps as that of a log's, and takes off the errors that are proven.
void check_clock(const Reference& reference, const std::optional<Site>& site, Timing& timing);

/// Many stations stay on standard time all year, though their place does not. Such stamps run straight
/// through the zone's changes.
void check_daylight_saving(const Reference& reference, const Zone& zone, Timing& timing,
                           std::vector<Notice>& notices);

}  // namespace sundial
