#include "evidence/track.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"

namespace sundial {

Samples samples_of(const Track& track, Quantity quantity, double finest_s) {
  const std::span<const float> values = track[quantity];
  const double interval_s = std::isfinite(track.interval_s) ? track.interval_s : 0;
  const double to_middle_s = track.readings->stamp_to_middle_s(interval_s);
  // Half a step short of a whole number of steps, so that jitter cannot change how many rows make a sample.
  const double width_s = std::max(finest_s - (interval_s / 2), 1e-3);
  Samples samples;
  double latest_s = -kInfinity;
  double first_s = 0;
  double since_first_s = 0;
  double sum = 0;
  double count = 0;
  const auto close_sample = [&] {
    if (count == 0) return;
    samples.clock_s.push_back(first_s + (since_first_s / count) + to_middle_s);
    samples.values.push_back(sum / count);
    since_first_s = sum = count = 0;
  };
  auto muted = track.muted.begin();
  for (std::size_t row = 0; row < values.size(); ++row) {
    while (muted != track.muted.end() && muted->end <= row) ++muted;
    if (!std::isfinite(values[row]) || (muted != track.muted.end() && muted->contains(row))) continue;
    if (track.clock_s[row] < latest_s) continue;  // a row out of order, or one that a second download repeats
    latest_s = track.clock_s[row];
    if (track.clock_s[row] - first_s >= width_s) close_sample();
    if (count == 0) first_s = track.clock_s[row];
    since_first_s += track.clock_s[row] - first_s;
    sum += values[row];
    ++count;
  }
  close_sample();
  samples.interval_s = typical_step(samples.clock_s);
  return samples;
}

}  // namespace sundial
