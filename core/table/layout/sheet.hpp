#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table/layout/cells.hpp"
#include "table/layout/facts.hpp"
#include "table/layout/line_table.hpp"
#include "table/layout/other_tables.hpp"
#include "table/read_options.hpp"
#include "table/table.hpp"
#include "table/text/records.hpp"

namespace sundial {

/// The columns that Sundial adds. A corrected file that is dropped in again has them replaced.
inline constexpr std::string_view kOwnColumns =
    "utc_time|time_status|date_margin_days|time_margin_min|time_source|segment|in_field|local_time|"
    "stamp_offset_min|solar_time|sun_elevation_deg";

struct Column {
  std::string name;     ///< as written; empty where there is none
  std::string heading;  ///< the name with its rows of units
  std::string words;    ///< of the heading, and of labels and units within the cells
  CellKind kind = CellKind::kEmpty;
  bool own = false;             ///< one of Sundial's, in a corrected file
  std::vector<double> numbers;  ///< beside Sheet::sample; NaN where there is none

  /// The sample's numbers, without the missing ones.
  [[nodiscard]] std::vector<double> present() const;
};

/// A text's layout, as far as its first lines and a sample of the rest show it.
struct Sheet {
  Bytes text;
  Dialect dialect;
  TextPosition data_start;
  DecimalMark decimal = DecimalMark::kPoint;
  bool decimal_is_open = false;  ///< all that the sample shows is like "1,234"

  bool only_rows = false;  ///< the text is a LineTable's
  OtherTables other_tables;
  SetAside set_aside;  ///< above the data, or anywhere in a LineTable's file

  std::vector<Line> preamble;  ///< all the lines above the data
  std::optional<std::size_t> header_line;
  Facts facts;  ///< of the lines above the header
  std::vector<Column> columns;
  std::vector<Line> sample;  ///< runs of consecutive data rows from all over the file

  [[nodiscard]] RecordReader reader() const { return {*text, dialect, data_start}; }
};

/// Throws InputError where the text holds no table.
[[nodiscard]] Sheet read_sheet(const std::string& name, Bytes text, std::optional<DecimalMark> decimal);
[[nodiscard]] Sheet read_sheet(const std::string& name, const LineTable& table,
                               std::optional<DecimalMark> decimal);

/// The column that the user names or numbers; none for "0". Throws InputError where there is no such column.
[[nodiscard]] std::optional<std::size_t> chosen_column(const Sheet& sheet, std::string_view choice);

/// The first column, other than Sundial's own, whose words mention one of `patterns`.
[[nodiscard]] std::optional<std::size_t> column_mentioning(const Sheet& sheet, std::string_view patterns);

/// The name, or "column_3".
[[nodiscard]] std::string display_name(const Sheet& sheet, std::size_t column);

}  // namespace sundial
