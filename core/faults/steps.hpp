#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "faults/noons.hpp"
#include "faults/stamp_clock.hpp"

namespace sundial {

/// From this size on, an error of the other sign and a day away is about as large, and so about as likely.
inline constexpr double kEitherWayRound = 9 * kHour;

/// A change of the clock.
struct Step {
  std::size_t row = 0;  ///< the first after it
  double size_s = 0;    ///< positive where the clock was put forward
  double sd_s = 0;
  bool exact = false;        ///< its size is a known one, such as an hour
  std::optional<Jump> jump;  ///< where the stamps show it
  RowRange doubt;            ///< the rows that could lie on either side of it

  /// Whether it may as well have gone the other way round the day.
  [[nodiscard]] bool direction_open() const;
};

/// Where a series of offsets seems to step, with rough rows and sizes. It errs toward too many.
[[nodiscard]] std::vector<Step> propose_steps(std::span<const Noon> noons, const StampClock& clock);

/// Moves each step to its likeliest row, by the single dawns and dusks around it and the jumps in the stamps.
void place_steps(std::vector<Step>& steps, std::span<const TwilightOffset> twilights,
                 const StampClock& clock);

}  // namespace sundial
