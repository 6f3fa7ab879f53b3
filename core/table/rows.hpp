#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "table/columns/meanings.hpp"
#include "table/format.hpp"
#include "table/layout/sheet.hpp"
#include "table/table.hpp"
#include "table/time/stated_schedule.hpp"

namespace sundial {

/// A column whose numbers are wanted.
struct Channel {
  std::optional<std::size_t> column;
  Conversion conversion;
  std::vector<float>* values = nullptr;
};

struct RowPlan {
  std::vector<Channel> channels;
  std::optional<DateOrder> given_order;
  std::optional<DateOrder> hinted_order;
  std::optional<double> offset_s;                ///< from UTC, as the first header states it
  std::optional<std::size_t> offset_column;      ///< of a corrected file
  double (*offset_in_year)(int year) = nullptr;  ///< as Vendor's
  bool (*is_set_up)(const Record&) = nullptr;    ///< likewise
};

/// The lines above one of the downloads in a file, other than the first.
struct LaterHeader {
  std::size_t row = 0;  ///< the first beneath it
  StatedSchedule schedule;
};

/// What the rows showed, besides their channels.
struct RowFindings {
  std::vector<double> times;           ///< in the file's order
  std::optional<double> utc_offset_s;  ///< that the first of the stamps carries
  std::vector<LaterHeader> later_headers;
  bool dates_only = false;
  SettledDates dates;
  std::size_t width = 0;  ///< up to the last cell that any row fills
  SetAside set_aside;     ///< in all of the file
};

/// The one pass through all of a file. It fills the plan's channels, the format's skipped records and
/// offsets, and the table's other lines and count of formulas.
[[nodiscard]] RowFindings read_rows(const Sheet& sheet, RowPlan plan, Format& format, Table& table);

/// Reads one more channel, once read_rows has told the data from the rest.
void read_channel(const Format& format, const Channel& channel, std::size_t rows);

/// The counter in `clock`, in seconds.
[[nodiscard]] std::vector<double> read_uptime(const Format& format, const ClockFormat& clock,
                                              std::size_t rows);

void list_other_line(Table& table, std::size_t line, std::string_view text);

}  // namespace sundial
