#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/units.hpp"

namespace sundial {

struct TemperatureSeries {
  std::span<const double> utc_s;  ///< by its own stamps, ascending
  std::span<const float> celsius;
  std::size_t logger = 0;  ///< series of one logger do not vouch for each other
};

/// How one series' weather lies against that of the others at its site.
struct NeighbourFit {
  std::vector<std::size_t> peers;  ///< the series that share its weather; if none does, all else is empty
  double step_s = 15 * kMinute;
  /// Entry k is for "this clock is ahead of its peers' by (k - size / 2) * step_s", out to 40 days either
  /// way. It is relative to "they simply differ", and never below that 0. It allows for the lags between
  /// sensors, and for a minority of peers whose own clocks are wrong: one peer alone gives odds of under 1000
  /// to 1.
  std::vector<float> log_likelihood;
};

/// A fit for each series. Each is compared with at most ten others, so the time grows with the rows.
[[nodiscard]] std::vector<NeighbourFit> compare_neighbours(std::span<const TemperatureSeries> series);

}  // namespace sundial
