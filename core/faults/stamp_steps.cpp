#include "faults/stamp_steps.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "base/calendar.hpp"
#include "base/wording.hpp"
#include "faults/mending.hpp"

namespace sundial {
namespace {

void cast_doubt(std::span<Piece> pieces, double doubt_s) {
  for (Piece& piece : pieces) {
    for (double& margin_s : piece.time_margin_s) margin_s += std::abs(within_day(doubt_s));
    if (doubt_s >= kDay / 2)
      piece.date_margin_days = std::fmax(piece.date_margin_days, std::round(doubt_s / kDay));
    if (doubt_s > kHour / 2) piece.status = Status::kUncertain;
  }
}

/// Whether an hour that is missing may be summer time's. It is not where the stamps say or follow their
/// offsets, or lack an hour at other times too.
bool may_spring_forward(const StampClock& clock, const Deployment& deployment) {
  const auto other_hours = std::ranges::count_if(clock.jumps(), [&](const Jump& jump) {
    return std::abs(jump.excess_s - kHour) < kMinute && !is_clock_change_night(jump, clock);
  });
  return !deployment.stated_offset_s && clock.zone_spans().size() == 1 && other_hours <= 2;
}

bool is_vouched(std::span<const Piece> pieces, std::size_t row) {
  return std::ranges::any_of(pieces, [row](const Piece& piece) {
    return piece.rows.contains(row) && (piece.sources & kFromUser) != 0;
  });
}

std::string say_outcome(const Jump& step, double repaired_s, bool clocks_change) {
  if (clocks_change) {
    return std::string(", as daylight saving ") + (step.excess_s < 0 ? "ends" : "starts") +
           ". Name the zone, such as Europe/Berlin, to have that undone." +
           (step.excess_s < 0 ? "" : " If an hour of rows is missing, choose to keep the logger's clock.");
  }
  return repaired_s < step.excess_s / 2
             ? ". The sun accounts for only part of that, so the margins on the shorter side cover all of it."
             : ". Nothing shows which side is right, so that step is left in the times. Pin a true time on "
               "each side to mend it.";
}

}  // namespace

bool is_clock_change_night(const Jump& jump, const StampClock& clock) {
  const double due_s = clock.stamp_s(jump.row - 1) + clock.stamps().interval_s;
  const int month = date_at(due_s).month;
  const double since_sunday_s = std::fmod(due_s + (4 * kDay), 7 * kDay);
  const bool in_season = month == 3 || month == 4 || (month >= 9 && month <= 11);
  return std::abs(std::abs(jump.excess_s) - kHour) < kMinute && in_season && since_sunday_s <= 4 * kHour;
}

std::vector<Jump> steps_shown(const StampClock& clock, const Deployment& deployment, bool tested) {
  const bool forward_too = !tested && may_spring_forward(clock, deployment);
  std::vector<Jump> steps = clock.jumps();
  std::erase_if(steps, [&](const Jump& jump) {
    const bool by_the_book =
        !tested && (jump.excess_s < 0 || forward_too) && is_clock_change_night(jump, clock);
    return jump.kind != Jump::Kind::kFall && !by_the_book;
  });
  return steps;
}

void name_unmended(Audit& audit, std::span<const Jump> steps, bool tested, const StampClock& clock) {
  bool summer_told = false;
  for (const Jump& step : steps) {
    const double repaired_s =
        error_at_s(audit.pieces, step.row, clock) - error_at_s(audit.pieces, step.row - 1, clock);
    const bool settled = step.excess_s < 0
                             ? repaired_s <= step.excess_s + (clock.stamps().interval_s / 2) + kMinute
                             : is_vouched(audit.pieces, step.row - 1) && is_vouched(audit.pieces, step.row);
    const bool clocks_change = is_clock_change_night(step, clock);
    // Summer time is one hour, however often it comes and goes.
    if (settled || (clocks_change && !tested && std::exchange(summer_told, true))) continue;
    // What the sun has tested is mostly the longer side.
    const RowRange shorter =
        2 * step.row < clock.size() ? RowRange{0, step.row} : RowRange{step.row, clock.size()};
    cast_doubt(cut_out(audit.pieces, tested ? shorter : RowRange{0, clock.size()}, clock),
               std::abs(step.excess_s));
    audit.faults.push_back({.kind = clocks_change ? "daylight_saving" : "step",
                            .rows = {step.row, clock.size()},
                            .size_s = step.excess_s,
                            .message = "On " + say_moment(clock.stamp_s(step.row) - step.excess_s) +
                                       " the stamps go " + (step.excess_s < 0 ? "back" : "forward") + " by " +
                                       say_span(step.excess_s) +
                                       say_outcome(step, repaired_s, clocks_change)});
  }
}

}  // namespace sundial
