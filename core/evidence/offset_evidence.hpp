#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "base/units.hpp"
#include "segments/piece.hpp"

namespace sundial {

/// A likelihood for each error of a clock's time of day, in steps round the day.
class DayProfile {
 public:
  static constexpr std::size_t kSteps = 288;
  static constexpr double kStep = kDay / kSteps;

  /// Says nothing.
  DayProfile() = default;
  /// From the likelihood of a clock that is ahead by up to half a day either way.
  explicit DayProfile(const std::function<double(double ahead_s)>& likelihood);
  /// From kSteps log likelihoods, each times `exponent`.
  static DayProfile of_logs(std::span<const float> log_likelihoods, double exponent = 1);

  [[nodiscard]] bool empty() const { return values_.empty(); }
  /// At most 1.
  [[nodiscard]] double at(double ahead_s) const;
  [[nodiscard]] double likeliest_s() const;

  /// The distance from `ahead_s` that holds 95% of the errors which this evidence would let pass.
  [[nodiscard]] double margin_s(double ahead_s) const;

 private:
  std::vector<double> values_;
};

/// What temperature, a reference or the neighbours say of a date-time clock's error over some of its rows.
struct OffsetEvidence {
  Source source = kFromReference;
  std::string name;
  RowRange rows;  ///< counted from the segment's first
  DayProfile time_of_day;
  /// The log likelihood of a clock that is this far ahead in all. Null where the date is not tested.
  std::function<double(double ahead_s)> date;
  double drift = 0;  ///< seconds gained in a second
  double drift_sd = kInfinity;
};

}  // namespace sundial
