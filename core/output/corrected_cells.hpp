#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sundial {

/// Text that is built a few bytes at a time. Room is made once for each row, and not checked for each byte.
class CsvBuffer {
 public:
  CsvBuffer() = default;
  CsvBuffer(const CsvBuffer&) = delete;
  CsvBuffer& operator=(const CsvBuffer&) = delete;

  void clear() { end_ = storage_.data(); }
  void make_room(std::size_t bytes) {
    if (text().size() + bytes > storage_.size()) grow(bytes);
  }
  [[nodiscard]] std::string_view text() const { return {storage_.data(), end_}; }

  void put(char c) { *end_++ = c; }

  /// The next `bytes` bytes, for the caller to fill.
  [[nodiscard]] char* take(std::size_t bytes) { return std::exchange(end_, end_ + bytes); }

  /// Copies eight bytes at a time, since a memcpy of unknown length is a costly call in WebAssembly.
  void put(std::string_view text) {
    char* const out = end_;
    std::size_t at = 0;
    for (; at + 8 <= text.size(); at += 8) std::memcpy(out + at, &text[at], 8);
    if (at > 0) {
      std::memcpy(out + text.size() - 8, &text[text.size() - 8], 8);
    } else {
      for (; at < text.size(); ++at) out[at] = text[at];
    }
    end_ = out + text.size();
  }

  /// A cell of the user's, quoted where it must be, and with a formula kept as text.
  /// It takes at most kCellGrowth times its length, and kCellOverhead more.
  void put_cell(std::string_view cell);
  static constexpr std::size_t kCellGrowth = 2;
  static constexpr std::size_t kCellOverhead = 4;

  /// `scaled` over ten to the power of `decimals`, without trailing zeros. At most 21 bytes.
  void put_decimal(std::int64_t scaled, int decimals);

 private:
  void grow(std::size_t bytes);

  std::vector<char> storage_;
  char* end_ = nullptr;
};

/// Writes times to the nearest second, working out the date only when the day changes.
class TimeWriter {
 public:
  explicit TimeWriter(char separator) : separator_(separator) {}

  /// 19 bytes; none for NaN, or for a year that has not four digits.
  bool put(CsvBuffer& out, double time_s);

 private:
  void start_day(double time_s);

  char separator_;
  double midnight_s_ = 0;
  std::string date_ = "1970-01-01";
};

}  // namespace sundial
