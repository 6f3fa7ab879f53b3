#pragma once

#include "evidence/sun/twilights.hpp"

namespace sundial {

/// Drops the twilights of days spent indoors or in a box at either end of a track, and returns the span of
/// its clock that is left. Such days end with a sudden rise to full daylight; fouling and leaves are gradual.
Period drop_indoor_days(Daylight& daylight, Site site, bool at_start, bool at_end);

}  // namespace sundial
