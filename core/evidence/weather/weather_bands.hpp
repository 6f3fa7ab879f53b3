#pragma once

#include <vector>

#include "evidence/weather/weather_grid.hpp"

namespace sundial {

inline constexpr std::size_t kPointsInHour = 4;

/// Splits one quantity's hourly means into the bands that are matched. `points` holds kPointsInHour values
/// for each hour where light was read more often than hourly, and is otherwise empty.
[[nodiscard]] Signal signal_of(Quantity quantity, std::vector<float> level, std::vector<float> points,
                               Detail detail);

}  // namespace sundial
