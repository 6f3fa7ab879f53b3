#pragma once

#include <optional>

#include "segments/track.hpp"
#include "solar/sun.hpp"

namespace sundial {

/// What the daily cycle of temperature says of a clock. Air in the open is warmest in the early afternoon,
/// and water and soil up to eight hours later, so it exposes only a clock that is many hours out.
struct WarmthOffset {
  double offset_s = 0;  ///< by how much the clock is ahead of UTC, within half a day of zero
  double sd_s = 0;      ///< an hour and a half for air, and more where the sensor is sluggish
};

/// For a track whose clock claims to be UTC. Nothing where the temperature has no steady daily cycle.
[[nodiscard]] std::optional<WarmthOffset> warmth_offset(const Track& track, Site site);

/// The time of day, on the samples' own clock, at which their daily cycle peaks. Nothing where it is
/// unsteady.
[[nodiscard]] std::optional<double> daily_peak_s(const Samples& samples);

/// True seconds in one second of the samples' clock, from the length of their daily cycle. It is rough, and
/// is 1 unless the clock plainly gains or loses hours, as a resonator does.
[[nodiscard]] double daily_cycle_rate(const Samples& samples);

}  // namespace sundial
