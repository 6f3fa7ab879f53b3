#pragma once

#include <vector>

#include "evidence/weather/weather_grid.hpp"
#include "solve/logger_state.hpp"

namespace sundial {

/// How a counter's chosen clock departs from its straight line, by its notes or else by the sun.
[[nodiscard]] std::vector<Bend> bends_of(const LoggerState& state, const Link& link);

/// The true time at a reading of a link's track. NaN where the link has no place.
[[nodiscard]] double solved_s(const Link& link, double clock_s);

/// The weather that a link saw, at its solved times.
[[nodiscard]] WeatherSamples solved_weather(const Link& link);

}  // namespace sundial
