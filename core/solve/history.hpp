#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "evidence/offset_evidence.hpp"
#include "evidence/sun/noon_fit.hpp"
#include "faults/fault.hpp"

// A history of a clock is one explanation for each of its breaks. Given a history, the clock's error in each
// span, its drift and the site's own offset are jointly normal, so each history is weighed by a Kalman
// filter. The days are left to the chain: here an error counts only within its day.

namespace sundial {

/// The odds that an error of many hours goes the other way round the day.
inline constexpr double kOtherWayRound = 0.3;

/// The explanations of one break that have the same shift, and so differ only in their days and names.
using Transition = std::vector<Explanation>;

/// All that bears on the time of day of one segment's clock.
struct HistoryProblem {
  const StampClock* clock = nullptr;
  bool counter = false;
  std::vector<Break> breaks;
  std::vector<std::vector<Transition>> transitions;  ///< for each break
  std::optional<NoonFit> noons;
  std::optional<NoonFit> middays;  ///< a second opinion on the drift
  /// For each break, the likelihood of each size of step by the daily warming, against the last span that had
  /// days outdoors. Empty where the light shows the sun.
  std::vector<DayProfile> warming_steps;
  std::vector<OffsetEvidence> offsets;
  std::vector<Note> notes;  ///< in order, on the claimed clock

  [[nodiscard]] RowRange span(std::size_t index) const {
    return {breaks[index].row, index + 1 < breaks.size() ? breaks[index + 1].row : clock->size()};
  }
  [[nodiscard]] double start_s(std::size_t index) const { return clock->claimed_s(breaks[index].row); }
  [[nodiscard]] std::size_t span_of(std::size_t row) const;
  /// The span that holds the most of these rows.
  [[nodiscard]] std::size_t span_of(RowRange rows) const;
};

/// By how much the clock is ahead at the start of one span, under one history.
struct SpanError {
  std::size_t transition = 0;
  double step_s = 0;  ///< by how much it was put forward there
  double mean_s = 0;
  double variance = 0;
  double with_drift = 0;  ///< its covariance with the drift
  /// The error, drift aside, if every shift so far had an exact size. NaN if any had to be measured.
  double known_s = kNaN;
};

struct History {
  double probability = 0;
  std::vector<SpanError> spans;
  double drift = 0;  ///< seconds gained in a second
  double drift_variance = 0;
  double zone_s = 0;       ///< the error of a right clock: the zone of its stamps, where none was stated
  double averaging_s = 0;  ///< half an interval, where means are stamped at one end of theirs
  double sun_shift_s = 0;  ///< as in Explanation
  std::size_t notes_used = 0;

  [[nodiscard]] bool is_right(std::size_t span) const { return spans[span].known_s == zone_s; }
  [[nodiscard]] double error_s(std::size_t span, double since_s) const {
    return spans[span].mean_s + (drift * since_s);
  }
  [[nodiscard]] double error_sd_s(std::size_t span, double since_s) const;
};

/// Sorts a break's explanations into transitions.
[[nodiscard]] std::vector<Transition> transitions_of(std::vector<Explanation> explanations);

/// The histories that are worth a thought, the likeliest first. One of them is a right clock, unless the
/// clock is a counter or the stamps rule that out.
[[nodiscard]] std::vector<History> weigh_histories(const HistoryProblem& problem);

/// The odds of an explanation with a step of `step_s` and so many `days` besides, given the pause that it
/// leaves.
[[nodiscard]] double odds_with_pause(const Explanation& explanation, const Break& at, double step_s, int days,
                                     double interval_s);

/// The 95% bound on a note's own error.
[[nodiscard]] double tolerance_s(const Note& note);

}  // namespace sundial
