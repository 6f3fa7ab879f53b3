#pragma once

#include <optional>
#include <string>

#include "faults/baseline.hpp"

namespace sundial {

/// A slip in the typed position that would explain what the sun says of a clock.
struct PositionSlip {
  std::string what;       ///< "the longitude had the wrong sign (-76.6 for 76.6)"
  bool likelier = false;  ///< than any fault of the clock
};

[[nodiscard]] std::optional<PositionSlip> find_position_slip(const DailyOffsets& days, const History& history,
                                                             const Baseline& baseline,
                                                             const StampClock& clock, Site site);

}  // namespace sundial
