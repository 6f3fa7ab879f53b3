#pragma once

#include <cstddef>

#include "table/layout/sheet.hpp"

namespace sundial {

/// The length of a column's numbers, where they are YYYYDDD with HH, HHMM or HHMMSS behind it or not; else 0.
///
/// The longest form lies among the Unix milliseconds of the 2030s, and the others among a counter's values.
/// Those soon run through days, hours or minutes that do not exist, and do not jump at the ends of the days.
[[nodiscard]] int ordinal_digits(const Sheet& sheet, std::size_t index);

}  // namespace sundial
