#include "breaks/warming_steps.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

namespace sundial {
namespace {

using Logs = std::array<float, DayProfile::kSteps>;

/// Over more days than this on one side, the seasons move the warming as much as they steady it.
constexpr std::size_t kMostDays = 45;
/// The log odds that make a step worth weighing, and those within which its day is in doubt.
constexpr float kLeastGain = 7;
constexpr float kDoubt = 4;

void add(Logs& sum, const WarmingBlock& day, float weight) {
  for (std::size_t step = 0; step < sum.size(); ++step) sum[step] += weight * day.log_likelihood[step];
}

Logs sum_of(std::span<const WarmingBlock> days) {
  Logs sum{};
  for (const WarmingBlock& day : days) add(sum, day, 1);
  return sum;
}

/// For each day, how much better the days before and from it fit two offsets than one.
std::vector<float> gains_of(std::span<const WarmingBlock> days) {
  Logs before{};
  Logs after = sum_of(days.first(std::min(days.size(), kMostDays)));
  std::vector<float> gains;
  for (std::size_t day = 0; day < days.size(); ++day) {
    Logs both;
    std::ranges::transform(before, after, both.begin(), std::plus());
    gains.push_back(std::ranges::max(before) + std::ranges::max(after) - std::ranges::max(both));
    add(before, days[day], 1);
    add(after, days[day], -1);
    if (day >= kMostDays) add(before, days[day - kMostDays], -1);
    if (day + kMostDays < days.size()) add(after, days[day + kMostDays], 1);
  }
  return gains;
}

/// Cuts at the clearest step, and then each side in turn.
void cut(std::span<const WarmingBlock> days, const StampClock& clock, int depth, std::vector<Break>& breaks) {
  if (days.size() < 2 || depth == 0) return;
  const std::vector<float> gains = gains_of(days);
  const auto best = static_cast<std::size_t>(std::ranges::max_element(gains) - gains.begin());
  if (gains[best] < kLeastGain) return;
  std::size_t first = best;
  std::size_t last = best;
  while (first > 1 && gains[first - 1] > gains[best] - kDoubt) --first;
  while (last + 1 < days.size() && gains[last + 1] > gains[best] - kDoubt) ++last;
  breaks.push_back(break_among({clock.row_at(days[first - 1].from_s), clock.row_at(days[last].to_s)},
                               warming_step(days.first(best), days.subspan(best)).likeliest_s(), clock));
  cut(days.first(best), clock, depth - 1, breaks);
  cut(days.subspan(best), clock, depth - 1, breaks);
}

}  // namespace

std::vector<Break> find_warming_steps(std::span<const WarmingBlock> days, const StampClock& clock) {
  constexpr int kMostDepth = 5;
  std::vector<Break> breaks;
  cut(days, clock, kMostDepth, breaks);
  return breaks;
}

DayProfile warming_step(std::span<const WarmingBlock> before, std::span<const WarmingBlock> after) {
  const auto likelihoods = [](std::span<const WarmingBlock> days) {
    Logs sum = sum_of(days);
    const float top = std::ranges::max(sum);
    for (float& value : sum) value = std::exp(value - top);
    return sum;
  };
  const Logs earlier = likelihoods(before.last(std::min(before.size(), kMostDays)));
  const Logs later = likelihoods(after.first(std::min(after.size(), kMostDays)));
  const DayProfile seen([&](double step_s) {
    const auto apart = static_cast<std::size_t>(std::lround((step_s + kDay) / DayProfile::kStep));
    double sum = 0;
    for (std::size_t i = 0; i < earlier.size(); ++i) sum += earlier[i] * later[(i + apart) % later.size()];
    return sum;
  });
  // Sun on the housing, a fall to the ground, leaves or snow can move the warming by hours too.
  const double seen_s = seen.likeliest_s();
  return DayProfile([&](double step_s) {
    return seen.at(step_s) + (0.01 * std::exp(-std::abs(within_day(step_s - seen_s)) / (2 * kHour)));
  });
}

}  // namespace sundial
