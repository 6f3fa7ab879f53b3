#pragma once

#include <cstddef>

#include "solve/logger_state.hpp"
#include "solve/time_margins.hpp"

namespace sundial {

/// All that is concluded of one reading of a logger's clock.
struct Estimate {
  double utc_s = kNaN;
  double date_margin_days = 0;
  double time_margin_s = 0;
  Sources sources = 0;
  bool from_stamps = false;  ///< its time rests on a date-time stamp
  bool changed = true;       ///< it differs from what the stamp claims
  bool as_stamped = false;   ///< it is the stamp, read in the zone that was meant
  bool tested = true;
  bool disputed = false;
  /// Stamps that nothing could test have margins only for a doubt of their own: an open zone, or a likely
  /// step.
  bool needs_margins = false;

  /// Widens the margins to include a time `apart_s` away, whose own margins are `days` and `time_s`.
  void cover(double apart_s, double days = 0, double time_s = 0);
  void widen_to(double days, double time_s) { cover(0, days, time_s); }
};

/// Gives the times and margins of one link. The writer joins those of two spans near a break.
class LinkEstimator {
 public:
  LinkEstimator(const LoggerState& state, const Link& link);

  /// At a reading of the segment's raw clock, near `row`, which counts from the segment's first. `span`
  /// matters for stamps alone.
  [[nodiscard]] Estimate at(std::size_t span, std::size_t row, double clock_s) const;

  [[nodiscard]] RowRange tested_rows() const { return test_.rows; }

 private:
  [[nodiscard]] Estimate of_stamp(std::size_t span, std::size_t row, double clock_s) const;
  [[nodiscard]] Estimate of_count(double clock_s) const;

  const LoggerState* state_;
  const Link* link_;
  const SegmentState* segment_;
  double date_margin_days_ = 0;
  StampTest test_;
  bool needs_margins_ = false;
  std::vector<double> conflicts_s_;  ///< how far ahead each note is that conflicts, and that nothing outvotes
  Sources noted_by_ = 0;
};

}  // namespace sundial
