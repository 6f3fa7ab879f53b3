#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/error.hpp"
#include "base/units.hpp"
#include "table/logger.hpp"

namespace sundial {

enum class SegmentStart : std::uint8_t {
  kLaunch,   ///< the log's first row
  kRestart,  ///< the clock lost its count, and the logger was down for an unknown time
  kSet,      ///< the clock leapt to another date while, most likely, the logger ran on
};

/// As a Piece's cause.
[[nodiscard]] const char* cause_of(SegmentStart start);

/// A run of rows between restarts of the logger's clock.
struct Segment {
  RowRange rows;
  SegmentStart start = SegmentStart::kLaunch;
  bool stamps_plausible = false;  ///< date-times that could be true, unlike a counter or a reset clock
  double interval_s = kNaN;       ///< the usual step from row to row
};

/// A logger's clock, made ready for use.
struct Segmentation {
  /// Each row's clock in seconds, with wraps undone and bad stamps replaced from their neighbours.
  /// It never falls within a segment, except at a step of one whose stamps are plausible.
  std::vector<double> clock_s;
  std::vector<Segment> segments;        ///< in order; together they hold every row
  std::vector<std::size_t> bad_stamps;  ///< in order: the rows whose clock came from their neighbours
  double unit_s = 1;                    ///< the nominal length of one count of Readings::local
  bool unit_from_days = false;          ///< no usual unit fits, so it was taken from the length of the day
  bool unit_assumed = false;            ///< nothing measured it, so it was taken from the sampling interval
  double wrap = kNaN;                   ///< the count at which the counter wraps, where it was seen to
  std::vector<Notice> notices;
};

/// Splits a log at the restarts of its clock. Throws InputError where no row has a readable time.
[[nodiscard]] Segmentation split_into_segments(const Logger& logger);

}  // namespace sundial
