#pragma once

#include <span>

#include "base/series.hpp"
#include "table/logger.hpp"
#include "timeline/solution.hpp"

namespace sundial {

/// The default method: solves all the loggers, writes their timelines, and adds what was found in words and
/// plots.
[[nodiscard]] Solution solve_best(std::span<const Logger> loggers, std::span<const Reference> references,
                                  const Progress& progress);

}  // namespace sundial
