#include "faults/history.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "faults/drift.hpp"

namespace sundial {
namespace {

/// Bounds the work on light that is all noise. A century of daylight saving has no more.
constexpr std::size_t kMostSteps = 200;
/// A jump is tried as a step of its own unless one was proposed this near it.
constexpr double kSameStep = 3 * kDay;

/// Snow or a fouled sensor can shift noon for weeks. An odd step must outlast that, unless it is this plain.
constexpr double kLongestSpellDays = 28;
constexpr double kPlainScore = 14;
constexpr double kFewestDays = 4;
/// In murky water, light that comes only at low tide shifts noon by an hour for up to a week.
constexpr double kTideDays = 8;

/// What a step must show to be believed: a size, a ratio to its standard error, and days on both sides.
struct Bar {
  double size_s;
  double score;
  double days;
};

/// The nearest whole number of hours, and the odds that a step is just that.
struct Hours {
  double size_s = 0;
  double odds = 0;
};

/// About half of all steps are of one hour, and a hand that sets a clock is mostly out by minutes. A step
/// that leaves the stamps on their grid is seldom any but whole hours.
Hours nearest_hours(Estimate size, bool on_grid) {
  const double hours_s = kHour * std::round(size.value / kHour);
  const double hours = std::abs(within_day(hours_s)) / kHour;
  const double share = hours <= 1 ? 0.25 : hours == 12 ? 0.1 : 0.02;
  const double sd_s = std::hypot(1.2 * size.sd, kMinute);
  const double as_hours = share * std::exp(-square((size.value - hours_s) / sd_s) / 2) / (2.5 * sd_s);
  const double by_hand =
      (on_grid ? 0.05 : 0.25) / (kHour / 2) / square(1 + (std::abs(within_day(size.value)) / (kHour / 2)));
  return {hours_s, as_hours / by_hand};
}

bool on_grid(const Step& step, double interval_s) {
  return !step.jump || std::abs(std::remainder(step.jump->excess_s, interval_s)) <= 2;
}

/// Whether the stamps jump by just an hour, as a clock does on its own.
bool is_an_hour(const Jump& jump) { return std::abs(std::abs(jump.excess_s) - kHour) <= 2; }

/// The more places and sizes that a kind of step could have, the higher its bar.
Bar bar_for(const Step& step, Hours hours, bool many_jumps) {
  const bool whole = hours.odds > 1 && hours.size_s != 0;
  const bool usual = whole && (std::abs(hours.size_s) == kHour || std::abs(hours.size_s) == 12 * kHour);
  constexpr Bar kOddAndHidden{20 * kMinute, 7, kLongestSpellDays};
  if (!step.jump) return usual ? Bar{0, 5, kTideDays} : kOddAndHidden;
  if (whole && std::abs(step.jump->excess_s - hours.size_s) <= 2)
    return {0, step.jump->excess_s < 0 ? 2.0 : 3.0, 1};
  if (step.jump->kind == Jump::Kind::kOffGrid) return {6 * kMinute, 3, 2};
  if (usual) return {0, 4, 3};
  return many_jumps ? kOddAndHidden : Bar{12 * kMinute, 5.5, kLongestSpellDays};
}

/// Adds the jumps that betray a change of the clock, which may be too small for the proposal to see.
void add_telling_jumps(std::vector<Step>& steps, const StampClock& clock, std::size_t days) {
  const std::size_t proposed = steps.size();
  const auto add_if_few = [&](auto telling) {
    if (static_cast<std::size_t>(std::ranges::count_if(clock.jumps(), telling)) > 4 + (days / 20)) return;
    for (const Jump& jump : clock.jumps()) {
      const auto near = [&](const Step& step) {
        return std::abs(clock.rising_s(step.row) - clock.rising_s(jump.row)) < kSameStep;
      };
      const auto same = [&](const Step& step) { return step.row == jump.row; };
      const bool proved = jump.kind == Jump::Kind::kFall;
      if (!telling(jump) || std::ranges::any_of(steps, same) ||
          (!proved && std::ranges::any_of(std::span(steps).first(proposed), near)))
        continue;
      steps.push_back({.row = jump.row,
                       .size_s = proved ? jump.excess_s : 0,
                       .jump = jump,
                       .doubt = {jump.row, jump.row}});
    }
  };
  add_if_few([](const Jump& jump) { return jump.kind == Jump::Kind::kFall; });
  add_if_few([](const Jump& jump) { return jump.kind == Jump::Kind::kOffGrid; });
  add_if_few(is_an_hour);
  std::ranges::sort(steps, {}, &Step::row);
}

/// How far the step clears its bar: under 1 where it does not.
double strength_of(const Step& step, Estimate size, double days, const StampClock& clock) {
  const double interval_s = clock.stamps().interval_s;
  // A pause says little of a step where there is one every other week.
  const bool many_jumps = static_cast<double>(clock.jumps().size()) >
                          4 + ((clock.rising_s(clock.size() - 1) - clock.rising_s(0)) / (14 * kDay));
  // A fall needs no more proof, unless the sun shows the clock to have been right on both sides of it.
  if (step.jump && step.jump->kind == Jump::Kind::kFall && days > 0) {
    return size.value - step.jump->excess_s > interval_s + (4 * size.sd) ? 0 : kInfinity;
  }
  const Bar bar = bar_for(step, nearest_hours(size, on_grid(step, interval_s)), many_jumps);
  const double size_s = std::abs(within_day(size.value));
  const double strength = std::min(size_s / (bar.score * size.sd), size_s / std::max(bar.size_s, 1.0));
  const double least_days = size_s > kPlainScore * size.sd ? std::min(bar.days, kFewestDays) : bar.days;
  return days < least_days ? std::min(strength, 0.99 * days / least_days) : strength;
}

/// Drops the weakest step until all that remain clear their bars, and gives those their fitted sizes.
void prune(std::vector<Step>& steps, std::span<const Noon> noons, const StampClock& clock) {
  OffsetFit fit(noons, steps, clock);
  expect_a_crystal(fit);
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
      weakest = std::min(weakest, {strength_of(steps[index], fit.steps(index, index + 1), days, clock), nth});
    }
    const std::size_t index = alive[weakest.second];
    if (weakest.first >= 1) break;
    fit.fix_steps(index, index + 1, kDay * std::round(fit.steps(index, index + 1).value / kDay));
    alive.erase(alive.begin() + static_cast<std::ptrdiff_t>(weakest.second));
  }
  std::vector<Step> kept;
  for (const std::size_t index : alive) {
    Step& step = kept.emplace_back(steps[index]);
    const Estimate size = fit.steps(index, index + 1);
    const Hours hours = nearest_hours(size, on_grid(step, clock.stamps().interval_s));
    step.exact = hours.odds > 1 && hours.size_s != 0;
    step.size_s = step.exact ? hours.size_s : size.value;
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

/// Ties the last stretch to an earlier one from which it differs by whole hours, if there is one.
void tie_to_earlier(OffsetFit& fit, std::span<Stretch> stretches, double interval_s) {
  const std::size_t index = stretches.size() - 1;
  Stretch& last = stretches.back();
  last.setting = index;
  for (std::size_t other = index; other-- > 0;) {
    const Estimate size = fit.steps(other, index);
    const bool adjacent = other + 1 == index;
    const Hours hours = nearest_hours(size, adjacent && on_grid(*last.step, interval_s));
    if (hours.odds <= 1 || (adjacent && hours.size_s == 0)) continue;
    fit.fix_steps(other, index, hours.size_s);
    last.setting = stretches[other].setting;
    const bool shown = adjacent && last.step->jump && last.step->jump->excess_s == hours.size_s;
    if (hours.odds < 20 && !shown) last.tie_doubt_s = std::abs(size.value - hours.size_s) + size.sd;
    return;
  }
}

/// A step cannot pass its jump. One that comes close to an odd jump was made between two rows, and equals it.
void fit_to_jump(OffsetFit& fit, const Step& step, std::size_t index, double interval_s) {
  if (!step.jump) return;
  const Estimate size = fit.steps(index, index + 1);
  const double pause_s = step.jump->excess_s - size.value;
  if (!on_grid(step, interval_s) && pause_s < std::min(2.5 * size.sd, interval_s / 2)) {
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
  for (const Step& step : steps) {
    history.stretches.back().rows.end = step.row;
    history.stretches.push_back({.rows = {step.row, clock.size()}, .step = step});
    tie_to_earlier(fit, history.stretches, clock.stamps().interval_s);
  }
  add_middays(fit, days, steps, clock);
  history.drift = fit.drift();
  history.drifts = settle_drift(fit, days.noons.back().clock_s - days.noons.front().clock_s, clock.stamps());
  for (std::size_t index = 1; index < history.stretches.size(); ++index) {
    history.stretches[index].sd_s = fit.steps(0, index).sd;
  }
  for (std::size_t index = 0; index < steps.size(); ++index) {
    if (history.stretches[index + 1].setting != index + 1) continue;
    fit_to_jump(fit, steps[index], index, clock.stamps().interval_s);
  }
  if (history.drifts) history.drift = allow_for_lean(fit.drift());

  history.level_sd_s = fit.level().sd;
  history.lean_s = fit.level().lean;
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
