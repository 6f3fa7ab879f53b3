#pragma once

#include "faults/audit.hpp"
#include "faults/baseline.hpp"

// The sun shows a clock's error only within a day. These tell where whole days may hide behind it.
namespace sundial {

/// The least margin for each time that a clock may have stood still: most power cuts are over in a week.
inline constexpr double kUsualStandstillDays = 7;
/// A smaller step is daylight saving, or a watch that was off.
inline constexpr double kOverAnHour = 1.25 * kHour;

/// Whether the stretch starts with a step that the stamps do not show, as a clock leaves that stood still.
[[nodiscard]] bool may_have_stood_still(const Stretch& stretch, const History& history,
                                        const Baseline& baseline);

/// Gives the mended pieces their date margins, and lists the stretches whose date is loose.
void doubt_dates(Audit& audit, const History& history, const Baseline& baseline, const StampClock& clock);

}  // namespace sundial
