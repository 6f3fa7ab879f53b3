#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/units.hpp"
#include "evidence/temperature/resample.hpp"

namespace sundial {

/// Changes of temperature less the usual change at that time of day, on an even grid. Zero where nothing is
/// known.
struct Anomalies {
  std::int64_t first = 0;  ///< the place of values[0], in steps since 1970
  std::vector<float> values;
};

/// The weather that one thermometer saw.
struct WeatherTrace {
  static constexpr double kFineStep = 30 * kMinute;
  static constexpr double kCoarseStep = 3 * kHour;

  Anomalies fine;    ///< over an hour: clouds and fronts, which give the hours
  Anomalies coarse;  ///< over six hours: the weather of each day, which gives the date
  double interval_s = 0;
  double hourly_change_c = 0;       ///< the mean size of an hour's change, which is small in a slow sensor
  std::vector<double> live_days_s;  ///< the middles of the days on which it was neither under snow nor stuck

  explicit WeatherTrace(const Resampler& series);

  [[nodiscard]] std::size_t live_days_in(Period period) const;
};

/// The correlation of `own` with `other`, if the clock of `own` is `ahead` steps ahead.
[[nodiscard]] double correlate(const Anomalies& own, const Anomalies& other, std::int64_t ahead);

/// The same over its standard error, for each shift from `-reach` to `reach`. Zero where they do not overlap.
[[nodiscard]] std::vector<float> z_scores(const Anomalies& own, const Anomalies& other, int reach);

}  // namespace sundial
