// The clock moved by an hour: by itself, through an export, or when it was set in the other season.
#include <algorithm>
#include <cmath>

#include "base/priors.hpp"
#include "faults/kinds/all.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {
namespace {

/// The odds that a jump of one hour is a change of the clock and not a pause. They are high on a night when
/// clocks change, and where an opposite jump exists.
double odds_of_jump(const BreakView& view) {
  const Jump& jump = *view.at.jump;
  // Stamps that state or follow their offsets have had their daylight saving undone.
  if (view.counter || view.clock.zone_spans().size() > 1 ||
      std::abs(std::abs(jump.excess_s) - kHour) > kStampRounding)
    return 0;
  if (view.clock.is_clock_change(jump)) return prior::kClockChangeOdds;
  // A season lies between the two changes. Opposite jumps within days are rows out of order.
  const auto undoes_it = [&](const Jump& other) {
    return std::abs(other.excess_s + jump.excess_s) <= kStampRounding &&
           std::abs(view.clock.stamp_s(other.row) - view.clock.stamp_s(jump.row)) > 7 * kDay;
  };
  const auto is_alike = [&](const Jump& other) {
    return std::abs(other.excess_s - jump.excess_s) <= kStampRounding;
  };
  if (std::ranges::none_of(view.clock.jumps(), undoes_it)) return 0;
  return prior::kClockChangeOdds /
         square(static_cast<double>(std::ranges::count_if(view.clock.jumps(), is_alike)));
}

std::vector<Explanation> explain(const BreakView& view) {
  if (view.is_launch()) return {};
  // Half of all wrong steps are of an hour.
  const double odds = 2 * prior::kOneHour * view.chance_of_setting();
  const char* reason = view.at.jump && view.clock.is_clock_change(*view.at.jump)
                           ? "daylight saving"
                           : "most likely daylight saving";
  std::vector<Explanation> ways;
  for (const double shift_s : {kHour, -kHour}) {
    const bool shown = view.at.jump && shift_s * view.at.jump->excess_s > 0;
    ways.push_back({.odds = odds + (shown ? odds_of_jump(view) : 0), .shift_s = shift_s, .reason = reason});
  }
  return ways;
}

}  // namespace

FaultKind fault_kinds::daylight_saving() { return {.kind = "daylight_saving", .explain = explain}; }

}  // namespace sundial
