#pragma once

#include <span>

#include "base/series.hpp"
#include "solve/fleet/logger_solver.hpp"

namespace sundial {

/// Lets the loggers of one site check and date each other, so that one good clock spreads through the
/// overlaps.
void solve_fleet(std::span<LoggerSolver* const> loggers, const Progress& progress);

}  // namespace sundial
