#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/units.hpp"

namespace sundial {

/// JavaScript's, with a zone's full name.
inline constexpr std::size_t kLongestStamp = 96;

/// "17/05/24", "2024-05-17", "17/05/2024" and "17-May-24". One column may mix them.
enum class DateShape : std::uint8_t { kShort, kYearFirst, kYearLast, kMonthNamed };
inline constexpr std::size_t kDateShapeCount = 4;

/// A date's three numbers as written. Which of them is the day is settled from the whole column.
struct WrittenDate {
  std::array<std::int16_t, 3> numbers{};
  DateShape shape = DateShape::kYearFirst;

  bool operator==(const WrittenDate&) const = default;
};

/// A date, a time of day, or both.
struct Stamp {
  std::optional<WrittenDate> date;
  bool has_clock = false;
  double seconds = 0;      ///< since the date's midnight; NaN for an impossible time
  double offset_s = kNaN;  ///< east of UTC, where the stamp carries it
};

/// Reads a date, a time or both, in nearly any notation. Empty for any other text.
[[nodiscard]] std::optional<Stamp> parse_stamp(std::string_view text);

/// Whether the text starts with a year and a day of that year: "2021-132", "2021:132" or "2021132T".
[[nodiscard]] bool starts_with_ordinal_date(std::string_view text);

/// parse_stamp for a column: where only the clock's digits differ from the last text, only they are read.
class StampParser {
 public:
  [[nodiscard]] std::optional<Stamp> parse(std::string_view text);

 private:
  std::optional<Stamp> parse_afresh(std::string_view text);

  std::string before_clock_;
  std::string after_clock_;
  std::optional<Stamp> last_;
  char meridiem_ = 0;
};

}  // namespace sundial
