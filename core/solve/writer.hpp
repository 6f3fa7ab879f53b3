#pragma once

#include "solve/logger_state.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

/// The pieces of a solved logger, with their times, margins and statuses. RowTimes reads a row off
/// its piece, and tells corrected from uncertain by that row's own margin.
/// The timeline takes over the state's Segmentation::clock_s, so it must outlive any further use of the
/// state.
[[nodiscard]] Timeline write_timeline(LoggerState& state);

}  // namespace sundial
