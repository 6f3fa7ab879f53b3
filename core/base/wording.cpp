#include "base/wording.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "base/calendar.hpp"
#include "base/units.hpp"

namespace sundial {
namespace {

std::size_t whole(double value) { return static_cast<std::size_t>(std::llround(std::abs(value))); }

/// "2 hours 5 minutes", from a count of the smaller unit.
std::string say_two_units(std::size_t count, std::size_t per_large, const char* large, const char* small) {
  const std::string rest = count % per_large == 0 ? "" : " " + say_count(count % per_large, small);
  return say_count(count / per_large, large) + rest;
}

}  // namespace

std::string say_count(std::size_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string say_count(std::size_t count, const std::string& noun) {
  return say_count(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string say_span(double seconds) {
  if (!std::isfinite(seconds)) return "an unknown time";
  if (whole(seconds) < 120 && whole(seconds) != 60) return say_count(whole(seconds), "second");
  const std::size_t minutes = whole(seconds / kMinute);
  if (minutes < 60) return say_count(minutes, "minute");
  if (whole(seconds / kHour) < 24) return say_two_units(minutes, 60, "hour", "minute");
  if (std::abs(seconds) < 5 * kDay) return say_two_units(whole(seconds / kHour), 24, "day", "hour");
  if (std::abs(seconds) < 2 * kYear) return say_count(whole(seconds / kDay), "day");
  return say_count(whole(seconds / kYear), "year");
}

std::string say_margin(double seconds) {
  const double unit_s = seconds <= kMinute ? 1 : seconds <= 3 * kHour ? kMinute : kHour;
  return say_span(unit_s * std::ceil(seconds / unit_s));
}

std::string say_error(double ahead_s) { return say_span(ahead_s) + (ahead_s < 0 ? " behind" : " ahead"); }

std::string say_day(double time_s) {
  constexpr std::array kMonths = {"January", "February", "March",     "April",   "May",      "June",
                                  "July",    "August",   "September", "October", "November", "December"};
  if (!std::isfinite(time_s)) return "an unknown date";
  const Date date = date_at(time_s);
  return std::to_string(date.day) + " " + kMonths[static_cast<std::size_t>(date.month - 1)] + " " +
         std::to_string(date.year);
}

std::string say_moment(double time_s) {
  if (!std::isfinite(time_s)) return say_day(time_s);
  const std::string text = format_date_time(time_s);
  return say_day(std::round(time_s)) + " " + text.substr(text.find('T') + 1, 5);
}

std::string say_zone(double offset_s) {
  const std::size_t minutes = whole(offset_s / kMinute);
  if (minutes == 0) return "UTC";
  const std::string rest = minutes % 60 == 0 ? "" : ":" + std::to_string(100 + (minutes % 60)).substr(1);
  return std::string("UTC") + (offset_s < 0 ? "−" : "+") + std::to_string(minutes / 60) + rest;
}

std::string say_number(double value, int decimals) {
  std::array<char, 48> text{};
  std::snprintf(text.data(), text.size(), "%.*f", decimals, value);
  return text.data();
}

}  // namespace sundial
