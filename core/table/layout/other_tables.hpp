#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table/layout/table_heads.hpp"

namespace sundial {

/// The lines that look like rows of data, and are not read as such.
struct SetAside {
  std::size_t rows = 0;
  std::size_t first_line = 0;
  bool has_table = false;  ///< some are surely another table's

  /// Counts a line if it is a row `of_table`, or mostly digits.
  void add(std::size_t line, std::string_view text, bool of_table = false);
};

/// Tells a file's longest table from the statistics, events and settings that are stacked above or below it.
/// A further download, whose header shares readings with the longest table's, is part of that table.
class OtherTables {
 public:
  /// Excludes nothing.
  OtherTables() = default;
  OtherTables(const std::string& text, const Dialect& dialect);

  /// Whether a line is a row of another table. It is given the lines in their order.
  bool excludes(const Line& line);

  /// While this is false no row is excluded, and only lines of words need be given.
  [[nodiscard]] bool is_alert() const { return in_other_ || !words_.empty(); }

  /// Drops other tables' rows from a sample.
  void filter(std::vector<Line>& lines) const;

 private:
  std::optional<TableHead> main_;
  std::vector<Line> words_;  ///< the last lines without values, since the last row
  bool in_other_ = false;
  bool alike_ = false;  ///< the other table's rows look like readings, so only a header ends it
};

}  // namespace sundial
