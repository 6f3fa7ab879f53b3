#include "base/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <utility>

#include "base/units.hpp"

namespace sundial {

double quantile(std::vector<double> values, double share) {
  if (values.empty()) return kNaN;
  const auto nth = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), nth, values.end());
  return *nth;
}

double median(std::vector<double> values) {
  if (values.empty()) return kNaN;
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  return values.size() % 2 == 1 ? *middle : (*middle + *std::max_element(values.begin(), middle)) / 2;
}

double robust_sd(std::vector<double> values) {
  const double centre = median(values);
  for (double& value : values) value = std::abs(value - centre);
  return 1.4826 * median(std::move(values));
}

double typical_step(std::span<const double> times) {
  constexpr std::size_t kEnough = 4096;
  const std::size_t stride = (times.size() / kEnough) | 1U;
  std::vector<double> steps;
  steps.reserve(times.size() / stride);
  for (std::size_t i = 1; i < times.size(); i += stride) {
    if (times[i] > times[i - 1]) steps.push_back(times[i] - times[i - 1]);
  }
  // Most clocks keep one step, which is then the median.
  if (!steps.empty() && 2 * std::ranges::count(steps, steps.back()) > std::ssize(steps)) return steps.back();
  return quantile(std::move(steps), 0.5);
}

double log_add(double a, double b) {
  const auto [low, high] = std::minmax(a, b);
  return low == -kInfinity ? high : high + std::log1p(std::exp(low - high));
}

double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

}  // namespace sundial
