#pragma once

#include "timeline/solver.hpp"

// A date-time clock on a failing battery can run so far off its rate that no steps and drift follow it.
namespace sundial {

/// Drops the audit's repairs of each such segment, and fits the suns again as to a counter.
void give_up_runaway_stamps(LoggerCase& logger_case);

}  // namespace sundial
