#pragma once

#include <cstddef>
#include <vector>

#include "base/units.hpp"
#include "segments/track.hpp"

namespace sundial {

/// A segment's light, smoothed and differentiated. Each vector has a value for each sample.
struct LightCurve {
  std::vector<double> clock_s;
  std::vector<double> raw;
  std::vector<double> smoothed_decades;  ///< see decades()
  std::vector<double> decades_per_h;     ///< its derivative
  double interval_s = kNaN;
  double dark = 0;       ///< what the sensor reads at night
  double threshold = 0;  ///< what it reads at the sunrise and the sunset of the length of day

  /// A reading on a scale that is 0 in the dark and logarithmic above the threshold, and back again.
  [[nodiscard]] double decades(double reading) const;
  [[nodiscard]] double reading(double decades) const;
};

/// One day of a segment, on the clock of its samples. What the day does not show is NaN.
struct MeasuredDay {
  double middle_s = 0;      ///< roughly its noon; always known
  double noon_s = kNaN;     ///< midway between the steepest rise and the steepest fall
  double sunrise_s = kNaN;  ///< where the light crosses the threshold
  double sunset_s = kNaN;

  [[nodiscard]] double length_s() const { return sunset_s - sunrise_s; }
};

/// Empty where the light never varies.
[[nodiscard]] LightCurve light_curve(const Samples& light);

/// Step 1 of the paper's solar method. There is an entry for every day, in gaps too.
/// Empty where the light has no daily cycle.
[[nodiscard]] std::vector<MeasuredDay> measure_days(const LightCurve& curve);

}  // namespace sundial
