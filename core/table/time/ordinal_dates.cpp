#include "table/time/ordinal_dates.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/statistics.hpp"
#include "table/columns/meanings.hpp"
#include "table/layout/header.hpp"
#include "table/text/words.hpp"
#include "table/time/clock_format.hpp"
#include "table/time/date_order.hpp"

namespace sundial {
namespace {

constexpr int kDateDigits = 7;

bool nearly_all_exist(const Sheet& sheet, std::size_t index) {
  ClockReader reader({{{index, TimePart::kOrdinal}}}, sheet.decimal);
  const auto exists = [&](const Line& line) {
    const auto stamp = reader.read(line);
    return stamp && stamp->date && stamp->date->numbers[0] >= 1970 &&
           !std::isnan(DateReading::in_order(DateOrder::kYmd).midnight_of(*stamp->date) + stamp->seconds);
  };
  return std::ranges::count_if(sheet.sample, exists) * 10 >= std::ssize(sheet.sample) * 9;
}

/// A date alone stays for several rows, beside their times of day. With its time, it jumps at midnight.
bool passes_like_days(const Sheet& sheet, std::size_t index, const std::vector<double>& values, int digits) {
  const double day = std::pow(10, digits - kDateDigits);
  const auto [least, most] = std::ranges::minmax(values);
  const auto rows = static_cast<double>(values.size());
  if (std::floor(least / day) == std::floor(most / day)) return false;
  if (digits > kDateDigits) return most - least > 1.5 * typical_step(values) * rows;
  return sheet.sample.back().kind(index + 1) == CellKind::kClock &&
         std::ranges::adjacent_find(values) != values.end();
}

}  // namespace

int ordinal_digits(const Sheet& sheet, std::size_t index) {
  const Column& column = sheet.columns[index];
  const std::vector<double> values = column.present();
  const double middle = values.empty() ? 0 : values[values.size() / 2];
  if (middle < 1e6 || middle >= 1e13 ||
      mentions(column.words, "unix*|epoch*|posix*|milli*|micros|ms|us|uptime|elapsed") ||
      !nearly_all_exist(sheet, index))
    return 0;
  const int digits = static_cast<int>(std::log10(middle)) + 1;
  const bool timed = mentions(column.words, kTimeWords);
  const bool named = mentions(column.words, kDateWords) || mentions(column.words, "doy|julian*|yyyyddd*") ||
                     (timed && digits >= 11);
  return named || ((timed || is_anonymous(column)) && passes_like_days(sheet, index, values, digits)) ? digits
                                                                                                      : 0;
}

}  // namespace sundial
