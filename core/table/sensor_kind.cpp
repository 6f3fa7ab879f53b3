#include "table/sensor_kind.hpp"

#include <array>
#include <cmath>
#include <cstddef>

#include "base/statistics.hpp"
#include "table/sensors/all.hpp"

namespace sundial {

ColumnValues::ColumnValues(std::span<const double> all_times, bool seconds,
                           std::span<const double> all_values)
    : in_seconds(seconds) {
  std::vector<double> sizes;
  for (std::size_t i = 0; i < all_values.size(); ++i) {
    if (std::isnan(all_times[i] + all_values[i])) continue;
    if (!values.empty()) sizes.push_back(std::abs(steps.emplace_back(all_values[i] - values.back())));
    times.push_back(all_times[i]);
    values.push_back(all_values[i]);
  }
  usual_step = median(sizes);
  low = quantile(values, 0.02);
  high = quantile(values, 0.98);
}

std::span<const SensorKind* const> sensor_kinds() {
  static_assert(sensors::kAll.size() == kQuantityCount, "each Quantity has one file in table/sensors");
  static const auto kinds = [] {
    std::array<const SensorKind*, kQuantityCount> all{};
    std::ranges::transform(sensors::kAll, all.begin(), [](auto kind) { return &kind(); });
    std::ranges::sort(all, {}, &SensorKind::turn);
    return all;
  }();
  return kinds;
}

std::string column_key(const SensorKind& kind) {
  std::string key(kind.name);
  std::ranges::replace(key, ' ', '_');
  return key + "_column";
}

const SensorKind& sensor_kind(Quantity quantity) {
  return **std::ranges::find(sensor_kinds(), quantity, &SensorKind::quantity);
}

}  // namespace sundial
