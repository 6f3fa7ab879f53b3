#pragma once

#include <optional>

#include "solve/logger_state.hpp"

namespace sundial {

/// A wrong sign of the latitude or the longitude, or the two exchanged, where the stamps, the notes or the
/// path of noon suggest one. What one segment shows of the position holds for all.
[[nodiscard]] std::optional<PositionSlip> find_position_slip(const LoggerState& state);

/// Light may show no sun at all from a position whose latitude and longitude are exchanged, or days of quite
/// another length.
[[nodiscard]] std::optional<PositionSlip> find_exchanged_position(const SegmentState& segment, Site site);

/// Noon differs by up to 31 minutes between dates, and by up to 30 s from one day to the next.
[[nodiscard]] inline double noon_change_s(double days) { return std::min(31 * kMinute, 30 * days); }

}  // namespace sundial
