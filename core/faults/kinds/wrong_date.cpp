// The clock was set to the right time of day, under a wrong date.
#include <cmath>

#include "base/priors.hpp"
#include "faults/kinds/all.hpp"

namespace sundial {
namespace {

/// Whether a gap starts at midnight, by the stamps or by UTC, as it does where the files of whole days are
/// lost.
bool starts_at_midnight(const BreakView& view) {
  const std::size_t last = view.at.row - 1;
  const double interval_s = view.clock.stamps().interval_s;
  const auto is_near = [interval_s](double time_s) {
    return std::abs(within_day(time_s + (interval_s / 2))) <= interval_s;
  };
  return is_near(view.clock.stamp_s(last)) || is_near(view.clock.claimed_s(last));
}

std::vector<Explanation> explain(const BreakView& view) {
  // Whole days that leave no jump are a standstill, which has its own file.
  if (view.is_hidden()) return {};
  const double midnight_discount = !view.is_launch() && starts_at_midnight(view) ? 0.03 : 1;
  return {{.odds = prior::kWrongDate * view.chance_of_setting() * midnight_discount,
           .days = [](int days, double) { return prior::whole_days(days); },
           .reason = "it was set to a wrong date"}};
}

}  // namespace

FaultKind fault_kinds::wrong_date() { return {.kind = "wrong_date", .explain = explain}; }

}  // namespace sundial
