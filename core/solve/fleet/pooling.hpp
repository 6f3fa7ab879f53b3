#pragma once

#include <span>

#include "solve/fleet/logger_solver.hpp"

namespace sundial {

/// Dates all the open links of a site together: by their own evidence, the weather that they share, and
/// each logger's order. False where no two of them share any weather.
bool pool_undated(std::span<LoggerSolver* const> loggers);

}  // namespace sundial
