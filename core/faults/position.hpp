#pragma once

#include <optional>
#include <string>

#include "evidence/sun/twilights.hpp"
#include "faults/baseline.hpp"
#include "timeline/clock.hpp"

namespace sundial {

/// A slip in the typed position that would explain what the sun says of a clock.
struct PositionSlip {
  std::string what;       ///< "the longitude had the other sign"
  bool likelier = false;  ///< than any fault of the clock
};

[[nodiscard]] std::optional<PositionSlip> find_position_slip(const DailyOffsets& days, const History& history,
                                                             const Baseline& baseline,
                                                             const StampClock& clock, Site site);

/// For light that shows no sun at the typed position: whether it does with latitude and longitude exchanged.
[[nodiscard]] std::optional<PositionSlip> find_exchanged_position(const StampClock& clock, Site site);

/// For stamps whose date the sun rules out: the fault, where the opposite latitude would confirm it.
[[nodiscard]] std::optional<Fault> find_other_hemisphere(const Daylight& daylight, const Track& stamps,
                                                         Site site);

/// Whether times that are `ahead_s` ahead of the sun would be right at the opposite longitude.
[[nodiscard]] bool fits_opposite_longitude(double ahead_s, Site site);

[[nodiscard]] Fault fault_of(const PositionSlip& slip, const StampClock& clock);

}  // namespace sundial
