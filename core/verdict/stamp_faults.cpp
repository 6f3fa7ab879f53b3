// Names the errors of date-time stamps.
#include <algorithm>
#include <cmath>

#include "base/wording.hpp"
#include "solve/error_filter.hpp"
#include "solve/margins.hpp"
#include "solve/time_margins.hpp"
#include "verdict/findings.hpp"

namespace sundial {
namespace {

/// Spans over which the stamps are out by one amount, drift aside.
struct Run {
  RowRange spans;
  double error_s = 0;  ///< with its whole days
  bool exact = false;
  bool repaired = false;
  const History* history = nullptr;  ///< that explains it
};

class StampFaults {
 public:
  StampFaults(const LoggerState& state, const SegmentState& segment)
      : logger_(state.logger),
        segment_(&segment),
        time_(segment.time.get()),
        problem_(&segment.time->problem()),
        moved_s_(problem_->breaks.size()) {
    for (const Link& link : state.links) {
      if (&state.segment_of(link) != &segment || link.day() == nullptr) continue;
      for (std::size_t span = link.spans.begin; span < link.spans.end; ++span)
        moved_s_[span] = LoggerState::moved_s(link);
    }
  }

  [[nodiscard]] std::vector<Fault> all() const {
    std::vector<Fault> faults;
    const std::vector<Run> runs = this->runs();
    for (const Run& run : runs) {
      if (run.error_s != 0) faults.push_back(fault_of(run));
    }
    add_unexplained_falls(runs, faults);
    add_ignored_zone(faults);
    add_drift(faults);
    add_steady_offset(faults);
    return faults;
  }

 private:
  /// What was taken off a span, or else what its likeliest rival would take off.
  [[nodiscard]] Run run_of(std::size_t span) const {
    const SpanRepair& repair = time_->repair(span);
    const bool changed = !repair.withheld && !time_->chosen().is_right(span);
    const History* history = &time_->chosen();
    if (!changed && moved_s_[span] == 0) {
      const auto rival = std::ranges::find_if(time_->histories(), [&](const History& one) {
        return std::abs(within_day(one.spans[span].mean_s - one.zone_s)) > kLargestSiteOffset &&
               !one.is_right(span);
      });
      if (repair.chance_far_off <= kDisputed || rival == time_->histories().end())
        return {.spans = {span, span + 1}};
      history = &*rival;
    }
    const SpanError& error = history->spans[span];
    const bool exact = !std::isnan(error.known_s);
    const double within_s = changed || moved_s_[span] == 0
                                ? (exact ? error.known_s : std::round(error.mean_s)) - history->zone_s
                                : 0;
    return {{span, span + 1}, within_s - moved_s_[span], exact, changed || moved_s_[span] != 0, history};
  }

  [[nodiscard]] std::vector<Run> runs() const {
    std::vector<Run> runs;
    for (std::size_t span = 0; span < problem_->breaks.size(); ++span) {
      const Run run = run_of(span);
      const bool goes_on = !runs.empty() && runs.back().repaired == run.repaired &&
                           (runs.back().error_s == run.error_s ||
                            (!run.exact && run.history == runs.back().history && run.error_s != 0 &&
                             run.history->spans[span].step_s == 0 && moved_s_[span] == moved_s_[span - 1]));
      if (goes_on) {
        runs.back().spans.end = span + 1;
      } else {
        runs.push_back(run);
      }
    }
    return runs;
  }

  /// The likeliest explanation of a break, given the days that the chain found there.
  [[nodiscard]] const Explanation* explanation_at(const History& history, std::size_t span) const {
    const auto days =
        static_cast<int>(std::lround(((span > 0 ? moved_s_[span - 1] : 0) - moved_s_[span]) / kDay));
    const Explanation* best = nullptr;
    double most = 0;
    const SpanError& error = history.spans[span];
    const Transition& taken = problem_->transitions[span][error.transition];
    for (const Transition& transition : problem_->transitions[span]) {
      // All the explanations that allow any size of step are rivals for a measured one.
      const double sd_s = transition.front().shift_sd_s;
      if (&transition != &taken && (sd_s == 0 || taken.front().shift_sd_s == 0)) continue;
      for (const Explanation& one : transition) {
        const double odds =
            odds_with_pause(one, problem_->breaks[span], error.step_s, days, segment_->raw.interval_s) *
            (sd_s > 0 ? density_within_day(error.step_s, square(sd_s)) : 1);
        if (odds > most) best = &one;
        most = std::max(most, odds);
      }
    }
    return best;
  }

  /// When a span starts, on the clock as it was until then.
  [[nodiscard]] std::string say_start(std::size_t span) const {
    const Break& at = problem_->breaks[span];
    const double due_s = segment_->clock->stamp_s(at.row - 1) + std::fmax(segment_->raw.interval_s, 0);
    return at.ambiguous.size() == 0 ? say_moment(due_s) : "about " + say_day(due_s);
  }

  [[nodiscard]] std::string say_when(RowRange spans) const {
    // Where a segment starts or ends, the date has leapt, so a row says more than a stamp.
    const RowRange rows = rows_of(spans);
    const auto say_edge = [&](std::size_t span, std::size_t row) {
      return span > 0 && span < problem_->breaks.size() ? say_start(span) : say_row(row, logger_->numbers);
    };
    const bool last = rows.end == logger_->readings->size();
    if (rows.begin == 0) return last ? "The" : "Until " + say_edge(spans.end, rows.end) + " the";
    return "From " + say_edge(spans.begin, rows.begin) +
           (last ? " on, the" : " to " + say_edge(spans.end, rows.end) + " the");
  }

  [[nodiscard]] RowRange rows_of(RowRange spans) const {
    const std::size_t first = segment_->raw.rows.begin;
    return {first + problem_->span(spans.begin).begin, first + problem_->span(spans.end - 1).end};
  }

  [[nodiscard]] Fault fault_of(const Run& run) const {
    const Explanation* way = explanation_at(*run.history, run.spans.begin);
    // An hour that a change of the clocks ends was daylight saving from the launch.
    if (run.spans.begin == 0 && run.spans.end < problem_->breaks.size() && std::abs(run.error_s) == kHour) {
      const Explanation* end = explanation_at(*run.history, run.spans.end);
      if (end != nullptr && end->kind == "daylight_saving") way = end;
    }
    const bool named = way != nullptr && !way->kind.empty();
    std::string kind(named ? way->kind : (std::abs(run.error_s) >= kDay ? "wrong_date" : "step"));
    if (run.spans.begin > 0 && (kind == "offset" || kind == "zone")) kind = "step";
    const double days_s = kDay * std::trunc(run.error_s / kDay);
    const std::string size =
        days_s == 0 || days_s == run.error_s || std::abs(days_s) > 100 * kDay || std::abs(days_s) < 2 * kDay
            ? say_error(run.error_s)
            : say_span(days_s) + " " + say_error(run.error_s - days_s);
    const bool suspected = !run.repaired && !segment_->keeps_clock();
    std::string message = say_when(run.spans) + " clock " + (suspected ? "may be " : "is ") +
                          (run.exact ? (suspected ? "" : "exactly ") : "about ") + size +
                          (way != nullptr && !way->reason.empty() ? ": " + way->reason : "") + ".";
    if (suspected) {
      message += " That is not proven, so it is not corrected, and the margins cover it.";
    } else if (!run.repaired) {
      message += " You chose to keep the logger's clock.";
    }
    return {std::move(kind), rows_of(run.spans), run.error_s, kNaN, run.repaired, message, suspected};
  }

  /// A fall in the stamps, or a skipped hour on a night when clocks change, shows a step even where nothing
  /// shows which side of it is right.
  void add_unexplained_falls(std::span<const Run> runs, std::vector<Fault>& faults) const {
    for (std::size_t span = 1; span < problem_->breaks.size(); ++span) {
      const std::optional<Jump>& jump = problem_->breaks[span].jump;
      const bool clocks_change = jump && segment_->clock->is_clock_change(*jump);
      const auto is_repaired = [&](const Run& run) {
        return run.repaired && run.spans.overlaps({span - 1, span + 1});
      };
      if (!jump || (jump->kind != Jump::Kind::kFall && !clocks_change) ||
          std::ranges::any_of(runs, is_repaired) || time_->probability([span](const History& history) {
            return history.spans[span].step_s != 0;
          }) < 0.9)
        continue;
      const RowRange rows = rows_of({span, problem_->breaks.size()});
      std::erase_if(faults, [&](const Fault& fault) {
        return fault.suspected && (fault.rows.begin == rows.begin || fault.rows.end == rows.begin);
      });
      faults.push_back({clocks_change ? "daylight_saving" : "step", rows, jump->excess_s, kNaN, false,
                        "On " + say_start(span) + " the stamps go " +
                            (jump->excess_s < 0 ? "back" : "forward") + " by " + say_span(jump->excess_s) +
                            (clocks_change ? ", as daylight saving makes them. Name the zone, such as "
                                             "Europe/Berlin, to have that undone."
                                           : ". Nothing proves which side is right, so that step is left in "
                                             "the times. Pin a true time on each side to mend it.")});
    }
  }

  void add_ignored_zone(std::vector<Fault>& faults) const {
    const StampClock& clock = *segment_->clock;
    if (clock.follows_zone() || could_miss_s(*time_, 0, problem_->start_s(0)) > kWidestKeptMargin) return;
    for (const auto& [rows, offset_s] : clock.zone_spans()) {
      const double ahead_s = clock.meant_s(rows.begin) - clock.claimed_s(rows.begin);
      if (ahead_s == 0 || !time_->chosen().is_right(problem_->span_of(rows))) continue;
      const std::size_t first = segment_->raw.rows.begin;
      faults.push_back({"daylight_saving",
                        {first + rows.begin, first + rows.end},
                        ahead_s,
                        kNaN,
                        !segment_->keeps_clock(),
                        "From " + say_day(clock.stamp_s(rows.begin)) + " the clock is exactly " +
                            say_error(ahead_s) + ": it does not follow the zone's daylight saving."});
    }
  }

  void add_drift(std::vector<Fault>& faults) const {
    const double drift = time_->drift();
    const double gained_s =
        drift * (segment_->clock->rising_s(segment_->raw.size() - 1) - segment_->clock->rising_s(0));
    if (std::abs(gained_s) < 1) return;
    const double ppm = drift / (1 - drift) / kPpm;
    faults.push_back(
        {"drift", segment_->raw.rows, gained_s, ppm, true,
         std::string(time_->agreeing_notes().empty() ? "The" : "By the times that you gave, the") +
             " clock runs " + say_number(std::abs(ppm)) + " ± " +
             say_number(std::ceil(2 * std::sqrt(time_->chosen().drift_variance) / kPpm)) + " ppm " +
             (drift > 0 ? "fast: it gains " : "slow: it loses ") + say_span(drift * 30 * kDay) +
             " in 30 days, and " + say_span(gained_s) + " in all."});
  }

  void add_steady_offset(std::vector<Fault>& faults) const {
    // A steady offset smaller than this is every site's, and not worth a sentence.
    constexpr double kWorthTelling = 8 * kMinute;
    if (!problem_->noons || !time_->agreeing_notes().empty() || time_->chosen().sun_shift_s != 0 ||
        !std::ranges::all_of(faults, &Fault::repaired))
      return;
    const std::vector<NoonLevel>& levels = problem_->noons->spans;
    const auto [ahead_s, sd_s] = noon_after_repair(
        *time_,
        static_cast<std::size_t>(std::ranges::max_element(levels, {}, &NoonLevel::days) - levels.begin()));
    const double site_s = ahead_s - time_->chosen().averaging_s;
    if (std::abs(site_s) <= std::max(kWorthTelling, 2 * sd_s)) return;
    faults.push_back({"offset", segment_->raw.rows, site_s, kNaN, false,
                      "The light's noon comes a steady " + say_span(site_s) +
                          (site_s > 0 ? " late" : " early") +
                          ". Shade, a lamp, a tilted sensor or a longitude " +
                          say_number(std::abs(site_s) / kSecondsPerDegree) +
                          " degrees out would do the same as a clock that is off, so this is not corrected. "
                          "A pinned true time would tell them apart."});
  }

  const Logger* logger_;
  const SegmentState* segment_;
  const TimeOfDay* time_;
  const HistoryProblem* problem_;
  std::vector<double> moved_s_;  ///< for each span: by how much its chosen date lies after that of its stamps
};

}  // namespace

std::vector<Fault> faults_of_stamps(const LoggerState& state, const SegmentState& segment) {
  return StampFaults(state, segment).all();
}

}  // namespace sundial
