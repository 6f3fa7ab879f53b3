#include "table/table.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/wording.hpp"
#include "table/columns/logger_column.hpp"
#include "table/columns/roles.hpp"
#include "table/columns/unit_column.hpp"
#include "table/corrected_times.hpp"
#include "table/format.hpp"
#include "table/layout/counted_times.hpp"
#include "table/layout/header.hpp"
#include "table/layout/preamble.hpp"
#include "table/layout/sheet.hpp"
#include "table/rows.hpp"
#include "table/side_columns.hpp"
#include "table/stamp_meaning.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"
#include "table/time/clock_choice.hpp"
#include "table/vendors.hpp"

namespace sundial {
namespace {

/// One garbled line must not widen a million rows. Cells beyond this many spare columns share the last.
constexpr std::size_t kSpareColumns = 64;

[[noreturn]] void refuse_clock(const std::string& name, const Sheet& sheet,
                               std::optional<std::size_t> column) {
  const std::string cause =
      column ? "The time \"" + excerpt(sheet.sample[0][*column]) + "\" in " + name +
                   " cannot be read. Write it like 2024-05-17 04:20:07, or"
             : name +
                   " has no column of dates, times or counts. If its rows come evenly, put lines like "
                   "\"Start: 2024-05-17 04:20\" and \"Interval: 10 min\" above them. If it has a clock,";
  throw InputError("no_time_column", cause + " choose the clock's column (--time-column).");
}

/// A spreadsheet saves 202405170420 as 2.02405E+11.
void refuse_if_rounded(const std::string& name, const Sheet& sheet, std::size_t column) {
  const auto rounded = std::ranges::count_if(sheet.sample, [&](const Line& line) {
    return line[column].find("E+") <= 7 && parse_number(line[column], sheet.decimal) >= 1e11;
  });
  if (static_cast<std::size_t>(rounded) * 2 <= sheet.sample.size()) return;
  throw InputError("rounded_times", "A spreadsheet has rounded the times in " + name + " to \"" +
                                        excerpt(sheet.sample.back()[column]) +
                                        "\", and their digits are lost. Use the original file.");
}

Sheet read_lines(std::string_view text, const Vendor& vendor, const ReadOptions& options, Table& table) {
  LineTable lines = tabulate(table.name, text, vendor.split_line);
  table.other_lines = std::move(lines.other_lines);
  table.other_line_count = lines.other_line_count;
  table.notices = std::move(lines.notices);
  return read_sheet(table.name, lines, options.decimal);
}

/// Null unless the header's start is all that dates the rows.
Bytes count_times(const Sheet& sheet, const ReadOptions& options, Table& table) {
  const std::string& chosen = options.time_column;
  const bool wanted =
      chosen.empty() || chosen == kCountedTime || chosen == std::to_string(sheet.columns.size() + 1);
  if (!wanted || !stated_schedule(sheet.facts).start) return nullptr;
  const ClockFormat clock = choose_clock(sheet, std::nullopt).format;
  if (!clock.fields.empty() && (clock.kind == ClockKind::kDateTime || clock.fields.size() > 1))
    return nullptr;
  return with_counted_times(sheet, clock, options.date_order, table);
}

ClockChoice find_clock(const Table& table, const Sheet& sheet, const ReadOptions& options) {
  std::optional<std::size_t> wanted;
  if (!options.time_column.empty()) {
    wanted = chosen_column(sheet, options.time_column);
  } else if (options.as_reference && std::ranges::any_of(sheet.columns, &Column::own)) {
    wanted = chosen_column(sheet, "utc_time");
  }
  if (table.likely_role == Role::kSites && !wanted) return {};
  ClockChoice choice = choose_clock(sheet, wanted);
  std::optional<std::size_t> named = wanted ? wanted : column_mentioning(sheet, kDateWords);
  if (!named) named = column_mentioning(sheet, kTimeWords);
  if (choice.format.fields.empty()) refuse_clock(table.name, sheet, named);
  refuse_if_rounded(table.name, sheet, choice.format.fields[0].column);
  // Counting rows is no answer to dates that could not be read.
  const bool counts_rows =
      is_row_number(sheet.columns[choice.format.fields[0].column]) || choice.format.time_of_day;
  if (choice.format.kind == ClockKind::kCounter && counts_rows && named &&
      sheet.columns[*named].kind == CellKind::kText) {
    refuse_clock(table.name, sheet, named);
  }
  return choice;
}

std::string value_of_most_readings(const Sheet& sheet, std::size_t column) {
  std::map<std::string_view, std::size_t> readings;
  for (const Line& line : sheet.sample) readings[line[column]] += line.values();
  return std::string(
      std::ranges::max_element(readings, {}, [](const auto& entry) { return entry.second; })->first);
}

Format format_of(const Sheet& sheet, const ClockChoice& clock, const Vendor& vendor, const Table& table) {
  Format format{.text = sheet.text,
                .dialect = sheet.dialect,
                .data_start = sheet.data_start,
                .decimal = sheet.decimal,
                .clock = clock.format,
                .record_type_column = vendor.record_type_column};
  if (vendor.record_type_column)
    format.record_type = value_of_most_readings(sheet, *vendor.record_type_column);
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    const Column& column = sheet.columns[i];
    const bool is_time =
        std::ranges::count(clock.time_like_columns, i) + std::ranges::count(table.roles.time, i) > 0;
    const bool is_reading = std::ranges::count(table.roles.quantities, std::optional(i)) > 0;
    format.own_columns.push_back(column.own);
    format.numeric_columns.push_back(!column.own && !is_time &&
                                     (is_reading || column.kind == CellKind::kNumber));
  }
  return format;
}

RowPlan plan_rows(const Sheet& sheet, const Table& table, const Vendor& vendor, const ReadOptions& options,
                  Readings& readings) {
  RowPlan plan{{}, options.date_order, stated_order(time_heading(sheet, table))};
  if (!plan.hinted_order) plan.hinted_order = stated_order(sheet.facts.words());
  if (!plan.hinted_order) plan.hinted_order = vendor.date_order;
  if (readings.clock == ClockKind::kDateTime) plan.offset_s = table.metadata.utc_offset_s;
  plan.offset_in_year = vendor.offset_in_year;
  plan.is_set_up = vendor.is_set_up;
  const auto offsets = std::ranges::find(sheet.columns, "stamp_offset_min", &Column::name);
  if (offsets != sheet.columns.end() && offsets->own && readings.clock == ClockKind::kDateTime &&
      !table.roles.time.empty() && !sheet.columns[table.roles.time[0]].own) {
    plan.offset_column = static_cast<std::size_t>(offsets - sheet.columns.begin());
    plan.offset_s.reset();
  }
  for (std::size_t i = 0; i < kQuantityCount; ++i) {
    if (const auto column = table.roles.quantities[i]) {
      plan.channels.push_back(
          {column, conversion_for(sheet.columns[*column], static_cast<Quantity>(i)), &readings.columns[i]});
    }
  }
  if (table.roles.reboot) plan.channels.push_back({table.roles.reboot, {}, &readings.reboot_count});
  return plan;
}

void list_preamble(const Sheet& sheet, const Vendor& vendor, Table& table) {
  for (const Line& line : sheet.preamble) {
    const bool carried_over = line.position.line == sheet.header_line && vendor.names.empty();
    if (!carried_over) list_other_line(table, line.position.line, line.text);
  }
}

/// Without names, nothing shows which column was added.
bool changes_width(const Sheet& sheet, const Vendor& vendor) {
  constexpr std::size_t kRun = 10;
  if (sheet.header_line || sheet.only_rows || !vendor.names.empty()) return false;
  std::size_t run = 0;
  for (const Line& line : sheet.sample) {
    run = line.cells.size() != sheet.dialect.width && line.values() > 1 ? run + 1 : 0;
    if (run == kRun) return true;
  }
  return false;
}

void note_open_points(const Sheet& sheet, const ClockChoice& clock, const Vendor& vendor,
                      const RowFindings& found, Table& table) {
  if (found.dates.question) table.questions.push_back(*found.dates.question);
  if (clock.question) table.questions.push_back(*clock.question);
  if (sheet.decimal_is_open) {
    Question question{
        "decimal",
        "Numbers like 1,234 or 1.234 can be read in two ways. Which mark sets off the decimals?",
        {{"point", "the point: 1,234.5"}, {"comma", "the comma: 1.234,5"}},
        true};
    if (sheet.decimal == DecimalMark::kComma) std::ranges::reverse(question.options);
    table.questions.push_back(std::move(question));
  }
  const auto note = [&](bool holds, const char* code, const char* message) {
    if (holds) table.notices.push_back({code, table.name + message});
  };
  note(found.dates.repaired, "dates_rearranged",
       " mixes two forms of date, as a spreadsheet leaves them when it misreads some. They are read in the "
       "one way that lets the days follow each other.");
  note(static_cast<bool>(sheet.dialect.align), "columns_change",
       " has several headers with different columns. The corrected file has all of these columns, and each "
       "cell is under its own name. If a sensor was renamed, give it one name in every header, or only a "
       "part of its readings is used.");
  note(
      changes_width(sheet, vendor), "columns_change",
      " has no header, and its rows change in width. Cells are read by their place, so if a column was added "
      "before the last, put a row of names above each part.");
  note(clock.format.time_of_day, "no_dates",
       " has times of day and no dates. Its days are counted from midnight to midnight, so a pause of half a "
       "day or more would go unseen.");
}

/// A few lines of digits are usual among a logger's settings and totals.
void note_set_aside(const SetAside& aside, Table& table) {
  constexpr std::size_t kSizeable = 10;
  if (!aside.has_table && aside.rows < kSizeable) return;
  table.notices.push_back(
      {aside.has_table ? "several_tables" : "lines_set_aside",
       table.name +
           (aside.has_table ? " holds several tables, and one is read."
                            : " holds lines that look like data and do not fit its table.") +
           " The corrected file leaves out " + say_count(aside.rows, "line") + " of data, from line " +
           std::to_string(aside.first_line) +
           " on, which report.json lists under other_lines. To correct those too, save them with their "
           "header as a file of their own."});
}

/// Dates that repeat may be those of a log that has lost its times of day.
bool holds_daily_weather(const Readings& readings) {
  if (!readings.dates_only) return false;
  const bool one_a_day = std::ranges::adjacent_find(readings.local) == readings.local.end();
  return !readings[Quantity::kRain].empty() || (one_a_day && !readings[Quantity::kTemperature].empty());
}

void put_in_recording_order(Readings& readings, Table& table) {
  if (!table.newest_first) return;
  readings.reverse();
  std::ranges::reverse(table.logger_of_row);
}

void refuse_if_unusable(const Sheet& sheet, const Table& table, const RoleFinder& roles,
                        const ReadOptions& options) {
  const auto has_number = [](const auto& values) {
    return std::ranges::any_of(values, [](auto v) { return !std::isnan(v); });
  };
  if (table.likely_role == Role::kSites || table.likely_role == Role::kAnchors) return;
  // Several rows a day must not all be put at midnight because their times of day could not be read.
  if (const auto time = column_mentioning(sheet, kTimeWords);
      time && sheet.columns[*time].kind == CellKind::kText && table.readings->dates_only &&
      options.time_column.empty() &&
      (table.roles.logger == time || steps_within(table.readings->local, table.logger_of_row).are_shared())) {
    refuse_clock(table.name, sheet, time);
  }
  if (!has_number(table.readings->local)) refuse_clock(table.name, sheet, table.roles.time[0]);
  if (options.time_column.empty() && !roles.has_measurements() &&
      std::ranges::none_of(table.readings->columns, has_number)) {
    throw InputError("no_readings",
                     table.name + " holds times and no readings. Export it again with its measurements, or " +
                         "choose its clock's column (--time-column) to correct the times alone.");
  }
}

/// From the rows under the name, or from lines above the table such as Solinst's "LEVEL", "UNIT: kPa".
std::string unit_of(const Sheet& sheet, const Column& column) {
  if (column.name.empty()) return {};
  for (std::size_t i = 1; i < sheet.preamble.size(); ++i) {
    const std::string_view line = sheet.preamble[i][0];
    if (line.starts_with("UNIT:") && sheet.preamble[i - 1][0] == column.name)
      return std::string(trim(line.substr(5)));
  }
  const std::string_view heading = column.heading;
  return heading.starts_with(column.name) ? std::string(trim(heading.substr(column.name.size()))) : "";
}

void name_columns(const Sheet& sheet, std::size_t width, Format& format, Table& table) {
  width = std::min(width, sheet.columns.size() + kSpareColumns);
  format.own_columns.resize(width);
  format.numeric_columns.resize(width);
  if (table.roles.logger && *table.roles.logger < width) format.numeric_columns[*table.roles.logger] = false;
  for (std::size_t i = 0; i < width; ++i) {
    // "INPUT1" says nothing without the unit beneath it.
    const bool needs_unit = i < sheet.columns.size() && !sheet.columns[i].name.empty() &&
                            is_anonymous({.words = words_of(sheet.columns[i].name)});
    table.columns.push_back(needs_unit ? sheet.columns[i].heading : display_name(sheet, i));
    table.units.push_back(i < sheet.columns.size() && !needs_unit ? unit_of(sheet, sheet.columns[i]) : "");
    table.formula_cells += is_formula(table.columns.back()) ? 1 : 0;
  }
}

}  // namespace

Table read_table(std::string name, Bytes bytes, const ReadOptions& options) {
  Table table{std::move(name)};
  const Bytes text = open_text(table.name, std::move(bytes));
  const Vendor* line_format = find_line_format(*text);
  Sheet sheet = line_format != nullptr ? read_lines(*text, *line_format, options, table)
                                       : read_sheet(table.name, text, options.decimal);
  if (Bytes counted = count_times(sheet, options, table)) {
    sheet = read_sheet(table.name, std::move(counted), options.decimal);
  }
  const Vendor vendor = apply_vendor(table.name, line_format, sheet, table.metadata.serial);
  table.likely_role = vendor.reference ? Role::kReference : role_by_names(sheet);

  const ClockChoice clock = find_clock(table, sheet, options);
  for (const TimeField& field : clock.format.fields) table.roles.time.push_back(field.column);
  table.counter_unit_s = clock.format.counter_unit_s;
  RoleFinder roles(sheet, options, clock.time_like_columns, table);
  roles.by_name();

  const auto format = std::make_shared<Format>(format_of(sheet, clock, vendor, table));
  const auto readings = std::make_shared<Readings>(Readings{clock.format.kind});
  table.format = format;
  table.readings = readings;
  list_preamble(sheet, vendor, table);
  table.metadata.site = stated_site(sheet);
  const std::optional<double> zone = stated_zone(sheet, table, vendor, *format);
  table.metadata.utc_offset_s = zone ? zone : stated_offset(sheet.facts, table.metadata.site);
  RowFindings found = read_rows(sheet, plan_rows(sheet, table, vendor, options, *readings), *format, table);
  readings->local = std::move(found.times);
  if (options.as_reference && !table.roles.time.empty() && table.roles.time[0] < sheet.columns.size() &&
      sheet.columns[table.roles.time[0]].own)
    keep_sure_times(sheet, *format, readings->local, table);
  readings->dates_only = found.dates_only;
  readings->times_of_day = clock.format.time_of_day;
  format->dates = found.dates.reading;
  note_open_points(sheet, clock, vendor, found, table);
  note_set_aside(found.set_aside, table);
  settle_offset(found, !zone && !vendor.offset_in_year, *format, table);
  read_preamble(sheet, format->dates, table.metadata);
  add_samplings(sheet, found, table.metadata.utc_offset_s, *readings);
  if (clock.uptime) readings->uptime_s = read_uptime(*format, *clock.uptime, readings->size());

  const bool by_unit = !table.roles.logger && part_by_unit(sheet, *format, table.roles, *readings);
  if (!vendor.record_type_column && !by_unit) {
    const std::vector<double> moments = roles.by_variable(*format, *readings);
    roles.find_loggers(*format, moments.empty() ? readings->local : moments);
  }
  const Steps steps = steps_within(readings->local, table.logger_of_row);
  table.newest_first = steps.falling > 3 * steps.rising && steps.falling > 1;
  if (!vendor.reference)
    roles.by_behaviour(*format, *readings, vendor.matches == nullptr || vendor.record_type_column);
  put_in_recording_order(*readings, table);
  refuse_if_unusable(sheet, table, roles, options);
  name_columns(sheet, found.width, *format, table);

  readings->stamp_rule = options.stamp_rule.value_or(StampRule::kUnknown);
  if (!options.stamp_rule && !found.dates_only) set_stamp_rules(sheet, table, vendor, *readings);
  if (holds_daily_weather(*readings)) table.likely_role = Role::kReference;
  table.metadata.family = vendor.family;
  table.metadata.geolocator = vendor.geolocator;
  constexpr auto kTemperature = static_cast<std::size_t>(Quantity::kTemperature);
  if (const auto column = table.roles.quantities[kTemperature]) {
    readings->temperature_medium = medium_of(sheet.columns[*column]).value_or(vendor.medium);
    if (options.columns[kTemperature].empty())
      table.metadata.temperature_extreme = extreme_of(sheet.columns[*column]);
  }
  note_named_zone(sheet, table);
  return table;
}

void require_answers(const Table& table) {
  const auto question = std::ranges::find(table.questions, true, &Question::blocking);
  if (question == table.questions.end()) return;
  std::string message = table.name + ": " + question->message + " Answer with";
  for (const Question::Option& option : question->options) {
    message += (&option == question->options.data() ? " " : ", or ") + question->flag() + " " + option.value +
               " for " + option.label;
  }
  throw InputError("open_question", message + ".");
}

std::string Question::flag() const {
  std::string flag = "--" + setting;
  std::ranges::replace(flag, '_', '-');
  return flag;
}

}  // namespace sundial
