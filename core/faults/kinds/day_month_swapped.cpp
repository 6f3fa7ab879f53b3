// 5 March was set as 3 May, and the clock ran on from there.
#include "base/priors.hpp"
#include "faults/kinds/all.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {
namespace {

std::vector<Explanation> explain(const BreakView& view) {
  const double stamp_s = view.clock.stamp_s(view.at.row);
  const std::optional<double> meant_s = with_day_and_month_swapped(stamp_s);
  if (!meant_s || view.is_hidden()) return {};
  return {{.odds = prior::kDayMonthSwapped * view.chance_of_setting(),
           .days = exactly_days(stamp_s - *meant_s),
           .reason = "it was set with day and month swapped"}};
}

}  // namespace

FaultKind fault_kinds::day_month_swapped() { return {.kind = "day_month_swapped", .explain = explain}; }

}  // namespace sundial
