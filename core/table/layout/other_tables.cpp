#include "table/layout/other_tables.hpp"

#include <algorithm>
#include <utility>

#include "table/columns/meanings.hpp"
#include "table/layout/header.hpp"
#include "table/limits.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

/// The first column that holds a date or a time; the first of all in a table without.
std::size_t clock_column(const Line& row) {
  const auto time = std::ranges::find_if(row.kinds, is_time);
  return time == row.kinds.end() ? 0 : static_cast<std::size_t>(time - row.kinds.begin());
}

bool have_same_clock(const Line& a, const Line& b) {
  const std::size_t column = clock_column(a);
  return column == clock_column(b) && a.kind(column) == b.kind(column);
}

/// A word in place of a reading here and there makes no difference.
bool have_same_shape(const Line& a, const Line& b) {
  std::size_t clashes = 0;
  for (std::size_t i = 0; i < a.kinds.size(); ++i)
    clashes +=
        a.kind(i) != b.kind(i) && a.kind(i) != CellKind::kEmpty && b.kind(i) != CellKind::kEmpty ? 1 : 0;
  return a.cells.size() == b.cells.size() && have_same_clock(a, b) && clashes * 5 < a.width();
}

void remember(std::vector<Line>& words, const Line& line) {
  if (line.width() < 2 || line[0].ends_with(':')) return;
  if (words.size() == kHeaderReach) words.erase(words.begin());
  words.push_back(line);
}

/// Of the lines that are as wide as the row, the last that names a time, or else the first.
std::optional<TableHead> take_head(std::vector<Line>& words, const Line& row) {
  std::optional<TableHead> head;
  for (Line& line : words) {
    if (line.width() < row.width() || line.width() > row.cells.size()) continue;
    if (!head || std::ranges::any_of(line.cells, names_time)) head = {std::move(line), row};
  }
  words.clear();
  return head;
}

bool holds_number(const TableHead& head, std::size_t column) {
  return head.row.kind(column) == CellKind::kNumber || head.row.kind(column) == CellKind::kEmpty;
}

/// Whether a column is named as a quantity that Sundial uses, and not as a statistic of one.
bool measures(const TableHead& head) {
  for (std::size_t i = 0; i < head.header.width(); ++i) {
    const Column column{.words = words_of(head.header[i]), .kind = CellKind::kNumber};
    if (holds_number(head, i) && names_a_quantity(column) &&
        !mentions(column.words, "min|minimum|max|maximum"))
      return true;
  }
  return false;
}

/// Numbers before the clock count the lines, in any table.
bool share_a_reading(const TableHead& a, const TableHead& b) {
  for (std::size_t i = clock_column(a.row) + 1; i < a.header.width(); ++i) {
    const auto is_same = [&](const std::string& name) { return trim(name) == a.header[i]; };
    if (holds_number(a, i) && !a.header[i].empty() && std::ranges::any_of(b.header.cells, is_same))
      return true;
  }
  return false;
}

/// In doubt it is not, so that no reading is lost: a logger's message may look like a header.
bool is_other_table(const TableHead& head, const TableHead& main) {
  if (head.header.text == main.header.text) return false;
  const std::string_view clock_name = head.header[clock_column(head.row)];
  const bool same_name = fold(clock_name) == fold(main.header[clock_column(main.row)]);
  const bool related = share_a_reading(head, main) || measures(head);
  if (have_same_shape(head.row, main.row)) return same_name && !related && measures(main);
  if (!have_same_clock(head.row, main.row)) return !(same_name && related);
  const bool other_count =
      !is_time(head.row.kind(clock_column(head.row))) && head.row.cells.size() != main.row.cells.size();
  return !related && (same_name || names_time(clock_name) || other_count);
}

bool has_value(const Record& record) {
  const auto starts_with_digit = [](std::string_view cell) { return !cell.empty() && is_digit(cell[0]); };
  return std::ranges::any_of(record.cells, starts_with_digit) ||
         std::ranges::any_of(record.cells, [](std::string_view cell) { return is_value(kind_of(cell)); });
}

bool fills_most_of(const std::string& text, const Dialect& dialect, const Line& row) {
  const std::vector<Line> lines = sample_lines(text, dialect, row.position, 16, 1);
  const auto alike =
      std::ranges::count_if(lines, [&](const Line& line) { return have_same_shape(line, row); });
  return alike * 2 > std::ssize(lines);
}

/// Only the start of a long text is walked. The table that is then open must fill most of the rest.
std::optional<TableHead> find_longest(const std::string& text, const Dialect& dialect) {
  struct Counted {
    TableHead head;
    std::size_t rows = 0;
  };
  std::vector<Counted> tables;
  std::optional<std::size_t> open;
  std::size_t strays = 0;  // rows under no header
  std::vector<Line> words;
  RecordReader reader(text, dialect);
  for (std::size_t walked = 0; const Record* record = reader.next(); ++walked) {
    if (walked == kMaxPreambleLines) {
      if (!open || !fills_most_of(text, dialect, tables[*open].head.row)) return std::nullopt;
      return tables[*open].head;
    }
    if (!has_value(*record)) {
      remember(words, Line(*record));
      continue;
    }
    if (auto head = words.empty() ? std::nullopt : take_head(words, Line(*record))) {
      const auto is_same = [&](const Counted& table) { return table.head.header.text == head->header.text; };
      open = static_cast<std::size_t>(std::ranges::find_if(tables, is_same) - tables.begin());
      if (open == tables.size()) tables.push_back({std::move(*head)});
    }
    ++(open && record->cells.size() == tables[*open].head.row.cells.size() ? tables[*open].rows : strays);
  }
  // Of two as long, the upper describes the logger.
  const auto longest = std::ranges::max_element(tables.rbegin(), tables.rend(), {}, &Counted::rows);
  return longest != tables.rend() && longest->rows > strays ? std::optional(longest->head) : std::nullopt;
}

}  // namespace

OtherTables::OtherTables(const std::string& text, const Dialect& dialect)
    : main_(find_longest(text, dialect)) {
  // A list of settings has no clock, and one of events no numbers. However long, neither sets readings aside.
  if (main_ && (!is_value(main_->row.kind(clock_column(main_->row))) ||
                std::ranges::count(main_->row.kinds, CellKind::kNumber) == 0))
    main_.reset();
}

bool OtherTables::excludes(const Line& line) {
  if (!main_) return false;
  if (line.values() == 0) {
    remember(words_, line);
    return false;
  }
  if (const auto head = take_head(words_, line)) {
    in_other_ = is_other_table(*head, *main_);
    alike_ = have_same_shape(line, main_->row);
  }
  in_other_ = in_other_ && (alike_ || !have_same_shape(line, main_->row));
  return in_other_;
}

void OtherTables::filter(std::vector<Line>& lines) const {
  OtherTables tables = *this;
  std::vector<Line> kept;
  kept.reserve(lines.size());
  for (Line& line : lines) {
    if (!tables.excludes(line)) kept.push_back(std::move(line));
  }
  lines = std::move(kept);
}

}  // namespace sundial
