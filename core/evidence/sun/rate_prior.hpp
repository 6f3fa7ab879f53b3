#pragma once

#include <span>
#include <vector>

namespace sundial {

/// What is expected of a clock's rate, in true seconds for one of its own: a mixture of normal parts.
struct RatePrior {
  struct Part {
    double weight = 1;
    double rate = 1;
    double sd = 0;
  };
  std::vector<Part> parts;  ///< the likeliest first
};

/// A rate as one segment measured it, with no prior in it.
struct MeasuredRate {
  double rate = 1;
  double sd = 0;
};

/// The prior of a segment's rate, given the other segments of its logger. Where `nominal` is false the
/// counter's unit was itself taken from the length of the day, so that 1 is no likelier than rates near it.
[[nodiscard]] RatePrior rate_prior(std::span<const MeasuredRate> others, bool nominal);

}  // namespace sundial
