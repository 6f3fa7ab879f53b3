#include "segments/stamps_strays.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "base/batches.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {
namespace {

/// So many strays in a row are believed on order alone; more must fit the gap that they leave exactly.
constexpr std::size_t kFewRows = 5;
/// More rows than this, hours off and back again, are two steps of the clock, for the sun to judge.
constexpr std::size_t kManyRows = 24;
/// At the ends of a file only one neighbour bears witness.
constexpr std::size_t kFewRowsAtAnEnd = 3;
/// How far to look for the clock's return, which keeps the work linear.
constexpr std::size_t kRunsAhead = 12;

/// Rows whose stamps follow one another at no more than the usual pace. Both ends are readable.
struct Run {
  std::size_t first = 0;
  std::size_t last = 0;

  [[nodiscard]] std::size_t size() const { return last - first + 1; }
};

/// The pace of the rows just outside these two, where both sides agree on one: intervals change between
/// launches.
double pace_outside_s(std::span<const double> stamps_s, std::size_t left, std::size_t right, double usual_s) {
  if (left == 0 || right + 1 >= stamps_s.size()) return usual_s;
  const double pace_s = stamps_s[left] - stamps_s[left - 1];
  return pace_s > 0 && std::abs(stamps_s[right + 1] - stamps_s[right] - pace_s) <= 0.1 * pace_s ? pace_s
                                                                                                : usual_s;
}

class StrayFinder {
 public:
  StrayFinder(std::span<const double> stamps_s, double interval_s)
      : stamps_s_(stamps_s), interval_s_(interval_s) {
    for_each_row({0, stamps_s.size()}, [&](std::size_t row) {
      if (!std::isfinite(stamps_s[row])) return;
      if (!runs_.empty() && follows(runs_.back().last, row)) {
        runs_.back().last = row;
      } else {
        runs_.push_back({row, row});
      }
    });
  }

  std::vector<Run> find() && {
    std::size_t good = first_good_run();
    drop(0, good);
    while (good + 1 < runs_.size()) {
      const std::size_t next = strays_end_the_file(good) ? runs_.size() : run_that_resumes(good);
      drop(good + 1, next);
      good = next;
    }
    return std::move(strays_);
  }

 private:
  /// How much later row `to` is stamped than the usual pace from row `from` would have it.
  [[nodiscard]] double excess_s(std::size_t from, std::size_t to) const {
    return stamps_s_[to] - stamps_s_[from] - (static_cast<double>(to - from) * interval_s_);
  }

  [[nodiscard]] bool follows(std::size_t from, std::size_t to) const {
    return stamps_s_[to] >= stamps_s_[from] && excess_s(from, to) <= interval_s_ / 2;
  }

  void drop(std::size_t from_run, std::size_t to_run) {
    for (std::size_t run = from_run; run < to_run; ++run) strays_.push_back(runs_[run]);
  }

  /// The run with which the clock of run `good` goes on: the next, unless strays come between.
  [[nodiscard]] std::size_t run_that_resumes(std::size_t good) const {
    const double left_s = stamps_s_[runs_[good].last];
    std::optional<std::size_t> nearest;
    for (std::size_t run = good + 1; run < std::min(runs_.size(), good + 1 + kRunsAhead); ++run) {
      const double first_s = stamps_s_[runs_[run].first];
      const bool nearer = first_s >= left_s && (!nearest || first_s < stamps_s_[runs_[*nearest].first]);
      if (nearer && (run == good + 1 || are_strays_between(good, run))) nearest = run;
    }
    return nearest.value_or(good + 1);
  }

  [[nodiscard]] bool are_strays_between(std::size_t left_run, std::size_t right_run) const {
    const std::size_t left = runs_[left_run].last;
    const std::size_t right = runs_[right_run].first;
    std::size_t rows = 0;
    double least_error_s = kInfinity;
    bool reset = false;
    for (std::size_t run = left_run + 1; run < right_run; ++run) {
      const auto [first, last] = runs_[run];
      if (stamps_s_[first] <= stamps_s_[right] && stamps_s_[last] >= stamps_s_[left]) return false;
      rows += runs_[run].size();
      least_error_s = std::min(least_error_s, std::abs(excess_s(left, first)));
      reset = reset || looks_just_reset(stamps_s_[first]);
    }
    const double pace_s = pace_outside_s(stamps_s_, left, right, interval_s_);
    const double spare_s = stamps_s_[right] - stamps_s_[left] - (static_cast<double>(right - left) * pace_s);
    if (std::abs(spare_s) <= pace_s / 2) {
      const bool other_date = least_error_s >= kDay - interval_s_;
      return rows <= kManyRows || (other_date && stamps_s_[right] - stamps_s_[left] <= kLongestStep);
    }
    // With no room for them, rows that are only hours out of order are late arrivals or a step back.
    if (spare_s < 0) return rows <= kFewRows && least_error_s > kLongestStep;
    return rows <= kFewRows && !(reset && spare_s > kHour);
  }

  /// Whether a stamp so far before its neighbour is more likely wrong than followed by a pause.
  [[nodiscard]] static bool is_wild_lead(double lead_s) {
    const bool lost_tens_digit = lead_s == 10 * kDay || lead_s == 20 * kDay || lead_s == 30 * kDay;
    return lost_tens_digit || lead_s > 2 * kYear;
  }

  [[nodiscard]] std::size_t first_good_run() const {
    std::size_t body = 0;
    std::size_t rows = 0;
    while (body < runs_.size() && rows + runs_[body].size() <= kFewRowsAtAnEnd) rows += runs_[body++].size();
    if (body == runs_.size() || looks_just_reset(stamps_s_[runs_[body].first])) return 0;
    std::size_t good = 0;
    for (; good < body; ++good) {
      const double lead_s = excess_s(runs_[good].last, runs_[body].first);
      if (!is_wild_lead(lead_s) && lead_s > -std::max(2 * kHour, 4 * interval_s_)) break;
    }
    return good;
  }

  [[nodiscard]] bool strays_end_the_file(std::size_t good) const {
    if (runs_.size() - good - 1 > kFewRowsAtAnEnd || runs_[good].size() <= kFewRowsAtAnEnd) return false;
    std::size_t rows = 0;
    for (std::size_t run = good + 1; run < runs_.size(); ++run) {
      const double error_s = excess_s(runs_[good].last, runs_[run].first);
      const bool wild = error_s > 2 * kYear || error_s <= -kDay + (interval_s_ / 2);
      // After a restart nothing says how long the logger was down, and a clock that was set is news.
      const bool restart_or_set =
          looks_just_reset(stamps_s_[runs_[run].first]) || looks_just_reset(stamps_s_[runs_[good].first]);
      if (!wild || restart_or_set) return false;
      rows += runs_[run].size();
    }
    return rows <= kFewRowsAtAnEnd;
  }

  std::span<const double> stamps_s_;
  double interval_s_;
  std::vector<Run> runs_;
  std::vector<Run> strays_;
};

/// Whether a stray, next to a pause, kept the minutes and seconds of the rows after the pause alone.
bool keeps_time_with_later_rows(double stamp_s, double if_earlier_s, double if_later_s) {
  const auto whole = [](double error_s, double unit_s) { return std::remainder(error_s, unit_s) == 0; };
  for (const double unit_s : {kDay, kHour}) {
    if (whole(stamp_s - if_earlier_s, unit_s)) return false;
    if (whole(stamp_s - if_later_s, unit_s)) return true;
  }
  return false;
}

}  // namespace

void blank_strays(std::span<double> stamps_s, double interval_s) {
  for (const Run run : StrayFinder(stamps_s, interval_s).find())
    std::ranges::fill(stamps_s.subspan(run.first, run.size()), kNaN);
}

void fill_from_neighbours(std::span<double> clock_s, std::span<const double> stamps_s, RowRange hole,
                          RowRange segment, double interval_s) {
  const double before_s = hole.begin > segment.begin ? clock_s[hole.begin - 1] : kNaN;
  const double after_s = hole.end < segment.end ? clock_s[hole.end] : kNaN;
  if (!std::isnan(before_s + after_s))
    interval_s = pace_outside_s(clock_s, hole.begin - 1, hole.end, interval_s);
  const auto steps = static_cast<double>(hole.size() + 1);
  const double pace_s = (after_s - before_s) / steps;
  const bool even = pace_s >= 0 && pace_s * steps <= (steps + 0.5) * interval_s;
  bool later = std::isnan(before_s);
  for (std::size_t row = hole.begin; row < hole.end; ++row) {
    const double if_earlier_s =
        before_s + (static_cast<double>(row - hole.begin + 1) * (even ? pace_s : interval_s));
    const double if_later_s = after_s - (static_cast<double>(hole.end - row) * interval_s);
    later = later || (!even && keeps_time_with_later_rows(stamps_s[row], if_earlier_s, if_later_s));
    clock_s[row] = later ? if_later_s : if_earlier_s;
  }
}

}  // namespace sundial
