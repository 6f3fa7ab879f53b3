#include "faults/mending.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "base/statistics.hpp"
#include "base/wording.hpp"

namespace sundial {
namespace {

/// A fault shorter than these could hide anyway, so rows this near to a sunny day count as tested.
constexpr double kSunlessEnd = 10 * kDay;
constexpr double kSunlessSpell = 30 * kDay;

std::size_t index_of(std::span<const Piece> pieces, std::size_t row) {
  const auto before = [row](const Piece& piece) { return piece.rows.end <= row; };
  return static_cast<std::size_t>(std::ranges::partition_point(pieces, before) - pieces.begin());
}

double utc_of(std::span<const Piece> pieces, std::size_t row, const StampClock& clock) {
  return pieces[index_of(pieces, row)].utc_at(clock.stamps().clock_s[row]);
}

/// Makes `row` the first of a piece, and returns that piece's index.
std::size_t cut_at(std::vector<Piece>& pieces, std::size_t row, const StampClock& clock) {
  const std::size_t index = index_of(pieces, row);
  if (index == pieces.size() || pieces[index].rows.begin == row) return index;
  const Piece whole = pieces[index];
  const std::span<const double> stamps_s = clock.stamps().clock_s;
  pieces[index] = part_of(whole, {whole.rows.begin, row}, stamps_s);
  pieces.insert(pieces.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                part_of(whole, {row, whole.rows.end}, stamps_s));
  pieces[index + 1].cause = "margin";
  return index + 1;
}

/// The days that would show a fault of an hour. Where all are rough, the better ones stand for the rest.
std::vector<Noon> usable(std::span<const Noon> noons) {
  std::vector<double> sds_s;
  for (const Noon& noon : noons) sds_s.push_back(noon.sd_s);
  const double roughest_s = std::max(kHour / 3, quantile(std::move(sds_s), 0.25));
  std::vector<Noon> kept(noons.begin(), noons.end());
  std::erase_if(kept, [roughest_s](const Noon& noon) { return noon.sd_s > roughest_s; });
  return kept;
}

void widen(std::span<Piece> pieces, double doubt_s) {
  for (Piece& piece : pieces) {
    for (double& margin_s : piece.time_margin_s) margin_s += doubt_s;
  }
}

void bridge(std::vector<Piece>& pieces, const Step& step, RowRange limits, const StampClock& clock) {
  RowRange rows{step.row, step.row};
  while (utc_of(pieces, rows.end, clock) < utc_of(pieces, rows.begin - 1, clock)) {
    const bool earlier = rows.begin - 1 > limits.begin;
    const bool later = rows.end + 1 < limits.end;
    if (!earlier && !later) return;
    rows = {rows.begin - (earlier ? 1 : 0), rows.end + (later ? 1 : 0)};
  }
  if (rows.size() == 0) return;
  const std::span<const double> stamps_s = clock.stamps().clock_s;
  const Piece line{.clock_first_s = stamps_s[rows.begin - 1],
                   .clock_last_s = stamps_s[rows.end],
                   .utc_first_s = utc_of(pieces, rows.begin - 1, clock),
                   .utc_last_s = utc_of(pieces, rows.end, clock)};
  for (Piece& piece : cut_out(pieces, rows, clock)) {
    piece.utc_first_s = line.utc_at(piece.clock_first_s);
    piece.utc_last_s = line.utc_at(piece.clock_last_s);
    piece.sources |= kFromInterpolation;
    for (double& margin_s : piece.time_margin_s) margin_s = std::max(margin_s, std::abs(step.size_s));
  }
}

}  // namespace

Piece part_of(const Piece& whole, RowRange rows, std::span<const double> clock_s) {
  Piece part = whole;
  part.rows = rows;
  part.clock_first_s = clock_s[rows.begin];
  part.clock_last_s = clock_s[rows.end - 1];
  part.utc_first_s = whole.utc_at(part.clock_first_s);
  part.utc_last_s = whole.utc_at(part.clock_last_s);
  part.time_margin_s = {whole.time_margin_at(part.clock_first_s),
                        whole.time_margin_at((part.clock_first_s + part.clock_last_s) / 2),
                        whole.time_margin_at(part.clock_last_s)};
  return part;
}

std::vector<Piece> unchecked_pieces(const StampClock& clock) {
  std::vector<Piece> pieces;
  for (const auto& [rows, offset_s] : clock.zone_spans()) {
    pieces.push_back({.rows = rows,
                      .clock_first_s = clock.stamps().clock_s[rows.begin],
                      .clock_last_s = clock.stamps().clock_s[rows.end - 1],
                      .utc_first_s = clock.claimed_s(rows.begin),
                      .utc_last_s = clock.claimed_s(rows.end - 1),
                      .cause = pieces.empty() ? "launch" : "daylight_saving",
                      .status = Status::kUnchecked,
                      .sources = kFromLogger});
  }
  return pieces;
}

std::span<Piece> cut_out(std::vector<Piece>& pieces, RowRange rows, const StampClock& clock) {
  if (rows.end <= rows.begin) return {};
  const std::size_t first = cut_at(pieces, rows.begin, clock);
  const std::size_t end = cut_at(pieces, rows.end, clock);
  return std::span(pieces).subspan(first, end - first);
}

double error_at_s(std::span<const Piece> pieces, std::size_t row, const StampClock& clock) {
  return clock.meant_s(row) - utc_of(pieces, row, clock);
}

void mend_by_sun(std::vector<Piece>& pieces, const History& history, const Baseline& baseline,
                 const StampClock& clock) {
  const double start_s = clock.rising_s(0);
  const double middle_s = (start_s + clock.rising_s(clock.size() - 1)) / 2;
  const Stretch& anchor = history.stretches[baseline.setting.value_or(0)];
  for (const Stretch& stretch : history.stretches) {
    const double error_s = baseline.error_s(stretch);
    const double from_s = clock.claimed_s(stretch.rows.begin);
    const double step_sd_s = stretch.setting == anchor.setting ? 0 : std::hypot(stretch.sd_s, anchor.sd_s);
    const auto margin_s = [&](double claimed_s) {
      const double drift_s = history.drifts ? 2 * history.drift.sd * (claimed_s - start_s) : 0;
      // A drift that was too doubtful to repair may be there all the same.
      const double left_s = (history.drift.value - history.rate()) * (claimed_s - middle_s);
      return std::hypot(baseline.margin_s + std::abs(left_s), 2.5 * step_sd_s, drift_s) + stretch.tie_doubt_s;
    };
    for (Piece& piece : cut_out(pieces, stretch.rows, clock)) {
      const double first_s = std::exchange(
          piece.utc_first_s, piece.utc_first_s - error_s - (history.rate() * (piece.utc_first_s - from_s)));
      const double last_s = std::exchange(
          piece.utc_last_s, piece.utc_last_s - error_s - (history.rate() * (piece.utc_last_s - from_s)));
      piece.time_margin_s = {margin_s(first_s), margin_s((first_s + last_s) / 2), margin_s(last_s)};
      piece.status = Status::kCorrected;
      piece.sources |= kFromSun;
      if (stretch.step && piece.rows.begin == stretch.rows.begin) piece.cause = "step";
    }
  }
}

void mark_sunless(Audit& audit, std::span<const Noon> all_noons, const StampClock& clock) {
  const std::vector<Noon> noons = usable(all_noons);
  std::vector<Piece>& pieces = audit.pieces;
  std::size_t carried = 0;
  for (std::size_t next = 0; next <= noons.size(); ++next) {
    const RowRange rows{next == 0 ? 0 : clock.row_at(noons[next - 1].clock_s + kDay),
                        next == noons.size() ? clock.size() : clock.row_at(noons[next].clock_s - kDay)};
    const bool at_an_end = next == 0 || next == noons.size();
    const double longest_s = at_an_end ? kSunlessEnd : kSunlessSpell;
    if (rows.end <= rows.begin || static_cast<double>(rows.size()) * clock.stamps().interval_s < longest_s)
      continue;
    for (Piece& piece : cut_out(pieces, rows, clock)) {
      if ((piece.sources & kFromUser) != 0 || piece.status == Status::kUncertain) continue;
      if (piece.status == Status::kKept) {
        piece.status = Status::kUnchecked;
        piece.sources = kFromLogger;
        piece.time_margin_s = {kNaN, kNaN, kNaN};
        continue;
      }
      // The repair is carried on, but beyond the last sunny day the clock may as well have been right.
      piece.status = Status::kUncertain;
      carried += piece.rows.size();
      if (at_an_end) widen({&piece, 1}, std::abs(error_at_s({&piece, 1}, piece.rows.begin, clock)));
    }
  }
  if (carried == 0) return;
  audit.notices.push_back(
      {"repair_carried",
       "The repair is carried over " + say_count(carried, "row") +
           " whose light shows no sun. Nothing has tested it there, so they are uncertain."});
}

void blur_steps(std::vector<Piece>& pieces, const History& history, const StampClock& clock) {
  for (std::size_t index = 1; index < history.stretches.size(); ++index) {
    const Step& step = *history.stretches[index].step;
    for (Piece& piece : cut_out(pieces, step.doubt, clock)) {
      widen({&piece, 1}, std::abs(step.size_s));
      piece.status = Status::kUncertain;
    }
    if (clock.claimed_s(step.row) <= clock.claimed_s(step.row - 1)) continue;
    bridge(pieces, step, {history.stretches[index - 1].rows.begin, history.stretches[index].rows.end}, clock);
  }
}

void blur_bad_stamps(std::vector<Piece>& pieces, const StampClock& clock) {
  const Track& stamps = clock.stamps();
  // A stamp that was out by whole days has kept its time of day, and so its place.
  const auto is_bad = [&](std::size_t row) {
    return within_day(stamps.readings->local[stamps.rows.begin + row] - stamps.clock_s[row]) != 0;
  };
  for (const Jump& jump : clock.jumps()) {
    RowRange rows{jump.row, jump.row};
    while (rows.begin > 0 && is_bad(rows.begin - 1)) --rows.begin;
    while (rows.end < clock.size() && is_bad(rows.end)) ++rows.end;
    widen(cut_out(pieces, rows, clock), std::abs(jump.excess_s));
  }
}

void settle_statuses(std::vector<Piece>& pieces, const StampClock& clock) {
  for (Piece& piece : pieces) {
    const bool as_stamped = std::abs(clock.meant_s(piece.rows.begin) - piece.utc_first_s) < 0.5 &&
                            std::abs(clock.meant_s(piece.rows.end - 1) - piece.utc_last_s) < 0.5;
    if (piece.status == Status::kCorrected && as_stamped) piece.status = Status::kKept;
  }
}

}  // namespace sundial
