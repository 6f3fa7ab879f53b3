#pragma once

#include "timeline/own_evidence.hpp"

namespace sundial {

/// Looks for signs that the latitude has the wrong sign.
void check_hemisphere(LoggerCase& logger_case);

/// A position that one segment puts in doubt is that of all. Widens whatever rests on the sun, to cover both.
void doubt_position(Timeline& timeline);

}  // namespace sundial
