#pragma once

#include <vector>

#include "evidence/sun/twilight_edges.hpp"
#include "evidence/sun/twilights.hpp"

namespace sundial {

/// The middle of the light of each day that was sampled from its dawn to its dusk.
[[nodiscard]] std::vector<Midday> find_middays(const Samples& light, const Edges& found,
                                               const Daylight& daylight);

}  // namespace sundial
