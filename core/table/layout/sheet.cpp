#include "table/layout/sheet.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "table/layout/decimal_mark.hpp"
#include "table/layout/header.hpp"
#include "table/layout/split_stamps.hpp"
#include "table/layout/stacked_downloads.hpp"
#include "table/layout/table_heads.hpp"
#include "table/limits.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

constexpr std::size_t kSampleRuns = 16;
constexpr std::size_t kRunLength = 32;

/// What most lines of the table look like.
struct Body {
  std::vector<CellKind> kinds;
  std::size_t value_columns = 0;
  std::optional<std::size_t> time_column;
  bool labelled = false;  ///< its lines start with a word, as "Lux: 300" does

  struct Fit {
    std::size_t agreeing = 0;
    std::size_t clashing = 0;  ///< text where a value belongs
  };

  [[nodiscard]] Fit fit(const Line& line) const {
    Fit fit;
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      if (!is_value(kinds[i]) || line.kind(i) == CellKind::kEmpty) continue;
      const bool agrees = is_time(kinds[i]) ? is_time(line.kind(i)) : line.kind(i) == CellKind::kNumber;
      ++(agrees ? fit.agreeing : fit.clashing);
    }
    return fit;
  }

  /// A word, or a setting such as "Interval: 60", where the rows start with a number.
  [[nodiscard]] bool is_titled(const Line& line) const {
    return kinds[0] == CellKind::kNumber &&
           (line.kind(0) == CellKind::kText ||
            (!labelled && line.kind(0) == kinds[0] && is_letter(line[0][0])));
  }

  [[nodiscard]] bool is_surely_data(const Line& line) const {
    const auto [agreeing, clashing] = fit(line);
    if (agreeing == 0 || clashing * 4 > agreeing) return false;
    if (time_column) {
      return is_time(line.kind(*time_column)) &&
             line.cells.size() >= std::min(kinds.size(), *time_column + 2);
    }
    return !is_titled(line) &&
           (line.cells.size() == kinds.size() || agreeing * 2 > std::max<std::size_t>(value_columns, 3));
  }

  /// A row of readings whose time is missing or spoilt.
  [[nodiscard]] bool lacks_only_time(const Line& line) const {
    const auto [agreeing, clashing] = fit(line);
    const std::size_t time = time_column.value_or(0);

    const bool spoilt = clashing == 1 && line.kind(time) == CellKind::kText &&
                        (is_digit(line[time].front()) || is_digit(line[time].back())) &&
                        agreeing + 1 == value_columns;
    const bool missing =
        clashing == 0 && line.kind(time) == CellKind::kEmpty && agreeing * 2 >= value_columns;
    return (spoilt || missing) && agreeing > 0 && line.cells.size() == kinds.size();
  }

  /// A row with its time, or its counter, and a word in place of a reading.
  [[nodiscard]] bool has_time(const Line& line) const {
    return time_column ? is_time(line.kind(*time_column))
                       : kinds[0] == CellKind::kNumber && line.kind(0) == kinds[0] && !is_titled(line);
  }
};

/// A spreadsheet that expects another delimiter takes each line for one cell, and saves it in quotes.
Bytes unwrapped(Bytes text) {
  const std::vector<Line> lines = sample_lines(*text, {';'}, {}, kSampleRuns, 2);
  const auto is_wrapped = [](const Line& line) {
    return line.text.starts_with('"') && line.cells.size() == 1 && !line.cells[0].starts_with(line.text);
  };
  if (static_cast<std::size_t>(std::ranges::count_if(lines, is_wrapped)) * 10 < lines.size() * 8) return text;
  std::string bare;
  std::size_t line = 1;
  RecordReader reader(*text, {';'});
  while (const Record* record = reader.next()) {
    for (; line < record->position.line; ++line) bare += '\n';
    bare += record->cells.size() == 1 ? record->cells[0] : record->text;
  }
  return std::make_shared<const std::string>(std::move(bare));
}

[[noreturn]] void refuse_no_rows(const std::string& name) {
  throw InputError("no_data",
                   name + " holds no rows of numbers or times. Export the readings again, as CSV.");
}

Body find_body(const std::string& name, const Sheet& sheet) {
  std::vector<Line> lines = sample_lines(*sheet.text, sheet.dialect, {}, kSampleRuns, kRunLength / 4);
  sheet.other_tables.filter(lines);
  const std::size_t width = usual_width(lines);
  if (width == 0) refuse_no_rows(name);
  if (width > kMaxColumns) refuse_wide_table(name);
  std::erase_if(lines, [&](const Line& line) { return line.cells.size() != width || line.values() == 0; });
  // In a short file, the later lines speak for the table and the earlier ones may be its preamble.
  const auto later = std::span(lines).subspan(lines.size() < 4 * kSampleRuns ? lines.size() / 2 : 0);
  const auto worded = std::ranges::count_if(
      later, [](const Line& line) { return !line[0].empty() && is_letter(line[0][0]); });
  Body body{.labelled = worded * 2 > std::ssize(later)};
  for (std::size_t i = 0; i < width; ++i) {
    body.kinds.push_back(usual_kind(later, i));
    body.value_columns += is_value(body.kinds[i]) ? 1 : 0;
    const auto filled = std::ranges::count_if(later, [&](const Line& line) { return is_time(line.kind(i)); });
    if (!body.time_column && static_cast<std::size_t>(filled) * 2 >= later.size()) body.time_column = i;
  }
  return body;
}

/// An empty download. Divided at their spaces, a few of the lines above its header may pass for rows.
bool ends_with_header(const Sheet& sheet) {
  if (sheet.dialect.delimiter != ' ' || sheet.sample.size() > kRunLength) return false;
  const std::string_view text = trim(*sheet.text);
  const std::string_view last = text.substr(text.find_last_of("\r\n") + 1);
  return last.find_first_of(",;") != std::string_view::npos && names_time(last) &&
         std::ranges::none_of(last, is_digit);
}

bool heads_corrected_file(const Line& line) {
  const auto has = [&](std::string_view name) { return std::ranges::count(line.cells, name) > 0; };
  return has("utc_time") && has("time_status") && has("time_source");
}

void find_data_start(const std::string& name, const Body& body, Sheet& sheet) {
  RecordReader reader(*sheet.text, sheet.dialect);
  std::vector<Line>& above = sheet.preamble;
  OtherTables other_tables = sheet.other_tables;
  std::size_t earliest = 0;
  for (;;) {
    const Record* record = reader.next();
    if (record == nullptr)
      throw InputError("no_data", name + " holds no table of readings. Export them again, as CSV.");
    if (above.size() == kMaxPreambleLines) {
      throw InputError("no_data", name +
                                      " does not start its longest table within 5,000 lines. Save each of "
                                      "its tables as a file of its own.");
    }
    Line line(*record);
    sheet.data_start = line.position;
    if (!above.empty() && heads_corrected_file(above.back())) break;
    if (other_tables.excludes(line)) {
      earliest = above.size() + 1;
    } else if (body.is_surely_data(line)) {
      break;
    }
    above.push_back(std::move(line));
  }
  // Imperfect rows between a header and the first perfect one are data too. With no header, lines that
  // have a time and no readings are a logger's set-up.
  std::size_t first = above.size();
  while (first > 0 && (body.lacks_only_time(above[first - 1]) || body.has_time(above[first - 1]))) --first;
  if (first == 0 || above[first - 1].cells.size() < 2) {
    for (first = above.size(); first > 0 && body.lacks_only_time(above[first - 1]);) --first;
  }
  first = std::max(first, earliest);
  if (first < above.size()) sheet.data_start = above[first].position;
  above.erase(above.begin() + static_cast<std::ptrdiff_t>(first), above.end());
}

/// A table without a time, such as one of gains or coordinates, only describes the logger.
void count_rows_above(const Body& body, Sheet& sheet) {
  OtherTables other_tables = sheet.other_tables;
  for (const Line& line : sheet.preamble) {
    const bool is_row =
        body.is_surely_data(line) || (line.values() > 1 && std::ranges::any_of(line.kinds, is_time));
    sheet.set_aside.add(line.position.line, line.text, other_tables.excludes(line) && is_row);
  }
}

void take_sample(Sheet& sheet) {
  sheet.sample = sample_lines(*sheet.text, sheet.dialect, sheet.data_start, kSampleRuns, kRunLength);
  const Line first = sheet.sample.front();
  sheet.other_tables.filter(sheet.sample);
  std::erase_if(sheet.sample, [](const Line& line) {
    return line.values() == 0 || line[0].starts_with("# ") || is_total(line[0]);
  });
  if (sheet.sample.empty()) sheet.sample.push_back(first);
}

/// "Temp: 21.5 C" says what it is, whether it is one cell or three.
std::string words_within_cells(const Sheet& sheet, std::size_t column) {
  const auto line =
      std::ranges::find(sheet.sample, CellKind::kNumber, [&](const Line& l) { return l.kind(column); });
  if (line == sheet.sample.end()) return {};
  const auto number = read_number((*line)[column], sheet.decimal);
  std::string text = number ? number->label + " " + number->unit : "";
  const std::string_view before =
      column > 0 && line->kind(column - 1) == CellKind::kText ? (*line)[column - 1] : "";
  if (!before.empty() && mentions(words_of(sheet.columns[column - 1].name), "unit|units")) {
    return text.append(before.size() == 1 ? " deg " : " ").append(before);
  }
  if (!sheet.columns[column].name.empty()) return text;
  const bool units_follow = mentions(words_of(line->cells.back()), "lux|lx|c|f|percent|hpa|h pa|v|mm");
  if (units_follow && line->kind(column + 1) == CellKind::kText) text.append(" ").append((*line)[column + 1]);
  const bool is_label = before.ends_with(':') || before.ends_with('=') ||
                        (!units_follow && before.size() > 2 && sheet.sample.back()[column - 1] == before);
  return is_label ? text.append(" ").append(before) : text;
}

void describe_columns(Sheet& sheet) {
  const bool corrected = !sheet.preamble.empty() && heads_corrected_file(sheet.preamble.back());
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    Column& column = sheet.columns[i];
    column.own = corrected && is_one_of(column.name, kOwnColumns);
    if (corrected && column.name.starts_with("column_")) column.name = column.heading = "";
    column.kind = usual_kind(sheet.sample, i);
    // What follows a HOBO channel's name is serial numbers and the user's label.
    const std::size_t end = std::min(column.heading.find("LGR S/N"), column.heading.find("SEN S/N"));
    column.words = words_of(column.heading.substr(0, end) + " " + words_within_cells(sheet, i));
    for (const Line& line : sheet.sample) {
      const double value = line.kind(i) == CellKind::kNumber ? parse_number(line[i], sheet.decimal) : kNaN;
      column.numbers.push_back(is_missing_code(value) ? kNaN : value);
    }
  }
}

}  // namespace

std::vector<double> Column::present() const {
  std::vector<double> values = numbers;
  std::erase_if(values, [](double value) { return std::isnan(value); });
  return values;
}

Sheet read_sheet(const std::string& name, Bytes text, std::optional<DecimalMark> decimal) {
  Sheet sheet;
  sheet.text = unwrapped(std::move(text));
  sheet.dialect.rejoin = find_split_stamps(*sheet.text);
  sheet.dialect.delimiter = find_delimiter(*sheet.text, sheet.dialect.rejoin);
  sheet.dialect.align = find_alignment(*sheet.text, sheet.dialect);
  sheet.other_tables = OtherTables(*sheet.text, sheet.dialect);
  const Body body = find_body(name, sheet);
  sheet.dialect.width = body.kinds.size();
  find_data_start(name, body, sheet);
  count_rows_above(body, sheet);
  take_sample(sheet);
  if (ends_with_header(sheet)) refuse_no_rows(name);
  read_header(sheet);
  const auto header = std::ranges::find(sheet.preamble, sheet.header_line,
                                        [](const Line& line) { return std::optional(line.position.line); });
  sheet.facts = Facts({sheet.preamble.begin(), header}, sheet.dialect.delimiter);
  if (find_split_numbers(sheet)) take_sample(sheet);
  if (decimal) {
    sheet.decimal = *decimal;
  } else {
    find_decimal_mark(sheet);
  }
  describe_columns(sheet);
  return sheet;
}

Sheet read_sheet(const std::string& name, const LineTable& table, std::optional<DecimalMark> decimal) {
  Sheet sheet{.text = table.rows,
              .dialect = {.width = table.names.size()},
              .decimal = decimal.value_or(DecimalMark::kPoint),
              .only_rows = true,
              .set_aside = table.set_aside};
  if (sheet.reader().next() == nullptr) refuse_no_rows(name);
  take_sample(sheet);
  for (const std::string& column : table.names) sheet.columns.push_back({column, column});
  describe_columns(sheet);
  return sheet;
}

std::optional<std::size_t> chosen_column(const Sheet& sheet, std::string_view choice) {
  choice = trim(choice);
  if (choice == "0") return std::nullopt;
  const std::size_t count = sheet.columns.size();
  const double number =
      std::ranges::all_of(choice, is_digit) ? parse_number(choice, DecimalMark::kPoint) : kNaN;
  if (number >= 1 && number <= static_cast<double>(count)) return static_cast<std::size_t>(number) - 1;

  std::vector<std::size_t> alike;
  std::vector<std::size_t> beginning;
  std::string names;
  for (std::size_t i = 0; i < count; ++i) {
    const std::string name = display_name(sheet, i);
    if (name == choice) return i;
    if (fold(name) == fold(choice)) alike.push_back(i);
    if (fold(name).starts_with(fold(choice))) beginning.push_back(i);
    names += (i > 0 ? ", " : "") + std::to_string(i + 1) + " " + excerpt(name, 30);
  }
  if (!alike.empty()) return alike[0];
  if (beginning.size() == 1) return beginning[0];
  throw InputError("no_such_column", "There is no column \"" + excerpt(choice) +
                                         "\". Give one of these, by name or " +
                                         "number: " + excerpt(names, 600) + ".");
}

std::optional<std::size_t> column_mentioning(const Sheet& sheet, std::string_view patterns) {
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    if (!sheet.columns[i].own && mentions(sheet.columns[i].words, patterns)) return i;
  }
  return std::nullopt;
}

std::string display_name(const Sheet& sheet, std::size_t column) {
  if (column < sheet.columns.size() && !sheet.columns[column].name.empty()) return sheet.columns[column].name;
  const auto before = std::span(sheet.columns).first(std::min(column, sheet.columns.size()));
  return "column_" + std::to_string(column + 1 -
                                    static_cast<std::size_t>(std::ranges::count(before, true, &Column::own)));
}

}  // namespace sundial
