#include "table/layout/split_stamps.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "table/layout/cells.hpp"
#include "table/layout/header.hpp"
#include "table/limits.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"
#include "table/time/time_tuple.hpp"

namespace sundial {
namespace {

constexpr std::string_view kWeekdays =
    "mon|monday|tue|tues|tuesday|wed|wednesday|thu|thur|thurs|thursday|fri|friday|sat|saturday|sun|sunday";

void join_tuple(Record& record, std::size_t i) {
  for (std::size_t items = 1; items < TimeTuple().numbers.size(); ++items) {
    if (record.cells[i].find_first_of(")]") != std::string_view::npos || !record.join_next(i)) return;
  }
}

/// Whether this cell names a month and a day, and the next one starts with their year.
bool lacks_its_year(const Record& record, std::size_t i) {
  const auto digits = std::ranges::count_if(record.cells[i], is_digit);
  const std::string_view year = trim(record[i + 1]).substr(0, 4);
  if (digits == 0 || digits > 2 || std::ranges::count_if(year, is_digit) < 4 ||
      std::ranges::none_of(record.cells[i], is_letter))
    return false;
  const auto stamp = parse_stamp(record.with_next(i).value_or(""));
  return stamp && stamp->date;
}

void join_stamps(Record& record, bool with_weekday) {
  for (std::size_t i = 0; i + 1 < std::min(record.cells.size(), kMaxColumns); ++i) {
    if (opens_time_tuple(record.cells[i])) {
      join_tuple(record, i);
    } else if (lacks_its_year(record, i)) {
      record.join_next(i);
      if (with_weekday && i > 0 && is_one_of(fold(trim(record.cells[i - 1])), kWeekdays) &&
          record.join_next(i - 1))
        --i;
    }
  }
}

/// Of the usual lines, the most cells that one fills.
std::size_t row_width(const std::string& text, Rejoin rejoin) {
  const std::vector<Line> lines = sample_lines(text, {.rejoin = rejoin}, {}, 8, 3);
  const std::size_t usual = usual_width(lines);
  std::size_t width = 0;
  for (const Line& line : lines) width = std::max(width, line.cells.size() == usual ? line.width() : 0);
  return width;
}

/// Which pieces of a split stamp have names of their own. A header's width alone cannot tell, as its last
/// columns may never be filled.
struct OwnNames {
  bool date = false;    ///< apart from the weekday before it
  bool pieces = false;  ///< the year that follows a month and a day, or the numbers of a tuple
};

OwnNames own_names(const Line& header, const Record& split, const Record& joined) {
  const auto at =
      static_cast<std::size_t>(std::ranges::mismatch(split.cells, joined.cells).in1 - split.cells.begin());
  const auto names_clock = [&](const Record& record, std::size_t i) {
    return names_time(header[i]) && record[i].find(':') != std::string_view::npos;
  };
  const std::string second = words_of(header[at + 1]);
  return {.date = mentions(words_of(header[at]), kDateWords) || names_clock(joined, at),
          .pieces = header[at + 1].empty() || mentions(second, kYearNames) || mentions(second, kMonthNames) ||
                    names_clock(split, at + 1)};
}

/// The width of the header above the first split stamp, and what it names.
std::pair<std::size_t, OwnNames> find_names(const std::string& text, Rejoin rejoin) {
  const auto is_clock_name = [](const std::string& name) { return names_time(name) && !is_unit(name); };
  std::optional<Line> header;
  RecordReader reader(text, {});
  for (std::size_t left = kMaxPreambleLines; left > 0; --left) {
    const Record* record = reader.next();
    if (record == nullptr) break;
    const Line line(*record);
    Record joined = *record;
    rejoin(joined);
    if (joined.cells.size() < record->cells.size()) {
      if (!header) break;
      // A title may hold a date too, but a row holds a reading besides.
      if (line.width() >= header->width() || Line(joined).values() > 1)
        return {header->width(), own_names(*header, *record, joined)};
    }
    const bool units = header && std::ranges::any_of(header->cells, is_clock_name) &&
                       std::ranges::none_of(line.cells, is_clock_name);
    if (line.values() == 0 && line.width() > 1 && !units) header = line;
  }
  return {};
}

}  // namespace

Rejoin find_split_stamps(const std::string& text) {
  const Rejoin dates = [](Record& record) { join_stamps(record, false); };
  const Rejoin weekdays_too = [](Record& record) { join_stamps(record, true); };
  const std::size_t split = row_width(text, nullptr);
  const std::size_t joined = row_width(text, dates);
  if (joined >= split) return nullptr;
  const auto [names, own] = find_names(text, dates);
  if (names >= split && own.pieces) return nullptr;
  return names >= joined && own.date ? dates : weekdays_too;
}

}  // namespace sundial
