#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "evidence/sun/noons.hpp"
#include "solve/history.hpp"

namespace sundial {

/// What a segment's own readings show of a clock that claims UTC, before any break is explained.
struct ClockSigns {
  DailyOffsets days;
  std::vector<Break> breaks;                           ///< that the light or the temperature shows
  std::shared_ptr<const struct DailyWarming> warming;  ///< where the light shows no sun
};

/// `later_s` is the whole days by which the true date is thought to lie after the claimed one.
[[nodiscard]] ClockSigns read_signs(const StampClock& clock, const Daylight& daylight,
                                    const Deployment& deployment, double later_s);

/// The error that is taken off one span.
struct SpanRepair {
  double error_s = 0;         ///< at its start
  std::vector<Bend> bends;    ///< what the notes add to that line
  double chance_right = 1;    ///< that its stamps are right
  double chance_far_off = 0;  ///< that the truth is further from the repair than a site's noon can be
  bool withheld = false;      ///< the chosen history finds it wrong, but short of proof
};

/// The time of day of one segment's stamps: all its histories, and the one that is followed.
class TimeOfDay {
 public:
  struct Input {
    const Deployment* deployment = nullptr;
    const ClockSigns* signs = nullptr;
    std::span<const Note> notes;
    std::span<const Break> breaks;            ///< that references and neighbours have found
    std::span<const OffsetEvidence> offsets;  ///< likewise
    bool counter = false;
    bool keep_clock = false;  ///< the user's choice
  };

  /// The clock must outlive it.
  TimeOfDay(const StampClock& clock, const Input& input);

  [[nodiscard]] const HistoryProblem& problem() const { return problem_; }
  [[nodiscard]] const std::vector<History>& histories() const { return histories_; }
  [[nodiscard]] const History& chosen() const { return histories_[chosen_]; }
  [[nodiscard]] const SpanRepair& repair(std::size_t span) const { return repairs_[span]; }
  /// The drift that is taken off, which may be none.
  [[nodiscard]] double drift() const { return drift_; }
  /// The size of a step that is sure, where the sun cannot tell which side of it is wrong. Zero if there is
  /// none.
  [[nodiscard]] double open_step_s() const { return open_step_s_; }
  /// Whether a note agrees with the repair in its time of day, and those that do.
  [[nodiscard]] bool agrees(const Note& note) const;
  [[nodiscard]] const std::vector<Note>& agreeing_notes() const { return agreeing_; }

  /// By how much a reading of the claimed clock is taken to be ahead.
  [[nodiscard]] double error_s(std::size_t span, double claimed_s) const;

  /// The probability of the histories for which `holds` is true.
  template <typename Test>
  [[nodiscard]] double probability(const Test& holds) const {
    double total = 0;
    for (const History& history : histories_) total += holds(history) ? history.probability : 0;
    return total;
  }

 private:
  void choose(bool keep_clock);
  [[nodiscard]] bool notes_ask_for_change(const History& history, bool drift_alone) const;
  [[nodiscard]] bool is_drift_proven() const;
  void bend_through_notes();

  HistoryProblem problem_;
  std::vector<History> histories_;
  std::size_t chosen_ = 0;
  std::vector<SpanRepair> repairs_;
  double drift_ = 0;
  double open_step_s_ = 0;
  std::vector<Note> agreeing_;
};

}  // namespace sundial
