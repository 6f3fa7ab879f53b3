#include "segments/counter.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>

#include "base/batches.hpp"
#include "base/statistics.hpp"
#include "segments/counter_unit.hpp"
#include "segments/stamps.hpp"

namespace sundial {
namespace {

/// How a counter usually moves from row to row.
struct Pace {
  double step = kNaN;
  double jitter = 0;  ///< how far from that a step may be
};

Pace pace_of(const std::vector<double>& counts) {
  constexpr std::size_t kEnough = 4096;
  std::vector<double> steps;
  for (std::size_t row = 1; row < counts.size() && steps.size() < kEnough; ++row) {
    if (counts[row] > counts[row - 1]) steps.push_back(counts[row] - counts[row - 1]);
  }
  const double step = typical_step(counts);
  return {step, std::max(0.02 * step, 5 * robust_sd(steps))};
}

/// Whether a fall from `before` to `after` is the usual step across a wrap. Where the counter takes many rows
/// to wrap, a reboot just there is so unlikely that a few missed rows may be allowed for.
bool wraps(double before, double after, double wrap, Pace pace) {
  const double step = after + wrap - before;
  const double rows_to_wrap = wrap / pace.step;
  if (rows_to_wrap > 200)
    return step > 0 && step < std::min(8.0, rows_to_wrap / 100) * pace.step + pace.jitter;
  return std::abs(step - pace.step) <= pace.jitter;
}

/// What wraps took from the counter between two rows; none where it restarted. `vouched` says that a column
/// counts the reboots, so that an odd step need not be one.
std::optional<double> carry_between(double before, double after, double wrap, Pace pace, bool vouched) {
  // A counter that wraps every few rows can restart without falling, and wrap without falling after a missed
  // row.
  if (wrap < 8 * pace.step) {
    for (const double rows : {1, 2}) {
      const double carried = wrap * std::round((before + (rows * pace.step) - after) / wrap);
      if (std::abs(after + carried - before - (rows * pace.step)) <= pace.jitter) return carried;
    }
    if (!vouched) return std::nullopt;
  }
  if (after >= before) return 0;
  if (wrap > 0 && (vouched || wraps(before, after, wrap, pace))) return wrap;
  return std::nullopt;
}

/// The count at which the counter wraps; NaN where it is not seen to.
double find_wrap(const std::vector<double>& counts, Pace pace) {
  Period range = Period::none();
  std::vector<std::size_t> falling;
  for_each_row({0, counts.size()}, [&](std::size_t row) {
    if (counts[row] < range.from_s) range.from_s = counts[row];
    if (counts[row] > range.to_s) range.to_s = counts[row];
    if (row > 0 && counts[row] < counts[row - 1]) falling.push_back(row);
  });
  const double span = range.to_s - std::min(range.from_s, 0.0);
  const auto next_power = [](double value) { return std::exp2(std::floor(std::log2(value)) + 1); };
  // A register; one that was divided by a thousand before it was written; a time of day.
  double best = kNaN;
  std::size_t best_falls = 0;
  for (const double wrap : {next_power(span), 0x1p32 / 1e3, 0x1p32 / 1e6, kDay, 1e3 * kDay}) {
    std::size_t falls = 0;
    for (const std::size_t row : falling) {
      if (wrap > span && wraps(counts[row - 1], counts[row], wrap, pace)) ++falls;
    }
    const bool register_size = wrap != next_power(span) || wrap >= 0x1p15 || falls >= 3;
    if (falls > best_falls && register_size) {
      best = wrap;
      best_falls = falls;
    }
  }
  return best;
}

/// Whether a row's count is a stray: the rows on either side run on without it.
bool is_stray(const std::vector<double>& counts, std::size_t row, double wrap, Pace pace) {
  if (!std::isfinite(counts[row])) return true;
  if (row == 0 || row + 1 == counts.size()) return false;
  const double before = counts[row - 1];
  const double after = counts[row + 1];
  if (!(counts[row] < before || counts[row] > after)) return false;
  const bool wrapped = wraps(before, counts[row], wrap, pace) || wraps(counts[row], after, wrap, pace);
  return !wrapped && before > 3 * pace.step && std::abs(after - before - (2 * pace.step)) <= pace.step / 2;
}

/// Gives each bad row a count between its neighbours', or a step beyond the one that it has.
void fill_bad_rows(Segmentation& result, Pace pace) {
  std::vector<double>& counts = result.clock_s;
  const double step = std::isfinite(pace.step) ? pace.step : 0;
  for (const Segment& segment : result.segments) {
    for (std::size_t first = segment.rows.begin; first < segment.rows.end; ++first) {
      std::size_t end = first;
      while (end < segment.rows.end && std::isnan(counts[end])) ++end;
      const auto rows = static_cast<double>(end - first + 1);
      for (std::size_t row = first; row < end; ++row) {
        const double from = first > segment.rows.begin ? counts[first - 1] : counts[end] - (rows * step);
        const double to = end < segment.rows.end ? counts[end] : from + (rows * step);
        counts[row] = std::lerp(from, to, static_cast<double>(row - first + 1) / rows);
      }
      first = end;
    }
  }
}

}  // namespace

Segmentation split_counter(const Logger& logger) {
  const std::vector<double>& counts = logger.readings->local;
  const std::vector<float>& reboots = logger.readings->reboot_count;
  const Pace pace = pace_of(counts);
  Segmentation result{
      .clock_s = std::vector<double>(counts.size(), kNaN), .segments = {{}}, .wrap = find_wrap(counts, pace)};
  std::size_t previous = counts.size();
  double carried = 0;
  for_each_row({0, counts.size()}, [&](std::size_t row) {
    if (is_stray(counts, row, result.wrap, pace)) {
      result.bad_stamps.push_back(row);
      return;
    }
    if (previous < row) {
      const bool counted =
          !reboots.empty() && std::isfinite(reboots[row]) && std::isfinite(reboots[previous]);
      const Pace across{pace.step * static_cast<double>(row - previous), pace.jitter};
      std::optional<double> added =
          carry_between(counts[previous], counts[row], result.wrap, across, counted);
      // Where two downloads overlap, the count falls without going back to its start.
      if (!added && counts[row] > 3 * pace.step && repeats_earlier_rows(*logger.readings, row)) added = 0;
      carried += added.value_or(0);
      if (!added || (counted && reboots[row] != reboots[previous])) {
        result.segments.back().rows.end = row;
        result.segments.push_back({{row, row}, SegmentStart::kRestart});
        carried = 0;
      }
    }
    result.clock_s[row] = counts[row] + carried;
    previous = row;
  });
  result.segments.back().rows.end = counts.size();
  if (!result.bad_stamps.empty()) fill_bad_rows(result, pace);
  find_counter_unit(logger, result);
  return result;
}

}  // namespace sundial
