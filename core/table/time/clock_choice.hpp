#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "table/layout/sheet.hpp"
#include "table/table.hpp"
#include "table/time/clock_format.hpp"

namespace sundial {

struct ClockChoice {
  ClockFormat format;  ///< without fields where the sheet has no clock
  std::optional<Question> question;
  std::vector<std::size_t> time_like_columns;  ///< of all the dates and times found, chosen or not
  std::optional<ClockFormat> uptime;           ///< a counter beside date-times, with its unit
};

/// Chooses the columns that hold a sheet's clock: dates that advance, or else a counter.
/// With `wanted`, the clock is the one that this column is part of.
[[nodiscard]] ClockChoice choose_clock(const Sheet& sheet, std::optional<std::size_t> wanted);

/// The seconds in one unit of a Unix time of this size, which lies between 1998 and 2042.
[[nodiscard]] std::optional<double> unix_unit_s(double value);

/// Whether a column numbers the rows.
[[nodiscard]] bool is_row_number(const Column& column);

}  // namespace sundial
