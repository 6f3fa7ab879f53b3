#pragma once

#include <optional>
#include <string>

#include "table/logger.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

/// The address at which Open-Meteo serves its hourly archive as CSV, for the logger's site to a tenth of a
/// degree and for every date that is still open. Nothing where all dates are settled, or where the site or
/// the years are unknown. The service refuses days that it does not hold yet, so the span ends before
/// `now_s`.
[[nodiscard]] std::optional<std::string> weather_link(const Logger& logger, const Timeline& timeline,
                                                      double now_s);

}  // namespace sundial
