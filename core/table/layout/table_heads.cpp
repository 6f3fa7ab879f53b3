#include "table/layout/table_heads.hpp"

#include <algorithm>

#include "table/columns/meanings.hpp"
#include "table/layout/header.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

bool holds_number(const TableHead& head, std::size_t column) {
  return head.row.kind(column) == CellKind::kNumber || head.row.kind(column) == CellKind::kEmpty;
}

}  // namespace

bool has_value(const Record& record) {
  // "15 cm Soil Temperature" is a name.
  const auto is_figures = [](std::string_view cell) {
    return !cell.empty() && is_digit(cell[0]) && is_digit(cell.back());
  };
  return std::ranges::any_of(record.cells, is_figures) ||
         std::ranges::any_of(record.cells, [](std::string_view cell) { return is_value(kind_of(cell)); });
}

bool is_total(std::string_view cell) {
  return is_one_of(fold(trim(cell)), "total|totals|sum|summe|mean|average");
}

void remember_words(std::vector<Line>& words, const Line& line) {
  if (line.width() < 2 || line[0].ends_with(':')) return;
  if (words.size() == kHeaderReach) words.erase(words.begin());
  words.push_back(line);
}

std::size_t clock_column(const Line& row) {
  const auto time = std::ranges::find_if(row.kinds, is_time);
  return time == row.kinds.end() ? 0 : static_cast<std::size_t>(time - row.kinds.begin());
}

bool have_same_clock(const Line& a, const Line& b) {
  const std::size_t column = clock_column(a);
  return column == clock_column(b) && a.kind(column) == b.kind(column);
}

bool have_same_shape(const Line& a, const Line& b) {
  std::size_t clashes = 0;
  for (std::size_t i = 0; i < a.kinds.size(); ++i)
    clashes +=
        a.kind(i) != b.kind(i) && a.kind(i) != CellKind::kEmpty && b.kind(i) != CellKind::kEmpty ? 1 : 0;
  return a.cells.size() == b.cells.size() && have_same_clock(a, b) && clashes * 5 < a.width();
}

bool measures(const TableHead& head) {
  for (std::size_t i = 0; i < head.header.width(); ++i) {
    const Column column{.words = words_of(head.header[i]), .kind = CellKind::kNumber};
    if (holds_number(head, i) && names_a_quantity(column) &&
        !mentions(column.words, "min|minimum|max|maximum"))
      return true;
  }
  return false;
}

bool share_a_reading(const TableHead& a, const TableHead& b) {
  // Numbers before the clock count the lines, in any table.
  for (std::size_t i = clock_column(a.row) + 1; i < a.header.width(); ++i) {
    const auto is_same = [&](const std::string& name) { return trim(name) == a.header[i]; };
    if (holds_number(a, i) && !a.header[i].empty() && std::ranges::any_of(b.header.cells, is_same))
      return true;
  }
  return false;
}

}  // namespace sundial
