#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "paper/daylight.hpp"
#include "paper/lag.hpp"
#include "table/logger.hpp"
#include "timeline/timeline.hpp"

// The paper's measurements, taken on a timeline that either method has solved.
namespace sundial {

/// A segment's samples: in true time where it has times, and otherwise on the logger's clock.
[[nodiscard]] Samples timed_samples(const Logger& logger, const Timeline& timeline, std::size_t segment,
                                    Quantity quantity, RowRange within);

/// The paper's measurements of a dated segment, against the model within half a year of that date.
struct PaperView {
  std::vector<MeasuredDay> days;
  ModelDays model;
  LagMatch match;
};

[[nodiscard]] std::optional<PaperView> paper_view(const Logger& logger, const Timeline& timeline,
                                                  std::size_t segment);

/// Fills in each segment's rho_max, where the method did not and there is light enough.
void add_rho_max(const Logger& logger, Timeline& timeline);

}  // namespace sundial
