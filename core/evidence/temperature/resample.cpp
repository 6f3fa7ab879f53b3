#include "evidence/temperature/resample.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace sundial {
namespace {

constexpr double kLongestGap = 4.5 * kHour;  // iButtons last a year at 255 minutes a reading
// Wide enough for Fahrenheit and Kelvin in a column that states no unit; -200, -999 and 6999 are error codes.
constexpr float kColdest = -95;
constexpr float kHottest = 350;

}  // namespace

Resampler::Resampler(std::span<const double> time_s, std::span<const float> celsius) {
  for (std::size_t row = 0; row < std::min(time_s.size(), celsius.size()); ++row) {
    const bool plausible = celsius[row] > kColdest && celsius[row] < kHottest && std::isfinite(time_s[row]);
    if (!plausible || (!time_s_.empty() && time_s[row] <= time_s_.back())) continue;
    time_s_.push_back(time_s[row]);
    celsius_.push_back(celsius[row]);
  }
}

void Resampler::fill(double from_s, std::span<float> celsius) const {
  std::size_t next = std::ranges::lower_bound(time_s_, from_s) - time_s_.begin();
  for (std::size_t step = 0; step < celsius.size(); ++step) {
    const double at_s = from_s + (static_cast<double>(step) * kResampleStep);
    while (next < time_s_.size() && time_s_[next] < at_s) ++next;
    const double gap_s = next > 0 && next < time_s_.size() ? time_s_[next] - time_s_[next - 1] : kInfinity;
    celsius[step] = static_cast<float>(
        gap_s > kLongestGap
            ? kNaN
            : celsius_[next] - ((celsius_[next] - celsius_[next - 1]) * (time_s_[next] - at_s) / gap_s));
  }
}

}  // namespace sundial
