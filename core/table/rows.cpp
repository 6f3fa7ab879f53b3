#include "table/rows.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include "base/batches.hpp"
#include "base/error.hpp"
#include "table/layout/header.hpp"
#include "table/layout/preamble.hpp"
#include "table/layout/preamble_echo.hpp"
#include "table/layout/table_heads.hpp"
#include "table/limits.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"
#include "table/time/zone_text.hpp"

namespace sundial {
namespace {

constexpr float kMissing = std::numeric_limits<float>::quiet_NaN();

constexpr std::string_view kSummaryWords =
    "total*|sum|summe|summary|mean|average|avg|median|min|minimum|max|maximum|count|std*|mittel*|gesamt*|"
    "moyenne|somme|"
    "promedio|media|suma";

/// NaN for any other cell.
[[gnu::always_inline]] inline double short_number_in(const Record& record, std::size_t column,
                                                     DecimalMark mark) {
  // The cells of a plain record lie in the file's text.
  const bool has_room = record.plain && record.position.offset >= kOctetBytes;
  return has_room ? parse_short_number(record[column], mark) : kNaN;
}

bool holds_bare_counts(const ClockFormat& clock) {
  return clock.kind == ClockKind::kCounter && clock.fields.size() == 1 &&
         clock.fields[0].part == TimePart::kScaled && clock.fields[0].unit_s == 1;
}

float reading_in(const Record& record, const Channel& channel, DecimalMark mark) {
  if (!channel.column) return kMissing;
  double number = short_number_in(record, *channel.column, mark);
  if (std::isnan(number)) number = parse_number(record[*channel.column], mark);
  const Conversion& conversion = channel.conversion;
  const double value = (number * conversion.scale) + conversion.shift;
  return value >= conversion.least && value <= conversion.most && (number >= 0 || !is_missing_code(number))
             ? static_cast<float>(value)
             : kMissing;
}

[[gnu::noinline]] void add_readings(const Record& record, std::span<const Channel> channels,
                                    const Format& format) {
  const bool held = format.holds_readings(record);
  for (const Channel& channel : channels)
    channel.values->push_back(held ? reading_in(record, channel, format.decimal) : kMissing);
}

/// A clock without a date starts again each midnight.
void count_days(std::vector<double>& times) {
  double last = kNaN;
  double days_s = 0;
  for (double& time : times) {
    if (std::isnan(time)) continue;
    if (time < last - (kDay / 2)) days_s += kDay;
    last = time;
    time += days_s;
  }
}

class RowReader {
 public:
  RowReader(const Sheet& sheet, RowPlan plan, Format& format, Table& table)
      : sheet_(sheet),
        plan_(std::move(plan)),
        format_(format),
        table_(table),
        other_tables_(sheet.other_tables),
        echo_(sheet),
        clock_(format.clock, format.decimal),
        bare_counts_(holds_bare_counts(format.clock)),
        plain_end_(sheet.data_start.offset) {
    for (const TimeField& field : format.clock.fields)
      last_time_column_ = std::max(last_time_column_, field.column);
    if (!format.clock.fields.empty()) time_column_ = format.clock.fields[0].column;
    if (plan_.offset_s) set_offset(*plan_.offset_s);
    found_.set_aside = sheet.set_aside;
    found_.width = sheet.columns.size();
    while (found_.width > 1 && sheet.columns[found_.width - 1].name.empty()) --found_.width;
  }

  RowFindings read() {
    reserve();
    RecordReader reader = sheet_.reader();
    std::uint32_t index = 0;
    const auto read_batch = [&] {
      for (std::size_t left = kBatchRows; left > 0; --left) {
        const Record* record = reader.next();
        if (record == nullptr) return false;
        take(*record, index++, reader.position().offset);
      }
      return true;
    };
    while (call_apart(read_batch)) continue;
    add_dates();
    if (format_.clock.time_of_day) count_days(found_.times);
    return std::move(found_);
  }

 private:
  /// Its rare work is kept out of line, so that it is small and soon optimised.
  void take(const Record& record, std::uint32_t index, std::size_t end) {
    if (other_tables_.is_alert() && is_in_other_table(record)) return skip(record, index, true);
    if (plan_.is_set_up != nullptr && plan_.is_set_up(record)) return skip(record, index);
    std::optional<Stamp> stamp = read_time(record);
    if (stamp ? is_comment(record) || is_lone_echo(record) : !is_data_without_time(record))
      return skip(record, index);
    if (!stamp || is_cut_short(record)) stamp = Stamp{.seconds = kNaN};
    if (!header_.empty()) end_header();
    if (plan_.offset_column)
      set_offset(parse_number(record[*plan_.offset_column], format_.decimal) * kMinute);
    add_time(*stamp);
    add_cells(record);
    if (record.position.offset == plain_end_ && index == format_.plain_rows && record.plain &&
        record.cells.size() == found_.width && found_.width <= sheet_.columns.size()) {
      ++format_.plain_rows;
      plain_end_ = end;
    }
  }

  /// A count of a few digits is its own time, and needs none of the clock reader's checks.
  std::optional<Stamp> read_time(const Record& record) {
    const double count = bare_counts_ ? short_number_in(record, time_column_, format_.decimal) : kNaN;
    return count >= 0 ? Stamp{.has_clock = true, .seconds = count} : clock_.read(record);
  }

  [[gnu::noinline]] void skip(const Record& record, std::uint32_t index, bool of_table = false) {
    format_.skipped_records.push_back(index);
    list_other_line(table_, record.position.line, record.text);
    found_.set_aside.add(record.position.line, record.text, of_table);
    if (record.cells.size() > 1 && !other_tables_.is_alert()) is_in_other_table(record);
    if (plan_.offset_s) follow_offset(record);
    if (header_.size() < kMaxPreambleLines && echo_.holds_key(record.text)) header_.emplace_back(record);
  }

  [[gnu::noinline]] void end_header() {
    const Facts facts(header_, sheet_.dialect.delimiter);
    found_.later_headers.push_back({found_.times.size(), stated_schedule(facts)});
    if (plan_.offset_s && !std::exchange(heading_states_offset_, false))
      set_offset(stated_offset(facts, std::nullopt).value_or(kNaN));
    header_.clear();
  }

  /// The stamps from the next row on are in this offset, and are brought to the first.
  void set_offset(double offset_s) {
    std::vector<StatedOffset>& offsets = format_.offsets;
    if (!(std::abs(offset_s) <= kDay) || (!offsets.empty() && offsets.back().offset_s == offset_s)) return;
    offsets.push_back({offsets.empty() ? 0 : found_.times.size(), offset_s});
    shift_s_ = offsets.front().offset_s - offset_s;
  }

  /// A download that was pasted under another may state another offset, as one made in summer does.
  void follow_offset(const Record& record) {
    if (record.cells.size() < std::max<std::size_t>(2, sheet_.columns.size() / 2)) return;
    std::string heading;
    for (const TimeField& field : format_.clock.fields) heading.append(record[field.column]).append(" ");
    const auto offset_s = names_time(heading) ? stated_offset(heading) : std::nullopt;
    if (!offset_s) return;
    heading_states_offset_ = true;
    set_offset(*offset_s);
  }

  [[gnu::noinline]] bool is_in_other_table(const Record& record) {
    return other_tables_.excludes(Line(record));
  }

  void reserve() {
    const std::size_t lines = count_lines(std::string_view(*sheet_.text).substr(sheet_.data_start.offset));
    if (lines > kMaxLines) {
      throw InputError("too_many_rows",
                       table_.name + " has more than 30 million lines. Split it into several files.");
    }
    found_.times.reserve(lines);
    for (const Channel& channel : plan_.channels) channel.values->reserve(lines);
  }

  [[nodiscard]] bool is_comment(const Record& record) const {
    const std::string_view first = record.cells[0];
    return first.size() > 1 && (first[0] == '#' || first.starts_with("//")) && !is_missing_word(first) &&
           sheet_.columns[0].kind != CellKind::kText;
  }

  /// "Firmware: 2" passes for a count.
  [[nodiscard]] bool is_lone_echo(const Record& record) const {
    return record.cells.size() == 1 && sheet_.columns.size() > 1 && echo_.holds(record.text);
  }

  /// Readings whose time is blank or garbled are data. Totals, notes and repeated headers are not.
  [[nodiscard, gnu::noinline]] bool is_data_without_time(const Record& record) const {
    if (format_.clock.fields.empty() || sheet_.only_rows) return true;
    if (is_comment(record) || echo_.holds(record.text) || is_total(record[0])) return false;
    std::size_t columns = 0;
    std::size_t numbers = 0;
    for (std::size_t i = 0; i < sheet_.columns.size(); ++i) {
      const Column& column = sheet_.columns[i];
      if (column.own && column.name == "time_status") return true;
      const bool is_number = !std::isnan(parse_number(record[i], format_.decimal));
      if (!is_number && column.kind != CellKind::kText && !trim(record[i]).empty() &&
          mentions(words_of(record[i]), kSummaryWords))
        return false;
      columns += format_.numeric_columns[i] ? 1 : 0;
      numbers += format_.numeric_columns[i] && is_number ? 1 : 0;
    }
    const std::string_view time = trim(record[time_column_]);
    if (!time.empty() && (is_digit(time[0]) || time[0] == '(') && time_column_ + 1 >= record.cells.size()) {
      return std::ranges::none_of(time, [](char c) { return is_letter(c) && c != 'T'; });  // cut short
    }
    const bool wordy =
        !time.empty() && is_letter(time[0]) && !is_digit(time.back()) && !is_missing_word(time);
    const bool is_header = wordy && time == sheet_.columns[time_column_].name;
    return !is_header && (wordy ? numbers >= 2 && numbers == columns : numbers > 0 && numbers * 2 >= columns);
  }

  /// A line that ends within its time holds a time that is wrong, however valid it looks.
  bool is_cut_short(const Record& record) {
    const std::size_t length = record[last_time_column_].size();
    const bool ends_in_time = record.cells.size() == last_time_column_ + 1;
    const bool ends_early =
        record.cells.size() < sheet_.dialect.width ||
        (record.text.data() + record.text.size() == sheet_.text->data() + sheet_.text->size() &&
         length + 1 < time_length_);
    if (ends_in_time && ends_early && length < time_length_) return true;
    time_length_ = length;
    return false;
  }

  void add_time(const Stamp& stamp) {
    double seconds = stamp.seconds;
    if (!std::isnan(stamp.offset_s) && !std::isnan(seconds)) {
      if (!found_.utc_offset_s) found_.utc_offset_s = stamp.offset_s;
      seconds += *found_.utc_offset_s - stamp.offset_s;
    } else if (stamp.has_clock) {
      if (plan_.offset_in_year != nullptr && stamp.date)
        set_offset(plan_.offset_in_year(stamp.date->numbers[0]));
      seconds += shift_s_;
    }
    any_clock_ = any_clock_ || stamp.has_clock;
    if (stamp.date && !std::isnan(seconds)) {
      if (runs_.empty() || runs_.back().date != *stamp.date) runs_.push_back({*stamp.date, 0});
      ++runs_.back().rows;
    }
    found_.times.push_back(seconds);
  }

  void add_cells(const Record& record) {
    add_readings(record, plan_.channels, format_);
    for (const std::string_view cell : record.cells) {
      if (!cell.empty() && !is_digit(cell[0]) && is_formula(cell)) ++table_.formula_cells;
    }
    for (std::size_t i = found_.width; i < record.cells.size(); ++i) {
      if (trim(record.cells[i]).empty()) continue;
      found_.width = i + 1;
      format_.plain_rows = 0;
    }
  }

  /// Until now each time has been that of its day alone.
  void add_dates() {
    found_.dates = settle_dates(runs_, plan_.given_order, plan_.hinted_order);
    auto time = found_.times.begin();
    for (const DateRun& run : runs_) {
      const double midnight = found_.dates.reading.midnight_of(run.date);
      call_apart([&] {
        for (std::uint32_t left = run.rows; left > 0; ++time) {
          left -= std::isnan(*time) ? 0 : 1;
          *time += midnight;
        }
      });
    }
    const auto within_a_day = [](double t) { return !std::isnan(t) && std::fmod(t, kDay) != 0; };
    found_.dates_only =
        format_.clock.kind == ClockKind::kDateTime && !format_.clock.unix_time &&
        (!any_clock_ || (found_.times.size() > 2 && std::ranges::none_of(found_.times, within_a_day)));
  }

  const Sheet& sheet_;
  RowPlan plan_;
  Format& format_;
  Table& table_;
  OtherTables other_tables_;
  PreambleEcho echo_;
  ClockReader clock_;
  bool bare_counts_;
  std::size_t plain_end_;  ///< the offset that follows Format::plain_rows
  RowFindings found_;
  std::vector<DateRun> runs_;
  std::vector<Line> header_;  ///< the lines since the last row that are like those above the first
  std::size_t time_column_ = 0;
  std::size_t last_time_column_ = 0;
  std::size_t time_length_ = 0;
  double shift_s_ = 0;  ///< brings the stamps under the latest header to the offset of the first
  bool heading_states_offset_ = false;
  bool any_clock_ = false;
};

}  // namespace

RowFindings read_rows(const Sheet& sheet, RowPlan plan, Format& format, Table& table) {
  return RowReader(sheet, std::move(plan), format, table).read();
}

void read_channel(const Format& format, const Channel& channel, std::size_t rows) {
  channel.values->reserve(rows);
  DataRows reader(format);
  while (const Record* record = reader.next()) add_readings(*record, {&channel, 1}, format);
}

std::vector<double> read_uptime(const Format& format, const ClockFormat& clock, std::size_t rows) {
  std::vector<double> uptime_s;
  uptime_s.reserve(rows);
  ClockReader counter(clock, format.decimal);
  DataRows reader(format);
  while (const Record* record = reader.next()) {
    const std::optional<Stamp> count = counter.read(*record);
    uptime_s.push_back(count ? count->seconds * clock.counter_unit_s.value_or(1) : kNaN);
  }
  return uptime_s;
}

void list_other_line(Table& table, std::size_t line, std::string_view text) {
  if (table.other_line_count++ < kMaxListedLines)
    table.other_lines.push_back({line, excerpt(text, kMaxListedBytes)});
}

}  // namespace sundial
