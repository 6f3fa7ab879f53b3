#pragma once

#include <span>

#include "timeline/fleet/member.hpp"

namespace sundial {

/// Finds undated segments that saw the same weather, and so lie a known time apart, and gives each what the
/// others know of the date. False where there are none.
bool pool_undated(std::span<Member* const> members);

}  // namespace sundial
