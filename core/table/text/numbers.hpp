#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/units.hpp"
#include "table/read_options.hpp"
#include "table/text/encoding.hpp"
#include "table/text/octets.hpp"

namespace sundial {

/// A number as people write it: "Temp: −1 234,5 °C".
struct WrittenNumber {
  std::string label;
  std::string plain;  ///< "-1234.5"
  std::string unit;
  double value = kNaN;
  std::optional<DecimalMark> proves;  ///< the decimal mark, where the cell shows it beyond doubt
  char doubtful_mark = 0;             ///< the mark in "1,234" or "1.234", which reads either way
};

/// Empty where the cell is not a number. `mark` only decides doubtful cells.
[[nodiscard]] std::optional<WrittenNumber> read_number(std::string_view cell, DecimalMark mark);

inline constexpr std::array<double, 16> kPowersOfTen = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                        1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

/// The value of a trimmed cell like "-12.5", or else NaN. It is exact: up to 15 digits and their power of
/// ten are both exact in a double.
[[nodiscard]] inline double parse_plain_number(std::string_view cell, DecimalMark mark) {
  if (cell.empty() || cell.size() >= kPowersOfTen.size() || !is_digit(cell.back())) return kNaN;
  const bool negative = cell[0] == '-';
  std::size_t at = negative || cell[0] == '+' ? 1 : 0;
  std::int64_t digits = 0;
  std::size_t decimals = 0;
  for (; at < cell.size() && is_digit(cell[at]); ++at) digits = (digits * 10) + (cell[at] - '0');
  if (at < cell.size() && cell[at] == (mark == DecimalMark::kPoint ? '.' : ',')) {
    decimals = cell.size() - ++at;
    for (; at < cell.size() && is_digit(cell[at]); ++at) digits = (digits * 10) + (cell[at] - '0');
  }
  return at == cell.size() ? static_cast<double>(negative ? -digits : digits) / kPowersOfTen[decimals] : kNaN;
}

/// parse_plain_number without a loop, for a cell of up to eight bytes and no plus sign; NaN for any other.
/// The eight bytes before the cell's end must be readable.
[[nodiscard]] inline double parse_short_number(std::string_view cell, DecimalMark mark) {
  if (cell.empty() || cell.size() > kOctetBytes || !is_digit(cell.back())) return kNaN;
  const bool negative = cell[0] == '-';
  const std::size_t unused_bits = 8 * (kOctetBytes - cell.size() + (negative ? 1 : 0));
  const char* const first = cell.data() + cell.size() - kOctetBytes;
  Octet digits = (octet_at(first) ^ repeated('0')) >> unused_bits << unused_bits;
  std::size_t decimals = 0;
  if (const Octet others = bytes_below(digits, 10) ^ repeated(0x80); others != 0) {
    const std::size_t point = first_marked(others);
    if ((others & (others - 1)) != 0 || first[point] != (mark == DecimalMark::kPoint ? '.' : ','))
      return kNaN;
    const Octet whole = (others >> 7U) - 1;
    digits = (digits & (~whole << 8U)) | ((digits & whole) << 8U);
    decimals = kOctetBytes - 1 - point;
  }
  // Neighbours are joined into numbers of two digits, then of four, then of eight.
  digits = ((digits * 10) + (digits >> 8U)) & 0x00FF00FF00FF00FFU;
  digits = ((digits * 100) + (digits >> 16U)) & 0x0000FFFF0000FFFFU;
  const auto value = static_cast<std::int32_t>(((digits * 10000) + (digits >> 32U)) & 0xFFFFFFFFU);
  return (negative ? -value : value) / kPowersOfTen[decimals];
}

/// The value of read_number, or NaN.
[[nodiscard]] double parse_number(std::string_view cell, DecimalMark mark);

/// Whether a cell is blank, or a word for "no value" such as NA, nan, --- or #N/A.
[[nodiscard]] bool is_missing_word(std::string_view cell);

/// Whether a number is a code for "no value" such as -9999, which no sensor would read. All are negative.
[[nodiscard]] bool is_missing_code(double value);

/// Whether a spreadsheet would run the cell as a formula. A signed number is not one.
[[nodiscard]] bool is_formula(std::string_view cell);

}  // namespace sundial
