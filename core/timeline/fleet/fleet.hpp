#pragma once

#include <span>

#include "base/series.hpp"
#include "timeline/fleet/member.hpp"

namespace sundial {

/// Lets the loggers of one site check and date each other, so that one good clock spreads through the
/// overlaps.
void spread_through_fleet(std::span<Member* const> members, const Progress& progress);

}  // namespace sundial
