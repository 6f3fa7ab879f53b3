#include "solve/stamped_dates.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "base/priors.hpp"
#include "solve/time_margins.hpp"

namespace sundial {
namespace {

/// A clock loses or gains no more days than this at one break. A longer leap starts a segment.
constexpr int kMostDays = 400;
constexpr double kNegligible = 1e-5;

int whole_days(double seconds) { return static_cast<int>(std::lround(seconds / kDay)); }

/// The log odds of each day after the track's, by the launch.
std::function<double(int)> by_launch(const TimeOfDay& time) {
  // The probability of each transition, with the days by which its error falls short of the repair.
  std::map<std::pair<std::size_t, int>, std::pair<double, double>> ways;
  for (const History& history : time.histories()) {
    const SpanError& error = history.spans.front();
    auto& [probability, shift_s] =
        ways[{error.transition, whole_days(time.repair(0).error_s - error.mean_s)}];
    probability += history.probability;
    shift_s = error.mean_s;
  }
  return [ways, &time](int later) {
    // Whatever the explanations leave out.
    double total = 1e-12;
    for (const auto& [key, way] : ways) {
      const int days = key.second - later;
      double all = 0;
      double here = 0;
      for (const Explanation& one : time.problem().transitions.front()[key.first]) {
        all += one.odds;
        here += one.odds * (one.days ? one.days(days, way.second) : (days == 0 ? 1 : 0));
      }
      total += way.first * here / all;
    }
    return std::log(total);
  };
}

/// The same by the notes that lie in a link.
std::function<double(int)> by_notes(const TimeOfDay& time, RowRange spans) {
  struct Named {
    double slip = prior::kNoteOutByDays / prior::kAnotherAlike;
    double sd_s = kInfinity;
  };
  std::map<int, Named> named;
  for (const Note& note : time.agreeing_notes()) {
    if (!spans.contains(time.problem().span_of(note.row))) continue;
    Named& day = named[days_after_stamps(note, time)];
    // Whoever asks for a constant shift knows that the clock was wrong.
    day.slip =
        std::max(1e-8, day.slip * prior::kAnotherAlike * (note.constant_shift ? prior::kNoteOutByDays : 1));
    day.sd_s = std::min(day.sd_s, tolerance_s(note) / 2);
  }
  return [named](int later) {
    double log_odds = 0;
    for (const auto& [days, day] : named)
      log_odds += std::log(std::exp(-square((later - days) * kDay / day.sd_s) / 2) +
                           (day.slip * prior::whole_days(later - days)));
    return log_odds;
  };
}

/// A lasting step in the noons, unless a note, a reference or a neighbour tests the date after it.
double untested_noon_step_s(const TimeOfDay& time, std::size_t span) {
  const HistoryProblem& problem = time.problem();
  const double step_s = lasting_noon_step_s(time, span);
  const auto dates_it = [&](const OffsetEvidence& one) {
    return one.date && problem.span_of(one.rows) >= span;
  };
  const auto follows = [&](const Note& note) { return note.row >= problem.breaks[span].row; };
  return step_s == 0 || std::ranges::any_of(problem.offsets, dates_it) ||
                 std::ranges::any_of(problem.notes, follows)
             ? 0
             : step_s;
}

/// Stamps that ran away were most likely right when they started. That gives the day, and leaves the time to
/// the sun.
StampedDate by_first_stamp(const Link& link) {
  const Track& track = link.track;
  double later_s = 0;
  if (const std::optional<Sunlight>& sun = link.own.sun) {
    const Candidate clock = sun->candidate_near(track.middle_s());
    const double start_s =
        clock.utc_at(-track.length_s() / 2) + bend_at(sun->bends(clock), track.clock_s.front());
    later_s = clock.middle_utc_s + (kDay * whole_days(track.clock_s.front() - start_s)) - track.middle_s();
  }
  // It may have been running wrong before its first row.
  return {[centre = whole_days(later_s)](int later) {
            const double apart = std::abs(later - centre);
            return std::log((apart == 0 ? 1 : 0.05 * std::exp(-apart)) +
                            (prior::kWrongDate * prior::whole_days(apart)));
          },
          kInfinity, later_s - (kDay * whole_days(later_s))};
}

}  // namespace

int days_after_stamps(const Note& note, const TimeOfDay& time) {
  return whole_days(note.utc_s - note.clock_s + time.error_s(time.problem().span_of(note.row), note.clock_s));
}

std::vector<DayStep> day_steps(const TimeOfDay& time, std::size_t span) {
  const HistoryProblem& problem = time.problem();
  const double start_s = problem.start_s(span);
  const double taken_s = time.error_s(span, start_s) - time.error_s(span - 1, start_s);
  // Histories that step alike, to five minutes, allow the same days.
  std::map<std::tuple<std::size_t, long, int>, std::pair<double, double>> ways;
  for (const History& history : time.histories()) {
    const SpanError& error = history.spans[span];
    if (history.probability < kNegligible / 100) continue;
    auto& [probability, step_s] = ways[{error.transition, std::lround(error.step_s / (5 * kMinute)),
                                        whole_days(time.repair(span).error_s - error.mean_s)}];
    probability += history.probability;
    step_s = error.step_s;
  }
  // Lost days change the length of the day as a disturbed sensor does, so its shape cannot rule them out.
  const std::vector<Transition>& transitions = problem.transitions[span];
  const auto standstill = std::ranges::find_if(transitions, [](const Transition& one) {
    return std::ranges::any_of(one, &Explanation::includes_pause);
  });
  if (const double left_s = untested_noon_step_s(time, span);
      left_s != 0 && standstill != transitions.end()) {
    const double step_s = within_day(taken_s + left_s);
    auto& way = ways[{standstill - transitions.begin(), std::lround(step_s / (5 * kMinute)), 0}];
    way = {way.first + prior::kSensorWronglyBlamed, step_s};
  }
  std::map<std::pair<int, std::optional<int>>, double> odds;
  for (const auto& [key, way] : ways) {
    const Transition& transition = problem.transitions[span][std::get<0>(key)];
    const bool set_right = transition.front().from_true_time;
    std::vector<double> by_days((2 * kMostDays) + 1);
    double total = 0;
    for (std::size_t place = 0; place < by_days.size(); ++place) {
      const int days = static_cast<int>(place) - kMostDays;
      for (const Explanation& one : transition)
        by_days[place] +=
            odds_with_pause(one, problem.breaks[span], way.second, days, problem.clock->stamps().interval_s);
      total += by_days[place];
    }
    // The history of a clock that is put right was weighed as if it had been on the right date.
    if (set_right) total = std::max(by_days[kMostDays], kOtherWayRound * by_days[kMostDays - 1]);
    for (std::size_t place = 0; place < by_days.size() && total > 0; ++place) {
      if (by_days[place] == 0) continue;
      const int later = whole_days(taken_s - way.second) - (static_cast<int>(place) - kMostDays);
      odds[{later, set_right ? std::optional(std::get<2>(key)) : std::nullopt}] +=
          way.first * by_days[place] / total;
    }
  }
  std::vector<DayStep> steps = {{.odds = 1e-9}};
  for (const auto& [way, value] : odds) steps.push_back({way.first, value, way.second});
  return steps;
}

std::vector<std::size_t> first_spans_of_links(const TimeOfDay& time) {
  // Less doubt than this cannot unsettle a date.
  constexpr double kLeastDoubt = 0.002;
  std::vector<std::size_t> firsts = {0};
  double doubt_so_far = 1 - std::exp(by_launch(time)(0));
  for (std::size_t span = 1; span < time.problem().breaks.size(); ++span) {
    double doubt = 0;
    for (const DayStep& step : day_steps(time, span)) {
      if (step.days != 0)
        doubt += step.odds * (step.only_to ? doubt_so_far * prior::whole_days(step.days) : 1);
    }
    // A reference, a neighbour or a note may show days that the log itself gives no sign of.
    const auto starts_here = [&](const OffsetEvidence& one) {
      return one.date && one.rows.begin > 0 && time.problem().span_of(one.rows) == span;
    };
    if (doubt < kLeastDoubt && std::ranges::none_of(time.problem().offsets, starts_here)) continue;
    firsts.push_back(span);
    doubt_so_far = std::min(1.0, doubt_so_far + doubt);
  }
  return firsts;
}

bool rests_on_disturbed_light(const SegmentState& segment, const Link& link) {
  for (std::size_t span = 1; segment.time && span <= link.spans.begin; ++span) {
    if (untested_noon_step_s(*segment.time, span) != 0) return true;
  }
  return false;
}

std::optional<StampedDate> stamped_date(const LoggerState& state, const Link& link) {
  const SegmentState& segment = state.segment_of(link);
  if (!segment.clock) return std::nullopt;
  if (!segment.time) return by_first_stamp(link);
  const TimeOfDay& time = *segment.time;
  const std::size_t span = time.problem().span_of(
      RowRange{link.track.rows.begin - segment.raw.rows.begin, link.track.rows.end - segment.raw.rows.begin});
  const double at_s = time.problem().start_s(span);
  // Stamps that nothing has tested are most often right, and otherwise out by daylight saving.
  const double missed_s = could_miss_s(time, span, at_s);
  const double margin_s =
      std::max(missed_s > kWidestKeptMargin ? kHour : missed_s, rival_margin_s(time, span, at_s));
  return StampedDate{
      [launch = link.spans.begin == 0 ? by_launch(time) : nullptr,
       notes = by_notes(time, link.spans)](int later) { return (launch ? launch(later) : 0) + notes(later); },
      margin_s / 2};
}

std::vector<Evidence> other_dates(const LoggerState& state, const Link& link) {
  const SegmentState& segment = state.segment_of(link);
  std::vector<Evidence> all;
  if (!segment.time) return all;
  const double middle_s = link.track.middle_s();
  for (const OffsetEvidence& offsets : segment.other_offsets) {
    const std::size_t span = segment.time->problem().span_of(offsets.rows);
    if (!offsets.date || !link.spans.contains(span)) continue;
    const double error_s =
        segment.time->error_s(span, segment.clock->claimed_s(offsets.rows.begin + (offsets.rows.size() / 2)));
    Evidence& evidence = all.emplace_back(Evidence{.source = offsets.source, .name = offsets.name});
    for (int day = whole_days(link.window.from_s - middle_s) - 1;
         middle_s + (day * kDay) < link.window.to_s + kDay; ++day)
      evidence.candidates.push_back(
          {.log_odds = offsets.date(error_s - (day * kDay)), .middle_utc_s = middle_s + (day * kDay)});
  }
  return all;
}

}  // namespace sundial
