#include "table/row_numbers.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "base/wording.hpp"

namespace sundial {

RowNumbers::RowNumbers(std::vector<std::uint32_t> held) : held_(std::move(held)) {
  for (std::uint32_t row = 0; row < held_.size(); ++row) {
    if (held_[row] == first_copies_.size()) first_copies_.push_back(row);
  }
}

RowRange RowNumbers::held(RowRange rows) const {
  if (!differ()) return rows;
  // A stretch runs on from its first moment, though a download that starts within it goes further back.
  const auto moments = std::span(held_).subspan(rows.begin, rows.size());
  return {moments.front(), std::size_t{std::ranges::max(moments)} + 1};
}

std::size_t RowNumbers::listed(std::size_t number) const {
  return number >= 1 && number <= first_copies_.size() ? first_copies_[number - 1] + 1 : number;
}

void RowNumbers::list(Series& series) const {
  for (auto& [name, values] : series) {
    if (!differ() || (name != "row" && name != "first_row")) continue;
    for (double& value : values) {
      if (value >= 1) value = static_cast<double>(listed(static_cast<std::size_t>(value)));
    }
  }
}

Plots RowNumbers::listed(Plots plots) const {
  for (auto& [name, series] : plots) list(series);
  return plots;
}

std::string say_rows(std::span<const std::size_t> rows, const RowNumbers& numbers) {
  constexpr std::size_t kNamed = 3;
  const std::size_t parts = std::min(rows.size(), kNamed + 1);
  std::string text = rows.size() == 1 ? "row " : "rows ";
  for (std::size_t part = 0; part < parts; ++part) {
    if (part > 0) text += part + 1 == parts ? " and " : ", ";
    text += part == kNamed && rows.size() > parts ? say_count(rows.size() - kNamed) + " more"
                                                  : say_count(numbers.listed(rows[part] + 1));
  }
  return text;
}

std::string say_row(std::size_t row, const RowNumbers& numbers) { return say_rows({&row, 1}, numbers); }

}  // namespace sundial
