#include "segments/stamp_clock.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>
#include <span>

#include "base/batches.hpp"
#include "base/calendar.hpp"
#include "segments/rhythm.hpp"
#include "segments/stamps.hpp"

namespace sundial {
namespace {

/// So many rows on each side of a jump show the pace, and whether the jump lasts.
constexpr std::size_t kRowsAround = 3;

std::vector<RowRange> merged(std::vector<RowRange> ranges) {
  std::ranges::sort(ranges, {}, &RowRange::begin);
  std::vector<RowRange> result;
  for (const RowRange range : ranges) {
    if (result.empty() || range.begin > result.back().end) result.push_back(range);
    result.back().end = std::max(result.back().end, range.end);
  }
  return result;
}

/// The middle one of the steps around that which leads to `row`. Users change the interval between launches.
[[gnu::noinline]] double pace_around_s(const StampClock& clock, std::size_t row) {
  std::array<double, 2 * kRowsAround + 1> steps_s{};
  std::size_t count = 0;
  for (std::size_t at = row - std::min(row - 1, kRowsAround); at <= row + kRowsAround && at < clock.size();
       ++at) {
    const double step_s = clock.claimed_s(at) - clock.claimed_s(at - 1);
    if (step_s > 0) steps_s[count++] = step_s;
  }
  if (count < kRowsAround) return clock.stamps().interval_s;
  std::nth_element(steps_s.begin(), steps_s.begin() + ((count - 1) / 2), steps_s.begin() + count);
  return steps_s[(count - 1) / 2];
}

/// Stamps are rounded to the second, and a sketch's loop runs a little long.
double jitter_s(double pace_s) { return std::max(2.0, 0.02 * pace_s); }

/// Whether a short step leads to a row that logs an event and no reading, or from such rows back to the grid.
bool is_beside_event(const StampClock& clock, std::size_t row, double pace_s) {
  const auto has_reading = [&stamps = clock.stamps()](std::size_t at) {
    return std::ranges::any_of(stamps.readings->columns, [&](const std::vector<float>& column) {
      return !column.empty() && !std::isnan(column[stamps.rows.begin + at]);
    });
  };
  std::size_t last = row - 1;
  while (last > 0 && row - last <= 2 * kRowsAround && !has_reading(last)) --last;
  const double since_s = clock.claimed_s(row) - clock.claimed_s(last);
  if (!has_reading(last) || since_s < 0) return false;
  return has_reading(row) ? std::abs(since_s - pace_s) <= jitter_s(pace_s) : since_s < pace_s;
}

/// A fall or a change of grid counts only if it lasts, unlike that of an event row or of rows out of order.
[[gnu::noinline]] Jump::Kind kind_of_jump(const StampClock& clock, std::size_t row, double excess_s,
                                          double pace_s) {
  if (row <= kRowsAround || row + kRowsAround >= clock.size()) return Jump::Kind::kPause;
  bool falls = excess_s < -pace_s - jitter_s(pace_s);
  bool off_grid = true;
  for (std::size_t reach = 0; reach <= kRowsAround; ++reach) {
    const double span_s = clock.claimed_s(row + reach) - clock.claimed_s(row - 1 - reach);
    falls = falls && span_s - (static_cast<double>((2 * reach) + 1) * pace_s) < excess_s / 2;
    // Where many rows are missing, the pace is a multiple of the true interval.
    for (const double grid_s : {pace_s, clock.stamps().interval_s}) {
      off_grid = off_grid && std::abs(std::remainder(span_s, grid_s)) > jitter_s(grid_s);
    }
  }
  const Track& stamps = clock.stamps();
  if (falls && !repeats_earlier_rows(*stamps.readings, stamps.rows.begin + row)) return Jump::Kind::kFall;
  return off_grid ? Jump::Kind::kOffGrid : Jump::Kind::kPause;
}

}  // namespace

StampClock::StampClock(const Track& stamps, const Zone& zone) : stamps_(stamps) {
  find_zone_spans(zone);
  if (zone.transitions.empty()) find_exported_spans();
  std::vector<RowRange> muted = stamps.muted;
  double latest_s = -kInfinity;
  bool falls = false;
  for (const ZoneSpan& span : zone_spans_) {
    const double to_claimed = to_claimed_s(span.rows.begin);
    for_each_row(span.rows, [&](std::size_t row) {
      const double claimed = stamps.clock_s[row] + to_claimed;
      if (claimed < latest_s) {
        if (muted.empty() || muted.back().end != row) muted.push_back({row, row});
        ++muted.back().end;
        falls = true;
      }
      latest_s = std::max(latest_s, claimed);
    });
  }
  if (falls || zone_spans_.size() > 1) rising_s_ = rising_times();
  muted_ = merged(std::move(muted));
  find_jumps();
}

std::vector<double> StampClock::rising_times() const {
  std::vector<double> times_s(size());
  double latest_s = -kInfinity;
  for (const ZoneSpan& span : zone_spans_) {
    const double to_claimed = to_claimed_s(span.rows.begin);
    for_each_row(span.rows, [&](std::size_t row) {
      times_s[row] = latest_s = std::max(latest_s, stamps_.clock_s[row] + to_claimed);
    });
  }
  return times_s;
}

void StampClock::find_zone_spans(const Zone& zone) {
  const std::span<const double> stamps_s = stamps_.clock_s;
  const double interval_s = stamps_.interval_s;
  const double start_s = zone.to_utc(stamps_s.front());
  zone_spans_ = {{{0, size()}, zone.offset_at(start_s)}};
  int followed = 0;
  int ignored = 0;
  std::size_t row = 1;
  for (const Zone::Transition& transition : zone.transitions) {
    const double change_s = transition.offset_s - zone_spans_.back().offset_s;
    if (transition.utc_s <= start_s || change_s == 0) continue;
    // The reading of the old clock at which it changes. A clock that goes back never shows it the first time.
    const double at_s = transition.utc_s + zone_spans_.back().offset_s;
    const auto goes_back = [&] {
      return change_s < 0 && stamps_s[row - 1] >= at_s + change_s &&
             stamps_s[row] - stamps_s[row - 1] <= std::min(0.0, change_s / 2 + interval_s);
    };
    while (row < size() && stamps_s[row] < at_s && !goes_back()) ++row;
    if (row == size()) break;
    const double excess_s = stamps_s[row] - stamps_s[row - 1] - interval_s;
    if (stamps_s[row] < at_s || std::abs(excess_s - change_s) < std::abs(change_s) / 4) {
      ++followed;
    } else if (change_s > 0 ? stamps_s[row] < at_s + change_s || excess_s < change_s / 2
                            : excess_s < interval_s) {
      // A repeated hour is often dropped in tidying, but a row in the skipped hour cannot be explained away.
      ignored += change_s > 0 ? 2 : 1;
    }
    if (row == zone_spans_.back().rows.begin) {
      zone_spans_.back().offset_s = transition.offset_s;
    } else {
      zone_spans_.back().rows.end = row;
      zone_spans_.push_back({{row, size()}, transition.offset_s});
    }
  }
  follows_zone_ = followed >= ignored;
}

/// Some loggers hold only a start and an interval. Their stamps are made at the export, in the computer's
/// wall time.
void StampClock::find_exported_spans() {
  const Readings& readings = *stamps_.readings;
  const double offset_s = zone_spans_.front().offset_s;
  for (const Sampling& sampling : readings.samplings) {
    const RowRange held{std::max(sampling.rows.begin, stamps_.rows.begin),
                        std::min(sampling.rows.end, stamps_.rows.end)};
    if (held.begin >= held.end || std::isnan(sampling.interval_s) ||
        readings.local[sampling.rows.begin] != sampling.start_s)
      continue;
    for (std::size_t row = held.begin - stamps_.rows.begin; row < held.end - stamps_.rows.begin; ++row) {
      const double due_s =
          sampling.start_s +
          (sampling.interval_s * static_cast<double>(stamps_.rows.begin + row - sampling.rows.begin));
      const double ahead_s = stamps_.clock_s[row] - due_s;
      const double change_s = offset_s + ahead_s - zone_spans_.back().offset_s;
      if (std::abs(change_s) < 1 || row <= zone_spans_.back().rows.begin) continue;
      // Any other change is a row that was cut out or added, after which the count of rows tells nothing.
      // Rules of daylight saving have changed, so an hour counts on any night unless it could be missing
      // rows.
      const bool could_be_missing = change_s > 0 && std::remainder(change_s, sampling.interval_s) == 0 &&
                                    !is_clock_change({row, change_s});
      const bool next_download = stamps_.rows.begin + row == sampling.rows.begin;
      if (!next_download && (std::abs(change_s) != kHour || std::abs(ahead_s) > kHour || could_be_missing))
        break;
      zone_spans_.back().rows.end = row;
      zone_spans_.push_back({{row, size()}, offset_s + ahead_s});
      follows_exporter_ = true;
    }
  }
}

void StampClock::find_jumps() {
  const double interval_s = stamps_.interval_s;
  if (!std::isfinite(interval_s) || !has_rhythm(stamps_.clock_s)) return;
  double pace_s = interval_s;
  std::size_t falls = 0;
  for_each_row({1, size()}, [&](std::size_t row) {
    const double rise_s =
        rising_s_.empty() ? stamp_s(row) - stamp_s(row - 1) : rising_s_[row] - rising_s_[row - 1];
    if (std::abs(rise_s - pace_s) <= jitter_s(pace_s) && rise_s > 0) return;
    const double step_s = claimed_s(row) - claimed_s(row - 1);
    pace_s = pace_around_s(*this, row);
    if (std::abs(step_s - pace_s) <= jitter_s(pace_s) || is_beside_event(*this, row, pace_s)) return;
    jumps_.push_back({row, step_s - pace_s, kind_of_jump(*this, row, step_s - pace_s, pace_s)});
    if (const std::vector<double>& uptime_s = stamps_.readings->uptime_s; !uptime_s.empty()) {
      const double ran_s = uptime_s[stamps_.rows.begin + row] - uptime_s[stamps_.rows.begin + row - 1];
      if (ran_s > 0) jumps_.back().pause_s = ran_s - pace_s;
    }
    falls += jumps_.back().kind == Jump::Kind::kFall ? 1 : 0;
  });
  // Nobody sets a clock back every other day: these are blocks of rows from two tables.
  if (static_cast<double>(falls) > 4 + ((rising_s(size() - 1) - rising_s(0)) / (3 * kDay))) {
    for (Jump& jump : jumps_) jump.kind = Jump::Kind::kPause;
  }
}

bool StampClock::is_clock_change(const Jump& jump) const {
  const double due_s = stamp_s(jump.row - 1) + stamps_.interval_s;
  const int month = date_at(due_s).month;
  const double since_sunday_s = std::fmod(due_s + (4 * kDay), 7 * kDay);
  const bool in_season = month == 3 || month == 4 || (month >= 9 && month <= 11);
  return std::abs(std::abs(jump.excess_s) - kHour) < kMinute && in_season && since_sunday_s <= 4 * kHour;
}

const ZoneSpan& StampClock::span_of(std::size_t row) const {
  return *std::ranges::partition_point(zone_spans_,
                                       [row](const ZoneSpan& span) { return span.rows.end <= row; });
}

double StampClock::to_claimed_s(std::size_t row) const { return -span_of(follows_zone_ ? row : 0).offset_s; }

double StampClock::meant_s(std::size_t row) const { return stamp_s(row) - span_of(row).offset_s; }

std::size_t StampClock::row_at(double claimed_s) const {
  const auto rows = std::views::iota(std::size_t{0}, size());
  return static_cast<std::size_t>(
      std::ranges::partition_point(rows, [&](std::size_t row) { return rising_s(row) < claimed_s; }) -
      rows.begin());
}

Track StampClock::track() const {
  Track track = stamps_;
  track.hold(rising_times());
  track.muted = muted_;
  return track;
}

}  // namespace sundial
