#include "evidence/offset_evidence.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sundial {

DayProfile::DayProfile(const std::function<double(double)>& likelihood) {
  for (std::size_t step = 0; step < kSteps; ++step)
    values_.push_back(likelihood(within_day(kStep * static_cast<double>(step))));
  const double top = std::ranges::max(values_);
  // No evidence is so sure that it rules a time out altogether.
  for (double& value : values_) value = top > 0 ? std::max(value / top, 1e-12) : 1;
}

DayProfile DayProfile::of_logs(std::span<const float> log_likelihoods, double exponent) {
  if (log_likelihoods.empty()) return {};
  return DayProfile([&](double ahead_s) {
    return std::exp(
        exponent * log_likelihoods[static_cast<std::size_t>(std::lround((ahead_s + kDay) / kStep)) % kSteps]);
  });
}

double DayProfile::at(double ahead_s) const {
  if (empty()) return 1;
  const double place = (within_day(ahead_s) + kDay) / kStep;
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(values_[below % kSteps], values_[(below + 1) % kSteps], place - std::floor(place));
}

double DayProfile::likeliest_s() const {
  return empty()
             ? 0
             : within_day(kStep * static_cast<double>(std::ranges::max_element(values_) - values_.begin()));
}

double DayProfile::margin_s(double ahead_s) const {
  if (empty()) return kDay / 2;
  std::vector<double> sums;
  for (std::size_t step = 0; step <= kSteps / 2; ++step) {
    const double apart_s = kStep * static_cast<double>(step);
    // Of the clocks that are wrong, more are out by an hour than by many.
    sums.push_back((at(ahead_s + apart_s) + at(ahead_s - apart_s)) / (1 + (apart_s / kHour)));
  }
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  return kStep * static_cast<double>(std::ranges::lower_bound(sums, 0.95 * sums.back()) - sums.begin() + 1);
}

}  // namespace sundial
