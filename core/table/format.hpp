#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "table/read_options.hpp"
#include "table/table.hpp"
#include "table/text/encoding.hpp"
#include "table/text/records.hpp"
#include "table/time/clock_format.hpp"
#include "table/time/date_order.hpp"

namespace sundial {

/// The offset from UTC that is stated for the stamps from one row on.
struct StatedOffset {
  std::size_t row = 0;
  double offset_s = 0;
};

/// All that is needed to walk a table's data rows again. Nothing is kept for each row.
struct Format {
  Bytes text;
  Dialect dialect;
  TextPosition data_start;
  std::vector<std::uint32_t> skipped_records;  ///< those after the start that are not data, counted from 0
  /// So many lines from the start are each a plain data row, with a cell for every column.
  std::size_t plain_rows = 0;

  DecimalMark decimal = DecimalMark::kPoint;
  ClockFormat clock;
  std::optional<std::size_t> record_type_column;  ///< where rows differ in what they hold
  std::string record_type;                        ///< of the rows that hold the readings
  DateReading dates;
  /// Empty where the stamps, the one row of names or the format state the zone, as a corrected file keeps
  /// those.
  std::vector<StatedOffset> offsets;
  std::vector<bool> own_columns;      ///< beside Table::columns: Sundial's, in a corrected file
  std::vector<bool> numeric_columns;  ///< beside Table::columns: numbers that are no part of a time or a name

  [[nodiscard]] bool holds_readings(const Record& record) const {
    return !record_type_column || trim(record[*record_type_column]) == record_type;
  }
};

/// Walks the data rows in the file's order.
class DataRows {
 public:
  explicit DataRows(const Format& format)
      : format_(&format), reader_(*format.text, format.dialect, format.data_start) {}

  /// Valid until the next call; null at the end.
  [[nodiscard]] const Record* next() {
    for (;; ++skipped_) {
      const Record* record = reader_.next();
      const std::size_t index = records_++;
      if (skipped_ == format_->skipped_records.size() || format_->skipped_records[skipped_] != index)
        return record;
    }
  }

  /// The text of the next row, which must be one of Format::plain_rows.
  [[nodiscard]] std::string_view next_plain_line() {
    ++records_;
    return reader_.next_plain_line();
  }

 private:
  const Format* format_;
  RecordReader reader_;
  std::size_t records_ = 0;
  std::size_t skipped_ = 0;
};

}  // namespace sundial
