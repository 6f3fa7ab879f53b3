#pragma once

#include <cmath>
#include <span>
#include <vector>

namespace sundial {

/// The value below which `share` of the values lie, by nearest rank. NaN for no values.
[[nodiscard]] double quantile(std::vector<double> values, double share);
[[nodiscard]] double median(std::vector<double> values);

/// The median absolute deviation, scaled to equal the standard deviation of normal values.
[[nodiscard]] double robust_sd(std::vector<double> values);

/// The usual step between rising times, from at most a few thousand of them. NaN where none rises.
[[nodiscard]] double typical_step(std::span<const double> times);

/// log(exp(a) + exp(b)), without overflow.
[[nodiscard]] double log_add(double a, double b);

/// The probability that a standard normal value lies below `z`.
[[nodiscard]] double normal_cdf(double z);

/// The negative log density of Student's t with four degrees of freedom, less its value at zero.
[[nodiscard]] inline double student4_cost(double z) { return 2.5 * std::log1p(z * z / 4); }

}  // namespace sundial
