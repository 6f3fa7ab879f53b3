#pragma once

#include <span>
#include <vector>

#include "faults/audit.hpp"
#include "faults/stamp_clock.hpp"

// Changes of the clock that the stamps show by themselves.
namespace sundial {

/// Whether a jump of an hour falls in the small hours of a Sunday in a month when clocks change.
[[nodiscard]] bool is_clock_change_night(const Jump& jump, const StampClock& clock);

/// The falls of the stamps; and where no sun has `tested` them, the jumps that look like daylight saving.
[[nodiscard]] std::vector<Jump> steps_shown(const StampClock& clock, const Deployment& deployment,
                                            bool tested);

/// Reports the steps that no repair accounts for, and leaves the rows in doubt.
void name_unmended(Audit& audit, std::span<const Jump> steps, bool tested, const StampClock& clock);

}  // namespace sundial
