#include "faults/history.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

#include "faults/tune.hpp"

namespace sundial {
namespace {

/// Bounds the work on light that is all noise. A century of daylight saving has no more.
constexpr std::size_t kMostSteps = 200;
/// A jump is tried as a step of its own unless one was proposed this near it.
constexpr double kSameStep = 3 * kDay;

/// What a step must show to be believed: a size, a ratio to its standard error, and days on both sides.
struct Bar {
  double size_s;
  double score;
  double days;
};

/// The nearest whole number of hours, if the estimate allows it. Of the steps that people make, whole hours
/// are as common as all others together, so the window is where their peak stands above the rest.
std::optional<double> whole_hours_s(Estimate size) {
  const double hours_s = kHour * std::round(size.value / kHour);
  const double window_s = std::clamp(TUNE("snap", 3.5) * size.sd, 4 * kMinute, 20 * kMinute);
  return std::abs(size.value - hours_s) <= window_s ? std::optional(hours_s) : std::nullopt;
}

Bar bar_for(const Step& step, Estimate size) {
  const bool hours = whole_hours_s(size).value_or(0) != 0;
  if (!step.jump) return hours ? Bar{0, TUNE("zh", 5), 4} : Bar{20 * kMinute, TUNE("zo", 7), 7};
  if (step.jump->kind == Jump::Kind::kFall) return {3 * kMinute, 2, 1};
  if (step.jump->kind == Jump::Kind::kOffGrid) return {6 * kMinute, TUNE("zg", 3), 2};
  if (!hours) return {12 * kMinute, TUNE("zp", 5.5), 5};
  return std::abs(step.jump->excess_s - size.value) < 20 * kMinute ? Bar{0, 3.5, 1} : Bar{0, 4.5, 3};
}

/// Adds the jumps that betray a change of the clock, which may be too small for the proposal to see.
void add_telling_jumps(std::vector<Step>& steps, const StampClock& clock, std::size_t days) {
  const auto telling = [](const Jump& jump) { return jump.kind != Jump::Kind::kPause; };
  if (static_cast<std::size_t>(std::ranges::count_if(clock.jumps(), telling)) > 4 + (days / 10)) return;
  const std::size_t proposed = steps.size();
  for (const Jump& jump : clock.jumps()) {
    const auto near = [&](const Step& step) {
      return std::abs(clock.rising_s(step.row) - clock.rising_s(jump.row)) < kSameStep;
    };
    if (!telling(jump) || std::ranges::any_of(std::span(steps).first(proposed), near)) continue;
    steps.push_back({.row = jump.row, .jump = jump, .doubt = {jump.row, jump.row}});
  }
  std::ranges::sort(steps, {}, &Step::row);
}

/// How far the step clears its bar: under 1 where it does not.
double strength_of(const Step& step, Estimate size, double days) {
  const Bar bar = bar_for(step, size);
  const double size_s = std::abs(within_day(size.value));
  const double strength = std::min(size_s / (bar.score * size.sd), size_s / std::max(bar.size_s, 1.0));
  return days < bar.days ? std::min(strength, 0.99 * days / bar.days) : strength;
}

/// Drops the weakest step until all that remain clear their bars, and gives those their fitted sizes.
void prune(std::vector<Step>& steps, std::span<const Noon> noons, const StampClock& clock) {
  OffsetFit fit(noons, steps, clock);
  std::vector<std::size_t> alive;
  std::vector<double> days_before;
  for (const Step& step : steps) {
    alive.push_back(alive.size());
    const auto day = std::ranges::lower_bound(noons, clock.rising_s(step.row), {}, &Noon::clock_s);
    days_before.push_back(static_cast<double>(day - noons.begin()));
  }
  while (!alive.empty()) {
    std::pair weakest(kInfinity, std::size_t{0});
    for (std::size_t nth = 0; nth < alive.size(); ++nth) {
      const std::size_t index = alive[nth];
      const double from = nth == 0 ? 0 : days_before[alive[nth - 1]];
      const double to =
          nth + 1 == alive.size() ? static_cast<double>(noons.size()) : days_before[alive[nth + 1]];
      const double days = std::min(days_before[index] - from, to - days_before[index]);
      weakest = std::min(weakest, {strength_of(steps[index], fit.steps(index, index + 1), days), nth});
    }
    const std::size_t index = alive[weakest.second];
    if (TUNE("dbg", 0))
      printf("    weakest row %zu day %.0f size %.1f sd %.1f jump %d strength %.2f wander %.1f\n",
             steps[index].row, days_before[index], fit.steps(index, index + 1).value / 60,
             fit.steps(index, index + 1).sd / 60, steps[index].jump ? int(steps[index].jump->kind) : -1,
             weakest.first, fit.wander_s() / 60);
    if (weakest.first >= 1) break;
    fit.fix_steps(index, index + 1, kDay * std::round(fit.steps(index, index + 1).value / kDay));
    alive.erase(alive.begin() + static_cast<std::ptrdiff_t>(weakest.second));
  }
  std::vector<Step> kept;
  for (const std::size_t index : alive) {
    Step& step = kept.emplace_back(steps[index]);
    const Estimate size = fit.steps(index, index + 1);
    const std::optional<double> hours_s = whole_hours_s(size);
    step.exact = hours_s.value_or(0) != 0;
    step.size_s = step.exact ? *hours_s : size.value;
    step.sd_s = size.sd;
  }
  steps = std::move(kept);
}

std::vector<Step> find_steps(const DailyOffsets& days, const StampClock& clock) {
  std::vector<Step> steps = propose_steps(days.noons, clock);
  if (steps.size() > kMostSteps) return {};
  place_steps(steps, days.twilights, clock);
  add_telling_jumps(steps, clock, days.noons.size());
  // Better sizes give better rows, and those give better sizes.
  for (int round = 0; round < 2 && !steps.empty(); ++round) {
    prune(steps, days.noons, clock);
    place_steps(steps, days.twilights, clock);
  }
  return steps;
}

/// A crystal gains or loses up to a few minutes a year, which the seasons can mimic. More than this they
/// cannot.
bool is_drift(Estimate drift, double length_s) {
  const double total_s = std::abs(drift.value) * length_s;
  if (TUNE("dbg", 0))
    printf("    drift %.1f sd %.1f total %.1f z %.1f\n", drift.value * 1e6, drift.sd * 1e6, total_s / 60,
           std::abs(drift.value) / drift.sd);
  return total_s > TUNE("dt", 8) * kMinute && std::abs(drift.value) > TUNE("dz", 4) * drift.sd;
}

/// Ties a stretch to an earlier one from which it differs by whole hours. Returns that one's setting.
std::size_t tie_to_earlier(OffsetFit& fit, std::span<const Stretch> earlier) {
  const std::size_t index = earlier.size();
  for (std::size_t other = index; other-- > 0;) {
    const std::optional<double> hours_s = whole_hours_s(fit.steps(other, index));
    if (!hours_s || (other + 1 == index && *hours_s == 0)) continue;
    fit.fix_steps(other, index, *hours_s);
    return earlier[other].setting;
  }
  return index;
}

/// A step cannot pass its jump. One that comes close to an odd jump was made between two rows, and equals it.
void fit_to_jump(OffsetFit& fit, const Step& step, std::size_t index, double interval_s) {
  if (!step.jump) return;
  const Estimate size = fit.steps(index, index + 1);
  const double pause_s = step.jump->excess_s - size.value;
  const bool odd = std::abs(std::remainder(step.jump->excess_s, interval_s)) > 2;
  if (odd && pause_s < std::min(2.5 * size.sd, interval_s / 2)) {
    fit.fix_steps(index, index + 1, step.jump->excess_s);
  } else if (pause_s < -interval_s) {
    fit.fix_steps(index, index + 1, step.jump->excess_s + interval_s);
  }
}

}  // namespace

History fit_history(const DailyOffsets& days, const StampClock& clock) {
  std::vector<Step> steps = find_steps(days, clock);
  OffsetFit fit(days.noons, steps, clock);
  History history{.stretches = {{.rows = {0, clock.size()}}}, .wander_s = fit.wander_s()};
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const std::size_t setting = tie_to_earlier(fit, history.stretches);
    history.stretches.back().rows.end = steps[index].row;
    history.stretches.push_back(
        {.rows = {steps[index].row, clock.size()}, .step = steps[index], .setting = setting});
  }
  history.drift = fit.drift();
  history.drifts = is_drift(history.drift, days.noons.back().clock_s - days.noons.front().clock_s);
  if (!history.drifts) fit.fix_drift(0);
  for (std::size_t index = 1; index < history.stretches.size(); ++index) {
    history.stretches[index].sd_s = fit.steps(0, index).sd;
  }
  for (std::size_t index = 0; index < steps.size(); ++index) {
    if (history.stretches[index + 1].setting != index + 1) continue;
    fit_to_jump(fit, steps[index], index, clock.stamps().interval_s);
  }
  if (history.drifts) history.drift.value = fit.drift().value;

  history.level_sd_s = fit.level().sd;
  double stepped_s = 0;
  for (std::size_t index = 0; index < history.stretches.size(); ++index) {
    Stretch& stretch = history.stretches[index];
    if (stretch.step) {
      stretch.step->exact = stretch.setting == history.stretches[index - 1].setting;
      // Whole seconds, so that stretches which were tied differ by exactly their hours.
      stretch.step->size_s = std::round(fit.steps(0, index).value) - stepped_s;
      if (stretch.step->exact) stretch.step->size_s = kHour * std::round(stretch.step->size_s / kHour);
      stepped_s += stretch.step->size_s;
    }
    const double elapsed_s = clock.claimed_s(stretch.rows.begin) - clock.claimed_s(0);
    stretch.offset_s = fit.level().value + stepped_s + (history.rate() * elapsed_s);
  }
  return history;
}

}  // namespace sundial
