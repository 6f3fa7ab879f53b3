#pragma once

#include "segments/segmentation.hpp"

namespace sundial {

/// A counter that moves by no more than this from row to row may count rows or minutes, and not ticks.
inline constexpr double kLargestOddStep = 60;

/// Sets the unit of a counter whose clock_s still holds its counts, and turns them into seconds. The unit is
/// the user's, or else the one that makes the logger's days a day long, or fits its anchors, or a second.
void find_counter_unit(const Logger& logger, Segmentation& segmentation);

}  // namespace sundial
