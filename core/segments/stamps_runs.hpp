#pragma once

#include "segments/segmentation.hpp"

// Long runs of bad stamps that the order of the rows can mend. Each of these changes Segmentation::clock_s,
// and adds the rows that it changed to the bad stamps.
namespace sundial {

/// Mends stamps of a 12-hour clock that were written without AM and PM.
void restore_afternoons(Segmentation& result, double interval_s);

/// Spreads out rows that share one stamp because the clock hung, where the stamps after them leave room.
void spread_repeated_stamps(Segmentation& result, const Readings& readings, double interval_s);

/// Spreads them out where the clock went on from where it hung. That leaves a backward jump, which
/// faults/kinds/standstill.cpp explains.
void spread_stalled_stamps(Segmentation& result, const Readings& readings, double interval_s);

}  // namespace sundial
