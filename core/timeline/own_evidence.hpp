#pragma once

#include <cstddef>
#include <optional>

#include "evidence/own.hpp"
#include "timeline/solver.hpp"

namespace sundial {

/// The segment's rows on the logger's own clock.
[[nodiscard]] Track raw_track(const LoggerCase& logger_case, std::size_t index);

/// Builds a segment's track, on its audit's times where it has an audit, and looks at its light.
void open_track(LoggerCase& logger_case, std::size_t index);

/// None where the light shows no sun that could be seen from there.
[[nodiscard]] std::optional<Sunlight> fit_sun(const LoggerCase& logger_case, const Daylight& daylight,
                                              double middle_clock_s, Site site);

/// Fits the sun to each segment, expecting of the sensor what all their twilights show.
void fit_suns(LoggerCase& logger_case);

/// Asks every kind of evidence about the segment's own rows. The answers replace all that its list held.
void state_own_evidence(LoggerCase& logger_case, std::size_t index);

/// Fits each segment again, with what the others' beliefs say of the sensor and the crystal that they share.
void share_calibration(LoggerCase& logger_case);

}  // namespace sundial
