#include "segments/stamps.hpp"

#include <cmath>

namespace sundial {

Segmentation split_stamps(const Logger& logger) {
  Segmentation result;
  for (const double local : logger.readings->local) {
    const std::size_t row = result.clock_s.size();
    const bool readable = std::isfinite(local);
    const double previous_s = row == 0 ? 0 : result.clock_s.back();
    if (!readable) result.bad_stamps.push_back(row);
    result.clock_s.push_back(readable ? local : previous_s);
    if (row == 0 || result.clock_s.back() < previous_s) {
      result.segments.push_back(
          {{row, row}, row == 0 ? SegmentStart::kLaunch : SegmentStart::kRestart, local > 32 * kYear});
    }
    ++result.segments.back().rows.end;
  }
  return result;
}

}  // namespace sundial
