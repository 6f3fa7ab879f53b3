#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "table/layout/other_tables.hpp"
#include "table/table.hpp"

namespace sundial {

/// A cell goes to the column of its name. One without a name goes to the column after that of the last cell.
struct NamedCell {
  std::string name;
  std::string value;
};

enum class LineKind : std::uint8_t {
  kForeign,  ///< not of this format
  kMessage,  ///< a message
  kHeader,   ///< its unnamed values name the next row's unnamed cells, if that has as many
  kRow,
  kPiece,  ///< a row or a part of one, which is of this format only where such lines take turns with stamps
};

/// The first cell of a line from a serial monitor, which holds the computer's time.
inline constexpr std::string_view kMonitorTime = "monitor_time";
/// The cell that holds what could not be divided into cells.
inline constexpr std::string_view kUnread = "unread";

/// Adds the cells of one line, which is trimmed and not empty, to `cells`.
using SplitLine = LineKind (*)(std::string_view line, std::vector<NamedCell>& cells);

/// The table that a text's lines make, where they are not cells between delimiters.
struct LineTable {
  std::vector<std::string> names;
  Bytes rows;                          ///< comma-separated, with no header
  std::vector<OtherLine> other_lines;  ///< as Table's
  std::size_t other_line_count = 0;
  SetAside set_aside;  ///< among the lines of another format
  std::vector<Notice> notices;
};

/// Whether most of a sample of the text is in two or more lines that `split_line` knows.
[[nodiscard]] bool is_split_by(std::string_view text, SplitLine split_line);

/// Throws InputError for a table beyond the limits.
[[nodiscard]] LineTable tabulate(const std::string& name, std::string_view text, SplitLine split_line);

}  // namespace sundial
