#include "table/layout/cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "table/limits.hpp"
#include "table/text/numbers.hpp"
#include "table/time/stamp.hpp"

namespace sundial {
namespace {

std::size_t digits_in_values(const Line& line) {
  if (line.cells.size() < 2) return 0;
  std::size_t count = 0;
  for (std::size_t i = 0; i < line.cells.size(); ++i) {
    if (is_value(line.kinds[i]))
      count += static_cast<std::size_t>(std::ranges::count_if(line.cells[i], is_digit));
  }
  return count;
}

}  // namespace

CellKind kind_of(std::string_view cell) {
  cell = trim(cell);
  if (cell.empty()) return CellKind::kEmpty;
  if (!std::isnan(parse_plain_number(cell, DecimalMark::kPoint))) return CellKind::kNumber;
  const auto number = read_number(cell, DecimalMark::kPoint);
  if (number && number->label.empty()) return CellKind::kNumber;
  if (is_missing_word(cell)) return CellKind::kEmpty;
  if (const auto stamp = parse_stamp(cell)) {
    return !stamp->date ? CellKind::kClock : stamp->has_clock ? CellKind::kStamp : CellKind::kDate;
  }
  return number ? CellKind::kNumber : CellKind::kText;
}

Line::Line(const Record& record) : position(record.position), text(record.text) {
  cells.reserve(std::min(record.cells.size(), kMaxColumns + 1));
  kinds.reserve(cells.capacity());
  for (const std::string_view cell :
       std::span(record.cells).first(std::min(record.cells.size(), kMaxColumns + 1))) {
    cells.emplace_back(cell);
    kinds.push_back(kind_of(cell));
  }
}

std::string_view Line::operator[](std::size_t column) const {
  return column < cells.size() ? trim(cells[column]) : std::string_view();
}

std::size_t Line::values() const { return static_cast<std::size_t>(std::ranges::count_if(kinds, is_value)); }

std::size_t Line::width() const {
  std::size_t width = cells.size();
  while (width > 0 && (*this)[width - 1].empty()) --width;
  return width;
}

std::vector<Line> sample_lines(const std::string& text, const Dialect& dialect, TextPosition start,
                               std::size_t runs, std::size_t run_length) {
  std::vector<Line> lines;
  lines.reserve(runs * run_length);
  TextPosition position = start;
  for (std::size_t run = 0; run < runs; ++run) {
    const std::size_t wanted = start.offset + ((text.size() - start.offset) / runs * run);
    if (wanted > position.offset) position.offset = std::min(text.size(), text.find_first_of("\r\n", wanted));
    RecordReader reader(text, dialect, position);
    for (std::size_t i = 0; i < run_length; ++i) {
      const Record* record = reader.next();
      if (record == nullptr) return lines;
      lines.emplace_back(*record);
    }
    position = reader.position();
  }
  return lines;
}

char find_delimiter(const std::string& text, Rejoin rejoin) {
  // Spaces also part a date from its time and a number from its unit, so they must win clearly.
  constexpr double kSpaceHandicap = 0.85;
  char best = ',';
  double best_score = 0;
  const auto sample = [&](char delimiter) {
    return sample_lines(text, {.delimiter = delimiter, .rejoin = rejoin}, {}, 12, 6);
  };
  const std::vector<Line> by_commas = sample(',');
  for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
    const auto holds_it = [delimiter](const Line& line) {
      return line.text.find(delimiter) != std::string::npos;
    };
    if (std::ranges::none_of(by_commas, holds_it)) continue;
    double score = 0;
    for (const Line& line : delimiter == ',' ? by_commas : sample(delimiter)) {
      score += static_cast<double>(digits_in_values(line));
    }
    if (delimiter == ' ') score *= best_score > 0 && best != ',' ? square(kSpaceHandicap) : kSpaceHandicap;
    if (score > best_score) {
      best = delimiter;
      best_score = score;
    }
  }
  return best;
}

std::size_t usual_width(std::span<const Line> lines) {
  std::map<std::size_t, std::size_t> values_by_width = {{0, 0}};
  for (const Line& line : lines) values_by_width[line.cells.size()] += line.values();
  return std::ranges::max_element(values_by_width, {}, [](const auto& entry) { return entry.second; })->first;
}

void refuse_wide_table(const std::string& name) {
  throw InputError("too_many_columns",
                   name + " has more than 2,000 columns. Put each reading on its own line.");
}

CellKind usual_kind(std::span<const Line> lines, std::size_t column) {
  std::array<std::size_t, 6> counts{};
  for (const Line& line : lines) ++counts[static_cast<std::size_t>(line.kind(column))];
  counts[static_cast<std::size_t>(CellKind::kEmpty)] = 0;
  return static_cast<CellKind>(std::ranges::max_element(counts) - counts.begin());
}

}  // namespace sundial
