#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "table/read_options.hpp"
#include "table/table.hpp"
#include "table/time/stamp.hpp"

namespace sundial {

inline constexpr std::array kDateOrders = {DateOrder::kDmy, DateOrder::kMdy, DateOrder::kYmd};

/// Which of a written date's numbers is which.
struct Arrangement {
  std::uint8_t year = 0;
  std::uint8_t month = 1;
  std::uint8_t day = 2;

  bool operator==(const Arrangement&) const = default;
};

[[nodiscard]] Arrangement arrangement_of(DateOrder order);

/// How to read each shape of date.
struct DateReading {
  std::array<Arrangement, kDateShapeCount> by_shape;

  /// Reads dates whose order is open in `order`, and the others in the one way that they allow.
  [[nodiscard]] static DateReading in_order(DateOrder order);

  /// Seconds since 1970; NaN for an impossible date. Two-digit years run from 1969 to 2068.
  [[nodiscard]] double midnight_of(const WrittenDate& date) const;
};

/// Consecutive rows that bear one date.
struct DateRun {
  WrittenDate date;
  std::uint32_t rows = 0;
};

struct SettledDates {
  DateReading reading;
  std::optional<Question> question;
  bool repaired = false;  ///< a spreadsheet had rearranged some of the dates
};

/// Finds the reading under which the most dates exist and follow one another day by day.
/// `hint` only breaks a tie. Throws InputError where the order that the user `gave` does not fit.
[[nodiscard]] SettledDates settle_dates(std::span<const DateRun> runs, std::optional<DateOrder> given,
                                        std::optional<DateOrder> hint);

/// The order that a heading such as "Date (MM/DD/YYYY)" states.
[[nodiscard]] std::optional<DateOrder> stated_order(std::string_view heading);

}  // namespace sundial
