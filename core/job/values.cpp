#include "job/values.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "base/error.hpp"
#include "base/units.hpp"
#include "table/side_tables.hpp"
#include "table/time/stamp.hpp"

namespace sundial {
namespace {

/// Kiribati's Line Islands keep the zone that is furthest from UTC.
constexpr double kWidestOffset = 14 * kHour;

/// The value of one to four digits, and -1 for any other text.
int small_number(std::string_view text) {
  const bool digits = std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
  if (text.empty() || text.size() > 4 || !digits) return -1;
  int value = 0;
  for (const char digit : text) value = (10 * value) + (digit - '0');
  return value;
}

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::optional<double> parse_offset(std::string_view text) {
  const bool named = take(text, "UTC") || take(text, "utc") || take(text, "GMT") || take(text, "Z");
  if (named && text.empty()) return 0;
  const bool west = take(text, "-") || take(text, "\u2212");
  if (!west) take(text, "+");

  const std::size_t colon = text.find(':');
  const bool has_minutes = colon != std::string_view::npos || text.size() == 4;
  if (has_minutes && (text.size() < 4 || (colon != std::string_view::npos && colon != text.size() - 3))) {
    return std::nullopt;
  }
  const int hours = small_number(has_minutes ? text.substr(0, std::min(colon, text.size() - 2)) : text);
  const int minutes = has_minutes ? small_number(text.substr(text.size() - 2)) : 0;
  const double size_s = (hours * kHour) + (minutes * kMinute);
  if (hours < 0 || minutes < 0 || minutes >= 60 || size_s > kWidestOffset) return std::nullopt;
  return west ? -size_s : size_s;
}

}  // namespace

std::optional<Date> parse_date(std::string_view text) {
  if (text.size() != 10 || text[4] != '-' || text[7] != '-') return std::nullopt;
  const Date date{small_number(text.substr(0, 4)), small_number(text.substr(5, 2)),
                  small_number(text.substr(8, 2))};
  return is_valid(date) ? std::optional(date) : std::nullopt;
}

TypedTime parse_typed_time(std::string text) {
  // A day's zone is not known, so it may begin or end half a day from UTC's.
  if (const auto date = parse_date(text)) return {midnight_s(*date) + (kDay / 2), kDay};
  constexpr std::size_t kHourEnd = std::string_view("2024-05-17T14").size();
  const bool hour_alone = text.size() >= kHourEnd && parse_date(text.substr(0, 10)) &&
                          small_number(text.substr(kHourEnd - 2, 2)) >= 0 &&
                          (text.size() == kHourEnd || text.find_first_of("Z+-", kHourEnd) == kHourEnd);
  if (hour_alone) return {parse_utc(text.insert(kHourEnd, ":00")), kHour / 2};
  const double utc_s = parse_utc(text);
  const std::optional<Stamp> stamp = parse_stamp(text);
  const double of_day_s = stamp ? stamp->seconds : 0;
  // People round to these steps. Seconds of ":00" are as often a spreadsheet's as a watch's.
  for (const double step_s : {30 * kMinute, 15 * kMinute, 5 * kMinute}) {
    if (std::fmod(of_day_s, step_s) == 0) return {utc_s, step_s / 2};
  }
  return {utc_s, std::fmod(of_day_s, kMinute) == 0 ? kMinute : 1};
}

Zone parse_zone(const std::string& text, const ZoneFinder& find_zone) {
  if (const std::optional<double> offset_s = parse_offset(text)) return {.offset_s = *offset_s};
  // Abbreviations are refused, as many stand for several zones: BST is Britain's and Bangladesh's.
  if (find_zone && text.find('/') != std::string::npos) {
    if (std::optional<Zone> zone = find_zone(text)) return *std::move(zone);
  }
  throw InputError("bad_zone",
                   "\"" + text +
                       "\" is not a time zone. Give an offset from UTC of up to 14 hours, such as "
                       "+01:00 or -05:00, or a full name, such as Europe/Berlin.");
}

std::string format_offset(double offset_s) {
  const int minutes = static_cast<int>(std::lround(std::abs(offset_s) / kMinute));
  std::array<char, 24> text{};
  std::snprintf(text.data(), text.size(), "%c%02d:%02d", offset_s < 0 ? '-' : '+', minutes / 60,
                minutes % 60);
  return text.data();
}

}  // namespace sundial
