#include "segments/track.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/batches.hpp"
#include "base/statistics.hpp"

namespace sundial {

std::size_t Track::row_at(double time_s) const {
  return rows.begin + static_cast<std::size_t>(std::ranges::lower_bound(clock_s, time_s) - clock_s.begin());
}

void Track::mute(std::span<const RowRange> ranges) {
  for (const RowRange range : ranges) {
    const std::size_t begin = std::max(range.begin, rows.begin);
    const std::size_t end = std::min(range.end, rows.end);
    if (begin < end) muted.push_back({begin - rows.begin, end - rows.begin});
  }
  std::ranges::sort(muted, {}, &RowRange::begin);
}

Samples samples_of(const Track& track, Quantity quantity, double finest_s) {
  const std::span<const float> values = track[quantity];
  const double interval_s = std::isfinite(track.interval_s) ? track.interval_s : 0;
  const double to_middle_s = track.readings->stamp_to_middle_s(interval_s, quantity);
  // Half a step short of a whole number of steps, so that jitter cannot change how many rows make a sample.
  const double width_s = std::max(finest_s - (interval_s / 2), 1e-3);
  /// The sample that is being gathered.
  struct Open {
    double first_s = -kInfinity;
    double latest_s = -kInfinity;
    double since_first_s = 0;
    double sum = 0;
    double count = 0;
  } shared;
  Samples samples;
  // Samples start at least a width apart.
  const double most = values.empty() ? 0 : std::abs(track.length_s()) / width_s + 1;
  const auto room = static_cast<std::size_t>(std::fmin(most, static_cast<double>(values.size())));
  samples.clock_s.reserve(room);
  samples.values.reserve(room);
  // A batch's samples are gathered here, so that its loop makes no call.
  std::array<double, kBatchRows> times_s;
  std::array<double, kBatchRows> means;
  const auto close_sample = [&](const Open& open, std::size_t place) {
    const bool alone = open.count == 1;  // the usual case, which needs no division
    times_s[place] = open.first_s + (alone ? 0 : open.since_first_s / open.count) + to_middle_s;
    means[place] = alone ? open.sum : open.sum / open.count;
  };
  const auto hand_over = [&](std::size_t count) {
    samples.clock_s.insert(samples.clock_s.end(), times_s.data(), times_s.data() + count);
    samples.values.insert(samples.values.end(), means.data(), means.data() + count);
  };
  const auto gather = [&, values, clocks_s = track.clock_s, width_s](RowRange rows) {
    Open open = shared;  // a copy stays in registers
    std::size_t closed = 0;
    for (std::size_t row = rows.begin; row < rows.end; ++row) {
      const double clock_s = clocks_s[row];
      // The second is a row out of order, or one that a second download repeats.
      if (!std::isfinite(values[row]) || clock_s < open.latest_s) continue;
      if (clock_s - open.first_s >= width_s) {
        if (open.count > 0) close_sample(open, closed++);
        open = {.first_s = clock_s};
      }
      open.latest_s = clock_s;
      open.since_first_s += clock_s - open.first_s;
      open.sum += values[row];
      ++open.count;
    }
    shared = open;
    hand_over(closed);
  };
  std::size_t next = 0;
  for (const RowRange muted : track.muted) {
    in_batches({next, std::min(muted.begin, values.size())}, gather);
    next = std::max(next, muted.end);
  }
  in_batches({next, values.size()}, gather);
  if (shared.count > 0) {
    close_sample(shared, 0);
    hand_over(1);
  }
  samples.interval_s = typical_step(samples.clock_s);
  return samples;
}

}  // namespace sundial
