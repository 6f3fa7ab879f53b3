#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "faults/audit.hpp"
#include "faults/pins.hpp"
#include "faults/stamp_clock.hpp"

// Whoever downloads a logger often starts it again, and the software then sets its clock. The step is too
// small for the sun to see, and far larger than a pin's margin.
namespace sundial {

/// The computer that sets a clock is itself out by no more than this.
inline constexpr double kSettingError = 10;

/// The first row after each visit that the files, the stamps or the pins show, in order.
[[nodiscard]] std::vector<std::size_t> visits_of(const StampClock& clock, const Deployment& deployment,
                                                 std::span<const PlacedPin> pins);

/// The first reading that was noted during a visit is of the clock as it was found.
void place_before_visits(std::span<PlacedPin> pins, std::span<const std::size_t> visits,
                         const StampClock& clock);

/// Whether pins tell the clock's error both before a visit and just after it.
[[nodiscard]] bool is_pinned_around(std::size_t visit, std::span<const PlacedPin> pins,
                                    const StampClock& clock);

/// Widens the margins of rows that pins have mended, by what a setting of the clock at a visit would change.
/// `known` holds the rows at which the error is known, in order.
void allow_for_visits(Audit& audit, std::span<const std::size_t> visits, std::span<const std::size_t> known,
                      RowRange rows, const StampClock& clock);

[[nodiscard]] Notice may_have_been_set(double first_visit_s, std::size_t visits);

}  // namespace sundial
