#include "segments/stamps.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "base/batches.hpp"
#include "base/calendar.hpp"
#include "base/statistics.hpp"
#include "segments/rhythm.hpp"
#include "segments/stamps_dates.hpp"
#include "segments/stamps_runs.hpp"
#include "segments/stamps_strays.hpp"
#include "table/order.hpp"

namespace sundial {
namespace {

/// An unset clock may tick on a shelf for up to this long before its first row.
constexpr double kLongestUnset = kYear;

/// Whether the date is one that no logger could truly show.
bool is_impossible(double stamp_s) {
  return stamp_s < midnight_s({.year = 1971}) || stamp_s >= midnight_s({.year = 2100});
}

/// Whether the user's bounds place the log at about this date. An end alone does so only if it is near.
bool bounds_vouch(Period bounds, double stamp_s) {
  if (stamp_s < bounds.from_s - kDay || stamp_s > bounds.to_s + kDay) return false;
  return stamp_s - bounds.from_s < kYear || bounds.to_s - stamp_s < 2 * kYear;
}

/// Whether a leap forward lands where a slip of the date would, had the logger run on.
bool leaps_by_a_slip(double before_s, double after_s) {
  const auto joins = [](double from_s, double to_s) { return std::abs(to_s - from_s) <= kLongestStep; };
  const int years = static_cast<int>(std::lround((after_s - before_s) / kYear));

  return (years != 0 && joins(with_years_added(before_s, years), after_s)) ||
         joins(with_day_and_month_swapped(before_s).value_or(kNaN), after_s) ||
         joins(before_s, with_day_and_month_swapped(after_s).value_or(kNaN));
}

/// Walks along the stamps and cuts them into segments.
class Splitter {
 public:
  Splitter(const Logger& logger, double interval_s)
      : readings_(*logger.readings), bounds_(logger.deployment.bounds), interval_s_(interval_s) {}

  /// Blanks a stamp that falls a little where the clock is unset, since such a segment must rise.
  std::vector<Segment> split(std::span<double> clock_s) && {
    for_each_row({0, clock_s.size()}, [&](std::size_t row) {
      const double stamp_s = clock_s[row];
      if (std::isnan(stamp_s)) return;
      if (segments_.empty()) {
        launch_s_ = stamp_s;
        open(0, stamp_s, SegmentStart::kLaunch, could_be_true(stamp_s));
      } else if (stamp_s >= last_s_) {
        rise(row, stamp_s);
      } else if (!fall(row, stamp_s)) {
        clock_s[row] = kNaN;
        return;
      }
      last_s_ = stamp_s;
    });
    segments_.back().rows.end = clock_s.size();
    return std::move(segments_);
  }

 private:
  void open(std::size_t row, double stamp_s, SegmentStart start, bool plausible) {
    if (!segments_.empty()) segments_.back().rows.end = row;
    segments_.push_back({.rows = {row, row}, .start = start, .stamps_plausible = plausible});
    first_s_ = stamp_s;
  }

  [[nodiscard]] bool could_be_true(double stamp_s) const {
    if (bounds_vouch(bounds_, stamp_s)) return true;
    const bool ruled_out = stamp_s < bounds_.from_s - kYear || std::isfinite(bounds_.to_s);
    return !is_impossible(stamp_s) && !looks_just_reset(stamp_s) &&
           !(ruled_out && since_reset_epoch_s(stamp_s) < kLongestUnset);
  }

  /// The clock leaps to another date. If the leap is of years, a date just after an epoch was never set.
  void set(std::size_t row, double stamp_s) {
    const double leap_s = std::abs(stamp_s - last_s_);
    const bool far = leap_s > kLongestUnset && std::abs(leap_s - kGpsRollover) > kLongestStep;
    const auto unset = [&](double first_s) {
      return far && since_reset_epoch_s(first_s) < kLongestUnset && !bounds_vouch(bounds_, first_s);
    };
    if (stamp_s > last_s_ && unset(first_s_)) segments_.back().stamps_plausible = false;
    const bool lost = stamp_s < last_s_ && segments_.back().stamps_plausible && unset(stamp_s);
    open(row, stamp_s, lost ? SegmentStart::kRestart : SegmentStart::kSet, !lost && could_be_true(stamp_s));
  }

  void rise(std::size_t row, double stamp_s) {
    if (stamp_s - last_s_ > std::max(2 * kLongestStep, 2 * interval_s_)) leap(row, stamp_s);
  }

  [[gnu::noinline]] void leap(std::size_t row, double stamp_s) {
    const double leap_s = stamp_s - last_s_;
    if (looks_just_reset(stamp_s) && leap_s > kLongestUnset) {
      open(row, stamp_s, SegmentStart::kRestart, false);
      return;
    }
    const bool plausible = segments_.back().stamps_plausible;
    const bool was_unset = !plausible || since_reset_epoch_s(first_s_) < kLongestUnset;
    // The files of whole years go missing more often than a clock slips at just New Year.
    const bool at_new_year = stamp_s - midnight_s({.year = date_at(stamp_s + kDay).year}) < kDay;
    if (leap_s > (was_unset ? kLongestUnset : kLongestPause) ||
        (plausible && !at_new_year && leaps_by_a_slip(last_s_, stamp_s))) {
      set(row, stamp_s);
    }
  }

  /// Whether the rows from this one on rise to just before the log's first, as an earlier download does.
  [[nodiscard]] bool leads_up_to_launch(std::size_t row) const {
    const std::vector<double>& stamps_s = readings_.local;
    while (row + 1 < stamps_s.size() && stamps_s[row + 1] >= stamps_s[row] && stamps_s[row + 1] <= launch_s_)
      ++row;
    return stamps_s[row] <= launch_s_ && launch_s_ - stamps_s[row] <= kLongestStep;
  }

  /// Returns false where the stamp cannot stand.
  [[gnu::noinline]] bool fall(std::size_t row, double stamp_s) {
    const double fall_s = last_s_ - stamp_s;
    const double near_s = std::max(kHour, 2 * interval_s_);
    if (!segments_.back().stamps_plausible) {
      const bool to_its_start = stamp_s < first_s_ + near_s;
      if (!to_its_start && fall_s <= 2 * interval_s_) return false;
      if (to_its_start && (stamp_s > first_s_ - kLongestStep || looks_just_reset(stamp_s))) {
        open(row, stamp_s, SegmentStart::kRestart, false);
      } else if (fall_s > kLongestUnset && first_s_ - stamp_s > kLongestStep) {
        set(row, stamp_s);
      } else {
        open(row, stamp_s, looks_just_reset(stamp_s) ? SegmentStart::kRestart : SegmentStart::kSet, false);
      }
      return true;
    }
    if (fall_s <= kLongestStep || repeats_earlier_rows(readings_, row)) return true;
    // Cameras restart on New Year's Day of their firmware's year, and many sketches at their build time.
    const bool new_year =
        stamp_s - midnight_s({.year = date_at(stamp_s).year}) < near_s && !leaps_by_a_slip(stamp_s, last_s_);
    if (looks_just_reset(stamp_s) || (new_year && !leads_up_to_launch(row)) ||
        std::abs(stamp_s - launch_s_) < near_s) {
      open(row, stamp_s, SegmentStart::kRestart, false);
    } else {
      set(row, stamp_s);
    }
    return true;
  }

  const Readings& readings_;
  Period bounds_;
  double interval_s_;
  std::vector<Segment> segments_;
  double launch_s_ = kNaN;  ///< the log's first stamp
  double first_s_ = kNaN;   ///< the open segment's first stamp
  double last_s_ = kNaN;
};

void fill_holes(Segmentation& result, std::span<const double> stamps_s, double interval_s) {
  for (const Segment& segment : result.segments) {
    std::size_t end = segment.rows.begin;
    for_each_row(segment.rows, [&](std::size_t row) {
      if (!std::isnan(result.clock_s[row]) || row < end) return;
      for (end = row; end < segment.rows.end && std::isnan(result.clock_s[end]); ++end)
        result.bad_stamps.push_back(end);
      fill_from_neighbours(result.clock_s, stamps_s, {row, end}, segment.rows, interval_s);
    });
  }
}

/// Events may be listed in any order, so only a stamp that is a year from the row before stays a stray.
void restore_events(std::span<double> clock_s, std::span<const double> stamps_s) {
  double last_s = kNaN;
  for (const double stamp_s : clock_s) last_s = std::isnan(last_s) ? stamp_s : last_s;
  for (std::size_t row = 0; row < clock_s.size(); ++row) {
    if (std::isnan(clock_s[row]) && std::abs(stamps_s[row] - last_s) < kYear) clock_s[row] = stamps_s[row];
    if (!std::isnan(clock_s[row])) last_s = clock_s[row];
  }
}

/// The usual time from one row to the next, also where few neighbours are both readable and right.
double usual_interval_s(std::span<const double> stamps_s) {
  constexpr std::size_t kFewRows = 8;
  const double step_s = typical_step(stamps_s);
  if (std::isfinite(step_s) && stamps_s.size() > kFewRows) return step_s;
  double least_s = step_s;
  std::optional<std::size_t> latest;
  for (std::size_t row = 0; row < stamps_s.size(); ++row) {
    if (std::isnan(stamps_s[row]) || (latest && stamps_s[row] <= stamps_s[*latest])) continue;
    if (latest)
      least_s = std::fmin(least_s, (stamps_s[row] - stamps_s[*latest]) / static_cast<double>(row - *latest));
    latest = row;
  }
  return std::isnan(least_s) ? 0 : least_s;
}

}  // namespace

Segmentation split_stamps(const Logger& logger) {
  const Readings& readings = *logger.readings;
  double interval_s = usual_interval_s(readings.local);
  Segmentation result{.clock_s = readings.local};
  restore_afternoons(result, interval_s);
  bool even = has_rhythm(result.clock_s);
  if (const double garbled_s = even ? kNaN : interval_of_garbled_s(result.clock_s); !std::isnan(garbled_s)) {
    interval_s = garbled_s;
    even = true;
  }
  if (even) restore_rhythm(result, readings, interval_s);
  if (even && !readings.dates_only) spread_repeated_stamps(result, readings, interval_s);
  blank_strays(result.clock_s, interval_s);
  if (!even) restore_events(result.clock_s, readings.local);
  result.segments = Splitter(logger, interval_s).split(result.clock_s);
  fill_holes(result, readings.local, interval_s);
  if (even && !readings.dates_only) spread_stalled_stamps(result, readings, interval_s);
  std::ranges::sort(result.bad_stamps);
  result.bad_stamps.erase(std::ranges::unique(result.bad_stamps).begin(), result.bad_stamps.end());
  return result;
}

bool repeats_earlier_rows(const Readings& readings, std::size_t row) {
  // Enough rows that a dark night cannot pass for a repeat.
  constexpr std::size_t kRowsCompared = 2000;
  const std::span<const double> stamps_s = readings.local;
  // Found by halving, as the rows before a fall mostly rise. Where they do not, no repeat is found.
  std::size_t twin = 0;
  for (std::size_t end = row; twin < end;) {
    const std::size_t middle = twin + ((end - twin) / 2);
    if (stamps_s[middle] >= stamps_s[row]) {
      end = middle;
    } else {
      twin = middle + 1;
    }
  }
  const std::size_t count = std::min({kRowsCompared, row - twin, stamps_s.size() - row});
  bool varies = false;
  for (std::size_t i = 0; i < count; ++i) {
    if (stamps_s[twin + i] != stamps_s[row + i]) return false;
    for (const std::vector<float>& column : readings.columns) {
      if (column.empty() || (std::isnan(column[twin + i]) && std::isnan(column[row + i]))) continue;
      if (column[twin + i] != column[row + i]) return false;
      varies = varies || column[row + i] != column[row];
    }
  }
  // Beyond a step's reach, equal stamps with no readings to tell them apart are repeats too.
  return varies || (count > 0 && stamps_s[row - 1] - stamps_s[row] > kLongestStep);
}

}  // namespace sundial
