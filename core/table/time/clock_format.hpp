#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "table/read_options.hpp"
#include "table/text/records.hpp"
#include "table/time/stamp.hpp"

namespace sundial {

/// What one column adds to a row's time.
enum class TimePart : std::uint8_t {
  kText,          ///< a stamp or a piece of one
  kDateOfText,    ///< a stamp whose time of day means nothing
  kClockOfText,   ///< a stamp whose date means nothing
  kLabelled,      ///< a stamp or a piece of one, after "time=" or "Date:"
  kTuple,         ///< a TimeTuple with the hour fourth
  kWeekdayTuple,  ///< one with the weekday fourth
  kOrdinal,       ///< YYYYDDD, with HH, HHMM or HHMMSS behind it or not
  kInName,        ///< a stamp within a file's name
  kPacked,        ///< a date of digits alone whose order is open, as DDMMYY is, with a clock behind it or not
  kYear,
  kMonth,
  kDayOfMonth,
  kFirstOfThree,  ///< the day or the month; kMonth is then the other, and kYearLast follows
  kYearLast,
  kDayOfYear,  ///< with a fraction or not
  kHhmm,
  kHhmmss,
  kScaled,      ///< a number of TimeField::unit_s: hours, Unix milliseconds, a counter's counts
  kSerialDate,  ///< a spreadsheet's days since 1899-12-30
};

struct TimeField {
  std::size_t column = 0;
  TimePart part = TimePart::kText;
  double unit_s = 1;
  int date_digits = 6;  ///< of kPacked, with any leading zero that a spreadsheet has dropped
  int clock_digits = 0;
};

/// How a table writes its times.
struct ClockFormat {
  std::vector<TimeField> fields;
  ClockKind kind = ClockKind::kDateTime;
  bool unix_time = false;
  bool time_of_day = false;  ///< a counter written as a clock, which may turn over at midnight
  std::optional<double> counter_unit_s;
};

/// Reads the time of each record. A stamp without a date holds the whole time in its seconds.
class ClockReader {
 public:
  ClockReader(ClockFormat format, DecimalMark decimal);

  /// Empty where the cells are not even shaped like a time. `cells` is a Record or a Line.
  template <class Cells>
  [[nodiscard]] std::optional<Stamp> read(const Cells& cells) {
    for (std::size_t i = 0; i < cells_.size(); ++i) cells_[i] = cells[format_.fields[i].column];
    return all_text_ ? read_text() : read_parts();
  }

 private:
  std::optional<Stamp> read_text();
  std::optional<Stamp> read_parts();
  bool add_text(Stamp& stamp, const TimeField& field, std::string_view cell);

  ClockFormat format_;
  DecimalMark decimal_;
  bool all_text_;
  bool has_dates_;  ///< every readable time has a written date, or else none has
  StampParser parser_;
  std::vector<std::string_view> cells_;  ///< one for each field
  std::array<char, kLongestStamp> joined_{};
};

/// What follows the label of "time=04:20" or "Date:17/05/2024". Empty for a cell without one.
[[nodiscard]] std::string_view after_label(std::string_view cell);

/// The seconds in the unit of time that these words name.
[[nodiscard]] std::optional<double> named_unit_s(std::string_view words);

/// 1970 and 2100 as a spreadsheet's serial dates.
inline constexpr double kFirstSerialDate = 25569;
inline constexpr double kLastSerialDate = 73051;

/// A spreadsheet's serial date as seconds since 1970, to the nearest second.
[[nodiscard]] inline double from_serial_date(double days) {
  return std::round((days - kFirstSerialDate) * kDay);
}

}  // namespace sundial
