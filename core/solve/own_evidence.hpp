#pragma once

#include <cstddef>
#include <optional>

#include "evidence/own.hpp"
#include "solve/logger_state.hpp"

namespace sundial {

/// None where the light shows no sun that could be seen from there.
[[nodiscard]] std::optional<Sunlight> fit_sun(const LoggerState& state, const Link& link, Site site);

/// Asks every kind of evidence about the link's own rows.
void gather_own_evidence(const LoggerState& state, Link& link);

/// Fits each link again, with what the others' beliefs say of the sensor and the crystal that they share.
void share_calibration(LoggerState& state);

}  // namespace sundial
