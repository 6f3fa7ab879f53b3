#include "faults/date_doubts.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/wording.hpp"
#include "faults/mending.hpp"

namespace sundial {
namespace {

bool is_right(const Stretch& stretch, const Baseline& baseline) {
  return stretch.setting == baseline.setting && std::abs(baseline.error_s(stretch)) < kHour / 2;
}

/// The index of the first stretch whose clock is out by just as much. It may be the stretch's own.
std::size_t first_like(const Stretch& stretch, const History& history) {
  const auto is_like = [&stretch](const Stretch& other) {
    return other.setting == stretch.setting && std::abs(other.offset_s - stretch.offset_s) < kHour / 2;
  };
  return static_cast<std::size_t>(std::ranges::find_if(history.stretches, is_like) -
                                  history.stretches.begin());
}

/// Whether the stretch's error may as well go the other way round the day.
bool direction_open(const Stretch& stretch, const History& history, const Baseline& baseline,
                    const StampClock& clock) {
  const auto any = [&history](const auto& test) { return std::ranges::any_of(history.stretches, test); };
  // The sun cannot see a step of a whole day, and so cannot tell which side of it is right.
  if (baseline.day_open ||
      any([](const Stretch& s) { return s.step && std::abs(s.step->size_s) > 15 * kHour; }))
    return true;
  const auto is_near = [&baseline](const Stretch& s) { return std::abs(baseline.error_s(s)) < 11 * kHour; };
  if (is_near(stretch)) return false;
  // Stamps that behave as UTC need no other reason.
  const double error_s = baseline.error_s(history.stretches[baseline.setting.value_or(0)]);
  const bool as_utc = error_s == -clock.zone_spans().front().offset_s && std::abs(error_s) != 12 * kHour;
  return any([](const Stretch& s) { return s.step && s.step->direction_open(); }) ||
         (!as_utc && !any(is_near));
}

/// The days of a pause that may have been part of a step: the true time of day runs on across it.
double days_leapt(const History& history, double interval_s) {
  double most = 0;
  for (const Stretch& stretch : history.stretches) {
    if (!stretch.step || !stretch.step->jump || std::abs(within_day(stretch.step->size_s)) < kOverAnHour)
      continue;
    const double pause_s = stretch.step->jump->excess_s - stretch.step->size_s;
    if (std::abs(within_day(pause_s)) < kHour + interval_s) most = std::max(most, std::round(pause_s / kDay));
  }
  return most;
}

}  // namespace

bool may_have_stood_still(const Stretch& stretch, const History& history, const Baseline& baseline) {
  const bool returns = &history.stretches[first_like(stretch, history)] != &stretch;
  if (!stretch.step || returns || is_right(stretch, baseline)) return false;
  const Step& step = *stretch.step;
  // Rows that were put on an even grid hide daylight saving.
  if (!step.jump) return std::abs(std::abs(step.size_s) - kHour) > (step.exact ? 0 : kHour / 4);
  // A logger that wakes starts a new grid, or goes on from the last time that it saved. So its stamps may
  // jump a little though hours are missing.
  const double jump_s = std::abs(step.jump->excess_s);
  return jump_s <= 2 * kHour && std::abs(step.size_s) > jump_s + kOverAnHour;
}

void doubt_dates(Audit& audit, const History& history, const Baseline& baseline, const StampClock& clock) {
  const double leapt = days_leapt(history, clock.stamps().interval_s);
  std::vector<double> counts;
  for (const Stretch& stretch : history.stretches) {
    const bool right = is_right(stretch, baseline) && !baseline.maybe_unset;
    double standstills = baseline.maybe_unset ? 1 : 0;
    if (!counts.empty() && !right)
      standstills = counts[std::min(first_like(stretch, history), counts.size() - 1)];
    if (may_have_stood_still(stretch, history, baseline)) ++standstills;
    counts.push_back(standstills);
    if (standstills > 0) audit.loose_dates.push_back(stretch.rows);
    const double days = std::max(direction_open(stretch, history, baseline, clock) ? 1.0 : 0.0,
                                 (standstills * kUsualStandstillDays) + (right ? 0 : leapt));
    for (Piece& piece : cut_out(audit.pieces, stretch.rows, clock)) piece.date_margin_days = days;
  }
  if (baseline.maybe_unset) {
    audit.notices.push_back(
        {"maybe_unset",
         "The clock's time of day is far out, and fits no zone well. If it was never set, or stood still "
         "before the launch, its date is wrong too. The date margin allows for that, and a pinned true time "
         "would settle it."});
  }
  if (leapt > 0) {
    audit.notices.push_back(
        {"pause_may_be_step",
         "Where the clock was changed, its stamps also leap by " + say_span(leapt * kDay) +
             ". That is taken for a pause, but may be part of the error. The date margin allows for it."});
  }
}

}  // namespace sundial
