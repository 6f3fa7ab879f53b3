#pragma once

#include "timeline/solver.hpp"

namespace sundial {

/// Places the user's anchors and pins on the clocks of the segments that could have shown their local times.
/// Throws InputError where a pin names a row or a reading that the log does not have.
void place_field_notes(LoggerCase& logger_case);

}  // namespace sundial
