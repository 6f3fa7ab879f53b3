#pragma once

#include <vector>

#include "evidence/weather/weather_comparison.hpp"

namespace sundial {

/// A part of a dated log over which its times are off a record's by one steady amount, which may be nothing.
struct MatchedStretch {
  Period sure;  ///< in the log's own times. Open where it runs to the log's end
  double centre_s = 0;
  double ahead_s = 0;  ///< by how much the log is ahead there
  double ahead_sd_s = 0;
  double gain = 0;  ///< by how much that grows in a second
  double gain_sd = kInfinity;
  double correlation = 0;
};

/// Matches a dated log with a record week by week, in order. The log's times put the probe's middle at
/// `middle_utc_s`. With `whole_days` its time of day is trusted. A step lies somewhere between two stretches.
[[nodiscard]] std::vector<MatchedStretch> find_stretches(const Comparison& comparison, double middle_utc_s,
                                                         bool whole_days);

}  // namespace sundial
