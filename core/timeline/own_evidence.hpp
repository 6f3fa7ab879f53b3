#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "evidence/anchors/anchors.hpp"
#include "evidence/sun/sunlight.hpp"
#include "timeline/solver.hpp"

namespace sundial {

/// Rows whose date need not follow from that of the rest of their segment, and their own sun.
struct LooseDate {
  Period clock_s;
  std::size_t middle_row = 0;  ///< counted from the track's first
  std::optional<Sunlight> sun;
};

/// What a segment's own rows, and the user's notes on them, have to say.
struct OwnEvidence {
  Daylight daylight;
  Period field_clock_s;  ///< the span of the track's clock that was recognised as out of doors
  std::optional<Sunlight> sun;
  std::vector<LooseDate> loose;
  std::optional<Notice> other_hemisphere;  ///< where the sun fits that clearly better
  bool ran_away = false;                   ///< its stamps are of no use but for the day on which they start
  std::vector<Fix> anchors;
  std::vector<AnchorOffer> offers;
  std::optional<AnchorLine> pinned;
  std::optional<SegmentChoice> choice;
};

/// The segment's rows on the logger's own clock.
[[nodiscard]] Track raw_track(const LoggerCase& logger_case, std::size_t index);

/// Builds a segment's track, on its audit's times where it has an audit, and looks at its light.
void open_track(LoggerCase& logger_case, std::size_t index);

/// None where the light shows no sun that could be seen from there.
[[nodiscard]] std::optional<Sunlight> fit_sun(const LoggerCase& logger_case, const Daylight& daylight,
                                              double middle_clock_s, Site site);

/// Fits the sun to each segment, expecting of the sensor what all their twilights show.
void fit_suns(LoggerCase& logger_case);

/// Puts the segment's own evidence into its list, in place of any that was there, and leaves the rest.
void state_own_evidence(LoggerCase& logger_case, std::size_t index);

/// Fits each segment again, with what the others' beliefs say of the sensor and the crystal that they share.
void share_calibration(LoggerCase& logger_case);

}  // namespace sundial
