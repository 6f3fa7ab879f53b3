#pragma once

#include "timeline/own_evidence.hpp"

// A clock that stood still has lost an unknown number of days, so its rows do not share one date.
namespace sundial {

/// Fits the sun to each run of rows that may lie apart from the rest: those that an audit lists, and those
/// between sudden steps of a counter's noon.
void find_loose_dates(LoggerCase& logger_case);

[[nodiscard]] inline bool has_loose_dates(const SegmentCase& segment) { return !segment.own->loose.empty(); }

/// Widens their date margins to as many days as their own light makes likely. `noted` is the line of anchors
/// or pins that timed the segment, or null.
void widen_loose_dates(const SegmentCase& segment, const AnchorLine* noted, SolvedSegment& solved);

}  // namespace sundial
