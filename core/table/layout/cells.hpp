#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "table/text/records.hpp"

namespace sundial {

/// kStamp is a date with its time of day. kEmpty includes the words for "no value".
enum class CellKind : std::uint8_t { kEmpty, kNumber, kStamp, kDate, kClock, kText };

[[nodiscard]] CellKind kind_of(std::string_view cell);
[[nodiscard]] inline bool is_time(CellKind kind) {
  return kind >= CellKind::kStamp && kind <= CellKind::kClock;
}
[[nodiscard]] inline bool is_value(CellKind kind) { return kind == CellKind::kNumber || is_time(kind); }

/// A record, copied and looked at. Only samples are held this way.
struct Line {
  TextPosition position;
  std::string text;
  std::vector<std::string> cells;
  std::vector<CellKind> kinds;

  explicit Line(const Record& record);

  /// Trimmed; empty beyond the last cell.
  [[nodiscard]] std::string_view operator[](std::size_t column) const;
  [[nodiscard]] CellKind kind(std::size_t column) const {
    return column < kinds.size() ? kinds[column] : CellKind::kEmpty;
  }
  [[nodiscard]] std::size_t values() const;
  /// Up to the last cell that is not blank.
  [[nodiscard]] std::size_t width() const;
};

/// Runs of `run_length` consecutive records, spread evenly from `start` to the end of the text.
/// A text with no more records than that is returned whole.
[[nodiscard]] std::vector<Line> sample_lines(const std::string& text, const Dialect& dialect,
                                             TextPosition start, std::size_t runs, std::size_t run_length);

/// The delimiter under which the most text falls into cells that are numbers or times.
[[nodiscard]] char find_delimiter(const std::string& text, Rejoin rejoin);

/// The number of cells in the lines that hold the most values.
[[nodiscard]] std::size_t usual_width(std::span<const Line> lines);

[[noreturn]] void refuse_wide_table(const std::string& name);

/// The kind of most of a column's cells that are not empty.
[[nodiscard]] CellKind usual_kind(std::span<const Line> lines, std::size_t column);

}  // namespace sundial
