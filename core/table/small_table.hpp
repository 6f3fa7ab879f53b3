#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table/layout/cells.hpp"
#include "table/table.hpp"
#include "table/time/date_order.hpp"

namespace sundial {

/// A table that someone typed, held whole. Its columns are known by name, and every cell must make sense.
struct SmallTable {
  struct Cell {
    std::size_t row = 0;
    std::size_t column = 0;
  };

  /// How badly some times fit what else is known, in days.
  using Misfit = std::function<double(const std::vector<double>&)>;

  std::string name;
  std::vector<std::string> words;  ///< of each column's name
  std::vector<Line> rows;
  std::vector<std::string> headings;  ///< as written

  [[nodiscard]] std::optional<std::size_t> column(std::string_view patterns,
                                                  std::optional<std::size_t> other_than = {}) const;

  /// The cells' times on a clock at `offset_s`. Too few to follow one another, their dates are read in the
  /// one order that makes them all exist and clearly fits best. Throws InputError where there is none.
  [[nodiscard]] std::vector<double> times(const std::vector<Cell>& cells, std::optional<double> offset_s,
                                          std::optional<DateOrder> given, const Misfit& misfit) const;
  [[nodiscard]] std::vector<double> times(std::size_t column, std::optional<double> offset_s,
                                          std::optional<DateOrder> given, const Misfit& misfit) const;

  /// Throws InputError: "a.csv, line 3: "x" is not <what>."
  [[noreturn]] void refuse(const Line& row, std::size_t column, const std::string& what) const;
};

/// Reads the table under the first line that names both `required` columns, which `needs` puts in words.
[[nodiscard]] SmallTable read_small_table(const std::string& name, const Bytes& bytes,
                                          std::array<std::string_view, 2> required, const std::string& needs);

/// A stamp as text, as Unix time or as a spreadsheet's serial date.
[[nodiscard]] std::optional<Stamp> read_any_stamp(std::string_view text);

/// Seconds since 1970 on a clock at `offset_s`. A stamp without an offset of its own is taken to be on it.
[[nodiscard]] double on_clock(const Stamp& stamp, const DateReading& dates, std::optional<double> offset_s);

}  // namespace sundial
