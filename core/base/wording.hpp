#pragma once

#include <cstddef>
#include <string>

// Numbers as a person would say them, for the sentences of faults and verdicts.
namespace sundial {

/// "12,500", and "1 row" or "12,500 rows"
[[nodiscard]] std::string say_count(std::size_t count);
[[nodiscard]] std::string say_count(std::size_t count, const std::string& noun);

/// The size of a span, whatever its sign: "40 seconds", "23 minutes", "5 hours 30 minutes", "3 days".
[[nodiscard]] std::string say_span(double seconds);

/// As say_span, rounded up, so that a margin is never understated.
[[nodiscard]] std::string say_margin(double seconds);

/// "1 hour ahead", "23 minutes behind"
[[nodiscard]] std::string say_error(double ahead_s);

/// "10 March 2024", and "10 March 2024 02:00"
[[nodiscard]] std::string say_day(double time_s);
[[nodiscard]] std::string say_moment(double time_s);

/// "UTC", "UTC−5", "UTC+5:30"
[[nodiscard]] std::string say_zone(double offset_s);

/// A number with so many decimals.
[[nodiscard]] std::string say_number(double value, int decimals = 0);

}  // namespace sundial
