#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/series.hpp"
#include "table/logger.hpp"

namespace sundial {

/// The user counts the rows that a file lists, and the methods hold a repeated one once. This turns either
/// count into the other. By default nothing repeats, and nothing is changed.
class RowNumbers {
 public:
  RowNumbers() = default;
  /// For each listed row in recording order, where it is held.
  explicit RowNumbers(std::vector<std::uint32_t> held);

  [[nodiscard]] bool differ() const { return !held_.empty(); }

  /// Turns the rows of the pins and of the stretches that are left out into held ones.
  void hold(Deployment& deployment) const;

  /// The user's number for a held row, both counted from 1: that of its first copy.
  [[nodiscard]] std::size_t listed(std::size_t number) const;
  /// Likewise for the series' "row" and "first_row".
  void list(Series& series) const;
  [[nodiscard]] Plots listed(Plots plots) const;
  /// Likewise for the rows that a sentence names: "row 7", or a list of `say_rows` after "at" or "of".
  [[nodiscard]] std::string listed_in(std::string_view sentence) const;

 private:
  std::vector<std::uint32_t> held_;
  std::vector<std::uint32_t> first_copies_;
};

}  // namespace sundial
