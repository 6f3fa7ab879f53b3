#pragma once

#include <optional>
#include <vector>

#include "table/layout/sheet.hpp"
#include "table/time/clock_format.hpp"

namespace sundial {

/// Every way in which a sheet's columns may spell out a calendar date, with a time of day where one is found.
/// Sundial's own columns are among them.
[[nodiscard]] std::vector<ClockFormat> calendar_formats(const Sheet& sheet);

/// The first column of file names that hold dates and times.
[[nodiscard]] std::optional<ClockFormat> file_name_format(const Sheet& sheet);

/// A day of the year and a time of day, with no year, make a counter of seconds.
[[nodiscard]] std::optional<ClockFormat> yearless_format(const Sheet& sheet);

}  // namespace sundial
