#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "table/layout/cells.hpp"

// What the tables that are stacked in one file are compared by.
namespace sundial {

/// A header, and the first row beneath it.
struct TableHead {
  Line header;
  Line row;
};

/// Whether a record holds a number or a time, and so is no header.
[[nodiscard]] bool has_value(const Record& record);

/// Whether a line that starts with this cell holds totals, even where it lies in a column of names.
[[nodiscard]] bool is_total(std::string_view cell);

/// Adds a line without values to the last few that may be a header.
void remember_words(std::vector<Line>& words, const Line& line);

/// The first column that holds a date or a time; the first of all in a table without.
[[nodiscard]] std::size_t clock_column(const Line& row);

[[nodiscard]] bool have_same_clock(const Line& a, const Line& b);

/// A word in place of a reading here and there makes no difference.
[[nodiscard]] bool have_same_shape(const Line& a, const Line& b);

/// Whether a column is named as a quantity that Sundial uses, and not as a statistic of one.
[[nodiscard]] bool measures(const TableHead& head);

/// Whether a column of numbers in `a` has a name that `b` has too.
[[nodiscard]] bool share_a_reading(const TableHead& a, const TableHead& b);

}  // namespace sundial
