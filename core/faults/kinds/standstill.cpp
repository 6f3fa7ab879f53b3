// The clock stood still through a power cut, or went on from the last time that it had saved.
#include <cmath>

#include "base/priors.hpp"
#include "faults/kinds/all.hpp"

namespace sundial {
namespace {

/// The time lost is an outage, whose length the stamps do not show. A logger that a panel or a person wakes
/// tends to come back at about the time of day when it was last attended to, so whole days are favoured.
double days_lost(int days, double shift_s) {
  const double lost_s = -(shift_s + (days * kDay));
  const double near_whole_days =
      lost_s > kDay / 2 ? 0.7 + (0.3 * kDay * prior::normal(within_day(lost_s), 2 * kHour)) : 1;
  return lost_s > 0 ? prior::pause(lost_s) * near_whole_days * kDay : 0;
}

/// Whether the printed stamps stood still up to the break, while the rows went on.
bool was_seen_to_hang(const BreakView& view) {
  if (!view.at.jump || view.at.jump->kind != Jump::Kind::kFall) return false;
  const Track& stamps = view.clock.stamps();
  const double printed_s = stamps.readings->local[stamps.rows.begin + view.at.row - 1];
  return !view.counter && printed_s < stamps.clock_s[view.at.row - 1] &&
         std::abs(stamps.clock_s[view.at.row] - printed_s) <= stamps.interval_s;
}

std::vector<Explanation> explain(const BreakView& view) {
  if (was_seen_to_hang(view)) {
    const double lost_s = view.at.jump->excess_s;
    return {{.odds = 1,
             .shift_s = within_day(lost_s),
             .days = exactly_days(lost_s),
             .reason = "it stood still while the rows went on"}};
  }
  // A logger that wakes may start a new grid, so its stamps may jump a little though days are missing.
  if (view.is_launch() || (view.at.jump && std::abs(view.at.jump->excess_s) > 2 * kHour)) return {};
  const double share_of_year =
      view.is_hidden() ? kDay / kYear : 0.1 / static_cast<double>(view.clock.jumps().size() + 1);
  return {{.odds = prior::kStandstillsInYear * share_of_year,
           .shift_sd_s = kAnyTimeSd,
           .days = days_lost,
           .includes_pause = true,
           .reason = "it probably stood still, as in a power cut, and may have lost whole days too"}};
}

}  // namespace

FaultKind fault_kinds::standstill() { return {.kind = "step", .explain = explain}; }

}  // namespace sundial
