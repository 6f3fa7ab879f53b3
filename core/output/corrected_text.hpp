#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "output/corrected.hpp"

namespace sundial {

/// A corrected file in memory, so that its rows can be taken in any order. Cells keep their quotes.
class CorrectedText {
 public:
  explicit CorrectedText(CorrectedWriter writer);

  [[nodiscard]] const std::vector<std::string_view>& header() const { return header_; }
  /// `row` counts from 0.
  void split_row(std::size_t row, std::vector<std::string_view>& cells) const;

 private:
  void split_line(std::size_t line, std::vector<std::string_view>& cells) const;

  std::vector<std::string> chunks_;
  std::vector<std::string_view> lines_;
  std::vector<std::string_view> header_;
};

}  // namespace sundial
