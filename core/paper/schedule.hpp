#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "base/units.hpp"
#include "paper/rgtr.hpp"
#include "segments/piece.hpp"
#include "segments/segmentation.hpp"

namespace sundial {

/// Keeps a logger's segments in order and within its bounds, as they are dated one by one.
class Schedule {
 public:
  Schedule(const Segmentation& segmentation, Period bounds);

  /// Where the segment's first row may lie, leaving room for the segments that are not yet placed.
  [[nodiscard]] Period start_window(std::size_t segment) const;
  [[nodiscard]] bool is_placed(std::size_t segment) const { return placed_.contains(segment); }
  [[nodiscard]] bool is_empty() const { return placed_.empty(); }
  /// The least true time that the segments before this one take. One past the last gives the whole log's.
  [[nodiscard]] double time_before_s(std::size_t segment) const { return time_before_s_[segment]; }

  /// A piece that holds the whole segment and has no true time.
  [[nodiscard]] Piece undated(std::size_t segment) const;
  /// Puts the segment on `line`. A fit that reaches a little into a placed neighbour is held back at that
  /// end.
  [[nodiscard]] Piece place(std::size_t segment, ClockLine line);

 private:
  const Segmentation* segmentation_;
  Period bounds_;
  std::vector<double> time_before_s_;
  std::map<std::size_t, Period> placed_;
};

}  // namespace sundial
