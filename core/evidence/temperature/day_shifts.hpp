#pragma once

#include <span>
#include <vector>

#include "evidence/temperature/daily_warming.hpp"
#include "evidence/temperature/outdoor_days.hpp"

namespace sundial {

/// How far each day's curve lies from the sensor's own mean curve: DailyWarming::days.
[[nodiscard]] std::vector<WarmingBlock> compare_days(std::span<const OutdoorDay> days, bool is_air);

}  // namespace sundial
