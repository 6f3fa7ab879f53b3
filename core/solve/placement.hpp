#pragma once

#include "solve/logger_state.hpp"

namespace sundial {

/// Once each link has its own day: moves the less certain of two overlapping ends, so that time never runs
/// backward, and gives undated links the room that their neighbours, or one of them and a bound, leave.
void place_links(LoggerState& state);

}  // namespace sundial
