#pragma once

#include "solve/logger_state.hpp"

namespace sundial {

/// Weighs the histories of a segment's stamps, with all that is known of them by now.
void weigh_time_of_day(const LoggerState& state, SegmentState& segment);

/// Cuts every segment into links, and gathers their own evidence. A link that has not changed keeps all that
/// it has gained from references and neighbours.
void cut_into_links(LoggerState& state);

/// Finds where a counter seems to have stood still. It needs the links' suns, and is true where it found any.
bool find_standstills(LoggerState& state);

}  // namespace sundial
