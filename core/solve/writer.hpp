#pragma once

#include "solve/logger_state.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

/// The pieces of a solved logger, with their times, margins and statuses. Nothing changes those afterwards.
[[nodiscard]] Timeline write_timeline(const LoggerState& state);

}  // namespace sundial
