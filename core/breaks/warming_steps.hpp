#pragma once

#include <span>
#include <vector>

#include "breaks/break.hpp"
#include "evidence/offset_evidence.hpp"
#include "evidence/temperature/daily_warming.hpp"

namespace sundial {

/// Where the daily cycle of temperature steps round the clock.
[[nodiscard]] std::vector<Break> find_warming_steps(std::span<const WarmingBlock> days,
                                                    const StampClock& clock);

/// The likelihood of each step of the clock between two runs of days.
[[nodiscard]] DayProfile warming_step(std::span<const WarmingBlock> before,
                                      std::span<const WarmingBlock> after);

}  // namespace sundial
