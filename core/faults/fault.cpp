#include "faults/fault.hpp"

#include <algorithm>
#include <cmath>

#include "base/priors.hpp"
#include "faults/kinds/all.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {

double BreakView::chance_of_setting() const {
  if (counter) return 0;
  if (is_launch() || at.relaunch || (at.jump && at.jump->kind == Jump::Kind::kFall)) return 1;
  // The prior counts only wrong settings, which are about one in five of all. This is one day's share.
  if (!at.jump) return 5 * prior::kHiddenStepsInYear * kDay / kYear;
  const auto as_long = [&](const Jump& other) {
    return std::abs(other.excess_s) >= std::abs(at.jump->excess_s) / 2;
  };
  return (at.jump->excess_s < kShortestDay ? prior::kPauseIsVisit : prior::kLongPauseIsVisit) /
         std::max(1.0, static_cast<double>(std::ranges::count_if(clock.jumps(), as_long)) / 2);
}

std::vector<Explanation> explanations_of(const BreakView& view) {
  std::vector<Explanation> all;
  for (const auto describe : fault_kinds::kAll) {
    const FaultKind fault = describe();
    for (Explanation& one : fault.explain(view)) {
      one.kind = fault.kind;
      if (one.odds > 0) all.push_back(std::move(one));
    }
  }
  return all;
}

std::function<double(int, double)> exactly_days(double shift_s) {
  return [whole = std::lround(shift_s / kDay)](int days, double) { return days == whole ? 1.0 : 0.0; };
}

}  // namespace sundial
