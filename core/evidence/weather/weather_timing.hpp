#pragma once

#include <cstddef>
#include <vector>

#include "evidence/evidence.hpp"
#include "evidence/weather/weather_comparison.hpp"

namespace sundial {

/// Where some hours of a probe fit a record best.
struct Peak {
  double middle_utc_s = 0;  ///< the time of the whole segment's middle that they imply
  double correlation = 0;   ///< of the channels that carry the time
  double noise_sd_s = kDay;
  double bias_sd_s =
      kDay;  ///< what more hours would not average away: thermal lag, and the way between the two
};

/// The best lag within `reach_s` of `middle_utc_s`, finer than the grid.
[[nodiscard]] Peak peak_near(const Comparison& comparison, RowRange hours, double middle_utc_s,
                             double reach_s);

/// Splits `hours` into equal blocks of about `length_s`.
[[nodiscard]] std::vector<RowRange> blocks_of(RowRange hours, double length_s);

/// The clock that best lines `hours` up with the record, given that `middle_utc_s` is within an hour or two.
/// The lag and its error, which includes the record's own, are those that hold `at_s` after the segment's
/// middle.
[[nodiscard]] Candidate time_match(const Comparison& comparison, RowRange hours, double middle_utc_s,
                                   double at_s = 0);

}  // namespace sundial
