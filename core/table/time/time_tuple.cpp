#include "table/time/time_tuple.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "base/calendar.hpp"
#include "table/text/encoding.hpp"

namespace sundial {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::size_t kWholeTuple = 8;

/// "5", "tm_mon=5", or the "None" of a clock chip that has no subseconds.
std::optional<int> number_in(std::string_view item) {
  item = trim(item.substr(item.find('=') + 1));
  if (item == "None") return 0;
  int number = 0;
  const auto [end, error] = std::from_chars(item.data(), item.data() + item.size(), number);
  return error == std::errc() && end == item.data() + item.size() ? std::optional(number) : std::nullopt;
}

bool is_year(int number) { return number >= 1900 && number < 2200; }

Date date_of(const TimeTuple& tuple) { return {tuple.numbers[0], tuple.numbers[1], tuple.numbers[2]}; }

/// From 0 for Monday.
std::int64_t weekday_of(const TimeTuple& tuple) { return ((days_from_date(date_of(tuple)) % 7) + 10) % 7; }

bool ends_as_localtime(const TimeTuple& tuple) {
  const auto day_of_year = days_from_date(date_of(tuple)) - days_from_date({tuple.numbers[0], 1, 1}) + 1;
  return tuple.size > kWholeTuple || (tuple.numbers[7] == day_of_year && tuple.numbers[6] <= 7);
}

}  // namespace

Stamp TimeTuple::stamp(bool weekday_fourth) const {
  const auto within = [&](std::size_t at, int most) { return numbers[at] >= 0 && numbers[at] <= most; };
  const auto part = [&](std::size_t at) {
    return static_cast<std::int16_t>(within(at, 9999) ? numbers[at] : 0);
  };
  const std::size_t hour = weekday_fourth ? 4 : 3;
  const bool exists = within(hour, 23) && within(hour + 1, 59) && within(hour + 2, 60);
  return {
      .date = WrittenDate{{part(0), part(1), part(2)}},
      .has_clock = true,
      .seconds = exists ? (numbers[hour] * kHour) + (numbers[hour + 1] * kMinute) + numbers[hour + 2] : kNaN};
}

bool opens_time_tuple(std::string_view text) {
  const std::size_t open = text.find_last_of("([");
  if (text.ends_with(',')) text.remove_suffix(1);
  return open != kNowhere && is_year(number_in(text.substr(open + 1)).value_or(0));
}

std::optional<TimeTuple> parse_time_tuple(std::string_view text) {
  text = trim(text);
  if (text.ends_with(',') || text.ends_with(':')) text.remove_suffix(1);
  if (!text.ends_with(')') && !text.ends_with(']')) return std::nullopt;
  const std::size_t open = text.find_last_of("([");
  if (open == kNowhere || std::ranges::any_of(text.substr(0, open), is_digit)) return std::nullopt;
  TimeTuple tuple;
  for (text.remove_prefix(open + 1); !text.empty();) {
    const std::size_t end = std::min(text.find(','), text.size() - 1);
    const std::optional<int> number = number_in(text.substr(0, end));
    if (!number || tuple.size == tuple.numbers.size()) return std::nullopt;
    tuple.numbers[tuple.size++] = *number;
    text.remove_prefix(end + 1);
  }
  return tuple.size >= 5 && is_year(tuple.numbers[0]) ? std::optional(tuple) : std::nullopt;
}

bool has_weekday_fourth(std::span<const TimeTuple> tuples) {
  std::size_t dated = 0;
  std::size_t fitting = 0;
  std::size_t whole = 0;
  std::array<std::size_t, 7> by_numbering{};  // by how much the fourth number exceeds the true weekday
  const TimeTuple* last = nullptr;
  for (const TimeTuple& tuple : tuples) {
    if (!is_valid(date_of(tuple))) continue;
    ++dated;
    const int fourth = tuple.numbers[3];
    const bool changes_within_day =
        last != nullptr && last->numbers[2] == tuple.numbers[2] && last->numbers[3] != fourth;
    last = &tuple;
    if (fourth < 0 || fourth > 7 || changes_within_day || ends_as_localtime(tuple) ||
        !(tuple.stamp(true).seconds >= 0))
      continue;
    ++fitting;
    whole += tuple.size == kWholeTuple ? 1 : 0;
    ++by_numbering[static_cast<std::size_t>((fourth + 7 - weekday_of(tuple)) % 7)];
  }
  // A clock chip keeps whatever weekday it was given, so only a shortened tuple must bear the true one.
  // Weeks are numbered from 0 or 1, and from Monday or Sunday.
  const std::size_t true_weekdays = std::max({by_numbering[0], by_numbering[1], by_numbering[2]});
  return fitting * 10 > dated * 9 && std::max(whole, true_weekdays) * 2 > dated;
}

}  // namespace sundial
