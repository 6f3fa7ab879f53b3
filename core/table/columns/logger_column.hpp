#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "table/format.hpp"
#include "table/layout/sheet.hpp"

namespace sundial {

/// Patterns, for `mentions`, of a column that names loggers.
inline constexpr std::string_view kLoggerNames =
    "logger*|serial*|sn|device*|sensor*|node*|mote*|hobo|ibutton|instrument";

/// A table's rows, sorted by the value in one column. A blank cell repeats the one above it.
struct Groups {
  std::size_t column = 0;
  std::vector<std::string> names;
  std::vector<std::uint16_t> of_row;
};

/// Empty where the column has more values than any fleet has loggers.
[[nodiscard]] std::optional<Groups> group_rows(const Format& format, std::size_t column, std::size_t rows);

/// The one of the `free` columns that tells several loggers apart, by its name or because time makes
/// sense within its groups and not across them. `times` are in the file's order.
[[nodiscard]] std::optional<Groups> find_logger_column(const Sheet& sheet, const Format& format,
                                                       const std::vector<std::size_t>& free,
                                                       std::span<const double> times);

/// The steps of time from each row to the next of its group. With no groups, all rows are one.
struct Steps {
  std::size_t rising = 0;
  std::size_t falling = 0;
  std::size_t level = 0;
  double usual = 0;    ///< the median size of those that are not level; NaN with none
  double regular = 0;  ///< the share that lie within a tenth of it

  [[nodiscard]] std::size_t count() const { return rising + falling + level; }
  /// Whether rows commonly share their time with the one before.
  [[nodiscard]] bool are_shared() const { return level * 3 > count(); }
};

[[nodiscard]] Steps steps_within(std::span<const double> times, std::span<const std::uint16_t> group_of_row);

}  // namespace sundial
