#pragma once

#include <span>
#include <vector>

#include "evidence/anchors/anchor_lines.hpp"
#include "evidence/sun/sunlight.hpp"

namespace sundial {

/// One segment's side of the question which anchors are its own.
struct AnchorClaim {
  std::vector<Note> fixes;  ///< the anchors whose local time the segment could have shown
  double middle_clock_s = 0;
  const Sunlight* sun = nullptr;
  bool is_own = false;  ///< no other segment could have shown them
};

/// A line of anchors offered to a segment, moved by `shift_s` where the sun contradicts it.
struct AnchorOffer {
  AnchorLine line;
  double shift_s = 0;
  Candidate clock;
  bool is_own = false;  ///< as in AnchorClaim
};

/// For each segment, the lines that it could take. One that several segments could take is offered to all of
/// them: they cannot overlap, so the chain gives it to one.
[[nodiscard]] std::vector<std::vector<AnchorOffer>> offer_anchors(std::span<const AnchorClaim> claims);

/// By how much a clock's time of day is ahead of the sun's at a point of the track, where the sun rules that
/// out. Otherwise zero.
[[nodiscard]] double contradiction_s(const Candidate& clock, const Sunlight& sun, double from_middle_s);

/// By how much a line of notes may be ahead, where the sun makes a slip in it likely enough to allow for.
/// Otherwise zero.
[[nodiscard]] double conflict_s(const AnchorLine& line, const Sunlight& sun, double middle_clock_s);

/// What the offers that hold a pin, or those that hold none, say of each day of the window.
[[nodiscard]] Evidence evidence_of(std::span<const AnchorOffer> offers, bool pinned, Period window);

}  // namespace sundial
