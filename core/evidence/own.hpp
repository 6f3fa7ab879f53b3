#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "evidence/anchors/anchors.hpp"
#include "evidence/sun/sunlight.hpp"

namespace sundial {

/// What a segment's own rows, and the user's notes on them, have to say.
struct OwnEvidence {
  Daylight daylight;
  Period field_clock_s;  ///< the span of the track's clock that was recognised as out of doors
  std::optional<Sunlight> sun;
  std::vector<Note> notes;  ///< the anchors and pins that a counter could have shown
  std::vector<AnchorOffer> offers;
  std::optional<double> chosen_start_s;  ///< the user's choice among the dates, where it is in force
};

}  // namespace sundial
