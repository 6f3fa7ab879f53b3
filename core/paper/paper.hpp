#pragma once

#include <span>

#include "base/series.hpp"
#include "paper/options.hpp"
#include "table/logger.hpp"
#include "timeline/solution.hpp"

namespace sundial {

/// The method of Gupchup, Musaloiu-E., Szalay and Terzis, "Sundial: Using Sunlight to Reconstruct Global
/// Timestamps" (2009). A segment is dated by RGTR where it has anchor points, and otherwise by the sun, with
/// the day corrected by rain where a reference holds it. Throws InputError where an option is out of range.
[[nodiscard]] Solution solve_paper(std::span<const Logger> loggers, std::span<const Reference> references,
                                   const PaperOptions& options, const Progress& progress);

}  // namespace sundial
