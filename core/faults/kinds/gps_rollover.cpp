// A GPS receiver's count of weeks ran out, which puts its date back.
#include "base/priors.hpp"
#include "faults/kinds/all.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {
namespace {

std::vector<Explanation> explain(const BreakView& view) {
  if (!view.is_launch()) return {};
  return {{.odds = prior::kGpsRollover * view.chance_of_setting(),
           .days = exactly_days(-kGpsRollover),
           .reason = "the GPS week number rolled over, which takes off 1024 weeks"}};
}

}  // namespace

FaultKind fault_kinds::gps_rollover() { return {.kind = "gps_rollover", .explain = explain}; }

}  // namespace sundial
