#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace sundial {

/// Text that is built a few bytes at a time. Room is made once for each row, and not checked for each byte.
class CsvBuffer {
 public:
  void clear() { size_ = 0; }
  void make_room(std::size_t bytes) {
    if (size_ + bytes > storage_.size()) storage_.resize(2 * (size_ + bytes));
  }
  [[nodiscard]] std::string_view text() const { return {storage_.data(), size_}; }

  void put(char c) { storage_[size_++] = c; }
  void put(std::string_view text) {
    for (const char c : text) put(c);
  }
  void put_long(std::string_view text) {
    std::memcpy(&storage_[size_], text.data(), text.size());
    size_ += text.size();
  }

  /// A cell of the user's, as UTF-8, quoted where it must be, and with a formula kept as text.
  /// It takes at most kCellGrowth times its length, and kCellOverhead more.
  void put_cell(std::string_view cell);
  static constexpr std::size_t kCellGrowth = 3;
  static constexpr std::size_t kCellOverhead = 4;

  /// `scaled` hundredths, for two decimals, without trailing zeros. At most 21 bytes.
  void put_decimal(std::int64_t scaled, int decimals);

 private:
  std::string storage_;
  std::size_t size_ = 0;
};

/// Writes times to the nearest second, working out the date only when the day changes.
class TimeWriter {
 public:
  explicit TimeWriter(char separator) : separator_(separator) {}

  /// 19 bytes; none for NaN, or for a year that has not four digits.
  bool put(CsvBuffer& out, double time_s);

 private:
  char separator_;
  double midnight_s_ = 0;
  std::string date_ = "1970-01-01";
};

}  // namespace sundial
