#pragma once

#include "timeline/solver.hpp"

namespace sundial {

/// Where a clock may be out by any number of days, widens the date margin to as many as the light of those
/// rows makes likely.
void weigh_loose_dates(LoggerCase& logger_case);

}  // namespace sundial
