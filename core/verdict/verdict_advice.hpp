#pragma once

#include <string>
#include <vector>

#include "table/logger.hpp"
#include "timeline/timeline.hpp"
#include "verdict/verdict_tally.hpp"

namespace sundial {

/// What the sun cannot say of this log, and what would help.
[[nodiscard]] std::vector<std::string> advice_on(const Logger& logger, const Timeline& timeline,
                                                 const Tally& tally);

}  // namespace sundial
