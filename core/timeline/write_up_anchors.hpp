#pragma once

#include <cstddef>

#include "timeline/chain.hpp"
#include "timeline/own_evidence.hpp"

namespace sundial {

/// The line of anchors that gave a day its clock, if one did.
[[nodiscard]] const AnchorOffer* taken_offer(const OwnEvidence& own, const Day& day);

/// The anchors or pins that give a day's clock, or null.
[[nodiscard]] const AnchorLine* noted_line(const OwnEvidence& own, const Day& day);

/// Adds the anchors' plot to a dated segment, and the fault of those that the evidence contradicts.
void report_anchors(const LoggerCase& logger_case, std::size_t index, const Day& day, SolvedSegment& solved);

}  // namespace sundial
