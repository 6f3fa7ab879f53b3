#pragma once

#include <cstddef>

#include "timeline/chain.hpp"
#include "timeline/own_evidence.hpp"

// What the user says is never weighed, and can be mistaken. These tell where the sun disagrees with it.
namespace sundial {

/// Where the sun refutes a segment's stamps and the opposite latitude would confirm them, says so and keeps
/// them.
void check_hemisphere(LoggerCase& logger_case, std::size_t index);

/// Where a pin, anchors or the bounds force a time that the sun rules out, widens the margins to cover both.
/// Where the date is the logger's own, says how far the sun confirms it.
void report_dissent(const LoggerCase& logger_case, const SegmentCase& segment, const Day& day,
                    SolvedSegment& solved);

}  // namespace sundial
