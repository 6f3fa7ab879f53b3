#include "table/layout/other_tables.hpp"

#include <algorithm>
#include <utility>

#include "table/layout/header.hpp"
#include "table/limits.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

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
      remember_words(words, Line(*record));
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
    remember_words(words_, line);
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

void SetAside::add(std::size_t line, std::string_view text, bool of_table) {
  const auto digits = std::ranges::count_if(text, is_digit);
  if (!of_table && (digits < 4 || digits <= std::ranges::count_if(text, is_letter))) return;
  if (rows++ == 0) first_line = line;
  has_table = has_table || of_table;
}

}  // namespace sundial
