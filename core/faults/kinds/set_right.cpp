// The clock was put right at a visit, whatever its error had been.
#include "base/priors.hpp"
#include "faults/kinds/all.hpp"

namespace sundial {
namespace {

std::vector<Explanation> explain(const BreakView& view) {
  if (view.is_launch()) return {};
  // A logger that ignores daylight saving still takes the computer's wall time when it is set.
  const double wall_time_s = view.clock.claimed_s(view.at.row) - view.clock.meant_s(view.at.row);
  const double odds =
      view.chance_of_setting() * prior::kSetRightAtRelaunch / (1 - prior::kSetRightAtRelaunch);
  std::vector<Explanation> ways = {{.odds = odds, .from_true_time = true}};
  // A step that left no jump is usually undone without one too.
  if (view.is_hidden() && !view.counter)
    ways.push_back({.odds = prior::kUndoneInDay, .from_true_time = true, .undoes_step = true});
  if (wall_time_s != 0 && view.at.jump) {
    ways.front().odds /= 2;
    ways.push_back({.odds = odds / 2,
                    .shift_s = wall_time_s,
                    .from_true_time = true,
                    .reason = "it was set to the wall time of that season"});
  }
  return ways;
}

}  // namespace

FaultKind fault_kinds::set_right() { return {.kind = "", .explain = explain}; }

}  // namespace sundial
