#pragma once

#include <span>
#include <vector>

#include "base/units.hpp"
#include "solar/sun.hpp"
#include "table/readings.hpp"

namespace sundial {

/// Entry k of a likelihood below is for "the given clock is k * kWarmingStep ahead of UTC", around the day.
/// Its highest entry is 0.
inline constexpr int kWarmingOffsets = 288;
inline constexpr double kWarmingStep = kDay / kWarmingOffsets;

struct WarmingBlock {
  double from_s = 0;  ///< on the given clock
  double to_s = 0;
  std::vector<float> log_likelihood;
};

/// What the daily cycle of temperature says about the time of day.
struct DailyWarming {
  bool is_air = false;  ///< by behaviour as well as name; otherwise the likelihood is only a bound
  /// For the whole series. It allows for the site's delay by shade and lag, which more days do not average
  /// away. Empty if no day votes.
  std::vector<float> log_likelihood;
  /// Each voting day against this sensor's own mean curve: most days peak near entry 0 whatever the clock,
  /// and a step of the clock moves the peak by its size. They are tempered, so that they may be summed.
  std::vector<WarmingBlock> days;
  double onset_s = kNaN;  ///< how long after sunrise the warming starts, by the given clock
  /// The mean day, as a plot: times after sunrise by the given clock, and the temperature at each.
  std::vector<double> curve_after_sunrise_s;
  std::vector<double> curve_celsius;
};

/// `clock_s` ascends and is UTC to within a few days. It may hold gaps, and `celsius` NaN. Takes linear time.
[[nodiscard]] DailyWarming measure_warming(std::span<const double> clock_s, std::span<const float> celsius,
                                           const Site& site, Medium named);

}  // namespace sundial
