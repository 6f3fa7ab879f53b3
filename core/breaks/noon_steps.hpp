#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "breaks/break.hpp"
#include "evidence/sun/noons.hpp"

namespace sundial {

/// Where the light's noon steps, whether the clock or the sensor caused that.
[[nodiscard]] std::vector<Break> find_noon_steps(const DailyOffsets& days, const StampClock& clock);

/// Whether noon moves round the clock by hours, day after day, as it does while a battery fails.
[[nodiscard]] bool noon_runs_away(const Daylight& daylight);

// The stages of find_noon_steps.

struct NoonStep {
  std::size_t row = 0;  ///< the first after it
  double size_s = 0;    ///< positive where noon comes later
  double sd_s = 0;
  bool exact = false;  ///< its size is taken to be whole hours
  std::optional<Jump> jump;
  RowRange ambiguous;
};

/// Where a series of offsets seems to step, with rough rows and sizes. It errs toward too many.
[[nodiscard]] std::vector<NoonStep> propose_noon_steps(std::span<const Noon> noons, const StampClock& clock);

/// Moves each step to its likeliest row, by the single dawns and dusks around it and the jumps in the stamps.
void place_noon_steps(std::vector<NoonStep>& steps, std::span<const TwilightOffset> twilights,
                      const StampClock& clock);

}  // namespace sundial
