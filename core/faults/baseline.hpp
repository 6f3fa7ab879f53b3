#pragma once

#include <cstddef>
#include <optional>

#include "base/zone.hpp"
#include "faults/history.hpp"
#include "solar/sun.hpp"

namespace sundial {

/// At most sites it lies within a few minutes of the sun's.
inline constexpr double kUsualSiteOffset = 3 * kMinute;

/// The probability density of a site's offset: Student's t with three degrees of freedom.
[[nodiscard]] double site_density(double site_s, double scale_s);

/// Whether the readings may be means that are stamped half an interval from their middle, far enough to show.
[[nodiscard]] bool may_be_stamped_at_an_end(const Track& stamps);

/// What part of a clock's offsets from the sun is not the clock's. It rests on one setting of the clock
/// being right, or wrong by a known size such as a whole zone. Where none is, all of it is the clock's.
struct Baseline {
  std::optional<std::size_t> setting;  ///< as Stretch::setting
  double site_s = 0;                   ///< the site's own offset
  double averaging_s = 0;              ///< half an interval, where means are stamped at one end of theirs
  double days_s = 0;                   ///< whole days, which the sun cannot see
  double margin_s = 0;                 ///< 95%, of the times that follow from it
  bool day_open = false;               ///< the error may as well go the other way round the day
  bool maybe_unset = false;  ///< the error fits no likely size, so the clock may show any time and date

  /// By how much the clock is ahead at the stretch's first row.
  [[nodiscard]] double error_s(const Stretch& stretch) const;
};

[[nodiscard]] Baseline find_baseline(const History& history, const StampClock& clock);

/// The sun shows an error only within a day. Leaves the day open where the other way round it gives a zone
/// that exists, and goes that way where the two errors are of like size. A small error is the likelier even
/// where it gives no zone, since an offset is easily applied twice or with the wrong sign.
[[nodiscard]] Baseline in_a_real_zone(Baseline baseline, const History& history, const StampClock& clock);

/// Whether stamps that behave as this zone, with none stated, could as well be a day from it.
[[nodiscard]] bool leaves_day_open(double zone_s, Site site);

struct ShownZone {
  double offset_s = 0;
  bool maybe_unset = false;  ///< as in Baseline
};

/// The zone in which stamps that were read as UTC behave, in winter where they follow daylight saving.
[[nodiscard]] ShownZone zone_shown(const History& history, const StampClock& clock, Site site);

/// The offset of a real zone nearest to this one.
[[nodiscard]] double nearest_zone_s(double offset_s);

}  // namespace sundial
