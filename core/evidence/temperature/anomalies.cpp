#include "evidence/temperature/anomalies.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "base/statistics.hpp"

namespace sundial {
namespace {

constexpr std::ptrdiff_t kSeasonDays =
    7;  // the usual daily cycle is the mean over this many days either side
constexpr float kLeastSwing = 0.25F;
constexpr float kNoise = 0.3F;  // smaller anomalies may be the sensor's resolution, and are not magnified

/// At every `stride`th step, the mean of the `reach` steps after less that of those before. NaN in gaps.
std::vector<float> changes(std::span<const float> celsius, std::size_t stride, std::size_t reach) {
  std::vector<float> change(celsius.size() / stride, static_cast<float>(kNaN));
  for (std::size_t index = 0; index < change.size(); ++index) {
    const std::size_t middle = index * stride;
    if (middle < reach || middle + reach >= celsius.size()) continue;
    float sum = 0;
    for (std::size_t step = 1; step <= reach; ++step) sum += celsius[middle + step] - celsius[middle - step];
    change[index] = sum / static_cast<float>(reach);
  }
  return change;
}

Anomalies anomalies_of(std::span<const float> change, double from_s, double step_s) {
  const std::ptrdiff_t per_day = std::lround(kDay / step_s);
  const std::ptrdiff_t size = std::ssize(change);
  Anomalies anomalies{.first = std::llround(from_s / step_s), .values = std::vector<float>(size)};
  for (std::ptrdiff_t index = 0; index < size; ++index) {
    if (std::isnan(change[index])) continue;
    float sum = 0;
    float count = 0;
    for (std::ptrdiff_t other = std::max(index - (kSeasonDays * per_day), index % per_day);
         other < std::min(size, index + (kSeasonDays * per_day) + 1); other += per_day) {
      if (std::isnan(change[other])) continue;
      sum += change[other];
      ++count;
    }
    // Large anomalies count by their square root, so that a few hours in a car cannot decide a match.
    const float anomaly = change[index] - (sum / count);
    anomalies.values[index] = anomaly / std::sqrt(std::abs(anomaly) + kNoise);
  }
  return anomalies;
}

using Values = Eigen::Map<const Eigen::ArrayXf>;

/// The parts of the two that lie side by side.
std::pair<Values, Values> overlap(const Anomalies& own, const Anomalies& other, std::int64_t ahead) {
  const std::int64_t own_first = own.first - ahead;
  const std::int64_t first = std::max(own_first, other.first);
  const std::int64_t end =
      std::min(own_first + std::ssize(own.values), other.first + std::ssize(other.values));
  if (end <= first) return {Values(nullptr, 0), Values(nullptr, 0)};
  const auto size = static_cast<Eigen::Index>(end - first);
  return {Values(own.values.data() + (first - own_first), size),
          Values(other.values.data() + (first - other.first), size)};
}

}  // namespace

WeatherTrace::WeatherTrace(const Resampler& series) : interval_s(typical_step(series.time_s())) {
  const auto time_s = series.time_s();
  if (time_s.empty()) return;
  const double from_s = kDay * std::floor(time_s.front() / kDay);
  const double day_count = std::floor((time_s.back() - from_s) / kDay) + 1;
  if (day_count > static_cast<double>(time_s.size())) return;  // nearly all gaps
  std::vector<float> celsius(static_cast<std::size_t>(day_count) * kStepsPerDay);
  series.fill(from_s, celsius);
  for (std::size_t first = 0; first < celsius.size(); first += kStepsPerDay) {
    const auto day = std::span(celsius).subspan(first, kStepsPerDay);
    Period range = Period::none();
    for (const float value : day) range.include({value, value});
    if (range.to_s - range.from_s >= kLeastSwing) {
      live_days_s.push_back(from_s + (static_cast<double>(first) * kResampleStep) + (kDay / 2));
    } else {
      std::ranges::fill(day, static_cast<float>(kNaN));
    }
  }
  const std::vector<float> hourly = changes(celsius, 2, 3);
  double count = 0;
  for (const float change : hourly) {
    if (std::isnan(change)) continue;
    hourly_change_c += (std::abs(change) - hourly_change_c) / ++count;
  }
  fine = anomalies_of(hourly, from_s, kFineStep);
  coarse = anomalies_of(changes(celsius, 12, 18), from_s, kCoarseStep);
}

std::size_t WeatherTrace::live_days_in(Period period) const {
  return std::ranges::upper_bound(live_days_s, period.to_s) -
         std::ranges::lower_bound(live_days_s, period.from_s);
}

double correlate(const Anomalies& own, const Anomalies& other, std::int64_t ahead) {
  const auto [a, b] = overlap(own, other, ahead);
  const double sum = (a * b).sum();
  if (sum == 0) return 0;
  const double own_squares = (b != 0).select(a.square(), 0.0F).sum();
  const double other_squares = (a != 0).select(b.square(), 0.0F).sum();
  return std::min(sum / std::sqrt(own_squares * other_squares), 0.99999);
}

std::vector<float> z_scores(const Anomalies& own, const Anomalies& other, int reach) {
  std::vector<float> scores;
  for (int ahead = -reach; ahead <= reach; ++ahead) {
    const auto [a, b] = overlap(own, other, ahead);
    const float sum = (a * b).sum();
    float z = sum == 0 ? 0 : sum / std::sqrt((a * b).square().sum());
    // A z score levels off as the match nears perfection. Fisher's transform undoes that, and so tells a true
    // match from the next spring tide. The correlation is shrunk first, as a short overlap may fit well by
    // chance.
    if (z > 2) {
      const double r = correlate(own, other, ahead) * z * z / ((z * z) + 10);
      z *= static_cast<float>(std::atanh(r) / r * std::hypot(1, r));
    }
    scores.push_back(z);
  }
  return scores;
}

}  // namespace sundial
