#pragma once

#include <optional>

#include "solve/logger_state.hpp"

namespace sundial {

/// Sets each link's window, from the user's bounds or else from whatever gives the year.
/// Throws InputError where nothing does, or where the log is longer than its bounds allow.
void set_windows(LoggerState& state);

/// Lowers the odds of the days that lie outside the user's bounds.
void weigh_bounds(const LoggerState& state, const Link& link, std::span<Day> days);

}  // namespace sundial
