#pragma once

#include <span>

#include "faults/offset_fit.hpp"

namespace sundial {

/// A site's noon can move this far from one end of a record to the other, so less is not put down to the
/// clock.
inline constexpr double kLeastDrift = 8 * kMinute;

/// Holds the fit to the rates that crystals have, unless it shows another beyond doubt, so that a step in
/// poor light does not pass for a drift.
void expect_a_crystal(OffsetFit& fit);

/// Where the twilights hint at a drift, adds what the middays say of it.
void add_middays(OffsetFit& fit, const DailyOffsets& days, std::span<const Step> steps,
                 const StampClock& clock);

/// Decides whether the clock drifts, and makes the fit agree: with no drift, or with one that grows from a
/// launch at about the right time.
[[nodiscard]] bool settle_drift(OffsetFit& fit, double length_s, const Track& stamps);

}  // namespace sundial
