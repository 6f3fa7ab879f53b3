#pragma once

#include <cstddef>
#include <span>

#include "base/series.hpp"
#include "paper/options.hpp"
#include "table/logger.hpp"
#include "timeline/timeline.hpp"

// The plots that are made on demand, for a timeline solved by either method. Their names and columns are
// those of wasm/src/types/plots.ts. Segments count from 0 here; the `row` and `segment` columns count from 1.
namespace sundial {

/// LoggerPlots.
[[nodiscard]] Plots logger_plots(const Timeline& timeline);

/// SegmentPlots: those of the solver, and the paper's figures at the chosen date and clock.
[[nodiscard]] Plots segment_plots(const Logger& logger, const Timeline& timeline, std::size_t segment,
                                  std::span<const Reference> references, const PaperOptions& options);

/// LightPlots, between two times in days since the segment's first row. Empty where there is no light.
[[nodiscard]] Plots light_plots(const Logger& logger, const Timeline& timeline, std::size_t segment,
                                double from_day, double to_day);

}  // namespace sundial
