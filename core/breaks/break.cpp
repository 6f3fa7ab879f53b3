#include "breaks/break.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "segments/stamps_dates.hpp"

namespace sundial {
namespace {

Break break_at(const Jump& jump) {
  return {.row = jump.row, .jump = jump, .ambiguous = {jump.row, jump.row}};
}

/// Whether a note was taken while the rows paused there.
bool was_visited(const Jump& jump, std::span<const Note> notes, const StampClock& clock) {
  return std::ranges::any_of(notes, [&](const Note& note) {
    return note.row + 1 < clock.size() && note.row + 2 >= jump.row && note.row <= jump.row;
  });
}

}  // namespace

std::vector<Break> all_breaks(std::span<const Break> seen, const StampClock& clock,
                              const Deployment& deployment, std::span<const Note> notes) {
  std::map<std::size_t, Break> breaks = {{0, {}}};
  for (const Break& one : seen) breaks.emplace(one.row, one);
  const std::vector<Jump>& jumps = clock.jumps();
  const double days = (clock.rising_s(clock.size() - 1) - clock.rising_s(0)) / kDay;
  // Nobody visits a logger every few days. Jumps of a kind that comes more often are its own habit.
  const auto add_if_few = [&](const auto& is_of_kind, bool relaunch) {
    constexpr double kMost = 60;
    if (static_cast<double>(std::ranges::count_if(jumps, is_of_kind)) > std::min(kMost, 4 + (days / 10)))
      return;
    for (const Jump& jump : jumps) {
      if (is_of_kind(jump)) breaks.emplace(jump.row, break_at(jump)).first->second.relaunch |= relaunch;
    }
  };
  add_if_few([](const Jump& jump) { return jump.kind == Jump::Kind::kFall; }, false);
  add_if_few([](const Jump& jump) { return jump.kind == Jump::Kind::kOffGrid; }, true);
  add_if_few([&](const Jump& jump) { return clock.is_clock_change(jump); }, false);
  add_if_few([](const Jump& jump) { return std::abs(jump.excess_s) >= kHour - kMinute; }, false);
  add_if_few([](const Jump& jump) { return jump.excess_s >= kShortestDay; }, false);
  add_if_few([&](const Jump& jump) { return was_visited(jump, notes, clock); }, true);
  const RowRange rows = clock.stamps().rows;
  for (const std::size_t resumed : deployment.resumed_rows) {
    if (resumed <= rows.begin || resumed >= rows.end) continue;
    const std::size_t row = resumed - rows.begin;
    const auto jump = std::ranges::lower_bound(jumps, row, {}, &Jump::row);
    const bool jumps_there = jump != jumps.end() && jump->row == row;
    // Where the rows run straight on from one file to the next, only a note could show a setting of the
    // clock.
    if (!jumps_there && notes.empty()) continue;
    breaks.emplace(row, break_at(jumps_there ? *jump : Jump{.row = row})).first->second.relaunch = true;
  }
  std::vector<Break> ordered;
  for (const auto& [row, one] : breaks) ordered.push_back(one);
  return ordered;
}

Break break_among(RowRange rows, double step_s, const StampClock& clock) {
  std::optional<Jump> best;
  for (const Jump& jump : clock.jumps()) {
    // A pause cannot be negative.
    const bool holds_it = jump.excess_s > step_s - kHour && std::abs(jump.excess_s) > std::abs(step_s) / 2;
    if (jump.row < rows.begin || jump.row > rows.end || !holds_it) continue;
    if (!best || std::abs(jump.excess_s - step_s) < std::abs(best->excess_s - step_s)) best = jump;
  }
  if (best) return break_at(*best);
  return {.row = std::clamp<std::size_t>(rows.begin + (rows.size() / 2), 1, clock.size() - 1),
          .ambiguous = rows};
}

}  // namespace sundial
