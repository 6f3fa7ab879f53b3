#pragma once

#include <cstddef>
#include <vector>

#include "table/format.hpp"
#include "table/layout/sheet.hpp"
#include "table/readings.hpp"

namespace sundial {

/// A table with one column of values, and one that says what each of them measures.
struct Variables {
  std::size_t name_column = 0;
  std::size_t value_column = 0;
  /// Where the variables are one logger's: the times of one of them, and NaN in the other rows.
  /// Empty where each variable may have a clock of its own.
  std::vector<double> moments;
};

/// Gives each value to the quantity that its row names. Reads nothing of any other table.
[[nodiscard]] Variables read_variables(const Sheet& sheet, const Format& format,
                                       const std::vector<std::size_t>& free, Readings& readings);

}  // namespace sundial
