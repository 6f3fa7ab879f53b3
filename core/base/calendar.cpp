#include "base/calendar.hpp"

#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>

#include "base/units.hpp"

namespace sundial {
namespace {

std::chrono::year_month_day to_chrono(Date date) {
  return {std::chrono::year(date.year), std::chrono::month(static_cast<unsigned>(date.month)),
          std::chrono::day(static_cast<unsigned>(date.day))};
}

Date date_from_days(std::int64_t days) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(days))};
  return {static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month())),
          static_cast<int>(static_cast<unsigned>(date.day()))};
}

}  // namespace

bool is_valid(Date date) {
  return date.year >= 1 && date.year <= 9999 && date.month >= 1 && date.month <= 12 && date.day >= 1 &&
         date.day <= 31 && to_chrono(date).ok();
}

std::int64_t days_from_date(Date date) {
  return std::chrono::sys_days(to_chrono(date)).time_since_epoch().count();
}

Date date_at(double time_s) { return date_from_days(static_cast<std::int64_t>(std::floor(time_s / kDay))); }

double midnight_s(Date date) { return static_cast<double>(days_from_date(date)) * kDay; }

std::string format_date(double time_s) {
  const Date date = date_at(time_s);
  std::array<char, 40> text{};
  std::snprintf(text.data(), text.size(), "%04d-%02d-%02d", date.year, date.month, date.day);
  return text.data();
}

std::string format_date_time(double time_s) {
  const double whole_s = std::floor(time_s + 0.5);
  const int second = static_cast<int>(whole_s - (kDay * std::floor(whole_s / kDay)));
  std::array<char, 40> text{};
  std::snprintf(text.data(), text.size(), "T%02d:%02d:%02d", second / 3600, second / 60 % 60, second % 60);
  return format_date(whole_s) + text.data();
}

std::string format_utc(double time_s) { return format_date_time(time_s) + "Z"; }

}  // namespace sundial
