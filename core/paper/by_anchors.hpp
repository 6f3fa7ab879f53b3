#pragma once

#include "paper/options.hpp"
#include "paper/schedule.hpp"
#include "table/logger.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

/// RGTR as a method in its own right: dates and places each segment that has the user's pins or anchor
/// points.
void date_by_anchors(const Logger& logger, const PaperOptions& options, Schedule& schedule,
                     Timeline& timeline);

}  // namespace sundial
