#pragma once

#include <vector>

#include "faults/audit.hpp"

namespace sundial {

/// The other dates that a segment's stamps could stand for: day and month swapped and, where the bounds or
/// the adjacent rows show it, another year or a GPS rollover. The likeliest comes first.
[[nodiscard]] std::vector<DateSlip> date_slips(const Track& stamps, Period bounds);

/// Whether a slip is likelier than the stamps' own date before the sun is asked.
[[nodiscard]] inline bool is_shown(const DateSlip& slip) { return slip.log_prior > 0; }

}  // namespace sundial
