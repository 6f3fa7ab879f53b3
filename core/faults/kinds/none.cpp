// Nothing happened to the clock: it was launched right, or ran on through the break.
#include "faults/kinds/all.hpp"

namespace sundial {
namespace {

std::vector<Explanation> explain(const BreakView& view) {
  if (view.is_launch()) {
    if (view.counter) return {{.odds = 1, .shift_sd_s = kAnyTimeSd}};
    // With no zone stated, each zone is a right clock.
    return {{.odds = view.deployment.zone ? 1.0 : 0.0}};
  }
  return {{.odds = 1}};
}

}  // namespace

FaultKind fault_kinds::none() { return {.kind = "", .explain = explain}; }

}  // namespace sundial
