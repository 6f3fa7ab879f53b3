#include "solve/history.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/priors.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {

std::size_t HistoryProblem::span_of(std::size_t row) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(breaks, row, {}, &Break::row) - breaks.begin()) -
         1;
}

std::size_t HistoryProblem::span_of(RowRange rows) const {
  const auto shared = [&](std::size_t index) {
    return std::min(span(index).end, rows.end) - std::max(span(index).begin, rows.begin);
  };
  std::size_t best = span_of(rows.begin);
  for (std::size_t index = best + 1; index < breaks.size() && breaks[index].row < rows.end; ++index) {
    if (shared(index) > shared(best)) best = index;
  }
  return best;
}

double History::error_sd_s(std::size_t span, double since_s) const {
  const SpanError& error = spans[span];
  return std::sqrt(
      std::max(0.0, error.variance + (2 * since_s * error.with_drift) + (square(since_s) * drift_variance)));
}

std::vector<Transition> transitions_of(std::vector<Explanation> explanations) {
  const auto shift_of = [](const Explanation& one) {
    return std::tuple(one.shift_s, one.shift_sd_s, one.from_true_time, one.undoes_step, one.is_zone,
                      one.sun_shift_s);
  };
  std::vector<Transition> transitions;
  for (Explanation& one : explanations) {
    const auto like = std::ranges::find_if(
        transitions, [&](const Transition& other) { return shift_of(other.front()) == shift_of(one); });
    (like != transitions.end() ? *like : transitions.emplace_back()).push_back(std::move(one));
  }
  return transitions;
}

double odds_with_pause(const Explanation& explanation, const Break& at, double step_s, int days,
                       double interval_s) {
  // A clock that is put right loses whatever days it was out by.
  const double share =
      explanation.days ? explanation.days(days, step_s) : (days == 0 || explanation.from_true_time ? 1 : 0);
  const double odds = explanation.odds * share;
  if (!at.jump || explanation.includes_pause || odds == 0) return odds;
  interval_s = std::fmax(interval_s, 1);
  // The stamps' jump is the step and the pause together. A logger may start again before its next row is due.
  const auto density = [&](double pause_s) {
    // An uptime that ran on has measured the pause, to the rate of a resonator.
    if (!std::isnan(at.jump->pause_s))
      return prior::normal(pause_s - at.jump->pause_s, 2 + (0.005 * std::abs(at.jump->pause_s))) +
             (1e-6 / kDay);
    const bool none = std::abs(pause_s) <= kStampRounding && explanation.shift_sd_s == 0;
    if (pause_s <
        -kMinute - (at.jump->kind == Jump::Kind::kPause && explanation.shift_sd_s == 0 ? 0 : interval_s))
      return 0.0;
    return prior::pause(pause_s + (interval_s / 2)) + (none ? prior::kNoPause / interval_s : 0);
  };
  const double found = density(at.jump->excess_s - step_s - (days * kDay));
  const bool unchanged = step_s == 0 && days == 0 && !explanation.from_true_time;
  if (found == 0) return unchanged ? odds * prior::kRowsOutOfOrder : 0;
  return odds * found /
         density(std::isnan(at.jump->pause_s) ? std::max(at.jump->excess_s, 0.0) : at.jump->pause_s);
}

double tolerance_s(const Note& note) {
  // An anchor that names no seconds may have been read off a watch.
  return note.tolerance_s > 0 ? note.tolerance_s : (std::fmod(note.utc_s, kMinute) == 0 ? kMinute : 4);
}

}  // namespace sundial
