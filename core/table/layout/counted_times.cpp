#include "table/layout/counted_times.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/calendar.hpp"
#include "base/wording.hpp"
#include "table/layout/header.hpp"
#include "table/layout/preamble_echo.hpp"
#include "table/layout/table_heads.hpp"
#include "table/limits.hpp"
#include "table/text/numbers.hpp"
#include "table/time/date_order.hpp"
#include "table/time/stated_schedule.hpp"

namespace sundial {
namespace {

/// To the millisecond.
std::string stamp_text(double time_s) {
  if (!(time_s > -70 * kYear && time_s < 1000 * kYear)) return "";
  const double millis = std::round(time_s * 1000);
  const double whole_s = std::floor(millis / 1000);
  const auto rest = std::lround(millis - (whole_s * 1000));
  return format_date_time(whole_s) + (rest == 0 ? "" : "." + std::to_string(1000 + rest).substr(1));
}

/// Gives each row of a download its time.
class RowClock {
 public:
  /// `unit_s` is that of the counter; NaN where the rows themselves are counted.
  RowClock(const Sheet& sheet, const ClockFormat& counter, double unit_s)
      : counter_(counter, sheet.decimal), time_of_day_(counter.time_of_day), unit_s_(unit_s) {}

  void restart(double start_s, double interval_s) {
    start_s_ = start_s;
    interval_s_ = interval_s;
    rows_ = 0;
    last_s_ = kNaN;
  }

  double next(const Record& record) {
    if (std::isnan(unit_s_)) return start_s_ + (interval_s_ * rows_++);
    const std::optional<Stamp> count = counter_.read(record);
    double since_s = count ? count->seconds * unit_s_ : kNaN;
    if (std::isnan(since_s)) return kNaN;
    if (time_of_day_ && std::isnan(last_s_)) {
      since_s = within_day(since_s - start_s_);
    } else if (time_of_day_) {
      since_s = last_s_ + std::fmod(within_day(since_s - start_s_ - last_s_) + kDay + kHour, kDay) - kHour;
    }
    // Nothing says when a counter that has started again did so.
    if (!time_of_day_ && since_s < last_s_) start_s_ = kNaN;
    last_s_ = since_s;
    return start_s_ + since_s;
  }

 private:
  ClockReader counter_;
  bool time_of_day_;
  double unit_s_;
  double start_s_ = kNaN;
  double interval_s_ = kNaN;
  double rows_ = 0;
  double last_s_ = kNaN;
};

bool is_row(const Record& record, const Sheet& sheet, const PreambleEcho& echo) {
  const std::string_view first = trim(record[0]);
  if (first.empty() || is_digit(first[0]) || is_missing_word(first))
    return first.empty() || is_digit(first[0]) || record.cells.size() == sheet.dialect.width;
  if (first[0] == '#' || is_total(first)) return false;
  if (!is_letter(first[0])) return has_value(record);
  if (echo.holds_key(record.text)) return false;
  // A row whose first cell is spoilt took its turn too.
  const Line line(record);
  return sheet.columns[0].kind == CellKind::kNumber
             ? line.width() > 1 && line.values() + 1 >= sheet.dialect.width
             : line.values() > 0;
}

}  // namespace

Bytes with_counted_times(const Sheet& sheet, const ClockFormat& counter, std::optional<DateOrder> given_order,
                         Table& table) {
  const StatedSchedule stated = stated_schedule(sheet.facts);
  if (!stated.start) return nullptr;
  const std::array runs = {DateRun{*stated.start->date, 1}};
  const SettledDates dates = settle_dates(runs, given_order, stated.date_order);
  const auto time_of = [&](const Stamp& start) {
    return dates.reading.midnight_of(*start.date) + start.seconds;
  };
  const double start_s = time_of(*stated.start);

  // A counter is the time since the start only where it begins near zero, or at the start's time of day.
  const Column* column = counter.fields.empty() ? nullptr : &sheet.columns[counter.fields[0].column];
  const bool timed = column != nullptr && (counter.counter_unit_s || names_time(column->name));
  const double unit_s = timed ? counter.counter_unit_s.value_or(kNaN) : kNaN;
  ClockFormat format = counter;
  if (timed) {
    const auto first = ClockReader(counter, sheet.decimal).read(sheet.sample.front());
    const double first_s = first ? first->seconds * unit_s : kNaN;
    const double reach_s = std::fmax(stated.interval_s, kMinute);
    format.time_of_day = counter.time_of_day && std::abs(within_day(first_s - start_s)) <= reach_s;
    if (!format.time_of_day && !(std::abs(first_s) <= reach_s)) return nullptr;
  }
  if (std::isnan(start_s) || (!timed && std::isnan(stated.interval_s))) return nullptr;

  RowClock clock(sheet, format, unit_s);
  clock.restart(start_s, stated.interval_s);
  const PreambleEcho echo(sheet);
  const std::string& text = *sheet.text;
  const char delimiter = sheet.dialect.delimiter;
  const std::size_t width = sheet.columns.size();
  std::string out;
  std::size_t copied = 0;
  const auto append_cell = [&](const Record& record, std::size_t end, const std::string& cell) {
    while (end > copied && (text[end - 1] == '\n' || text[end - 1] == '\r')) --end;
    const std::size_t missing = delimiter == ' ' ? 0 : width - std::min(width, record.cells.size());
    out.append(text, copied, end - copied).append(missing + 1, delimiter).append(cell);
    copied = end;
    if (out.size() > kMaxFileBytes)
      throw InputError("too_large",
                       table.name + " makes a table of more than 1 GB. Split it into several files.");
  };
  std::string header;
  std::vector<Line> above;
  RecordReader reader(text, sheet.dialect);
  while (const Record* record = reader.next()) {
    if (record->position.line == sheet.header_line) header = record->text;
    if (record->text == header) {
      append_cell(*record, reader.position().offset, kCountedTime);
    } else if (record->position.offset < sheet.data_start.offset) {
      continue;
    } else if (is_row(*record, sheet, echo)) {
      if (const StatedSchedule later =
              above.empty() ? StatedSchedule() : stated_schedule(Facts(above, delimiter));
          later.start)
        clock.restart(time_of(*later.start), later.interval_s);
      above.clear();
      append_cell(*record, reader.position().offset, stamp_text(clock.next(*record)));
    } else if (above.size() < kMaxPreambleLines) {
      above.emplace_back(*record);
    }
  }
  if (dates.question) table.questions.push_back(*dates.question);
  table.notices.push_back(
      {"times_counted",
       table.name + " has no dates in its rows. They are counted from the start in its header, " +
           format_date_time(start_s) +
           (timed ? "."
                  : ", one every " +
                        (stated.interval_s < 1 ? say_number(stated.interval_s, 3) + " seconds"
                                               : say_span(stated.interval_s)) +
                        ", so a missing row would make all later times early.")});
  return std::make_shared<const std::string>(std::move(out.append(text, copied)));
}

}  // namespace sundial
