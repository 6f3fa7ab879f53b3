#include "table/time/date_columns.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "base/calendar.hpp"
#include "base/statistics.hpp"
#include "table/layout/header.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"
#include "table/time/date_order.hpp"
#include "table/time/file_names.hpp"
#include "table/time/ordinal_dates.hpp"
#include "table/time/time_tuple.hpp"
#include "table/time/zone_text.hpp"

namespace sundial {
namespace {

using Fields = std::vector<TimeField>;

constexpr std::string_view kDayNames = "day|dy|dd|tag|jour|dia|giorno|dag|den|日";
constexpr std::string_view kDayOfYearNames = "doy|do y|jday|yday|julian*|day of year|dayofyear|jd|day";
constexpr std::string_view kHourNames = "hour*|hr|hrs|hh|h|hhmm*|hrmn|stunde|heure|hora|ora|uur|time|时";
constexpr std::string_view kMinuteNames = "minute*|min|mn|mi|mm|minuto|分";
constexpr std::string_view kSecondNames = "second|seconds|sec|ss|sekunde|seconde|segundo|秒";

/// Whether nine in ten of a column's cells pass a test. A failing clock chip spoils the rest.
template <class Test>
bool mostly(const Sheet& sheet, Test test) {
  double failures_left = 0.1 * static_cast<double>(sheet.sample.size());
  return std::ranges::all_of(sheet.sample,
                             [&](const Line& line) { return test(line) || --failures_left >= 0; });
}

bool holds(const Sheet& sheet, std::size_t column, double least, double most, bool whole = true) {
  if (column >= sheet.columns.size() || sheet.columns[column].kind != CellKind::kNumber) return false;
  const std::vector<double> values = sheet.columns[column].present();
  const auto fits = [&](double v) { return v >= least && v <= most && (!whole || v == std::floor(v)); };
  return static_cast<std::size_t>(std::ranges::count_if(values, fits)) * 10 >=
         std::max<std::size_t>(values.size(), 1) * 9;
}

bool changes_often(const Sheet& sheet, std::size_t column) {
  std::size_t changes = 0;
  for (std::size_t i = 1; i < sheet.sample.size(); ++i)
    changes += sheet.sample[i][column] != sheet.sample[i - 1][column] ? 1 : 0;
  return changes * 2 >= sheet.sample.size();
}

bool is_compact_date(const Sheet& sheet, std::size_t column) {
  return mostly(sheet, [&](const Line& line) {
    const auto stamp = parse_stamp(line[column]);
    if (!stamp || !stamp->date || std::isnan(stamp->seconds)) return false;
    const auto [year, month, day] = stamp->date->numbers;
    return year >= 1900 && year < 2100 && is_valid({year, month, day});
  });
}

/// A date of digits alone whose order is open. Unix times and counters soon run through minutes that do not
/// exist, and a spreadsheet's serial dates rise by one from day to day.
std::optional<TimeField> packed_date(const Sheet& sheet, std::size_t index) {
  const Column& column = sheet.columns[index];
  const std::vector<double> values = column.present();
  const double largest = quantile(values, 0.9);
  if (!(largest >= 1e4 && largest < 1e14) || mentions(column.words, "unix*|epoch*|milli*|ms|id|serial*"))
    return std::nullopt;
  const int written = static_cast<int>(std::log10(largest)) + 1;
  const int digits = written + (written % 2);
  const double span = largest - quantile(values, 0.1);
  const auto is_padded = [&](std::size_t at) {
    return mostly(sheet,
                  [&](const Line& line) { return line[at].substr(0, line[at].find('.')).size() == 6; });
  };
  const bool beside_clock = column.name.empty() && !changes_often(sheet, index) && is_padded(index) &&
                            holds(sheet, index + 1, 0, 240000, false) && is_padded(index + 1);
  const bool named = mentions(column.words, kDateWords) || stated_order(column.heading);
  if (digits <= 8 ? !named && !beside_clock : digits == 10 && span < 1e4 && !stated_order(column.heading))
    return std::nullopt;
  if (written == 5 && !is_padded(index) &&
      span < 100 * static_cast<double>(std::set(values.begin(), values.end()).size()) / 2)
    return std::nullopt;
  for (const int date_digits : {8, 6}) {
    const TimeField field{index, TimePart::kPacked, 1, date_digits, digits - date_digits};
    if (field.clock_digits != 0 && field.clock_digits != 4 && field.clock_digits != 6) continue;
    ClockReader reader({{field}}, sheet.decimal);
    const auto fits = [&](DateOrder order) {
      return mostly(sheet, [&](const Line& line) {
        const auto stamp = reader.read(line);
        const double time_s =
            stamp ? DateReading::in_order(order).midnight_of(*stamp->date) + stamp->seconds : kNaN;
        return time_s >= -kYear && time_s < 130 * kYear;
      });
    };
    if (std::ranges::any_of(kDateOrders, fits)) return field;
  }
  return std::nullopt;
}

/// R and pandas give a spreadsheet's time of day the date from which it counts.
bool is_dated_clock(const Sheet& sheet, std::size_t column) {
  return sheet.columns[column].kind == CellKind::kStamp && mostly(sheet, [&](const Line& line) {
           return is_one_of(line[column].substr(0, 10), "1899-12-30|1899-12-31|1900-01-01|1904-01-01");
         });
}

/// A serial monitor's time is no part of a date, where the sketch prints a time of its own.
bool is_spare_clock(const Sheet& sheet, std::size_t column) {
  const auto has_clock = [](const Column& c) {
    return c.kind == CellKind::kClock || c.kind == CellKind::kStamp;
  };
  return sheet.columns[column].name == kMonitorTime &&
         std::ranges::any_of(std::span(sheet.columns).subspan(column + 1), has_clock);
}

bool is_labelled(const Sheet& sheet, std::size_t column, CellKind kind) {
  return sheet.columns[column].kind == CellKind::kText &&
         mostly(sheet, [&](const Line& line) { return kind_of(after_label(line[column])) == kind; });
}

/// A numeric time of day in this column, with the minutes and seconds that follow it.
void add_numeric_clock(Fields& fields, const Sheet& sheet, std::size_t column) {
  const auto follows = [&](std::size_t at, std::string_view names) {
    if (!holds(sheet, at, 0, 60, names == kMinuteNames)) return false;
    const Column& next = sheet.columns[at];
    if (!next.name.empty())
      return next.words.size() < 16 && mentions(next.words, names) && !mentions(next.words, "temp*|t");
    // Unnamed, it is part of the time only where the rows would otherwise share theirs.
    const std::vector<double>& coarser = sheet.columns[at - 1].numbers;
    std::size_t repeats = 0;
    for (std::size_t i = 1; i < coarser.size(); ++i) repeats += coarser[i] == coarser[i - 1] ? 1 : 0;
    return repeats * 4 > coarser.size();
  };
  const bool padded = mostly(sheet, [&](const Line& line) { return line[column].size() == 4; }) &&
                      holds(sheet, column, 0, 2400);
  const bool with_seconds =
      mostly(sheet,
             [&](const Line& line) { return line[column].substr(0, line[column].find('.')).size() == 6; }) ||
      (holds(sheet, column, 0, 240000, false) && quantile(sheet.columns[column].present(), 0.9) > 2400);
  if (with_seconds && holds(sheet, column, 0, 240000, false)) {
    fields.push_back({column, TimePart::kHhmmss});
  } else if (holds(sheet, column, 0, 24, false) && !padded) {
    const bool day_fraction = holds(sheet, column, 0, 1, false) && !holds(sheet, column, 0, 1);
    fields.push_back({column, TimePart::kScaled, day_fraction ? kDay : kHour});
    if (!holds(sheet, column, 0, 24) || !follows(column + 1, kMinuteNames)) return;
    fields.push_back({column + 1, TimePart::kScaled, kMinute});
    if (follows(column + 2, kSecondNames)) fields.push_back({column + 2, TimePart::kScaled, 1});
  } else if (holds(sheet, column, 0, 2400)) {
    fields.push_back({column, TimePart::kHhmm});
    if (follows(column + 1, kSecondNames)) fields.push_back({column + 1, TimePart::kScaled, 1});
  }
}

/// Whether a weekday stands between an unnamed date and its hour, as MicroPython's RTC lists them.
bool is_followed_by_weekday(const Sheet& sheet, const Fields& date) {
  const std::size_t year = date[0].column;
  if (date[0].part != TimePart::kYear || date.back().column != year + 2 || !holds(sheet, year + 3, 0, 7) ||
      !sheet.columns[year + 3].name.empty() || !holds(sheet, year + 4, 0, 23) ||
      !holds(sheet, year + 5, 0, 59))
    return false;
  std::vector<TimeTuple> tuples(sheet.sample.size(), {.size = 6});
  for (std::size_t row = 0; row < tuples.size(); ++row) {
    for (std::size_t i = 0; i < tuples[row].size; ++i) {
      const double number = sheet.columns[year + i].numbers[row];
      tuples[row].numbers[i] = number >= 0 && number <= 9999 ? static_cast<int>(number) : -1;
    }
  }
  return has_weekday_fourth(tuples);
}

/// Adds the time of day that belongs to the date in `fields`: the nearest, and by choice the next.
void add_clock(Fields& fields, const Sheet& sheet) {
  const std::size_t last = std::ranges::max(fields, {}, &TimeField::column).column;
  const auto is_taken = [&](std::size_t column) {
    return std::ranges::count(fields, column, &TimeField::column) > 0;
  };
  const bool several_a_day = !changes_often(sheet, fields.back().column);
  if (several_a_day && is_followed_by_weekday(sheet, fields))
    return add_numeric_clock(fields, sheet, last + 2);
  for (std::size_t step = 1; step < 2 * sheet.columns.size(); ++step) {
    const std::size_t at = step % 2 == 1 ? last + ((step + 1) / 2) : last - (step / 2);
    if (at >= sheet.columns.size() || sheet.columns[at].own || is_taken(at) || is_spare_clock(sheet, at))
      continue;
    const Column& column = sheet.columns[at];
    if (mentions(column.words, "sun*|max*|min *|hi|low|peak|gust|duration|offset|zone") ||
        (!several_a_day && step > 2))
      continue;
    const bool named = mentions(column.words, kTimeWords) || mentions(column.words, kHourNames);
    const bool dotted =
        column.kind == CellKind::kDate && step == 1 && changes_often(sheet, at) && several_a_day;
    if (is_dated_clock(sheet, at)) return fields.push_back({at, TimePart::kClockOfText});
    if (is_labelled(sheet, at, CellKind::kClock)) return fields.push_back({at, TimePart::kLabelled});
    if (column.kind == CellKind::kClock || dotted) return fields.push_back({at});
    const bool varies = sheet.sample.front()[at] != sheet.sample.back()[at];  // unlike a daily gauge's hour
    const bool unnamed_next = step == 1 && column.name.empty() && several_a_day;
    if (unnamed_next || (named && (several_a_day || varies))) {
      const std::size_t before = fields.size();
      add_numeric_clock(fields, sheet, at);
      if (fields.size() > before) return;
    }
  }
}

/// Whether the offset that follows these stamps is that of another column. They are then in UTC, by their
/// heading or their own "Z", or the other column shows their time with the offset added.
bool is_offset_of_another(const Sheet& sheet, const Fields& fields, const Line& line, double offset_s) {
  const std::optional<Stamp> own = ClockReader({fields}, sheet.decimal).read(line);
  const auto states_offset = [&](const TimeField& field) {
    return stated_offset(sheet.columns[field.column].heading).has_value();
  };
  if (!own || !std::isnan(own->offset_s) || std::ranges::any_of(fields, states_offset)) return true;
  return offset_s != 0 && std::ranges::any_of(line.cells, [&](const std::string& cell) {
           const std::optional<Stamp> other = parse_stamp(cell);
           return other && other->date && other->has_clock && other->seconds != own->seconds &&
                  within_day(other->seconds - own->seconds - offset_s) == 0;
         });
}

/// "PM", "EST" or "+01:00" in a cell of its own.
void add_suffixes(Fields& fields, const Sheet& sheet) {
  for (std::size_t next = fields.back().column + 1;
       next < sheet.columns.size() && fields.back().part == TimePart::kText; ++next) {
    const auto extends = [&](const Line& line) {
      const std::string_view cell = line[next];
      const bool offset =
          cell.size() >= 5 && (cell[0] == '+' || cell[0] == '-') && line.kind(next) != CellKind::kNumber;
      const bool word = cell.size() >= 2 && !is_digit(cell[0]) && line.kind(next) == CellKind::kText &&
                        !is_one_of(fold(cell), "at|de|st|hrs|min");
      const auto stamp = offset || word ? parse_stamp("2000-01-01 01:00 " + std::string(cell)) : std::nullopt;
      if (!stamp || std::isnan(stamp->offset_s)) return stamp && cell.size() <= 4;
      return !is_offset_of_another(sheet, fields, line, stamp->offset_s);
    };
    if (!mostly(sheet, extends)) return;
    fields.push_back({next});
  }
}

/// A stamp that spaces or commas have broken up, as in "Mon Jan 5 12:00:00 2020".
std::optional<Fields> broken_stamp(const Sheet& sheet, std::size_t clock) {
  constexpr std::size_t kMostPieces = 5;
  for (std::size_t count = 3; count <= kMostPieces; ++count) {
    for (std::size_t first = clock - std::min(clock, count - 1); first <= clock; ++first) {
      ClockFormat format;
      for (std::size_t i = first; i < std::min(first + count, sheet.columns.size()); ++i)
        format.fields.push_back({i});
      ClockReader reader(format, sheet.decimal);
      const auto is_dated = [&](const Line& line) {
        const auto stamp = reader.read(line);
        const auto exists = [&](DateOrder order) {
          // A pressure of 1013 is no year.
          return DateReading::in_order(order).midnight_of(*stamp->date) >= midnight_s({1900, 1, 1});
        };
        return stamp && stamp->date && stamp->date->shape != DateShape::kShort &&
               (exists(DateOrder::kDmy) || exists(DateOrder::kMdy));
      };
      const auto has_decimals = [&](const TimeField& field) {
        return sheet.columns[field.column].kind == CellKind::kNumber &&
               !holds(sheet, field.column, -2400, 9999);
      };
      if (std::ranges::none_of(format.fields, has_decimals) && mostly(sheet, is_dated)) return format.fields;
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> named_part(const Sheet& sheet, std::string_view names, double least, double most,
                                      bool whole = true) {
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    const Column& column = sheet.columns[i];
    if (column.words.size() < 24 && mentions(column.words, names) && holds(sheet, i, least, most, whole))
      return i;
  }
  return std::nullopt;
}

std::optional<Fields> named_date_parts(const Sheet& sheet) {
  auto year = named_part(sheet, kYearNames, 1900, 2200);
  if (!year) year = named_part(sheet, kYearNames, 0, 99);
  if (!year) return std::nullopt;
  const auto month = named_part(sheet, kMonthNames, 1, 12);
  const auto day = named_part(sheet, kDayNames, 1, 31);
  if (month && day)
    return Fields{{*year, TimePart::kYear}, {*month, TimePart::kMonth}, {*day, TimePart::kDayOfMonth}};
  const auto day_of_year = named_part(sheet, kDayOfYearNames, 1, 367, false);
  if (!day_of_year) return std::nullopt;
  return Fields{{*year, TimePart::kYear}, {*day_of_year, TimePart::kDayOfYear}};
}

/// Whether the year is followed by the day of the year, and then by the same day's month and day.
bool repeats_date(const Sheet& sheet, std::size_t year) {
  const TimeField first{year, TimePart::kYear};
  ClockReader by_month({{first, {year + 2, TimePart::kMonth}, {year + 3, TimePart::kDayOfMonth}}},
                       sheet.decimal);
  ClockReader by_day({{first, {year + 1, TimePart::kDayOfYear}}}, sheet.decimal);
  const auto time_of = [](const std::optional<Stamp>& stamp) {
    return stamp ? DateReading::in_order(DateOrder::kYmd).midnight_of(*stamp->date) + stamp->seconds : kNaN;
  };
  return mostly(sheet,
                [&](const Line& line) { return time_of(by_month.read(line)) == time_of(by_day.read(line)); });
}

std::optional<Fields> unnamed_date_parts(const Sheet& sheet, std::size_t year) {
  if (!sheet.columns[year].name.empty() || !holds(sheet, year, 1970, 2099) || changes_often(sheet, year))
    return std::nullopt;
  const auto steady = [&](std::size_t column, double most) {
    return holds(sheet, column, 1, most) && !changes_often(sheet, column);
  };
  if (steady(year + 2, 12) && steady(year + 3, 31) && repeats_date(sheet, year))
    return Fields{{year, TimePart::kYear}, {year + 2, TimePart::kMonth}, {year + 3, TimePart::kDayOfMonth}};
  if (year >= 2 && steady(year - 2, 31) && steady(year - 1, 31) &&
      !(holds(sheet, year + 1, 1, 12) && steady(year + 2, 31))) {
    return Fields{
        {year - 2, TimePart::kFirstOfThree}, {year - 1, TimePart::kMonth}, {year, TimePart::kYearLast}};
  }
  if (steady(year + 1, 12) && steady(year + 2, 31)) {
    return Fields{{year, TimePart::kYear}, {year + 1, TimePart::kMonth}, {year + 2, TimePart::kDayOfMonth}};
  }
  if (steady(year + 1, 366)) return Fields{{year, TimePart::kYear}, {year + 1, TimePart::kDayOfYear}};
  return std::nullopt;
}

/// A counter in seconds passes through the same range, but in whole steps.
bool is_serial_date(const Sheet& sheet, std::size_t index) {
  const Column& column = sheet.columns[index];
  if (!holds(sheet, index, kFirstSerialDate, kLastSerialDate, false) ||
      mentions(column.words, "s|sec*|ms|milli*|elapsed|uptime"))
    return false;
  if (mentions(column.words, kDateWords)) return true;
  std::vector<double> steps;
  for (std::size_t i = 1; i < column.numbers.size(); ++i)
    steps.push_back(std::abs(column.numbers[i] - column.numbers[i - 1]));
  std::erase_if(steps, [](double step) { return !(step > 0); });
  const bool named = mentions(column.words, kTimeWords) || mentions(column.words, "local");
  return median(steps) < 1 && (named || robust_sd(steps) < 0.1 * median(steps));
}

bool is_always_midnight(const Sheet& sheet, std::size_t column) {
  return mostly(sheet,
                [&](const Line& line) { return parse_stamp(line[column]).value_or(Stamp()).seconds == 0; });
}

/// The layout of a column of tuples is settled from all of them.
std::optional<TimePart> tuple_layout(const Sheet& sheet, std::size_t column) {
  std::vector<TimeTuple> tuples;
  for (const Line& line : sheet.sample) {
    if (const auto tuple = parse_time_tuple(line[column])) tuples.push_back(*tuple);
  }
  if (tuples.size() * 2 <= sheet.sample.size()) return std::nullopt;
  return has_weekday_fourth(tuples) ? TimePart::kWeekdayTuple : TimePart::kTuple;
}

/// "2021-132" under any name but a date's is a sample's number.
bool is_serial_label(const Sheet& sheet, std::size_t index) {
  const Column& column = sheet.columns[index];
  return column.kind == CellKind::kDate && !column.name.empty() && !names_time(column.name) &&
         !mentions(column.words, kDayOfYearNames) &&
         mostly(sheet, [&](const Line& line) { return starts_with_ordinal_date(line[index]); });
}

/// The date that starts in this column, and whether it comes with its time of day.
std::optional<std::pair<Fields, bool>> date_in(const Sheet& sheet, std::size_t i) {
  const CellKind kind = sheet.columns[i].kind;
  if (is_dated_clock(sheet, i) || is_serial_label(sheet, i) || is_spare_clock(sheet, i)) return std::nullopt;
  if (const auto layout = kind == CellKind::kStamp ? tuple_layout(sheet, i) : std::nullopt)
    return {{{{i, *layout}}, true}};
  if (kind == CellKind::kStamp || kind == CellKind::kDate) {
    if (kind == CellKind::kDate || is_always_midnight(sheet, i))
      return {{{{i, kind == CellKind::kDate ? TimePart::kText : TimePart::kDateOfText}}, false}};
    return {{{{i}}, true}};
  }
  if (kind == CellKind::kClock) {
    if (i > 0 && sheet.columns[i - 1].kind == CellKind::kDate) return std::nullopt;  // it is that date's
    const auto fields = broken_stamp(sheet, i);
    return fields ? std::optional(std::pair(*fields, true)) : std::nullopt;
  }
  for (const CellKind labelled : {CellKind::kStamp, CellKind::kDate}) {
    if (is_labelled(sheet, i, labelled)) return {{{{i, TimePart::kLabelled}}, labelled == CellKind::kStamp}};
  }
  if (kind != CellKind::kNumber) return std::nullopt;
  const std::size_t digits = sheet.sample[sheet.sample.size() / 2][i].size();
  if (digits >= 8 && is_compact_date(sheet, i)) return {{{{i}}, digits > 8}};
  if (const int length = ordinal_digits(sheet, i); length > 0)
    return {{{{i, TimePart::kOrdinal}}, length > 7}};
  if (const auto packed = packed_date(sheet, i)) return {{{*packed}, packed->clock_digits > 0}};
  if (is_serial_date(sheet, i))
    return {{{{i, TimePart::kSerialDate}}, !holds(sheet, i, kFirstSerialDate, kLastSerialDate)}};
  const auto parts = unnamed_date_parts(sheet, i);
  return parts ? std::optional(std::pair(*parts, false)) : std::nullopt;
}

}  // namespace

std::optional<ClockFormat> yearless_format(const Sheet& sheet) {
  for (std::size_t i = 0; i + 1 < sheet.columns.size(); ++i) {
    const Column& column = sheet.columns[i];
    const bool unnamed = column.name.empty() && holds(sheet, i + 1, 0, 2400) && !holds(sheet, i + 1, 0, 99) &&
                         std::ranges::none_of(sheet.columns[i + 1].numbers,
                                              [](double hhmm) { return std::fmod(hhmm, 100) >= 60; });
    if (!holds(sheet, i, 1, 366) || changes_often(sheet, i) ||
        !(unnamed || mentions(column.words, kDayOfYearNames)))
      continue;
    Fields fields = {{i, TimePart::kDayOfYear}};
    add_clock(fields, sheet);
    if (fields.size() > 1 && changes_often(sheet, fields.back().column)) {
      return ClockFormat{.fields = std::move(fields), .kind = ClockKind::kCounter, .counter_unit_s = 1};
    }
  }
  return std::nullopt;
}

std::optional<ClockFormat> file_name_format(const Sheet& sheet) {
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    if (sheet.columns[i].kind == CellKind::kText &&
        mostly(sheet, [&](const Line& line) { return stamp_in_name(line[i]).has_value(); }))
      return ClockFormat{{{i, TimePart::kInName}}};
  }
  return std::nullopt;
}

std::vector<ClockFormat> calendar_formats(const Sheet& sheet) {
  std::vector<ClockFormat> formats;
  const auto add = [&](Fields fields, bool has_clock) {
    if (!has_clock) add_clock(fields, sheet);
    if (fields.size() == 1 && fields[0].part == TimePart::kDateOfText) fields[0].part = TimePart::kText;
    add_suffixes(fields, sheet);
    formats.push_back({std::move(fields)});
  };
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    if (const auto date = date_in(sheet, i)) add(date->first, date->second);
  }
  if (const auto parts = named_date_parts(sheet)) {
    add(*parts, parts->size() == 2 && !holds(sheet, parts->back().column, 1, 367));
  }
  return formats;
}

}  // namespace sundial
