#pragma once

#include <vector>

#include "evidence/sun/twilights.hpp"
#include "solar/sun.hpp"

namespace sundial {

/// What one dawn or one dusk says of a clock.
struct TwilightOffset {
  double clock_s = 0;         ///< when it happened, on the track's clock
  double offset_s = 0;        ///< by how much that clock is ahead of UTC, within half a day of zero
  double sd_s = 0;            ///< its own scatter. The tails are heavy, and slow errors come on top
  bool dawn = false;          ///< slow errors of shade and gain move dawn and dusk in opposite directions
  double asymmetry_s = kNaN;  ///< by how much more the middle of that day's light is ahead, where it has one
  double asymmetry_sd_s = kNaN;
  /// By how much dawn comes later, or dusk earlier, than this sensor should see it on this date.
  double misfit_s = kNaN;
  double log_gain = kNaN;  ///< how bright this dawn or dusk is to the sensor
};

/// Times each dawn and dusk against the sun, for daylight on a clock that claims to be UTC, and has about the
/// right date once the whole days `to_utc_s` are added. Its time of day may be wrong by any amount and may
/// step. Under the midnight sun the rise and fall of the daily cycle stand in. Empty where the light carries
/// no sun.
[[nodiscard]] std::vector<TwilightOffset> twilight_offsets(Daylight daylight, Site site, double to_utc_s);

}  // namespace sundial
