#pragma once

#include <optional>

#include "timeline/solver.hpp"

namespace sundial {

/// Takes the user's bounds, and lets them give way to plausible stamps that overrun them a little: people
/// often give the day of deployment for that of switching on.
void settle_bounds(LoggerCase& logger_case);

/// Sets each segment's window, from the user's bounds or else from whatever gives the year.
/// Throws InputError where nothing does, or where the log is longer than its bounds allow.
void set_windows(LoggerCase& logger_case);

}  // namespace sundial
