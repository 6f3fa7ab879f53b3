#pragma once

#include <array>
#include <cstddef>

#include "timeline/timeline.hpp"

namespace sundial {

/// Rows by Status.
using StatusCounts = std::array<std::size_t, 5>;

/// The statuses that `times` gives the rows of one of the timeline's pieces. Most often it need not ask each.
[[nodiscard]] StatusCounts count_statuses(const Timeline& timeline, const Piece& piece, RowTimes& times);

}  // namespace sundial
