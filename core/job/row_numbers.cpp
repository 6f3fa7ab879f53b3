#include "job/row_numbers.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "faults/wording.hpp"
#include "table/text/encoding.hpp"

namespace sundial {
namespace {

/// Takes a count such as "12,345" off the front of the text.
std::size_t take_count(std::string_view& text) {
  std::size_t count = 0;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (is_digit(text[0])) {
      count = (10 * count) + static_cast<std::size_t>(text[0] - '0');
    } else if (text[0] != ',' || text.size() < 2 || !is_digit(text[1])) {
      break;
    }
  }
  return count;
}

}  // namespace

RowNumbers::RowNumbers(std::vector<std::uint32_t> held) : held_(std::move(held)) {
  for (std::uint32_t row = 0; row < held_.size(); ++row) {
    if (held_[row] == first_copies_.size()) first_copies_.push_back(row);
  }
}

void RowNumbers::hold(Deployment& deployment) const {
  if (!differ()) return;
  for (Pin& pin : deployment.pins) {
    if (pin.row) pin.row = held_[*pin.row];
  }
  // A stretch runs on from its first moment, though a download that starts within it goes further back.
  for (RowRange& rows : deployment.left_out) {
    const auto moments = std::span(held_).subspan(rows.begin, rows.end - rows.begin);
    rows = {moments.front(), std::size_t{std::ranges::max(moments)} + 1};
  }
  std::ranges::sort(deployment.left_out, {}, &RowRange::begin);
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

std::string RowNumbers::listed_in(std::string_view sentence) const {
  constexpr std::array<std::string_view, 3> kOpenings = {" row ", "at rows ", "of rows "};
  std::string said;
  std::size_t list_end = std::string::npos;  // in `said`, after the last row that was named
  while (!sentence.empty()) {
    if (!is_digit(sentence[0])) {
      said += sentence[0];
      sentence.remove_prefix(1);
      continue;
    }
    const std::string_view link = std::string_view(said).substr(std::min(list_end, said.size()));
    const bool in_list = link == ", " || link == " and " ||
                         std::ranges::any_of(kOpenings, [&](auto words) { return said.ends_with(words); });
    const std::string_view from = sentence;
    const std::size_t count = take_count(sentence);
    if (in_list && !sentence.starts_with(" more")) {
      said += say_count(listed(count));
      list_end = said.size();
    } else {
      said += from.substr(0, from.size() - sentence.size());
    }
  }
  return said;
}

}  // namespace sundial
