#include "segments/rhythm.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "base/batches.hpp"
#include "segments/stamps.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {
namespace {

/// Rows whose stamps keep the rhythm.
struct Run {
  RowRange rows;
  double origin_s = 0;  ///< the stamp that row 0 would have on that rhythm
  bool settled = false;
};

class Rhythm {
 public:
  Rhythm(Segmentation& result, const Readings& readings, double interval_s)
      : result_(&result), readings_(&readings), interval_s_(interval_s) {
    const std::vector<double>& stamps_s = result.clock_s;
    for_each_row({0, stamps_s.size()}, [&](std::size_t row) {
      const double origin_s = stamps_s[row] - elapsed_s(row);
      if (std::isnan(origin_s)) return;
      if (runs_.empty() || !same(origin_s, runs_.back().origin_s)) runs_.push_back({{row, row}, origin_s});
      runs_.back().rows.end = row + 1;
    });
    for (const Sampling& sampling : readings.samplings) {
      if (sampling.interval_s == interval_s)
        stated_origins_s_.push_back(sampling.start_s - elapsed_s(sampling.rows.begin));
    }
  }

  void restore() {
    if (runs_.size() < 2) return;
    // Where most steps are uneven, only a line that holds a good share of the rows is more than chance.
    const std::size_t least_rows =
        2 * runs_.size() > result_->clock_s.size() ? result_->clock_s.size() / 3 : 0;
    for (const std::vector<std::size_t>& line : lines()) {
      // A header that states the start and the interval vouches for the rhythm to the end.
      bool garbled = std::ranges::any_of(
          stated_origins_s_, [&](double origin_s) { return same(origin_s, runs_[line.front()].origin_s); });
      std::size_t rows = 0;
      for (const std::size_t index : line) rows += runs_[index].rows.size();
      if (rows < least_rows) break;
      for (std::size_t i = 1; i < line.size(); ++i) {
        // Two stray stamps that are out alike lie on a line too, and vouch for nothing.
        const bool vouches = 2 * rows >= runs_[line[i]].rows.begin - runs_[line[i - 1]].rows.end;
        garbled |= vouches && mend_between(line[i - 1], line[i]);
      }
      mend_beyond(line.front(), false, garbled);
      mend_beyond(line.back(), true, garbled);
    }
    blank_noise();
  }

 private:
  static bool same(double a_s, double b_s) { return std::abs(a_s - b_s) <= kStampRounding; }

  [[nodiscard]] double elapsed_s(std::size_t row) const { return static_cast<double>(row) * interval_s_; }

  /// The runs that share each origin, those with the most rows first.
  [[nodiscard]] std::vector<std::vector<std::size_t>> lines() const {
    std::map<double, std::pair<std::size_t, std::vector<std::size_t>>> by_origin;
    for (std::size_t index = 0; index < runs_.size(); ++index) {
      const double origin_s = runs_[index].origin_s;
      const auto near = by_origin.lower_bound(origin_s - kStampRounding);
      auto& [rows, line] =
          near != by_origin.end() && same(near->first, origin_s) ? near->second : by_origin[origin_s];
      rows += runs_[index].rows.size();
      line.push_back(index);
    }
    std::vector<std::pair<std::size_t, std::vector<std::size_t>>> ranked;
    for (auto& [origin_s, line] : by_origin) ranked.push_back(std::move(line));
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& line) { return line.first; });
    // Bounds the work on a log with thousands of gaps. Each stretch between real gaps is a line of its own.
    constexpr std::size_t kMostLines = 200;
    std::vector<std::vector<std::size_t>> lines;
    for (auto& [rows, line] : ranked) {
      if (lines.size() < kMostLines) lines.push_back(std::move(line));
    }
    return lines;
  }

  void mend(Run& run, double origin_s) {
    run.settled = true;
    errors_s_.insert(std::round(run.origin_s - origin_s));
    for (std::size_t row = run.rows.begin; row < run.rows.end; ++row) {
      result_->clock_s[row] = origin_s + elapsed_s(row);
      result_->bad_stamps.push_back(row);
    }
  }

  bool mend_between(std::size_t left, std::size_t right) {
    const double origin_s = runs_[left].origin_s;
    const Period gap{origin_s + elapsed_s(runs_[left].rows.end - 1),
                     origin_s + elapsed_s(runs_[right].rows.begin)};
    const std::span between = std::span(runs_).subspan(left + 1, right - left - 1);
    // Rows that fit within the gap are only out of order.
    const auto sticks_out = [&](const Run& run) {
      return !gap.contains(run.origin_s + elapsed_s(run.rows.begin)) ||
             !gap.contains(run.origin_s + elapsed_s(run.rows.end - 1));
    };
    // For days on end and by hours, it is the clock that was changed twice, and either side may be right.
    const auto is_a_setting = [&](const Run& run) {
      return gap.to_s - gap.from_s > kLongestStep && elapsed_s(run.rows.size()) > kDay &&
             std::abs(run.origin_s - origin_s) < kShortestDay;
    };
    const auto is_taken = [](const Run& run) { return run.settled; };
    if (std::ranges::any_of(between, is_taken) || std::ranges::any_of(between, is_a_setting) ||
        std::ranges::none_of(between, sticks_out))
      return false;
    for (Run& run : between) mend(run, origin_s);
    runs_[left].settled = runs_[right].settled = true;
    return true;
  }

  [[nodiscard]] double first_s(const Run& run) const { return run.origin_s + elapsed_s(run.rows.begin); }
  [[nodiscard]] double last_s(const Run& run) const { return run.origin_s + elapsed_s(run.rows.end - 1); }

  /// Whether a run shows the date of the one before over again, with other readings.
  [[nodiscard]] bool repeats_its_date(std::size_t index) const {
    const Run& run = runs_[index];
    return same(first_s(run), last_s(runs_[index - 1]) + interval_s_ - kDay) &&
           !repeats_earlier_rows(*readings_, run.rows.begin);
  }

  /// At the log's ends, only runs of at most a day are mended, and only for a recognisable error: day and
  /// month swapped, a repeated date or, in a log that is `garbled` elsewhere, whole days or an error that was
  /// mended there.
  void mend_beyond(std::size_t index, bool later, bool garbled) {
    const double origin_s = runs_[index].origin_s;
    if (!garbled && elapsed_s(runs_[index].rows.size()) <= kLongestStep) return;
    const bool stands =
        later && index + 2 < runs_.size() && repeats_its_date(index + 1) && repeats_its_date(index + 2);
    while (later ? ++index < runs_.size() : index-- > 0) {
      Run& run = runs_[index];
      const double error_s = run.origin_s - origin_s;
      const bool exchanged =
          same(with_day_and_month_swapped(first_s(run) - error_s).value_or(kNaN), first_s(run));
      const bool telling = (same(within_day(error_s), 0) && (garbled || exchanged || stands)) ||
                           (garbled && error_s < -interval_s_ && errors_s_.contains(std::round(error_s)));
      if (run.settled || elapsed_s(run.rows.size()) > kDay || !telling) return;
      mend(run, origin_s);
    }
  }

  /// Stamps that leap to and fro by days from row to row say nothing. The rows around them give their times.
  void blank_noise() {
    constexpr std::size_t kFewestFalls = 3;
    const auto is_brief = [](const Run& run) { return !run.settled && run.rows.size() <= 2; };
    for (auto first = runs_.begin(); first != runs_.end();) {
      first = std::find_if(first, runs_.end(), is_brief);
      const auto end = std::find_if_not(first, runs_.end(), is_brief);
      std::size_t falls = 0;
      for (auto run = first; run != end && run + 1 != end; ++run)
        falls += first_s(run[1]) < last_s(*run) - kDay ? 1 : 0;
      const auto count = static_cast<std::size_t>(end - first);
      if (falls >= kFewestFalls && 4 * falls > count && count < runs_.size())
        std::fill(&result_->clock_s[first->rows.begin], &result_->clock_s[end[-1].rows.end - 1] + 1, kNaN);
      first = end;
    }
  }

  Segmentation* result_;
  const Readings* readings_;
  double interval_s_;
  std::vector<Run> runs_;
  std::vector<double> stated_origins_s_;
  std::set<double> errors_s_;  ///< of the runs that were mended
};

}  // namespace

bool has_rhythm(std::span<const double> stamps_s) {
  // A camera's burst is even too, but brief.
  constexpr std::size_t kFewSteps = 12;
  constexpr double kLongestBurst = 5 * kMinute;
  std::size_t steps = 0;
  std::size_t run = 0;
  std::size_t longest = 0;
  double last_s = kNaN;
  for (std::size_t row = 1; row < stamps_s.size(); ++row) {
    const double step_s = stamps_s[row] - stamps_s[row - 1];
    if (step_s == 0 || std::isnan(step_s)) continue;
    run = std::abs(step_s - std::exchange(last_s, step_s)) <= step_s / 4 ? run + 1 : 1;
    if (run > kFewSteps && static_cast<double>(run) * step_s > kLongestBurst) return true;
    longest = std::max(longest, run);
    ++steps;
  }
  // A few rows cannot show that they have none.
  return steps <= kFewSteps || 3 * longest > steps;
}

void restore_rhythm(Segmentation& result, const Readings& readings, double interval_s) {
  if (interval_s > 0 && !readings.dates_only) Rhythm(result, readings, interval_s).restore();
}

}  // namespace sundial
