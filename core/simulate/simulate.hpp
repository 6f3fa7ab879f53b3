#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/calendar.hpp"
#include "base/units.hpp"
#include "solar/sun.hpp"
#include "table/logger.hpp"

namespace sundial {

/// What is wrong with a date-time clock. The fault shows in the first segment.
enum class SimulatedFault : std::uint8_t { kNone, kZone, kDaylightSaving, kAmPm, kStep };

/// wasm/src/types/simulation.ts describes the fields.
struct SimulationOptions {
  std::uint64_t seed = 1;
  Site site = {39.3, -76.6};
  Date start = {2023, 3, 1};
  double days = 180;
  double interval_s = 600;
  double cloud = 0.5;
  double canopy = 0;
  double floor_lux = 1;
  double saturation_lux = 200e3;
  double drift_ppm = 30;
  int reboots = 0;
  ClockKind clock = ClockKind::kCounter;
  SimulatedFault fault = SimulatedFault::kNone;
  int anchors = 0;
  int bad_anchors = 0;  ///< of those anchors
  int loggers = 1;
  double station_years = 0;  ///< the length of the station's and the rain gauge's records; 0 for none
  Medium thermometer =
      Medium::kUnknown;  ///< if known, the loggers record the temperature there and nothing else
};

/// A made-up log and its truth.
struct SimulatedLog {
  /// With its site, bounds, anchors and, for a date-time clock, its zone. A counter counts seconds from
  /// power-on. A date-time clock is set at launch, and restarts at 2000-01-01 after each reboot.
  Logger logger;
  std::vector<double> utc_s;       ///< the true time of each row
  std::vector<RowRange> segments;  ///< the rows between reboots
};

struct Simulation {
  std::vector<SimulatedLog> logs;    ///< named "logger-1", "logger-2", ...
  std::optional<Reference> station;  ///< hourly, in UTC, with every quantity but soil moisture
  std::optional<Reference> rain;     ///< totals by the local day
  double utc_offset_s = 0;           ///< the site's zone, which has no daylight saving
  double after_s = 0;                ///< midnight UTC of the dates that a user would give as bounds
  double before_s = 0;
};

/// Throws InputError where an option is out of range.
[[nodiscard]] Simulation simulate(const SimulationOptions& options);

}  // namespace sundial
