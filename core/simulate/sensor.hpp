#pragma once

#include <cstdint>
#include <span>

#include "simulate/weather.hpp"
#include "table/readings.hpp"

namespace sundial {

/// A logger's sensors and the spot where they stand.
struct Sensor {
  std::uint64_t seed = 1;         ///< of its own noise and shade
  double canopy = 0;              ///< from 0, open sky, to 1, a closed forest that sheds its leaves in winter
  double floor_lux = 1;           ///< the step of its readings: less light than this reads as zero
  double saturation_lux = 200e3;  ///< the most that it reports
};

/// What the sensor reads at each of the true times, which rise: light in lux, temperature in Celsius,
/// humidity and soil moisture in percent, and pressure in hPa. The caller fills in the clock.
[[nodiscard]] Readings sense(const Weather& weather, const Sensor& sensor, std::span<const double> utc_s);

/// The same for a logger that has only a thermometer, in air, soil or water.
[[nodiscard]] Readings sense_temperature(const Weather& weather, const Sensor& sensor, Medium medium,
                                         std::span<const double> utc_s);

}  // namespace sundial
