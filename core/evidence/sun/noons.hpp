#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "evidence/sun/twilight_offsets.hpp"

namespace sundial {

/// What one day says of a clock.
struct Noon {
  double clock_s = 0;
  double offset_s = 0;  ///< by how much the clock is ahead, within half a day of zero
  double sd_s = 0;
  double shade_s = 0;      ///< by how much, around this day, dawns come late and dusks early
  double asymmetry_s = 0;  ///< by how much, around this day, the middle of the light is further ahead
  double misfit_s = kNaN;  ///< the mean of TwilightOffset::misfit_s over this day's dawn and dusk
  double log_gain = kNaN;  ///< likewise
};

/// A clock moves dawn and dusk together, while shade, dirt and cloud move them apart.
struct DailyOffsets {
  std::vector<Noon> noons;
  std::vector<TwilightOffset> twilights;  ///< with the shade taken out
  /// A second opinion, from the middle of each day's light. Cloud and tilt sway it more than they do
  /// twilight, but it does not hang on where in a coarse interval the sun came up.
  std::vector<Noon> middays;
};

[[nodiscard]] DailyOffsets daily_offsets(std::vector<TwilightOffset> twilights);

/// The rate of a drift so fast that it shows from week to week, and otherwise zero.
[[nodiscard]] double rough_rate(std::span<const Noon> noons);

/// A value and how much it counts.
struct Weighted {
  double value = 0;
  double weight = 1;
};

/// The weighted median of each value and of `reach` values on either side.
[[nodiscard]] std::vector<double> running_median(std::span<const Weighted> values, std::size_t reach);

/// The weighted median of offsets that lie close together, but perhaps on both sides of twelve hours.
[[nodiscard]] double median_offset_s(std::vector<Weighted> offsets_s);

}  // namespace sundial
