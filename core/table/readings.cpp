#include "table/readings.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace sundial {
namespace {

/// Calls `visit` with each pair of vectors that hold a value for each row, other than the stamps.
template <class Visit>
void for_each_column(Readings& to, const Readings& from, Visit visit) {
  for (std::size_t i = 0; i < kQuantityCount; ++i) visit(to.columns[i], from.columns[i]);
  visit(to.reboot_count, from.reboot_count);
  visit(to.uptime_s, from.uptime_s);
}

}  // namespace

Readings Readings::select(std::span<const std::uint32_t> rows) const {
  Readings part = without_rows();
  const auto copy = [&](auto& to, const auto& from) {
    if (from.empty()) return;
    to.reserve(rows.size());
    for (const std::uint32_t row : rows) to.push_back(from[row]);
  };
  copy(part.local, local);
  for_each_column(part, *this, copy);
  return part;
}

void Readings::fill_from(const Readings& part, std::span<const std::uint32_t> places, double shift_s) {
  for_each_column(*this, part, [&]<class Value>(std::vector<Value>& to, const std::vector<Value>& from) {
    if (!from.empty()) to.resize(size(), std::numeric_limits<Value>::quiet_NaN());
    for (std::size_t row = 0; row < from.size(); ++row) {
      if (!std::isnan(from[row])) to[places[row]] = from[row];
    }
  });
  for (const auto& [rows, start_s, interval_s] : part.samplings) {
    const auto [first, last] = std::ranges::minmax(places.subspan(rows.begin, rows.size()));
    samplings.push_back({{first, last + std::size_t{1}}, start_s + shift_s, interval_s});
  }
  if (temperature_medium == Medium::kUnknown) temperature_medium = part.temperature_medium;
}

void Readings::reverse() {
  std::ranges::reverse(local);
  for_each_column(*this, *this, [](auto& column, const auto&) { std::ranges::reverse(column); });
  for (Sampling& sampling : samplings)
    sampling.rows = {size() - sampling.rows.end, size() - sampling.rows.begin};
}

}  // namespace sundial
