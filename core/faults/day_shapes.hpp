#pragma once

#include <span>
#include <vector>

#include "evidence/track.hpp"
#include "faults/noons.hpp"
#include "solar/sun.hpp"

namespace sundial {

/// A second opinion on each day's offset, from the centre of all its light. Cloud and tilt sway it more than
/// they do twilight, but it does not hang on where in a coarse interval the sun came up.
/// `guides` give the days, and the offsets to within an hour or so.
[[nodiscard]] std::vector<Noon> day_shape_offsets(const Track& track, Site site,
                                                  std::span<const Noon> guides);

}  // namespace sundial
