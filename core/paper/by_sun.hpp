#pragma once

#include <cstddef>
#include <span>

#include "paper/options.hpp"
#include "paper/schedule.hpp"
#include "table/logger.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

/// The paper's solar method with its day correction by rain: dates and places one segment of a logger that
/// has a site, or leaves a notice of why it cannot. The schedule must bound the segment on one side at least.
void date_by_sun(const Logger& logger, std::span<const Reference> references, const PaperOptions& options,
                 std::size_t segment, Schedule& schedule, Timeline& timeline);

}  // namespace sundial
