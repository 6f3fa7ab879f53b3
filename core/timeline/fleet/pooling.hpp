#pragma once

#include <span>

#include "timeline/fleet/member.hpp"

namespace sundial {

/// Dates all the open segments of a site together: by their own evidence, the weather that they share, and
/// each logger's order. False where no two of them share any weather.
bool pool_undated(std::span<Member* const> members);

}  // namespace sundial
