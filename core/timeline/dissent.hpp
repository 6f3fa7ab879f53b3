#pragma once

#include "timeline/chain.hpp"
#include "timeline/own_evidence.hpp"

// What the user says is never weighed, and can be mistaken. These tell where the sun disagrees with it.
namespace sundial {

/// Where a pin, anchors or the bounds force a time that the sun rules out, widens the margins to cover both.
/// Where the date is the logger's own, says how far the sun confirms it.
void report_dissent(const LoggerCase& logger_case, const SegmentCase& segment, const Day& day,
                    SolvedSegment& solved);

}  // namespace sundial
