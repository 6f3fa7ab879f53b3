// The clock was set with morning and afternoon exchanged.
#include "base/priors.hpp"
#include "faults/kinds/all.hpp"

namespace sundial {
namespace {

std::vector<Explanation> explain(const BreakView& view) {
  const double odds = prior::kTwelveHours * view.chance_of_setting();
  // An afternoon is set as the morning a little more often than the reverse.
  return {{.odds = 1.1 * odds, .shift_s = -12 * kHour, .reason = "AM and PM are swapped"},
          {.odds = 0.9 * odds, .shift_s = 12 * kHour, .reason = "AM and PM are swapped"}};
}

}  // namespace

FaultKind fault_kinds::am_pm() { return {.kind = "am_pm", .explain = explain}; }

}  // namespace sundial
