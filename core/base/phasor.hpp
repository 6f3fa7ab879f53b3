#pragma once

#include <complex>
#include <numbers>

#include "base/units.hpp"

namespace sundial {

/// A unit complex number that turns once in `period_s`, and is 1 at `noon_s`.
/// Times that follow at `interval_s` turn it by one angle, which spares a sine and a cosine for each.
class Phasor {
 public:
  Phasor(double noon_s, double period_s, double interval_s)
      : noon_s_(noon_s),
        interval_s_(interval_s),
        radians_per_s_(2 * std::numbers::pi / period_s),
        turn_(std::polar(1.0, radians_per_s_ * interval_s)) {}

  std::complex<double> at(double time_s) {
    value_ = time_s - last_s_ == interval_s_ ? value_ * turn_
                                             : std::polar(1.0, radians_per_s_ * (time_s - noon_s_));
    last_s_ = time_s;
    return value_;
  }

  /// How long after noon the phasor points that way, within half a period.
  [[nodiscard]] double after_noon_s(std::complex<double> direction) const {
    return std::arg(direction) / radians_per_s_;
  }

 private:
  double noon_s_;
  double interval_s_;
  double radians_per_s_;
  std::complex<double> turn_;
  std::complex<double> value_;
  double last_s_ = kNaN;
};

}  // namespace sundial
