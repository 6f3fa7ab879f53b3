#pragma once

#include "timeline/solver.hpp"

namespace sundial {

/// Where a clock may have stood still, widens the date margins of the later rows to as many lost days as
/// their own light makes likely.
void weigh_standstills(LoggerCase& logger_case);

}  // namespace sundial
