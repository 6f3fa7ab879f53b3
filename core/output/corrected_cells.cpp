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
  // Nearly every cell is copied as it is, so it is copied while it is looked at.
  char* out = end_;
  bool quoted = false;
  bool ordinary = cell.empty() || is_digit(cell[0]) || !is_formula(cell);
  for (const char c : cell) {
    *out++ = c;
    if (c > ',' && !is_high(c)) continue;
    quoted = quoted || c == ',' || c == '"' || c == '\n' || c == '\r';
    ordinary = ordinary && c != '"' && !is_high(c);
  }
  if (ordinary && !quoted) {
    end_ = out;
    return;
  }
  if (quoted) put('"');
  if (ordinary) {
    put(cell);
  } else {
    if (is_formula(cell)) put('\'');
    for (const char c : to_utf8(cell)) put(c == '"' ? "\"\"" : std::string_view(&c, 1));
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
  out.put(std::string_view(date_.data(), 10));
  out.put(std::string_view(clock.data(), clock.size()));
  return true;
}

}  // namespace sundial
