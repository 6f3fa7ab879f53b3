// Decides which of a clock's errors are proven, and so taken off its stamps.
#include "solve/time_of_day.hpp"

#include <algorithm>
#include <cmath>

#include "base/priors.hpp"
#include "base/statistics.hpp"
#include "solve/history_problem.hpp"
#include "solve/margins.hpp"
#include "solve/sensor_changes.hpp"
#include "solve/time_margins.hpp"

namespace sundial {
namespace {

/// A site's noon can move this far from one end of a record to the other, so less is not put down to the
/// clock.
constexpr double kLeastDrift = 8 * kMinute;

bool trusts(const Note& note, const History& history, const HistoryProblem& problem) {
  const std::size_t span = problem.span_of(note.row);
  const double since_s = note.clock_s - problem.start_s(span);
  const double length_s = problem.clock->rising_s(problem.clock->size() - 1) - problem.start_s(0);
  const double bend_s = problem.notes.size() > 1 ? seasonal_drift(length_s) * length_s / 2 : 0;
  // A note that names only its day says nothing of the time.
  if (tolerance_s(note) > kDay / 4) return true;
  return history.notes_used > 0 &&
         std::abs(within_day(note.clock_s - note.utc_s - history.error_s(span, since_s))) <=
             (2 * tolerance_s(note)) + bend_s + std::min(kMinute, 3 * history.error_sd_s(span, since_s));
}

/// The spans around this one that no step parts from it.
RowRange spans_with(const History& history, std::size_t span) {
  RowRange run{span, span + 1};
  while (run.begin > 0 && history.spans[run.begin].step_s == 0) --run.begin;
  while (run.end < history.spans.size() && history.spans[run.end].step_s == 0) ++run.end;
  return run;
}

/// Whether a span fits the sun about as well with its error as without it. Then the other side of the step
/// may be the wrong one, as when one computer that was out served at every earlier launch.
bool fits_sun_as_stamped(const History& history, const HistoryProblem& problem, std::size_t wrong) {
  const bool whole_hours = std::remainder(history.spans[wrong].known_s - history.zone_s, kHour) == 0;
  if (!problem.noons || problem.counter || !problem.notes.empty() || whole_hours) return false;
  const auto [first, end] = spans_with(history, wrong);
  double as_stamped = 0;
  double as_repaired = 0;
  for (std::size_t span = first; span < end; ++span) {
    const NoonLevel& level = problem.noons->spans[span];
    if (level.days == 0) continue;
    const double ahead_s = level.offset_s - history.averaging_s - history.sun_shift_s;
    const double sd_s = std::hypot(std::sqrt(problem.noons->covariance(span + 1, span + 1)),
                                   disturbance_sd_s(level, problem.clock->stamps().interval_s));
    const auto fit = [&](double error_s) {
      return static_cast<double>(level.days) *
             prior::mixture(prior::kSiteOffsetS, within_day(ahead_s - error_s), sd_s);
    };
    as_stamped += fit(history.zone_s);
    as_repaired += fit(history.spans[span].mean_s);
  }
  // Odds of under three to one are too weak to choose a side.
  return as_repaired < 3 * as_stamped;
}

}  // namespace

TimeOfDay::TimeOfDay(const StampClock& clock, const Input& input)
    : problem_(history_problem(clock, input)),
      histories_(weigh_histories(problem_)),
      repairs_(problem_.breaks.size()) {
  choose(input.keep_clock);
  if (!input.keep_clock) bend_through_notes();
  for (std::size_t span = 0; span < repairs_.size(); ++span) {
    const double half_s = (clock.claimed_s(problem_.span(span).end - 1) - problem_.start_s(span)) / 2;
    const double taken_s = error_s(span, problem_.start_s(span) + half_s);
    repairs_[span].chance_far_off = probability([&](const History& history) {
      // Another zone is no rival where none was stated. The margin tells of it.
      const double apart_s = history.error_s(span, half_s) - history.zone_s - (taken_s - chosen().zone_s);
      return std::abs(within_day(apart_s)) > kLargestSiteOffset;
    });
    const History& likeliest = histories_.front();
    if (repairs_[span].chance_right < kDisputed && fits_sun_as_stamped(likeliest, problem_, span))
      open_step_s_ =
          std::max(open_step_s_, std::abs(within_day(likeliest.spans[span].mean_s - likeliest.zone_s)));
  }
}

double TimeOfDay::error_s(std::size_t span, double claimed_s) const {
  const SpanRepair& repair = repairs_[span];
  const double bend_s = repair.bends.empty()
                            ? 0
                            : bend_at(repair.bends, std::clamp(claimed_s, repair.bends.front().clock_s,
                                                               repair.bends.back().clock_s));
  return repair.error_s + (drift_ * (claimed_s - problem_.start_s(span))) + bend_s;
}

bool TimeOfDay::agrees(const Note& note) const {
  const std::size_t span = problem_.span_of(note.row);
  // Where a repair is withheld, the chosen history and the times differ.
  const double since_s = note.clock_s - problem_.start_s(span);
  return trusts(note, chosen(), problem_) &&
         (!repairs_[span].withheld || std::abs(within_day(chosen().error_s(span, since_s) -
                                                          error_s(span, note.clock_s))) <= tolerance_s(note));
}

/// Whether a note that the history trusts differs from the stamps, or from what is left of them without
/// drift.
bool TimeOfDay::notes_ask_for_change(const History& history, bool drift_alone) const {
  return std::ranges::any_of(problem_.notes, [&](const Note& note) {
    const SpanError& error = history.spans[problem_.span_of(note.row)];
    const double steady_s =
        !drift_alone ? history.zone_s : (std::isnan(error.known_s) ? error.mean_s : error.known_s);
    return trusts(note, history, problem_) &&
           std::abs(within_day(note.clock_s - note.utc_s - steady_s)) > tolerance_s(note);
  });
}

bool TimeOfDay::is_drift_proven() const {
  // The sun's slow errors have heavier tails than a normal's.
  constexpr double kDriftSdFactor = 1.3;
  const double sign = std::copysign(1, histories_.front().drift);
  const double length_s = problem_.clock->rising_s(problem_.clock->size() - 1) - problem_.start_s(0);
  // A history in which the sensor has moved, and the clock keeps nearly good time, is a rival.
  const double slight = kLeastDrift / 4 / length_s;
  double same_way = 0;
  for (const History& history : histories_)
    same_way +=
        history.probability * normal_cdf(((sign * history.drift) - slight) /
                                         (kDriftSdFactor * std::sqrt(history.drift_variance) + 1e-12));
  return same_way >= kProof && std::abs(histories_.front().drift) * length_s > kLeastDrift;
}

void TimeOfDay::choose(bool keep_clock) {
  // A time that the user noted is followed wherever it is likelier than the stamps. The margins cover the
  // rest.
  const auto is_asked_for = [&](const Note& note) {
    return trusts(note, histories_.front(), problem_) &&
           !histories_.front().is_right(problem_.span_of(note.row));
  };
  const double most_chance_right = std::ranges::any_of(problem_.notes, is_asked_for) ? 0.5 : 1 - kProof;
  for (std::size_t span = 0; span < repairs_.size(); ++span)
    repairs_[span].chance_right =
        probability([span](const History& history) { return history.is_right(span); });
  // Sun and shade move a thermometer's day by hours too. So an error of no round size must be larger than
  // that.
  const auto may_be_the_sensor = [&](std::size_t span) {
    const SpanError& error = histories_.front().spans[span];
    return !problem_.noons && problem_.notes.empty() && !(std::remainder(error.known_s, kHour) == 0) &&
           std::abs(error.mean_s - histories_.front().zone_s) < 1.5 * kWidestKeptMargin;
  };
  // An error that is proven in one span is carried on through those that the history does not part from it.
  const auto is_unproven = [&](const History& history, std::size_t span) {
    const auto [first, end] = spans_with(history, span);
    double least = 1;
    for (std::size_t next = first; next < end; ++next) least = std::min(least, repairs_[next].chance_right);
    // Histories with this very step, in which it happens to undo an earlier fault, are no rivals to the step.
    // That holds only where some reading has a say in which side is right.
    const bool tested = problem_.noons || !problem_.offsets.empty();
    if (tested && first > 0 && least > most_chance_right && repairs_[first].chance_right < kDisputed) {
      least = std::min(least, probability([&](const History& other) {
                         return other.is_right(first) &&
                                other.spans[first].transition != history.spans[first].transition;
                       }));
    }
    return !history.is_right(span) && (keep_clock || least > most_chance_right || may_be_the_sensor(span) ||
                                       fits_sun_as_stamped(history, problem_, span));
  };
  // Take the history with the fewest rows under an unproven error, and of several such the likeliest.
  std::size_t fewest = SIZE_MAX;
  for (std::size_t index = 0; index < histories_.size(); ++index) {
    std::size_t rows = 0;
    for (std::size_t span = 0; span < repairs_.size(); ++span)
      rows += is_unproven(histories_[index], span) ? problem_.span(span).size() : 0;
    // A history that the evidence refutes is no better for claiming little.
    constexpr double kRefuted = 1e-4;
    if (rows < fewest && histories_[index].probability > kRefuted * histories_.front().probability) {
      fewest = rows;
      chosen_ = index;
    }
  }
  const History& history = chosen();
  const bool drifts = !keep_clock && (notes_ask_for_change(history, true) || is_drift_proven());
  drift_ = drifts ? history.drift : 0;
  for (std::size_t span = 0; span < repairs_.size(); ++span) {
    const SpanError& error = history.spans[span];
    SpanRepair& repair = repairs_[span];
    repair.withheld = is_unproven(history, span);
    if (repair.withheld) {
      repair.error_s = history.zone_s;
    } else if (drifts) {
      repair.error_s = error.mean_s;
    } else if (!std::isnan(error.known_s)) {
      repair.error_s = error.known_s;
    } else if (span > 0 && error.step_s == 0 && !repairs_[span - 1].withheld) {
      repair.error_s = repairs_[span - 1].error_s;
    } else {
      const double half_s =
          (problem_.clock->claimed_s(problem_.span(span).end - 1) - problem_.start_s(span)) / 2;
      repair.error_s = std::round(history.error_s(span, problem_.notes.empty() ? half_s : 0));
    }
  }
}

/// The repair passes through each note that it agrees with, as the seasons bend a crystal's drift.
void TimeOfDay::bend_through_notes() {
  std::ranges::copy_if(problem_.notes, std::back_inserter(agreeing_),
                       [&](const Note& note) { return agrees(note); });
  if (!notes_ask_for_change(chosen(), false)) return;
  for (std::size_t first = 0, end = 1; first < repairs_.size(); first = end++) {
    const auto is_set = [&](std::size_t span) {
      const Explanation& way = problem_.transitions[span][chosen().spans[span].transition].front();
      return way.from_true_time || way.shift_sd_s > 0;
    };
    while (end < repairs_.size() && !is_set(end)) ++end;
    std::vector<Bend> bends;
    if (!std::isnan(chosen().spans[first].known_s)) bends.push_back({problem_.start_s(first)});
    for (const Note& note : agreeing_) {
      const std::size_t span = problem_.span_of(note.row);
      if (span < first || span >= end || tolerance_s(note) > kDay / 4 ||
          (!bends.empty() && note.clock_s < bends.back().clock_s + kHour))
        continue;
      const double left_s = within_day(note.clock_s - note.utc_s - error_s(span, note.clock_s));
      bends.push_back({note.clock_s, std::abs(left_s) > tolerance_s(note) || note.pinned ? left_s : 0});
    }
    if (bends.size() == 1) bends.push_back({bends.front().clock_s + 1, bends.front().bend_s});
    for (std::size_t span = first; span < end; ++span) {
      if (!repairs_[span].withheld) repairs_[span].bends = bends;
    }
  }
}

}  // namespace sundial
