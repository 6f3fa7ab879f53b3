#pragma once

#include <cstddef>

#include "timeline/chain.hpp"
#include "timeline/solver.hpp"

namespace sundial {

/// One segment's pieces, margins, faults and plots, from the day that the chain chose for it.
[[nodiscard]] SolvedSegment write_up(const LoggerCase& logger_case, std::size_t index, const Link& link);

}  // namespace sundial
