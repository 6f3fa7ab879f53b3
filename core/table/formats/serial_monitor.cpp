#include <algorithm>
#include <array>

#include "table/columns/meanings.hpp"
#include "table/formats/json_lines.hpp"
#include "table/layout/header.hpp"
#include "table/layout/line_cycle.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"
#include "table/time/stamp.hpp"
#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::string_view kDelimiters = "\t;|,";
constexpr std::string_view kUnits = "%|c|f|k|*c|*f|°c|°f|lx|lux|v|mv|pa|hpa|kpa|mbar|mm|cm|m|ms|s|ppm";

std::string_view first_word(std::string_view text) { return text.substr(0, text.find(' ')); }

/// The length of "Light level:" or "lux =" at the start of the text; 0 where there is no label.
std::size_t label_length(std::string_view text) {
  const std::size_t end = text.find_first_of(":=");
  if (end == kNowhere || !is_letter(text[0])) return 0;
  const auto is_number = [](std::string_view word) { return kind_of(word) == CellKind::kNumber; };
  const std::vector<std::string_view> words = split(trim(text.substr(0, end)), ' ');
  // "Sensor 2: 300" has a label, and "May 12 14:03" has none.
  const bool in_clock = is_number(words.back()) && end + 1 < text.size() && is_digit(text[end + 1]);
  return in_clock || std::any_of(words.begin(), words.end() - 1, is_number) ? 0 : end + 1;
}

/// The length of a stamp at the start of the text whose date is several words, as in "Apr 30, 2015 19:05" or
/// "2015/4/30 (Thursday) 19:05"; 0 where there is none. A time after a delimiter is a cell of its own.
std::size_t long_stamp_length(std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::size_t gap = colon == kNowhere ? kNowhere : text.find_last_of(" \t;|,", colon);
  if (gap == kNowhere || colon + 1 == text.size() || !is_digit(text[colon - 1]) || !is_digit(text[colon + 1]))
    return 0;
  const std::string_view date = text.substr(0, text.find_last_not_of(" \t;|,", gap) + 1);
  const std::size_t last_word = date.find_last_of(" ,");
  if (last_word == kNowhere || is_time(kind_of(date.substr(last_word + 1)))) return 0;
  std::size_t end = std::min(text.size(), text.find_first_of(" \t;|,", colon));
  const std::string_view after = text.substr(end, text.find_first_of(" \t;|,", end + 1) - end);
  const bool is_year = after.size() == 5 && after.starts_with(" 20") &&
                       std::ranges::count_if(date, is_digit) <= 2;  // C's ctime
  if (is_year || is_one_of(fold(after), " am| pm")) end += after.size();
  const std::optional<Stamp> stamp =
      parse_stamp(std::string(date).append(" ").append(text.substr(gap + 1, end - gap - 1)));
  if (!stamp || !stamp->date) return 0;
  return date.size() == gap && text[gap] == ' ' ? end : kind_of(date) == CellKind::kDate ? date.size() : end;
}

/// Each word is a cell, with its unit, and is named by the label before it.
void add_words(std::string_view text, std::vector<NamedCell>& cells) {
  while (!text.empty()) {
    const std::size_t label = label_length(text);
    const std::string_view name = label > 0 ? trim(text.substr(0, label - 1)) : "";
    text = trim(text.substr(label));
    std::size_t length = std::max(first_word(text).size(), long_stamp_length(text));
    const std::string_view unit = first_word(trim(text.substr(length)));
    if (length > 0 && is_digit(text[length - 1]) && is_one_of(fold(unit), kUnits))
      length = text.find(unit, length) + unit.size();
    cells.push_back({std::string(name), std::string(text.substr(0, length))});
    text = trim(text.substr(length));
  }
}

/// "21.5,300" or "Temp: 21.5 C, Lux: 300"
void add_delimited(std::string_view text, char delimiter, std::vector<NamedCell>& cells) {
  for (std::size_t at = 0, end = 0; at <= text.size(); at = end + 1) {
    at = std::min(text.size(), text.find_first_not_of(' ', at));
    const std::string_view rest = text.substr(at);
    const std::size_t label = label_length(trim(rest.substr(0, rest.find(delimiter))));
    const std::size_t value = std::min(rest.size(), rest.find_first_not_of(' ', label));
    end = std::min(text.size(), text.find(delimiter, at + value + long_stamp_length(rest.substr(value))));
    const std::string_view piece = trim(text.substr(at, end - at));
    if (label > 0 || piece.find(": ") != kNowhere) {
      add_words(piece, cells);
    } else {
      cells.push_back({"", std::string(piece)});
    }
  }
}

/// "21.5 300", "Temp: 21.5 C Lux: 300" or "Lux 300"
void add_spaced(std::string_view text, std::vector<NamedCell>& cells) {
  const std::size_t first = cells.size();
  add_words(text, cells);
  if (cells.size() == first + 2 && cells[first].name.empty() && cells.back().name.empty() &&
      kind_of(cells[first].value) == CellKind::kText && kind_of(cells.back().value) == CellKind::kNumber) {
    cells[first] = {cells[first].value, cells.back().value};
    cells.pop_back();
  }
}

bool is_reading(const NamedCell& cell) { return is_value(kind_of(cell.value)) || fold(cell.value) == "nan"; }

bool is_column_name(const NamedCell& cell) {
  return names_time(cell.value) || fold(cell.value) == "millis" ||
         names_a_quantity({.words = words_of(cell.value), .kind = CellKind::kNumber});
}

/// Adds what a sketch printed on one line.
LineKind split_printed(std::string_view text, std::vector<NamedCell>& cells) {
  const std::size_t first = cells.size();
  if (split_object(text, cells) == LineKind::kRow) return LineKind::kRow;
  const auto delimiter = std::ranges::find_first_of(kDelimiters, text);
  const bool spaced = delimiter == kDelimiters.end();
  if (spaced) {
    add_spaced(text, cells);
  } else {
    add_delimited(text, *delimiter, cells);
  }
  const auto printed = std::span(cells).subspan(first);
  if (std::ranges::any_of(printed, is_reading)) return LineKind::kRow;
  // "Light sensor ready" is no header.
  const auto names = std::ranges::count_if(printed, is_column_name);
  return names > 0 && (!spaced || names == std::ssize(printed)) ? LineKind::kHeader : LineKind::kMessage;
}

/// The monitor puts the computer's time before each line: "14:03:00.123 -> ".
LineKind split_monitored(std::string_view line, std::vector<NamedCell>& cells) {
  const std::size_t arrow = line.find(" ->");
  if (arrow == kNowhere || !is_digit(line[0])) return LineKind::kForeign;
  const std::string_view time = line.substr(0, arrow);
  if (!is_time(kind_of(time))) return LineKind::kForeign;
  cells.push_back({std::string(kMonitorTime), std::string(time)});
  return split_printed(trim(line.substr(arrow + 3)), cells);
}

/// Without the monitor's times. A stamp beside readings that have no labels is an ordinary table's row.
LineKind split_unmonitored(std::string_view line, std::vector<NamedCell>& cells) {
  if (line.find_first_of("{\"") != kNowhere) return LineKind::kForeign;
  const LineKind kind = split_printed(line, cells);
  if (kind != LineKind::kRow) return kind;
  bool stamped = false;
  bool unlabelled = false;
  for (const NamedCell& cell : cells) {
    const CellKind cell_kind = kind_of(cell.value);
    const bool is_clock = holds_clock(cell, cell_kind, false);
    stamped = stamped || is_clock;
    unlabelled = unlabelled || (!is_clock && cell.name.empty() && cell_kind != CellKind::kText);
  }
  return stamped && unlabelled ? LineKind::kForeign : LineKind::kPiece;
}

constexpr std::array kFormats = {Vendor{.family = "Arduino serial monitor", .split_line = split_monitored},
                                 Vendor{.family = "Arduino serial monitor", .split_line = split_unmonitored}};

}  // namespace

std::span<const Vendor> serial_monitor() { return kFormats; }

}  // namespace sundial::formats
