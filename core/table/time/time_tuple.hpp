#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "table/time/stamp.hpp"

namespace sundial {

/// A time as Python and MicroPython print it. Both layouts start with the year, month and day:
///   time.localtime()  (2021, 5, 12, 14, 3, 0, 2, 132)  hour, minute, second, weekday, day of the year
///   RTC.datetime()    (2021, 5, 12, 2, 14, 3, 0, 0)    weekday, hour, minute, second, subseconds
struct TimeTuple {
  std::array<int, 9> numbers{};
  std::size_t size = 0;

  /// Subseconds are left out, as their unit depends on the board.
  [[nodiscard]] Stamp stamp(bool weekday_fourth) const;
};

/// Whether the text ends in a tuple's opening bracket and its year.
[[nodiscard]] bool opens_time_tuple(std::string_view text);

/// Five to nine numbers in round or square brackets, with names as in `struct_time(tm_year=2021, …)` or not.
[[nodiscard]] std::optional<TimeTuple> parse_time_tuple(std::string_view text);

/// Whether a column's tuples, in their order, have the RTC's layout. One tuple may fit both.
[[nodiscard]] bool has_weekday_fourth(std::span<const TimeTuple> tuples);

}  // namespace sundial
