#include "breaks/noon_steps.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "evidence/sun/noon_fit.hpp"

namespace sundial {
namespace {

/// Bounds the work on light that is all noise.
constexpr std::size_t kMostSteps = 100;
/// A step of fewer standard errors is within the scatter of the days.
constexpr double kLeastScore = 2.5;

/// Gives the steps their fitted sizes, and drops each weak one that is weaker than those beside it. False
/// where none was dropped.
bool drop_weak(std::vector<NoonStep>& steps, std::span<const Noon> noons, const StampClock& clock) {
  std::vector<double> starts_s = {clock.rising_s(0)};
  for (const NoonStep& step : steps) starts_s.push_back(clock.rising_s(step.row));
  const NoonFit fit = fit_noons(noons, starts_s);
  std::vector<double> scores = {kInfinity};
  for (std::size_t i = 0; i < steps.size(); ++i) {
    NoonStep& step = steps[i];
    // The later offset, less the earlier one and what the drift added between them.
    const double between_s = starts_s[i + 1] - starts_s[i];
    const auto with_step = [&](std::size_t other) {
      return fit.covariance(i + 2, other) - fit.covariance(i + 1, other) -
             (between_s * fit.covariance(0, other));
    };
    step.size_s = within_day(fit.spans[i + 1].offset_s - fit.spans[i].offset_s - (between_s * fit.drift));
    step.sd_s = std::sqrt(std::max(1.0, with_step(i + 2) - with_step(i + 1) - (between_s * with_step(0))));
    scores.push_back(std::abs(step.size_s) / step.sd_s);
    const double hours_s = kHour * std::round(step.size_s / kHour);
    step.exact = hours_s != 0 && std::abs(step.size_s - hours_s) < std::max(2 * kMinute, 2.5 * step.sd_s);
    if (step.exact) step.size_s = hours_s;
  }
  scores.push_back(kInfinity);
  std::vector<NoonStep> kept;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const double score = scores[i + 1];
    if (score >= kLeastScore || score >= scores[i] || score > scores[i + 2]) kept.push_back(steps[i]);
  }
  const bool dropped = kept.size() < steps.size();
  steps = std::move(kept);
  return dropped;
}

}  // namespace

std::vector<Break> find_noon_steps(const DailyOffsets& days, const StampClock& clock) {
  if (days.noons.size() < 2) return {};
  std::vector<NoonStep> steps = propose_noon_steps(days.noons, clock);
  if (steps.size() > kMostSteps) return {};
  place_noon_steps(steps, days.twilights, clock);
  // Better sizes give better rows, and those give better sizes.
  for (int round = 0; round < 2; ++round) {
    while (!steps.empty() && drop_weak(steps, days.noons, clock)) {
    }
    place_noon_steps(steps, days.twilights, clock);
  }
  std::vector<Break> breaks;
  for (const NoonStep& step : steps)
    breaks.push_back({.row = step.row, .jump = step.jump, .ambiguous = step.ambiguous});
  return breaks;
}

bool noon_runs_away(const Daylight& daylight) {
  // Longer than the fortnight in which a tide can lead the light.
  constexpr std::ptrdiff_t kDays = 21;
  // A resonator, the worst of steady clocks, gains 7 minutes a day.
  constexpr double kMostInDay = 8 * kMinute;
  constexpr double kLeastSwing = 3 * kHour;
  constexpr std::size_t kApartDays = 5;
  std::vector<Midday> middles;
  for (std::size_t i = 1; i < daylight.twilights.size(); ++i) {
    const Twilight& dawn = daylight.twilights[i - 1];
    const Twilight& dusk = daylight.twilights[i];
    if (dawn.day == dusk.day) middles.push_back({(dawn.clock_s + dusk.clock_s) / 2, dawn.day});
  }
  std::vector<double> gains_s;
  for (std::size_t i = kApartDays; i < middles.size(); ++i) {
    const Midday& earlier = middles[i - kApartDays];
    gains_s.push_back(
        ((middles[i].clock_s - earlier.clock_s) / static_cast<double>(middles[i].day - earlier.day)) - kDay);
  }
  double gained_s = 0;
  for (auto first = gains_s.begin(); gains_s.end() - first >= kDays; ++first) {
    // Nearly all the days must gain alike, which scatter and a few steps do not.
    const std::vector<double> near(first, first + kDays);
    const double least_s =
        quantile(near, 0.15) > 0 ? quantile(near, 0.15) : std::min(0.0, quantile(near, 0.85));
    if (std::abs(least_s) > kMostInDay)
      gained_s += least_s * (first == gains_s.begin() ? double{kDays} : 1.0);
  }
  return std::abs(gained_s) > kLeastSwing;
}

}  // namespace sundial
