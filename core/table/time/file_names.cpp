#include "table/time/file_names.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>

#include "base/calendar.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"
#include "table/time/date_order.hpp"

namespace sundial {
namespace {

/// The digits of a date's three numbers, the likeliest first.
constexpr std::array<std::array<std::size_t, 3>, 3> kDateLayouts = {{{4, 2, 2}, {2, 2, 4}, {2, 2, 2}}};

/// Takes `mark` and so many digits off the front, and adds the digits to `stamp` after `joint`.
bool take(std::string_view& text, std::string_view mark, std::size_t digits, std::string& stamp, char joint) {
  if (!text.starts_with(mark) || text.size() < mark.size() + digits ||
      !std::ranges::all_of(text.substr(mark.size(), digits), is_digit))
    return false;
  stamp.append(1, joint).append(text.substr(mark.size(), digits));
  text.remove_prefix(mark.size() + digits);
  return true;
}

std::string_view mark_at(std::string_view text) {
  return text.starts_with(" at ") ? " at " : text.substr(0, text.empty() || is_digit(text[0]) ? 0 : 1);
}

std::optional<Stamp> stamp_at(std::string_view text, const std::array<std::size_t, 3>& layout) {
  std::string written;
  if (!take(text, "", layout[0], written, ' ')) return std::nullopt;
  const std::string_view date_mark = mark_at(text);
  if (!take(text, date_mark, layout[1], written, '-') || !take(text, date_mark, layout[2], written, '-'))
    return std::nullopt;
  const std::string_view joint = mark_at(text);
  if ((joint.empty() && !date_mark.empty()) || !take(text, joint, 2, written, ' ')) return std::nullopt;
  const std::string_view clock_mark = mark_at(text);
  if (!take(text, clock_mark, 2, written, ':')) return std::nullopt;
  const bool seconds = take(text, clock_mark == "h" ? "m" : clock_mark, 2, written, ':');
  // Milliseconds may follow the seconds.
  const auto more = static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
  if (more > 0 && !(seconds && more == 3 && take(text, "", 3, written, '.'))) return std::nullopt;

  // After a minus sign, four digits are an offset only in ISO 8601's form. Elsewhere they number the files.
  const std::string suffix = words_of(text.substr(0, 5));
  if (text.starts_with('+') || (text.starts_with('-') && joint == "t" && suffix.size() == 6)) {
    written += text.substr(0, text.find_first_not_of("0123456789", 1));
  } else if (const std::string_view word = split(suffix, ' ')[1];
             is_one_of(word, "am|pm|utc") || (word == "z" && text[0] == 'z')) {
    written.append(" ").append(word);
  }
  const std::optional<Stamp> stamp = parse_stamp(written);
  const auto exists = [&](DateOrder order) {
    const double time_s = DateReading::in_order(order).midnight_of(*stamp->date) + stamp->seconds;
    return time_s >= 0 && time_s < 130 * kYear;
  };
  return stamp && stamp->date && std::ranges::any_of(kDateOrders, exists) ? stamp : std::nullopt;
}

/// Ten digits, or the eight hexadecimal ones that are all of an early AudioMoth's name.
std::optional<Stamp> unix_time_at(std::string_view text, std::size_t at) {
  const bool hexadecimal = at == 0 && text.size() == 12 && text.ends_with(".wav");
  std::int64_t seconds = 0;
  const char* const first = text.data() + at;
  const char* const end =
      std::from_chars(first, text.data() + text.size(), seconds, hexadecimal ? 16 : 10).ptr;
  if (end - first != (hexadecimal ? 8 : 10) || seconds < 1'000'000'000 || seconds > 2'300'000'000 ||
      text.find('.') == std::string_view::npos)
    return std::nullopt;
  return parse_stamp(format_utc(static_cast<double>(seconds)));
}

}  // namespace

std::optional<Stamp> stamp_in_name(std::string_view name) {
  constexpr std::size_t kLongestName = 255;
  name.remove_prefix(name.find_last_of("/\\") + 1);
  const std::string text = fold(name.substr(0, kLongestName));
  for (const auto& layout : kDateLayouts) {
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (!is_digit(text[at]) || (at > 0 && is_digit(text[at - 1]))) continue;
      if (const auto stamp = stamp_at(std::string_view(text).substr(at), layout)) return stamp;
    }
  }
  const std::size_t last_word = text.find_last_of("_- ") + 1;
  return unix_time_at(text, last_word);
}

}  // namespace sundial
