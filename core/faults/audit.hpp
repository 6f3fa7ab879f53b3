#pragma once

#include <vector>

#include "base/error.hpp"
#include "base/series.hpp"
#include "segments/clock.hpp"
#include "segments/track.hpp"
#include "table/logger.hpp"

namespace sundial {

/// A stamped segment's clock, tested and mended on the premise that its date is about right.
/// The solver then weighs that premise against the other evidence.
struct Audit {
  std::vector<Piece> pieces;  ///< they hold every row; times fall only where the stamps do, unexplained
  std::vector<Fault> faults;
  std::vector<DateSlip> slips;
  std::vector<RowRange> loose_dates;  ///< stretches whose clock may be out by any number of days
  std::vector<std::size_t> visits;    ///< the first rows after those at which the clock may have been set
  std::vector<Notice> notices;
  double drift_ppm = kNaN;
  double drift_margin_ppm = kNaN;
  double could_miss_s = kNaN;
  Plots plots;
  PositionDoubt position_doubt;

  /// The user pinned it, or chose to keep its clock.
  [[nodiscard]] bool vouched_for() const;
};

/// `stamps` is the segment on Segmentation::clock_s, which unlike any other track may step and fall.
[[nodiscard]] Audit audit_stamps(const Track& stamps, const Deployment& deployment);

/// For a segment whose clock the user chose to keep: the stamps stay as they are, and faults are only
/// reported.
[[nodiscard]] Audit keep_stamps(const Track& stamps, const Deployment& deployment);

/// The stamps in their zone, with nothing tested or mended.
[[nodiscard]] Audit take_stamps(const Track& stamps, const Deployment& deployment);

}  // namespace sundial
