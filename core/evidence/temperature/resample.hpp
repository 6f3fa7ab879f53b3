#pragma once

#include <span>
#include <vector>

#include "base/units.hpp"

namespace sundial {

/// The step of the grid on which temperatures are compared.
inline constexpr double kResampleStep = 15 * kMinute;
inline constexpr int kStepsPerDay = 96;

/// A series' plausible readings, joined by straight lines.
class Resampler {
 public:
  /// `time_s` ascends. Missing readings and loggers' error codes are dropped.
  Resampler(std::span<const double> time_s, std::span<const float> celsius);

  [[nodiscard]] std::span<const double> time_s() const { return time_s_; }

  /// Fills `celsius` at steps of kResampleStep from `from_s`; NaN in gaps too long to show a daily cycle.
  void fill(double from_s, std::span<float> celsius) const;

 private:
  std::vector<double> time_s_;
  std::vector<float> celsius_;
};

}  // namespace sundial
