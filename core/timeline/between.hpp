#pragma once

#include "timeline/timeline.hpp"

// What segments owe to their neighbours once each has its own clock.
namespace sundial {

/// Moves the less certain of two overlapping ends, so that time never runs backward.
void separate_overlaps(Timeline& timeline);

/// Gives undated segments the room that their dated neighbours, or one of them and a bound, leave.
void place_between(Timeline& timeline, Period bounds);

}  // namespace sundial
