#include "segments/segmentation.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "base/statistics.hpp"
#include "segments/counter.hpp"
#include "segments/stamps.hpp"

namespace sundial {

const char* cause_of(SegmentStart start) {
  if (start == SegmentStart::kLaunch) return "launch";
  return start == SegmentStart::kSet ? "set" : "restart";
}

Segmentation split_into_segments(const Logger& logger) {
  const Readings& readings = *logger.readings;
  if (std::ranges::none_of(readings.local, [](double local) { return std::isfinite(local); })) {
    throw InputError("no_time_column",
                     logger.name + " has no row with a readable time. Choose its time column.");
  }
  Segmentation result = readings.clock == ClockKind::kCounter ? split_counter(logger) : split_stamps(logger);
  for (Segment& segment : result.segments) {
    segment.interval_s =
        typical_step(std::span(result.clock_s).subspan(segment.rows.begin, segment.rows.size()));
  }
  return result;
}

}  // namespace sundial
