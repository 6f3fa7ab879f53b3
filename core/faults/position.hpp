#pragma once

#include <optional>
#include <string>

#include "faults/baseline.hpp"
#include "segments/clock.hpp"

namespace sundial {

/// A slip in the typed position that would explain what the sun says of a clock.
struct PositionSlip {
  std::string what;       ///< "the longitude had the other sign"
  bool likelier = false;  ///< than any fault of the clock
  PositionDoubt doubt;
};

[[nodiscard]] std::optional<PositionSlip> find_position_slip(const DailyOffsets& days, const History& history,
                                                             const Baseline& baseline,
                                                             const StampClock& clock, Site site);

/// For light that shows no sun at the typed position: whether it does with latitude and longitude exchanged.
[[nodiscard]] std::optional<PositionSlip> find_exchanged_position(const StampClock& clock, Site site);

/// None unless times that are `ahead_s` ahead of the sun would be right at the opposite longitude.
[[nodiscard]] std::optional<PositionDoubt> doubt_of_longitude(double ahead_s, Site site);

[[nodiscard]] Fault fault_of(const PositionSlip& slip, const StampClock& clock);

}  // namespace sundial
