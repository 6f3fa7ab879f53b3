#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "solve/history.hpp"

namespace sundial {

/// One way in which the sensor, and not the clock, may have moved the light's noon at a break.
struct SensorChange {
  double odds = 1;
  double kept = 1;        ///< the share of its earlier disturbance that goes on
  double sd_s = 0;        ///< of what is new
  double site_sd_s = 0;   ///< at the first span that saw the sun: of the site's own offset
  double brief_sd_s = 1;  ///< of what ends with the span
};

/// The excuses of a right clock in a span that saw the sun: a lamp, a wall, snow, a window, or a sensor that
/// was moved. A clock shifts dawn, midday and dusk alike, and those do not, so the day's shape sets their
/// size.
[[nodiscard]] std::vector<SensorChange> sensor_changes(const HistoryProblem& problem, std::size_t span);

/// One size of a slow change in the sensor or its shade, which looks like drift.
struct SensorDrift {
  double odds = 1;
  double sd = 0;  ///< in seconds a second
};

[[nodiscard]] std::array<SensorDrift, 2> sensor_drifts(const NoonFit& fit, double length_s);

/// How far the disturbance that a span's light shows could move its noon, as a standard deviation.
[[nodiscard]] double disturbance_sd_s(const NoonLevel& level, double interval_s);

}  // namespace sundial
