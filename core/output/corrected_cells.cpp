#include "output/corrected_cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/calendar.hpp"
#include "base/units.hpp"
#include "table/text/encoding.hpp"
#include "table/text/numbers.hpp"

namespace sundial {

void CsvBuffer::put_cell(std::string_view cell) {
  bool quoted = false;
  bool ascii = true;
  for (const char c : cell) {
    quoted = quoted || c == ',' || c == '"' || c == '\n' || c == '\r';
    ascii = ascii && !is_high(c);
  }
  if (quoted) put('"');
  if (!cell.empty() && !is_digit(cell[0]) && is_formula(cell)) put('\'');
  std::string converted;
  if (!ascii) cell = converted = to_utf8(cell);
  for (const char c : cell) {
    if (c == '"') put('"');
    put(c);
  }
  if (quoted) put('"');
}

void CsvBuffer::put_decimal(std::int64_t scaled, int decimals) {
  if (scaled < 0) put('-');
  scaled = std::abs(scaled);
  for (; decimals > 0 && scaled % 10 == 0; --decimals) scaled /= 10;
  std::array<char, 20> digits{};
  int count = 0;
  for (; scaled > 0 || count <= decimals; scaled /= 10)
    digits[static_cast<std::size_t>(count++)] = static_cast<char>('0' + (scaled % 10));
  while (count-- > 0) {
    put(digits[static_cast<std::size_t>(count)]);
    if (count == decimals && decimals > 0) put('.');
  }
}

bool TimeWriter::put(CsvBuffer& out, double time_s) {
  constexpr double kYear1000 = -30'610'224'000;
  constexpr double kYear10000 = 253'402'300'800;
  const double whole_s = std::floor(time_s + 0.5);
  if (!(whole_s >= kYear1000 && whole_s < kYear10000)) return false;
  if (whole_s < midnight_s_ || whole_s >= midnight_s_ + kDay) {
    midnight_s_ = std::floor(whole_s / kDay) * kDay;
    date_ = format_date(whole_s);
  }
  const auto second = static_cast<unsigned>(whole_s - midnight_s_);
  const auto digit = [](unsigned value) { return static_cast<char>('0' + value); };
  const std::array clock = {separator_, digit(second / 36000),   digit(second / 3600 % 10),
                            ':',        digit(second / 600 % 6), digit(second / 60 % 10),
                            ':',        digit(second / 10 % 6),  digit(second % 10)};
  out.put_long({date_.data(), 10});
  out.put_long({clock.data(), clock.size()});
  return true;
}

}  // namespace sundial
