#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "base/error.hpp"
#include "evidence/anchors/anchors.hpp"
#include "evidence/sun/sunlight.hpp"
#include "table/logger.hpp"

namespace sundial {

/// The user's word is not weighed: no other evidence can reach this.
inline constexpr double kUserLogOdds = 200;

/// Rows whose date need not follow from that of the rest of their segment, and their own sun.
struct LooseDate {
  Period clock_s;
  std::size_t middle_row = 0;  ///< counted from the track's first
  std::optional<Sunlight> sun;
};

/// What a segment's own rows, and the user's notes on them, have to say.
struct OwnEvidence {
  Daylight daylight;
  Period field_clock_s;  ///< the span of the track's clock that was recognised as out of doors
  std::optional<Sunlight> sun;
  std::vector<LooseDate> loose;
  std::optional<Notice> other_hemisphere;  ///< where the sun fits that clearly better
  bool ran_away = false;                   ///< its stamps are of no use but for the day on which they start
  std::vector<Fix> anchors;
  std::vector<AnchorOffer> offers;
  std::optional<AnchorLine> pinned;
  std::optional<SegmentChoice> choice;
};

}  // namespace sundial
