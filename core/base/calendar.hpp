#pragma once

#include <cstdint>
#include <string>

namespace sundial {

/// A day of the proleptic Gregorian calendar.
struct Date {
  int year = 1970;
  int month = 1;
  int day = 1;
};

[[nodiscard]] bool is_valid(Date date);

/// Days since 1970-01-01.
[[nodiscard]] std::int64_t days_from_date(Date date);

/// The date that holds an instant, and the instant at which a date begins.
[[nodiscard]] Date date_at(double time_s);
[[nodiscard]] double midnight_s(Date date);

/// "2024-05-17"
[[nodiscard]] std::string format_date(double time_s);
/// "2024-05-17T04:20:07", to the nearest second.
[[nodiscard]] std::string format_date_time(double time_s);
/// "2024-05-17T04:20:07Z", to the nearest second.
[[nodiscard]] std::string format_utc(double time_s);

}  // namespace sundial
