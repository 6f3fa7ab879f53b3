#include <algorithm>
#include <array>

#include "table/columns/meanings.hpp"
#include "table/layout/header.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"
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

/// Each word is a cell, with its unit, and is named by the label before it.
void add_words(std::string_view text, std::vector<NamedCell>& cells) {
  while (!text.empty()) {
    const std::size_t label = label_length(text);
    const std::string_view name = label > 0 ? trim(text.substr(0, label - 1)) : "";
    text = trim(text.substr(label));
    std::size_t length = first_word(text).size();
    const std::string_view unit = first_word(trim(text.substr(length)));
    if (length > 0 && is_digit(text[length - 1]) && is_one_of(fold(unit), kUnits))
      length = text.find(unit, length) + unit.size();
    cells.push_back({std::string(name), std::string(text.substr(0, length))});
    text = trim(text.substr(length));
  }
}

/// "21.5,300" or "Temp: 21.5 C, Lux: 300"
void add_delimited(std::string_view text, char delimiter, std::vector<NamedCell>& cells) {
  for (std::string_view piece : split(text, delimiter)) {
    piece = trim(piece);
    if (label_length(piece) > 0) {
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

/// The monitor puts the computer's time before each line: "14:03:00.123 -> ".
LineKind split_line(std::string_view line, std::vector<NamedCell>& cells) {
  const std::size_t arrow = line.find(" ->");
  if (arrow == kNowhere || !is_digit(line[0])) return LineKind::kForeign;
  const std::string_view time = line.substr(0, arrow);
  if (!is_time(kind_of(time))) return LineKind::kForeign;
  cells.push_back({"monitor_time", std::string(time)});
  const std::string_view text = trim(line.substr(arrow + 3));
  const auto delimiter = std::ranges::find_first_of(kDelimiters, text);
  const bool spaced = delimiter == kDelimiters.end();
  if (spaced) {
    add_spaced(text, cells);
  } else {
    add_delimited(text, *delimiter, cells);
  }
  const auto printed = std::span(cells).subspan(1);
  if (std::ranges::any_of(printed, is_reading)) return LineKind::kRow;
  // "Light sensor ready" is no header.
  const auto names = std::ranges::count_if(printed, is_column_name);
  return names > 0 && (!spaced || names == std::ssize(printed)) ? LineKind::kHeader : LineKind::kMessage;
}

constexpr std::array kFormats = {Vendor{.family = "Arduino serial monitor", .split_line = split_line}};

}  // namespace

std::span<const Vendor> serial_monitor() { return kFormats; }

}  // namespace sundial::formats
