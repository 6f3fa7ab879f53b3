#pragma once

#include <optional>
#include <vector>

#include "solve/logger_state.hpp"

namespace sundial {

/// Splits a log, and weighs the time of day of its stamps. Their dates are left as they are, and it has no
/// links.
[[nodiscard]] LoggerState solve_time_of_day(const Logger& logger);

/// Splits a log, weighs what its own rows and the user's notes say of its clock, and solves it. `searchable`
/// stands in for bounds where nothing else gives the year.
/// Throws InputError where nothing gives the year, or the log does not fit its bounds.
[[nodiscard]] LoggerState solve_alone(const Logger& logger, std::optional<Period> searchable);

/// What references and neighbours say of a link's date. They describe the same weather, so their answers
/// are averaged.
[[nodiscard]] std::vector<Evidence> external_evidence(const LoggerState& state, const Link& link);

/// Each link's days, with all its evidence combined and the other links not yet weighed.
[[nodiscard]] std::vector<ChainLink> chain_of(const LoggerState& state);

/// Weighs the chain, chooses each link's day and places the links. May be called again with more evidence.
void solve_dates(LoggerState& state);

/// Cuts and solves the log again, after references or neighbours have had their say on its segments.
void solve_again(LoggerState& state);

}  // namespace sundial
