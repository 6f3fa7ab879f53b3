#pragma once

#include <vector>

#include "faults/audit.hpp"

namespace sundial {

/// The other dates that a segment's stamps could stand for: day and month swapped and, where the bounds or
/// the adjacent rows show it, another year or a GPS rollover. The likeliest comes first.
[[nodiscard]] std::vector<DateSlip> date_slips(const Track& stamps, Period bounds);

/// Whether the segment lies out of order with a neighbour and shares no time with any other row, as where
/// downloads were pasted in the wrong order, or a ring buffer was read from its middle.
[[nodiscard]] bool is_out_of_order(const Track& stamps);

/// Whether neither the bounds nor the adjacent rows speak for a slip.
[[nodiscard]] bool is_unprompted(const DateSlip& slip);

/// Whether a slip is likelier than the stamps' own date before the sun is asked.
[[nodiscard]] inline bool is_shown(const DateSlip& slip) { return slip.log_prior > 0; }

}  // namespace sundial
