#pragma once

#include <cstddef>
#include <vector>

#include "evidence/weather/weather_grid.hpp"
#include "timeline/solver.hpp"

namespace sundial {

/// The time of each row of a solved segment.
[[nodiscard]] std::vector<double> solved_times(const LoggerCase& logger_case, std::size_t segment);

/// Its weather at those times. Rows whose date is open are left out, unless `open_too`.
[[nodiscard]] WeatherSamples dated_samples(const LoggerCase& logger_case, std::size_t segment,
                                           bool open_too = false);

}  // namespace sundial
