#pragma once

#include <optional>
#include <span>
#include <vector>

#include "faults/audit.hpp"
#include "faults/baseline.hpp"

// What an audit found, as faults and notices in words.
namespace sundial {

/// The zone, daylight saving, AM/PM and steps that the sun found and that were repaired.
void name_errors(Audit& audit, const History& history, const Baseline& baseline, const StampClock& clock,
                 Site site);

/// The drift that the sun found, and the steady offset that it saw and that was left alone.
void name_drift_and_offset(Audit& audit, const History& history, const Baseline& baseline,
                           const StampClock& clock);

/// Stamps that ignore their zone's daylight saving, where nothing else has tested them.
void name_ignored_zone(Audit& audit, const StampClock& clock);

/// Where no zone is stated and the stamps behave as one on the far side of the globe, leaves the day open.
void name_far_zone(Audit& audit, const StampClock& clock, Site site);

}  // namespace sundial
