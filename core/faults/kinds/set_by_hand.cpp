// The clock was set wrong by no round amount, at the launch or later.
#include <cmath>

#include "base/priors.hpp"
#include "faults/kinds/all.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {
namespace {

std::vector<Explanation> explain(const BreakView& view) {
  // A clock that is set again is set by hand more often, as software would have left its stamps on their
  // grid.
  const bool off_grid = view.at.jump && view.at.jump->kind != Jump::Kind::kPause;
  const double odds = prior::kSetByHand * view.chance_of_setting() * (off_grid ? 3 : 1);
  const char* reason = "it was probably set by hand";
  std::vector<Explanation> ways;
  for (const auto [share, sd_s] : prior::kHandErrorS)
    ways.push_back({.odds = odds * share, .shift_sd_s = sd_s, .reason = reason});
  // Set between two rows, it leaves a jump of just its step. An uptime shows the step whatever the pause.
  if (view.at.jump && std::abs(view.at.jump->excess_s - view.at.jump->pause_s) > kStampRounding) {
    const double step_s = view.at.jump->excess_s - view.at.jump->pause_s;
    ways.push_back({.odds = prior::kChangedWhileRunning,
                    .shift_s = within_day(step_s),
                    .days = exactly_days(step_s),
                    .reason = "it was changed while the logger ran on"});
  } else if (off_grid && std::abs(view.at.jump->excess_s) < kLongestStep) {
    const double density =
        prior::mixture(prior::kHandErrorS, view.at.jump->excess_s) + (prior::kHandErrorOfAnySize / kDay);
    ways.push_back({.odds = odds * density * view.clock.stamps().interval_s,
                    .shift_s = view.at.jump->excess_s,
                    .reason = reason});
  }
  return ways;
}

}  // namespace

FaultKind fault_kinds::set_by_hand() { return {.kind = "offset", .explain = explain}; }

}  // namespace sundial
