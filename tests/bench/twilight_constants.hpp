#pragma once

#include <string>
#include <vector>

#include "evidence/sun/twilight_fit.hpp"
#include "evidence/sun/twilight_weights.hpp"
#include "table/logger.hpp"

// Fits the twilight model's constants to logs whose clocks were right. The likelihood is the core's, at the
// true times. The present values are read from the core too, so none is stated here.
namespace sundial {

/// One log's twilights and middays, beside the sun's true height at each.
struct TrustedRecord {
  Daylight daylight;
  SensorModel sensor;
  std::vector<Observation> rows;  ///< an outlier's sd is widened
  std::vector<Seasonal> heights;  ///< the same in every season, as the date is known
  double scatter = 1;
};

/// Throws InputError where the log lacks a site, a zone or daylight, or its clock disagrees with the sun.
[[nodiscard]] TrustedRecord trusted_record(const Logger& logger);

struct FittedConstant {
  std::string name;
  double present = 0;  ///< where it depends on the sensor, the mean over the records; geometric for a size
  double fitted = 0;
  double error = 0;  ///< its standard error, with the other constants held
};

/// Throws InputError where the records are too few.
[[nodiscard]] std::vector<FittedConstant> fit_constants(const std::vector<TrustedRecord>& records);

}  // namespace sundial
