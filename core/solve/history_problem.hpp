#pragma once

#include "solve/time_of_day.hpp"

namespace sundial {

/// Cuts a segment at all its breaks, and asks each fault and each kind of evidence about them.
[[nodiscard]] HistoryProblem history_problem(const StampClock& clock, const TimeOfDay::Input& input);

}  // namespace sundial
