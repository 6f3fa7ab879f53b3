// The clock was never set, and runs on from some earlier date and time.
#include <cmath>

#include "base/priors.hpp"
#include "faults/kinds/all.hpp"

namespace sundial {
namespace {

/// It is behind by days to years, and seldom ahead.
double days_behind(int days, double /*shift_s*/) {
  constexpr double kFewDays = 3;
  const double scales = std::log(20 * kYear / (kFewDays * kDay));
  return (days <= 0 ? 0.9 : 0.1) / (kFewDays + std::abs(days)) / scales;
}

std::vector<Explanation> explain(const BreakView& view) {
  if (!view.is_launch() || view.counter) return {};
  return {{.odds = prior::kNeverSet,
           .shift_sd_s = kAnyTimeSd,
           .days = days_behind,
           .reason = "it was probably never set"}};
}

}  // namespace

FaultKind fault_kinds::never_set() { return {.kind = "unset", .explain = explain}; }

}  // namespace sundial
