#pragma once

#include <span>
#include <string>

#include "solve/fleet/logger_solver.hpp"

namespace sundial {

/// Sets the stamps of each logger of a site against all the others' as they stand, and solves each again.
void check_stamps(std::span<LoggerSolver* const> loggers, const Progress& progress);

/// What one logger calls the rest of its site.
[[nodiscard]] std::string name_of_others(std::span<LoggerSolver* const> loggers, const LoggerSolver& logger);

}  // namespace sundial
