#include "output/corrected_cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/calendar.hpp"
#include "base/units.hpp"
#include "table/text/encoding.hpp"
#include "table/text/numbers.hpp"
#include "table/text/octets.hpp"

namespace sundial {

void CsvBuffer::grow(std::size_t bytes) {
  const std::size_t size = text().size();
  storage_.resize(2 * (size + bytes));
  end_ = storage_.data() + size;
}

void CsvBuffer::put_cell(std::string_view cell) {
  // Nearly every cell is copied as it is, so it is copied while it is looked at.
  char* out = end_;
  bool quoted = false;
  bool ordinary = cell.empty() || is_digit(cell[0]) || !is_formula(cell);
  for (const char c : cell) {
    *out++ = c;
    if (c > ',') continue;
    quoted = quoted || c == ',' || c == '"' || c == '\n' || c == '\r';
    ordinary = ordinary && c != '"';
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
    for (const char c : cell) put(c == '"' ? "\"\"" : std::string_view(&c, 1));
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

[[gnu::noinline]] void TimeWriter::start_day(double time_s) {
  midnight_s_ = std::floor(time_s / kDay) * kDay;
  date_ = format_date(time_s);
}

bool TimeWriter::put(CsvBuffer& out, double time_s) {
  constexpr double kYear1000 = -30'610'224'000;
  constexpr double kYear10000 = 253'402'300'800;
  const double whole_s = std::floor(time_s + 0.5);
  if (!(whole_s >= kYear1000 && whole_s < kYear10000)) return false;
  if (whole_s < midnight_s_ || whole_s >= midnight_s_ + kDay) start_day(whole_s);
  const auto second = static_cast<std::uint64_t>(static_cast<std::int32_t>(whole_s - midnight_s_));
  // "04:20:07" is made in one integer, whose lowest byte comes first. The products divide by 60 and by 10
  // without a division, and are exact for numbers this small.
  const std::uint64_t minute = (second * 139'811) >> 23U;
  const std::uint64_t hour = (minute * 139'811) >> 23U;
  const std::uint64_t fields = hour | ((minute - (60 * hour)) << 24U) | ((second - (60 * minute)) << 48U);
  const std::uint64_t tens = ((fields * 103) >> 10U) & 0x000F00000F00000FU;
  const Octet clock = octet_at("00:00:00") + tens + ((fields - (10 * tens)) << 8U);
  char* const text = out.take(19);
  std::memcpy(text, date_.data(), 10);
  text[10] = separator_;
  std::memcpy(text + 11, &clock, kOctetBytes);
  return true;
}

}  // namespace sundial
