#pragma once

#include "segments/segmentation.hpp"
#include "simulate/simulate.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

/// The timeline that a perfect method would give a simulated log whose clock has no steps.
inline Timeline true_timeline(const SimulatedLog& log) {
  Timeline timeline{.segmentation = split_into_segments(log.logger), .in_field = {0, log.utc_s.size()}};
  for (const Segment& segment : timeline.segmentation.segments) {
    const std::size_t first = segment.rows.begin;
    const std::size_t last = segment.rows.end - 1;
    const std::vector<double>& clock_s = timeline.segmentation.clock_s;
    timeline.segments.push_back({{{segment.rows, clock_s[first], clock_s[last], log.utc_s[first],
                                   log.utc_s[last], "launch", Status::kCorrected}}});
  }
  return timeline;
}

}  // namespace sundial
