#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/units.hpp"
#include "base/zone.hpp"
#include "segments/track.hpp"

// Here, and in breaks and explanations, rows count from the segment's first.
namespace sundial {

/// A place where the stamps break their pace, and so where the clock may have been changed.
struct Jump {
  enum class Kind : std::uint8_t {
    kPause,    ///< whole intervals are missing, or one stamp comes twice
    kOffGrid,  ///< the rows go on at other minutes than before
    kFall,     ///< the stamps fall and go on from there, which proves a step back
  };

  std::size_t row = 0;  ///< the first after it
  double excess_s = 0;  ///< the step of the clock plus the time that the logger paused
  Kind kind = Kind::kPause;
  double pause_s = kNaN;  ///< the part of that which was a pause, where an uptime tells
};

/// Rows that share an offset from UTC.
struct ZoneSpan {
  RowRange rows;
  double offset_s = 0;
};

/// What a segment's stamps claim in UTC, and what they show of their clock without any other evidence.
class StampClock {
 public:
  StampClock(const Track& stamps, const Zone& zone);

  [[nodiscard]] std::size_t size() const { return stamps_.size(); }
  [[nodiscard]] const Track& stamps() const { return stamps_; }

  /// The UTC that a row claims, and what to add to its stamp to reach that.
  [[nodiscard]] double claimed_s(std::size_t row) const { return stamps_.clock_s[row] + to_claimed_s(row); }
  [[nodiscard]] double to_claimed_s(std::size_t row) const;

  /// The UTC of a row's stamp in the zone that was meant, also where the stamps ignore that zone's changes.
  [[nodiscard]] double meant_s(std::size_t row) const;

  [[nodiscard]] double stamp_s(std::size_t row) const { return stamps_.clock_s[row]; }

  /// The latest time claimed up to a row, and the first row that claims a time or a later one.
  [[nodiscard]] double rising_s(std::size_t row) const {
    return rising_s_.empty() ? claimed_s(row) : rising_s_[row];
  }
  [[nodiscard]] std::size_t row_at(double claimed_s) const;

  /// The claimed times as a track that never falls: rows that lie before an earlier row do not vote.
  /// Each call makes a new copy of the times.
  [[nodiscard]] Track track() const;

  [[nodiscard]] const std::vector<Jump>& jumps() const { return jumps_; }

  /// Whether a jump of an hour falls in the small hours of a Sunday, in a month when clocks change.
  [[nodiscard]] bool is_clock_change(const Jump& jump) const;

  /// The zone's offsets. The stamps are read by them if they follow its changes, or else by the first alone.
  [[nodiscard]] const std::vector<ZoneSpan>& zone_spans() const { return zone_spans_; }
  [[nodiscard]] bool follows_zone() const { return follows_zone_; }
  /// The offsets are those that the exporting computer applied, as the header's start and interval show.
  [[nodiscard]] bool follows_exporter() const { return follows_exporter_; }

 private:
  [[nodiscard]] const ZoneSpan& span_of(std::size_t row) const;
  void find_zone_spans(const Zone& zone);
  void find_exported_spans();
  void find_jumps();
  [[nodiscard]] std::vector<double> rising_times() const;

  Track stamps_;
  std::vector<ZoneSpan> zone_spans_;
  bool follows_zone_ = true;
  bool follows_exporter_ = false;
  std::vector<double> rising_s_;  ///< empty where the stamps never fall and have one offset
  std::vector<RowRange> muted_;
  std::vector<Jump> jumps_;
};

}  // namespace sundial
