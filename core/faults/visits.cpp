#include "faults/visits.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/wording.hpp"
#include "faults/mending.hpp"

namespace sundial {
namespace {

/// Stamps that leave their grid more often than this do so by themselves.
constexpr double kBetweenVisits = 5 * kDay;

/// How far the true times lie from the pins' line, had the clock been set right at one visit.
struct Reset {
  RowRange before;  ///< from the last known error
  RowRange after;   ///< up to the next
  double rate = 0;  ///< by which the doubt grows until the visit
  double step_s = 0;
  bool ends = true;  ///< the doubt is gone by the end of `after`

  [[nodiscard]] double doubt_s(std::size_t row, const StampClock& clock) const {
    const auto since = [&](RowRange rows, std::size_t at) {
      return clock.rising_s(at) - clock.rising_s(rows.begin);
    };
    if (before.contains(row)) return rate * since(before, row);
    if (!after.contains(row)) return 0;
    return ends ? step_s * (1 - (since(after, row) / std::max(1.0, since(after, after.end - 1)))) : step_s;
  }
};

/// Nothing where the clock cannot have been set there, as it is too far out too soon after.
std::optional<Reset> reset_at(std::size_t visit, std::span<const Piece> pieces,
                              std::span<const std::size_t> known, RowRange rows, const StampClock& clock) {
  // A clock that is set again stays in its zone, right or wrong.
  const auto error_s = [&](std::size_t row) { return std::remainder(error_at_s(pieces, row, clock), kHour); };
  const auto next = std::ranges::lower_bound(known, visit);
  if (next == known.begin()) return std::nullopt;
  const double step_s = std::abs(error_s(visit));
  if (next == known.end()) return Reset{.after = {visit, rows.end}, .step_s = step_s, .ends = false};

  const std::size_t last = *std::prev(next);
  const double since_s = std::max(1.0, clock.rising_s(*next) - clock.rising_s(visit));
  if (std::abs(error_s(*next)) > kSettingError + (kFastestCrystal * since_s)) return std::nullopt;
  const double line_rate =
      (error_s(*next) - error_s(last)) / std::max(1.0, clock.rising_s(*next) - clock.rising_s(last));
  const double rate = std::abs((error_s(*next) / since_s) - line_rate) + (kPinMargin / since_s);
  return Reset{.before = {last, visit},
               .after = {visit, *next + 1},
               .rate = std::min(rate, kPoorCrystal),
               .step_s = step_s};
}

}  // namespace

std::vector<std::size_t> visits_of(const StampClock& clock, const Deployment& deployment,
                                   std::span<const PlacedPin> pins) {
  const RowRange rows = clock.stamps().rows;
  std::vector<std::size_t> visits;
  for (const std::size_t row : deployment.resumed_rows) {
    if (row > rows.begin && row < rows.end) visits.push_back(row - rows.begin);
  }
  const auto new_grids = std::ranges::count(clock.jumps(), Jump::Kind::kOffGrid, &Jump::kind);
  const bool seldom = static_cast<double>(new_grids - 1) * kBetweenVisits <
                      clock.rising_s(clock.size() - 1) - clock.rising_s(0);
  for (const Jump& jump : clock.jumps()) {
    const auto was_there = [&](const PlacedPin& pin) {
      return pin.row + 1 < clock.size() && pin.row + 2 >= jump.row && pin.row <= jump.row;
    };
    if (jump.kind == Jump::Kind::kOffGrid ? seldom : std::ranges::any_of(pins, was_there))
      visits.push_back(jump.row);
  }
  std::ranges::sort(visits);
  visits.erase(std::ranges::unique(visits).begin(), visits.end());
  return visits;
}

void place_before_visits(std::span<PlacedPin> pins, std::span<const std::size_t> visits,
                         const StampClock& clock) {
  for (const std::size_t visit : visits) {
    const auto first = std::ranges::lower_bound(pins, visit - 1, {}, &PlacedPin::row);
    if (first != pins.end() && first->row == visit && first->stamp_s < clock.stamps().clock_s[visit])
      --first->row;
  }
}

bool is_pinned_around(std::size_t visit, std::span<const PlacedPin> pins, const StampClock& clock) {
  const auto next = std::ranges::lower_bound(pins, visit, {}, &PlacedPin::row);
  return next != pins.begin() && next != pins.end() &&
         clock.rising_s(next->row) - clock.rising_s(visit) < kDay;
}

void allow_for_visits(Audit& audit, std::span<const std::size_t> visits, std::span<const std::size_t> known,
                      RowRange rows, const StampClock& clock) {
  std::vector<Reset> resets;
  for (const std::size_t visit : visits) {
    if (visit <= rows.begin || visit >= rows.end) continue;
    const std::optional<Reset> reset = reset_at(visit, audit.pieces, known, rows, clock);
    if (reset && std::max(reset->step_s, reset->doubt_s(visit - 1, clock)) > kSettingError)
      resets.push_back(*reset);
  }
  if (resets.empty()) return;
  for (const Reset& reset : resets) cut_out(audit.pieces, {reset.after.begin, rows.end}, clock);
  for (Piece& piece : cut_out(audit.pieces, rows, clock)) {
    const auto doubt_s = [&](std::size_t row) {
      double most_s = 0;
      for (const Reset& reset : resets) most_s = std::max(most_s, reset.doubt_s(row, clock));
      return most_s;
    };
    const double first_s = doubt_s(piece.rows.begin);
    const double last_s = doubt_s(piece.rows.end - 1);
    for (std::size_t point = 0; point < piece.time_margin_s.size(); ++point)
      piece.time_margin_s[point] += std::lerp(first_s, last_s, static_cast<double>(point) / 2);
  }
  audit.notices.push_back(may_have_been_set(clock.stamp_s(resets.front().after.begin), resets.size()));
}

Notice may_have_been_set(double first_visit_s, std::size_t visits) {
  return {"may_have_been_set", "The logger was downloaded or started again on " + say_day(first_visit_s) +
                                   (visits > 1 ? ", and at " + say_count(visits - 1, "later time") : "") +
                                   ". Its clock may have been set then, and the margins allow for that. To "
                                   "narrow them, pin the true times of the rows on both sides."};
}

}  // namespace sundial
