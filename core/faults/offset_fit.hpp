#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "faults/noons.hpp"
#include "faults/steps.hpp"

namespace sundial {

/// A number and its standard error.
struct Estimate {
  double value = 0;
  double sd = 0;
  double lean = 0;  ///< by how much more the middle of the day's light shows it, which no clock can cause
};

/// Shade or a tilt that moves the middle of the day's light moves twilight too, the same way and less far.
/// Widens the error for that.
[[nodiscard]] Estimate allow_for_lean(Estimate seen);

/// Generalised least squares of daily offsets on a level, a drift and the sizes of given steps. Besides each
/// day's own scatter it allows for a site whose apparent noon wanders with the seasons, and the more so
/// while its shade changes.
class OffsetFit {
 public:
  OffsetFit(std::span<const Noon> noons, std::span<const Step> steps, const StampClock& clock);

  /// The offset at the first row, and the seconds that it gains in each second.
  [[nodiscard]] Estimate level() const { return sum(kLevel, kLevel + 1); }
  [[nodiscard]] Estimate drift() const { return sum(kDrift, kDrift + 1); }
  /// The sum of the steps from `first` up to, and not including, `end`.
  [[nodiscard]] Estimate steps(std::size_t first, std::size_t end) const {
    return sum(kSteps + first, kSteps + end);
  }

  /// Each takes in what is known from elsewhere, which sharpens the others.
  void observe_drift(Estimate rate) { observe_sum(kDrift, kDrift + 1, rate); }
  void observe_level(Estimate level_s) { observe_sum(kLevel, kLevel + 1, level_s); }
  void fix_steps(std::size_t first, std::size_t end, double size_s) {
    observe_sum(kSteps + first, kSteps + end, {size_s});
  }

  /// The standard deviation of the site's slow wander.
  [[nodiscard]] double wander_s() const { return wander_s_; }

 private:
  static constexpr std::size_t kLevel = 0;
  static constexpr std::size_t kDrift = 1;
  static constexpr std::size_t kSteps = 2;

  [[nodiscard]] Estimate sum(std::size_t first, std::size_t end) const;
  void observe_sum(std::size_t first, std::size_t end, Estimate seen);

  std::vector<double> values_;
  std::vector<double> leans_;
  std::vector<double> covariance_;  ///< square, row by row
  double wander_s_ = 0;
};

}  // namespace sundial
