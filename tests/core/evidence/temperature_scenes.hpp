#pragma once

#include <cstddef>
#include <vector>

#include "simulate/simulate.hpp"

namespace sundial {

/// A made-up thermometer's record, whose clock is right until a test shifts it.
struct Thermometer {
  std::vector<double> time_s;
  std::vector<float> celsius;

  void shift(double by_s, std::size_t from_row = 0) {
    for (std::size_t row = from_row; row < time_s.size(); ++row) time_s[row] += by_s;
  }
};

/// Half-hourly loggers that share the weather of `options`.
inline std::vector<Thermometer> thermometers(Medium medium, SimulationOptions options) {
  options.thermometer = medium;
  options.interval_s = 30 * kMinute;
  std::vector<Thermometer> all;
  for (const SimulatedLog& log : simulate(options).logs)
    all.push_back({log.utc_s, (*log.logger.readings)[Quantity::kTemperature]});
  return all;
}

}  // namespace sundial
