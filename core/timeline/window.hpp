#pragma once

#include <optional>

#include "timeline/solver.hpp"

namespace sundial {

/// Sets each segment's window, from the user's bounds or else from whatever gives the year.
/// Throws InputError where nothing does, or where the log is longer than its bounds allow.
void set_windows(LoggerCase& logger_case);

}  // namespace sundial
