#pragma once

#include <optional>

#include "segments/track.hpp"

namespace sundial {

/// The time of day, on the samples' own clock, at which their daily cycle peaks. Nothing where it is
/// unsteady.
[[nodiscard]] std::optional<double> daily_peak_s(const Samples& samples);

/// True seconds in one second of the samples' clock, from the length of their daily cycle. It is rough, and
/// is 1 unless the clock plainly gains or loses hours, as a resonator does.
[[nodiscard]] double daily_cycle_rate(const Samples& samples);

}  // namespace sundial
