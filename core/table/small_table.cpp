#include "table/small_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "table/text/encoding.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"
#include "table/time/clock_choice.hpp"
#include "table/time/clock_format.hpp"

namespace sundial {
namespace {

constexpr std::size_t kSearchedLines = 100;
constexpr std::size_t kMaxRows = 200'000;

std::vector<std::string> words_in(const Record& record) {
  std::vector<std::string> words;
  for (const std::string_view cell : record.cells) words.push_back(words_of(cell));
  return words;
}

/// Where spaces divide the cells, a date and its time of day are one.
Line rejoined(Line line) {
  for (std::size_t i = 0; i + 1 < line.cells.size(); ++i) {
    if (line.kinds[i] != CellKind::kDate || line.kinds[i + 1] != CellKind::kClock) continue;
    line.cells[i] += " " + line.cells[i + 1];
    line.cells.erase(line.cells.begin() + static_cast<std::ptrdiff_t>(i) + 1);
    line.kinds.erase(line.kinds.begin() + static_cast<std::ptrdiff_t>(i) + 1);
  }
  return line;
}

/// Rows of units, notes and totals are passed over.
void read_rows(SmallTable& table, RecordReader& reader, std::array<std::size_t, 2> keys, char delimiter) {
  while (const Record* record = reader.next()) {
    Line line = delimiter == ' ' ? rejoined(Line(*record)) : Line(*record);
    const auto has_figures = [&](std::size_t column) { return std::ranges::any_of(line[column], is_digit); };
    const bool blank =
        line[keys[0]].empty() && line[keys[1]].empty() && line.cells.size() == table.words.size();
    if ((line[0].starts_with('#') && !is_missing_word(line[0])) ||
        mentions(words_of(line[0]), "total|totals"))
      continue;
    if (!std::ranges::any_of(keys, has_figures) && !(blank && line.values() > 0)) continue;
    if (line.cells.size() == 1 && line.values() == 0) continue;
    if (table.rows.size() == kMaxRows)
      throw InputError("bad_table", table.name + " has more than 200,000 rows. Is it a log?");
    table.rows.push_back(std::move(line));
  }
}

struct Interpretation {
  std::vector<double> times;
  double misfit_days = 0;
};

/// Notes of field work span a few years at most, which "17/05/24" and "03/06/24" do not, read year first.
double excess_span_days(const std::vector<double>& times) {
  const auto [first, last] = std::ranges::minmax(times);
  return std::max(0.0, last - first - (3 * kYear)) / kDay;
}

}  // namespace

std::optional<Stamp> read_any_stamp(std::string_view text) {
  const std::optional<Stamp> stamp = parse_stamp(text);
  const double number = parse_number(text, DecimalMark::kPoint);
  const bool dated = stamp && stamp->date;
  if (std::isnan(number)) return dated ? stamp : std::nullopt;
  const double compact_s = dated ? on_clock(*stamp, DateReading::in_order(DateOrder::kYmd), 0) : kNaN;
  if (compact_s >= 0 && compact_s < 100 * kYear) return stamp;
  if (const auto unit_s = unix_unit_s(number))
    return Stamp{.has_clock = true, .seconds = number * *unit_s, .offset_s = 0};
  if (number >= kFirstSerialDate && number <= kLastSerialDate)
    return Stamp{.has_clock = true, .seconds = from_serial_date(number)};
  return std::nullopt;
}

double on_clock(const Stamp& stamp, const DateReading& dates, std::optional<double> offset_s) {
  const double shift_s = offset_s && !std::isnan(stamp.offset_s) ? *offset_s - stamp.offset_s : 0;
  return (stamp.date ? dates.midnight_of(*stamp.date) : 0) + stamp.seconds + shift_s;
}

std::optional<std::size_t> SmallTable::column(std::string_view patterns,
                                              std::optional<std::size_t> other_than) const {
  for (const std::string_view pattern : split(patterns, '|')) {
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (i != other_than && mentions(words[i], pattern)) return i;
    }
  }
  return std::nullopt;
}

std::vector<double> SmallTable::times(const std::vector<Cell>& cells, std::optional<double> offset_s,
                                      std::optional<DateOrder> given, const Misfit& misfit) const {
  if (cells.empty()) return {};
  std::vector<Interpretation> readings;
  std::size_t longest = 0;
  for (const DateOrder order : {DateOrder::kDmy, DateOrder::kMdy, DateOrder::kYmd}) {
    std::vector<double> times;
    for (const auto& [row, column] : cells) {
      const auto stamp = read_any_stamp(rows[row][column]);
      const double time = stamp ? on_clock(*stamp, DateReading::in_order(order), offset_s) : kNaN;
      if (std::isnan(time)) break;
      times.push_back(time);
    }
    longest = std::max(longest, times.size());
    if (times.size() < cells.size()) continue;
    if (order == given) return times;
    if (std::ranges::count(readings, times, &Interpretation::times) > 0) continue;
    const double days = excess_span_days(times) + (misfit ? misfit(times) : 0);
    readings.push_back({std::move(times), days});
  }
  if (readings.empty())
    refuse(rows[cells[longest].row], cells[longest].column,
           "a date and time. Write it like 2024-05-17 04:20:07");
  std::ranges::sort(readings, {}, &Interpretation::misfit_days);
  // Swapping a day and a month moves a date by 27 days at the least.
  constexpr double kClearDays = 5;
  if (readings.size() == 1 || readings[1].misfit_days > (3 * readings[0].misfit_days) + kClearDays)
    return readings[0].times;
  const Cell open = cells[static_cast<std::size_t>(
      std::ranges::mismatch(readings[0].times, readings[1].times).in1 - readings[0].times.begin())];
  throw InputError("open_question",
                   name + ", line " + std::to_string(rows[open.row].position.line) + ": the date in \"" +
                       excerpt(rows[open.row][open.column]) + "\" can be read in more than one way. " +
                       "Write it like 2024-05-17, or give the order (--date-order dmy, mdy or ymd).");
}

std::vector<double> SmallTable::times(std::size_t column, std::optional<double> offset_s,
                                      std::optional<DateOrder> given, const Misfit& misfit) const {
  std::vector<Cell> cells;
  cells.reserve(rows.size());
  for (std::size_t row = 0; row < rows.size(); ++row) cells.push_back({row, column});
  return times(cells, offset_s, given, misfit);
}

void SmallTable::refuse(const Line& row, std::size_t column, const std::string& what) const {
  throw InputError("bad_table", name + ", line " + std::to_string(row.position.line) + ": \"" +
                                    excerpt(row[column]) + "\" is not " + what + ".");
}

SmallTable read_small_table(const std::string& name, const Bytes& bytes,
                            std::array<std::string_view, 2> required, const std::string& needs) {
  const Bytes text = open_text(name, bytes);
  SmallTable best;
  bool named = false;
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    RecordReader reader(*text, {delimiter});
    for (std::size_t i = 0; i < kSearchedLines && best.rows.empty(); ++i) {
      const Record* record = reader.next();
      if (record == nullptr) break;
      SmallTable table{name, words_in(*record), {}, Line(*record).cells};
      const auto second = table.column(required[1]);
      const auto first = table.column(required[0], second);
      if (!first || !second) continue;
      named = true;
      read_rows(table, reader, {*first, *second}, delimiter);
      best = std::move(table);
    }
  }
  if (!best.rows.empty()) return best;
  throw InputError("bad_table", name + (named ? " has no rows under its header."
                                              : " needs a header that names the columns " + needs + "."));
}

}  // namespace sundial
