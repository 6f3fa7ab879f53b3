#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "breaks/break.hpp"

// Each file of faults/kinds/ describes one thing that can happen at a break, in a function of the file's
// name. CMake lists them. The solver weighs all their explanations against each other and against a right
// clock.

namespace sundial {

/// What a fault is shown of one break.
struct BreakView {
  const Break& at;
  const StampClock& clock;
  const Deployment& deployment;
  bool counter = false;  ///< the clock holds no date, so nobody sets it

  [[nodiscard]] bool is_launch() const { return at.row == 0; }
  /// Nothing shows in the stamps.
  [[nodiscard]] bool is_hidden() const { return !is_launch() && !at.jump; }

  /// The chance that someone set the clock here. It is 1 at the launch, and far less where nothing shows.
  [[nodiscard]] double chance_of_setting() const;

  /// The offset from UTC in which the stamps are read here.
  [[nodiscard]] double zone_s() const { return -clock.to_claimed_s(at.row); }
};

/// The standard deviation of a shift that may be any time of day. Use this very constant: the solver takes
/// it to mean that whole days may be lost too.
inline constexpr double kAnyTimeSd = 2 * kDay;

/// One account of a break.
struct Explanation {
  /// Its prior odds against no change of the clock. The solver allows for the pause that it leaves.
  double odds = 0;
  /// By how much the clock is put forward. For a known shift that may cross days, give `within_day(shift)`
  /// here and `exactly_days(shift)` in `days`.
  double shift_s = 0;
  double shift_sd_s = 0;  ///< zero for a shift of a known size
  /// The shift is the clock's error from here on, whatever it was before.
  bool from_true_time = false;
  bool undoes_step = false;  ///< it is possible only after an earlier step
  /// The share of cases in which the clock is put forward by so many whole days besides, given the shift.
  /// Null where that is always none.
  std::function<double(int days, double shift_s)> days;
  bool includes_pause = false;  ///< `days` allows for the pause already
  /// The clock's error is the zone in which its stamps were meant, and so no fault.
  bool is_zone = false;
  double sun_shift_s = 0;  ///< by how much the sun seems ahead, where the position is to blame
  std::string reason;      ///< for the verdict, after "the clock is 1 hour ahead": "AM and PM are swapped"
  std::string_view kind;   ///< filled in from its FaultKind
};

struct FaultKind {
  std::string_view kind;  ///< in the report; empty where it is no fault. Files may share one
  std::vector<Explanation> (*explain)(const BreakView&) = nullptr;
};

/// Every explanation that any file of faults/kinds/ has for a break.
[[nodiscard]] std::vector<Explanation> explanations_of(const BreakView& view);

/// Explanation::days for one certain number of days.
[[nodiscard]] std::function<double(int, double)> exactly_days(double shift_s);

}  // namespace sundial
