#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "faults/audit.hpp"
#include "faults/offset_fit.hpp"
#include "faults/stamp_clock.hpp"

namespace sundial {

/// Few crystals are out by more than this, and none by more than that.
inline constexpr double kPoorCrystal = 100 * kPpm;
inline constexpr double kFastestCrystal = 200 * kPpm;
/// Pins are written to the second.
inline constexpr double kPinMargin = 1;

/// A pin that belongs to a segment.
struct PlacedPin {
  std::size_t row = 0;  ///< the nearest
  double stamp_s = 0;
  double utc_s = 0;
  bool constant_shift = false;
};

/// The pins that lie in the segment, or beyond the end of the log that it holds, in order.
[[nodiscard]] std::vector<PlacedPin> pins_of(const Track& stamps, std::span<const Pin> pins);

/// The whole days by which a pin moves the date.
[[nodiscard]] double pinned_shift_s(const PlacedPin& pin, const Zone& zone);

/// By how much the pieces' time is ahead of a pin's.
[[nodiscard]] double miss_s(std::span<const Piece> pieces, const PlacedPin& pin);

/// Rows over which the clock ran on without being set.
struct Setting {
  RowRange rows;
  bool right_at_start = true;  ///< so that an error pinned later has grown from nothing
};

/// What the sun saw of a clock in which it found no drift.
struct SteadyNoon {
  Estimate late_s;  ///< by how much the light's noon comes late, on the times that the pieces give
  Estimate drift;
};

/// What is known of a clock besides its pins.
struct ClockStory {
  std::vector<Setting> settings;
  std::vector<std::size_t> visits;  ///< as in visits.hpp
  bool seen_by_sun = false;
  std::optional<SteadyNoon> noon;
};

/// Bends the pieces of each setting through its pins, and reports what that changed.
void mend_by_pins(Audit& audit, std::span<const PlacedPin> pins, const ClockStory& story,
                  const StampClock& clock);

}  // namespace sundial
