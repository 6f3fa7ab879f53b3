#pragma once

#include <cstddef>
#include <vector>

#include "base/error.hpp"
#include "base/series.hpp"
#include "base/units.hpp"
#include "segments/piece.hpp"
#include "segments/segmentation.hpp"

namespace sundial {

/// A date on which a segment may have started: the likeliest day of a run of likely days.
struct RivalDate {
  double start_utc_s = 0;
  double probability = 0;  ///< of the whole run
};

/// What either method found out about one segment.
struct SolvedSegment {
  std::vector<Piece> pieces;       ///< in order, never empty; together they hold the segment's rows
  double drift_ppm = kNaN;         ///< positive where the logger runs fast; NaN where it cannot be measured
  double drift_margin_ppm = kNaN;  ///< 95%
  double rho_max = kNaN;           ///< the paper's correlation of day lengths
  double could_miss_s = kNaN;      ///< for stamps that were tested: the largest error that could hide
  std::vector<RivalDate> rivals;   ///< likeliest first, the chosen one included
  std::vector<Fault> faults;
  std::vector<Notice> notices;
  Plots plots;  ///< the small plots that fall out of solving; those of raw rows are made on demand

  /// Some of its rows have times.
  [[nodiscard]] bool has_times() const;
};

/// One logger's solved clock.
struct Timeline {
  Segmentation segmentation;
  std::vector<SolvedSegment> segments;  ///< one for each of segmentation.segments
  RowRange in_field;                    ///< the rows from deployment to retrieval
  std::vector<Notice> notices;
};

/// The new cells of one row of the corrected file.
struct RowTime {
  double utc_s = kNaN;
  Status status = Status::kNone;
  Sources sources = 0;
  double date_margin_days = kNaN;
  double time_margin_s = kNaN;
  std::size_t segment = 0;  ///< counted from 0
  bool in_field = true;
};

/// A corrected time counts as uncertain where its date is open or its time margin is wide.
[[nodiscard]] Status status_within(Status status, double date_margin_days, double time_margin_s);

/// Applies a timeline to rows. Any order works, and rows in order take constant time.
class RowTimes {
 public:
  explicit RowTimes(const Timeline& timeline);
  [[nodiscard]] RowTime at(std::size_t row);

 private:
  struct Entry {
    const Piece* piece;
    std::size_t segment;
  };
  const Timeline* timeline_;
  std::vector<Entry> entries_;
  std::size_t current_ = 0;
};

/// The rows whose solved times lie in a period.
[[nodiscard]] RowRange rows_within(const Timeline& timeline, Period period);

}  // namespace sundial
