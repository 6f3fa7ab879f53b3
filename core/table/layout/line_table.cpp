#include "table/layout/line_table.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "table/layout/cells.hpp"
#include "table/limits.hpp"
#include "table/text/encoding.hpp"

namespace sundial {
namespace {

/// A board's start-up messages may come before the header. Beyond so many rows, a header is itself a message.
constexpr std::size_t kLeadingRows = 50;

/// Calls `visit` with each line that is not blank, and its number. The NULs of a power loss end a line too.
template <class Visit>
void for_each_line(std::string_view text, Visit visit) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  for (std::size_t number = 1; !text.empty();) {
    const auto end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r' || c == '\0'; });
    const std::string_view line(text.begin(), end);
    if (!trim(line).empty()) visit(trim(line), number);
    text.remove_prefix(line.size());
    if (text.starts_with("\r\n") || text.starts_with("\r\r\n")) text.remove_prefix(text.find('\n'));
    if (text.empty()) return;
    number += text[0] == '\0' ? 0 : 1;
    text.remove_prefix(1);
  }
}

void append_cell(std::string& text, std::string_view cell) {
  if (cell.find_first_of(",\"") == std::string_view::npos) {
    text += cell;
    return;
  }
  text += '"';
  for (const char c : cell) text.append(c == '"' ? 2 : 1, c);
  text += '"';
}

class Tabulator {
 public:
  Tabulator(const std::string& name, SplitLine split_line) : name_(&name), split_line_(split_line) {}

  /// Empty where a row brought a new column, which the rows before it lack. A second call knows them all.
  std::optional<LineTable> tabulate(std::string_view text) {
    LineTable table;
    std::string rows;
    bool ragged = false;
    for_each_line(text, [&](std::string_view line, std::size_t number) {
      cells_.clear();
      const LineKind kind = split_line_(line, cells_);
      if (kind != LineKind::kRow) {
        if (kind == LineKind::kHeader) remember_names();
        if (kind == LineKind::kForeign) table.set_aside.add(number, line);
        if (table.other_line_count++ < kMaxListedLines)
          table.other_lines.push_back({number, excerpt(line, kMaxListedBytes)});
        return;
      }
      const std::size_t width = columns_.size();
      place_cells();
      ragged = ragged || (!rows.empty() && columns_.size() > width);
      if (!ragged) append_row(rows);
    });
    if (ragged) return std::nullopt;
    for (const Place& column : columns_) table.names.push_back(to_utf8(column.name));
    table.rows = std::make_shared<const std::string>(std::move(rows));
    return table;
  }

 private:
  struct Place {
    std::string name;
    std::optional<std::size_t> after;  ///< for unnamed cells: the column of the cell before, counted from 1
    const std::string* value = nullptr;
  };

  void remember_names() {
    std::erase_if(cells_, [](const NamedCell& cell) { return !cell.name.empty(); });
    header_ = cells_;
  }

  /// A name that comes twice in a line has two columns.
  std::size_t column_for(const NamedCell& cell, std::size_t next) {
    const auto fits = [&](const Place& column) {
      return column.value == nullptr &&
             (cell.name.empty() ? column.after == next : !column.after && column.name == cell.name);
    };
    if (next < columns_.size() && fits(columns_[next])) return next;
    const auto column = std::ranges::find_if(columns_, fits);
    if (column != columns_.end()) return static_cast<std::size_t>(column - columns_.begin());
    if (columns_.size() == kMaxColumns) refuse_wide_table(*name_);
    columns_.push_back({cell.name, cell.name.empty() ? std::optional(next) : std::nullopt});
    return columns_.size() - 1;
  }

  void place_cells() {
    for (Place& column : columns_) column.value = nullptr;
    const bool headed =
        rows_++ < kLeadingRows && std::ranges::count(cells_, "", &NamedCell::name) == std::ssize(header_);
    auto name = header_.begin();
    std::size_t next = 0;
    for (const NamedCell& cell : cells_) {
      next = column_for(cell, next);
      Place& column = columns_[next++];
      column.value = &cell.value;
      if (headed && cell.name.empty()) column.name = name++->value;
    }
    header_.clear();
  }

  void append_row(std::string& rows) const {
    for (const Place& column : columns_) {
      if (column.value != nullptr) append_cell(rows, *column.value);
      rows += &column == &columns_.back() ? '\n' : ',';
    }
    if (rows.size() > kMaxFileBytes) {
      throw InputError("too_large",
                       *name_ + " makes a table of more than 1 GB. Split it into several files.");
    }
  }

  const std::string* name_;
  SplitLine split_line_;
  std::vector<NamedCell> cells_;
  std::vector<Place> columns_;
  std::vector<NamedCell> header_;  ///< since the last row
  std::size_t rows_ = 0;
};

}  // namespace

bool is_split_by(std::string_view text, SplitLine split_line) {
  constexpr std::size_t kPieces = 4;
  constexpr std::size_t kPieceBytes = 2000;
  std::vector<NamedCell> cells;
  std::size_t known = 0;
  std::ptrdiff_t surplus = 0;
  const auto vote = [&](std::string_view line, std::size_t) {
    cells.clear();
    const bool foreign = split_line(line, cells) == LineKind::kForeign;
    known += foreign ? 0 : 1;
    surplus += foreign ? -std::ssize(line) : std::ssize(line);
  };
  for (std::size_t piece = 0, at = 0; piece < kPieces && at < text.size(); ++piece) {
    for_each_line(text.substr(at, kPieceBytes), vote);
    at = text.find_first_of("\r\n", at + std::max(kPieceBytes, text.size() / kPieces));
  }
  return known > 1 && surplus > 0;
}

LineTable tabulate(const std::string& name, std::string_view text, SplitLine split_line) {
  Tabulator tabulator(name, split_line);
  std::optional<LineTable> table = tabulator.tabulate(text);
  if (!table) table = tabulator.tabulate(text);
  return std::move(*table);
}

}  // namespace sundial
