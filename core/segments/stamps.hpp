#pragma once

#include <cstddef>

#include "segments/segmentation.hpp"

namespace sundial {

/// Splits a log whose clock is a date and time. It has at least one readable time.
[[nodiscard]] Segmentation split_stamps(const Logger& logger);

/// Whether the rows from `row` on repeat earlier ones, stamps and readings alike, as where two downloads
/// overlap. The clock falls there, and has not stepped.
[[nodiscard]] bool repeats_earlier_rows(const Readings& readings, std::size_t row);

}  // namespace sundial
