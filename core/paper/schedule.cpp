#include "paper/schedule.hpp"

#include <algorithm>
#include <array>
#include <iterator>

namespace sundial {
namespace {

// A ceramic resonator may run half a percent fast, so a segment may be this much shorter than its clock says.
constexpr double kLeastRate = 0.995;
// A brief reboot leaves less room than the error of two fits to the sun.
constexpr double kOverlap = 2 * kHour;

}  // namespace

Schedule::Schedule(const Segmentation& segmentation, Period bounds)
    : segmentation_(&segmentation), bounds_(bounds), time_before_s_{0} {
  for (std::size_t segment = 0; segment < segmentation.segments.size(); ++segment) {
    const Piece piece = undated(segment);
    const double length_s = std::max(piece.clock_last_s - piece.clock_first_s, 0.0);
    time_before_s_.push_back(time_before_s_.back() + (kLeastRate * length_s));
  }
}

Period Schedule::start_window(std::size_t segment) const {
  const double before_s = time_before_s_[segment];
  Period window{bounds_.from_s + before_s, bounds_.to_s - (time_before_s_.back() - before_s)};
  const auto next = placed_.upper_bound(segment);
  if (next != placed_.end()) {
    window.to_s = next->second.from_s + kOverlap - (time_before_s_[next->first] - before_s);
  }
  if (next != placed_.begin()) {
    const auto& [index, period] = *std::prev(next);
    window.from_s = period.to_s - kOverlap + (before_s - time_before_s_[index + 1]);
  }
  return window;
}

Piece Schedule::undated(std::size_t segment) const {
  const Segment& whole = segmentation_->segments[segment];
  return {.rows = whole.rows,
          .clock_first_s = segmentation_->clock_s[whole.rows.begin],
          .clock_last_s = segmentation_->clock_s[whole.rows.end - 1],
          .cause = cause_of(whole.start)};
}

Piece Schedule::place(std::size_t segment, ClockLine line) {
  Piece piece = undated(segment);
  piece.utc_first_s = line.utc_at(piece.clock_first_s);
  piece.utc_last_s = line.utc_at(piece.clock_last_s);
  const auto next = placed_.upper_bound(segment);
  const auto reaches_in = [](double overlap_s) { return overlap_s > 0 && overlap_s < kDay; };
  if (next != placed_.end() && reaches_in(piece.utc_last_s - next->second.from_s)) {
    piece.utc_last_s = std::max(next->second.from_s, piece.utc_first_s);
  }
  if (next != placed_.begin() && reaches_in(std::prev(next)->second.to_s - piece.utc_first_s)) {
    piece.utc_first_s = std::min(std::prev(next)->second.to_s, piece.utc_last_s);
  }
  placed_[segment] = {piece.utc_first_s, piece.utc_last_s};
  return piece;
}

}  // namespace sundial
