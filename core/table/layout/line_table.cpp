#include "table/layout/line_table.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "base/wording.hpp"
#include "table/layout/cells.hpp"
#include "table/layout/line_cycle.hpp"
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

/// The lines that may be parts of a row.
bool is_printed(LineKind kind, const std::vector<NamedCell>& cells) {
  return kind == LineKind::kPiece ||
         (kind == LineKind::kRow && !cells.empty() && cells[0].name == kMonitorTime);
}

std::optional<LineCycle> find_cycle(std::string_view text, SplitLine split_line) {
  constexpr std::size_t kBytes = 16'000;
  std::vector<PrintedLine> lines;
  std::vector<NamedCell> cells;
  std::size_t last = 0;
  std::size_t blanks = 0;
  const auto add = [&](std::string_view line, std::size_t number) {
    blanks += number - std::min(number, std::exchange(last, number) + 1);
    cells.clear();
    if (is_printed(split_line(line, cells), cells))
      lines.push_back(PrintedLine(cells, lines.empty() ? nullptr : &lines.back(), std::exchange(blanks, 0)));
  };
  for_each_line(text.substr(0, text.find_first_of("\r\n", kBytes)), add);
  return LineCycle::find(lines);
}

class Tabulator {
 public:
  Tabulator(const std::string& name, SplitLine split_line) : name_(&name), split_line_(split_line) {}

  /// Empty where a row brought a new column, which the rows before it lack. A second call knows them all.
  std::optional<LineTable> tabulate(std::string_view text, std::optional<LineCycle> cycle) {
    LineTable table;
    std::string rows;
    bool ragged = false;
    const auto end_row = [&] {
      if (cells_.empty()) return;
      const std::size_t width = columns_.size();
      place_cells();
      ragged = ragged || (!rows.empty() && columns_.size() > width);
      if (!ragged) append_row(rows);
      cells_.clear();
      anchors_.clear();
    };
    std::vector<NamedCell> cells;
    std::optional<PrintedLine> last;
    SetAside unread;
    for_each_line(text, [&](std::string_view line, std::size_t number) {
      cells.clear();
      const LineKind kind = split_line_(line, cells);
      if (kind != LineKind::kRow && kind != LineKind::kPiece) {
        if (kind == LineKind::kHeader) remember_names(cells);
        if (kind == LineKind::kForeign) table.set_aside.add(number, line);
        if (table.other_line_count++ < kMaxListedLines)
          table.other_lines.push_back({number, excerpt(line, kMaxListedBytes)});
        return;
      }
      if (cells.back().name == kUnread) unread.add(number, line, true);
      if (cycle) last = PrintedLine(cells, last ? &*last : nullptr, 0);
      if (!cycle || !cycle->continues_row(*last)) {
        end_row();
        header_ = std::exchange(next_header_, {});
      }
      add_line(cells, last);
    });
    end_row();
    if (unread.rows > 0) note_unread(unread, table);
    if (ragged) return std::nullopt;
    for (const Place& column : columns_) table.names.push_back(column.name);
    table.rows = std::make_shared<const std::string>(std::move(rows));
    return table;
  }

 private:
  struct Place {
    std::string name;
    std::optional<std::size_t> after;  ///< for unnamed cells: the column of the cell before, counted from 1
    const std::string* value = nullptr;
  };

  void remember_names(const std::vector<NamedCell>& cells) {
    next_header_ = cells;
    std::erase_if(next_header_, [](const NamedCell& cell) { return !cell.name.empty(); });
  }

  /// A row has the monitor's time of its first line. A stamp or a reading that starts a line without a label
  /// keeps its column, whichever of the row's other lines are lost.
  void add_line(std::vector<NamedCell>& cells, const std::optional<PrintedLine>& line) {
    const std::size_t printed = line && line->monitored ? 1 : 0;
    for (std::size_t i = cells_.empty() ? 0 : printed; i < cells.size(); ++i) {
      cells_.push_back(std::move(cells[i]));
      anchors_.push_back(line && i == printed ? kMaxColumns + (line->stamped ? 1 : 2) : 0);
    }
  }

  void note_unread(const SetAside& unread, LineTable& table) const {
    table.notices.push_back(
        {"unread_text", *name_ + " has " + say_count(unread.rows, "line") +
                            " with text that is cut short or garbled, from line " +
                            std::to_string(unread.first_line) +
                            " on. The corrected file keeps that text in the column \"unread\". Where it is a "
                            "further reading, put it on a line of its own."});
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
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      const NamedCell& cell = cells_[i];
      next = column_for(cell, std::max(next, anchors_[i]));
      Place& column = columns_[next++];
      column.value = &cell.value;
      if (headed && cell.name.empty()) column.name = name++->value;
    }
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
  std::vector<NamedCell> cells_;      ///< of the row so far
  std::vector<std::size_t> anchors_;  ///< beside them: a Place::after beyond all columns, or 0
  std::vector<Place> columns_;
  std::vector<NamedCell> header_;  ///< between that row and the one before
  std::vector<NamedCell> next_header_;
  std::size_t rows_ = 0;
};

}  // namespace

bool is_split_by(std::string_view text, SplitLine split_line) {
  constexpr std::size_t kPieces = 4;
  constexpr std::size_t kPieceBytes = 2000;
  std::vector<NamedCell> cells;
  std::size_t known = 0;
  std::ptrdiff_t surplus = 0;
  bool has_rows = false;
  const auto vote = [&](std::string_view line, std::size_t) {
    cells.clear();
    const LineKind kind = split_line(line, cells);
    const bool foreign = kind == LineKind::kForeign;
    has_rows = has_rows || kind == LineKind::kRow;
    known += foreign ? 0 : 1;
    surplus += foreign ? -std::ssize(line) : std::ssize(line);
  };
  for (std::size_t piece = 0, at = 0; piece < kPieces && at < text.size(); ++piece) {
    for_each_line(text.substr(at, kPieceBytes), vote);
    at = text.find_first_of("\r\n", at + std::max(kPieceBytes, text.size() / kPieces));
  }
  if (known < 2 || surplus <= 0) return false;
  if (has_rows) return true;
  const std::optional<LineCycle> cycle = find_cycle(text, split_line);
  return cycle && cycle->is_regular();
}

LineTable tabulate(const std::string& name, std::string_view text, SplitLine split_line) {
  Tabulator tabulator(name, split_line);
  const std::optional<LineCycle> cycle = find_cycle(text, split_line);
  std::optional<LineTable> table = tabulator.tabulate(text, cycle);
  if (!table) table = tabulator.tabulate(text, cycle);
  if (cycle && cycle->is_guessed()) {
    table->notices.push_back(
        {"lines_joined", name + " prints times and readings on separate lines. Readings are given the time " +
                             (cycle->stamp_is_first() ? "above" : "below") +
                             " them. If the logger prints them the other way round, delete the blank lines "
                             "and those before its first whole set."});
  }
  return std::move(*table);
}

}  // namespace sundial
