#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "table/layout/line_table.hpp"

namespace sundial {

/// Whether a cell of this kind holds the logger's clock. Beside a monitor's, a bare time of day adds nothing.
[[nodiscard]] bool holds_clock(const NamedCell& cell, CellKind kind, bool monitored);

/// A line with values, from a sketch that may print several such lines for one moment.
struct PrintedLine {
  std::string key;       ///< the same for each line that one statement printed
  bool named = false;    ///< its first value has a label
  bool stamped = false;  ///< it holds the logger's clock
  bool monitored = false;
  double monitor_s = 0;
  double pause = 0;  ///< since the last: the monitor's seconds, or else the blank lines

  /// `last` is the line before, if there is one, and `blanks` the number of blank lines between them.
  PrintedLine(std::span<const NamedCell> cells, const PrintedLine* last, std::size_t blanks);
};

/// Tells which lines make one row, where a sketch prints its stamp and its readings on lines of their own.
class LineCycle {
 public:
  /// From a log's first lines. Empty where lines with and without a stamp do not take turns.
  [[nodiscard]] static std::optional<LineCycle> find(std::span<const PrintedLine> lines);

  /// Whether a line belongs to the row of the one before it. It is given the lines in their order.
  bool continues_row(const PrintedLine& line);

  /// Whether nearly every stamp has a few lines of readings, so that the log can be nothing else.
  [[nodiscard]] bool is_regular() const { return regular_; }

  /// Whether it is in doubt where a row begins: neither a monitor's times nor blank lines bear out the first
  /// line.
  [[nodiscard]] bool is_guessed() const { return guessed_; }

  [[nodiscard]] bool stamp_is_first() const { return stamp_first_; }

 private:
  std::string opener_;                           ///< the key of a row's first line
  std::map<std::string, std::size_t> repeated_;  ///< how often a row holds the keys that come more than once
  double longest_pause_s_ = 0;
  bool regular_ = false;
  bool guessed_ = false;
  bool stamp_first_ = false;
  std::vector<std::string> row_;  ///< the keys so far
};

}  // namespace sundial
