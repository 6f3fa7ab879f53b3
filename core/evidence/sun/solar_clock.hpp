#pragma once

#include <span>
#include <vector>

#include "evidence/evidence.hpp"
#include "evidence/sun/twilights.hpp"

namespace sundial {

/// A track's clock read as solar time, before the date is known: seconds since the noon of its first day.
/// It is one straight line, unless the clock's rate wanders too far for that.
class SolarClock {
 public:
  SolarClock() = default;
  /// From the rough noons.
  SolarClock(const Daylight& daylight, double middle_clock_s);

  [[nodiscard]] double solar_s(double clock_s) const { return line_s(clock_s) + bend_at(bends_, clock_s); }
  [[nodiscard]] double line_s(double clock_s) const {
    return middle_s_ + (rate_ * (clock_s - middle_clock_s_));
  }
  [[nodiscard]] double rate() const { return rate_; }
  [[nodiscard]] bool wanders() const { return !bends_.empty(); }
  [[nodiscard]] const std::vector<Bend>& bends() const { return bends_; }

  void adjust(double offset_s, double rate);

  /// One observation's verdict on the clock: how much later it really was, and how sure that is.
  struct Lateness {
    double clock_s = 0;
    double late_s = 0;
    double sd_s = 0;
  };
  /// Bends the clock to follow the observations, if it wanders already or they stray far for weeks together.
  /// Returns whether it did.
  bool follow(std::span<const Lateness> observed, double tolerance_s);

 private:
  double middle_clock_s_ = 0;
  double middle_s_ = 0;
  double rate_ = 1;
  std::vector<Bend> bends_;
};

}  // namespace sundial
