#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "base/series.hpp"
#include "base/units.hpp"

namespace sundial {

/// The user counts the rows that a file lists, and the methods hold a repeated one once. This turns either
/// count into the other. By default nothing repeats, and nothing is changed.
class RowNumbers {
 public:
  RowNumbers() = default;
  /// For each listed row in recording order, where it is held.
  explicit RowNumbers(std::vector<std::uint32_t> held);

  [[nodiscard]] bool differ() const { return !held_.empty(); }
  /// How many are listed, where that differs.
  [[nodiscard]] std::size_t size() const { return held_.size(); }

  /// Where listed rows, counted from 0, are held.
  [[nodiscard]] std::size_t held(std::size_t row) const { return differ() ? held_[row] : row; }
  [[nodiscard]] RowRange held(RowRange rows) const;

  /// The user's number for a held row, both counted from 1: that of its first copy.
  [[nodiscard]] std::size_t listed(std::size_t number) const;
  /// Likewise for the series' "row" and "first_row".
  void list(Series& series) const;
  [[nodiscard]] Plots listed(Plots plots) const;

 private:
  std::vector<std::uint32_t> held_;
  std::vector<std::uint32_t> first_copies_;
};

/// "row 7", "rows 7 and 12", "rows 7, 12, 1,300 and 40 more", of rows that count from 0.
[[nodiscard]] std::string say_rows(std::span<const std::size_t> rows, const RowNumbers& numbers);
[[nodiscard]] std::string say_row(std::size_t row, const RowNumbers& numbers);

}  // namespace sundial
