#include "timeline/between.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

namespace sundial {
namespace {

bool starts_dated(const SolvedSegment& segment) { return segment.pieces.front().status != Status::kNone; }

/// Times that came from the logger's own stamps are never moved.
bool is_movable(const SolvedSegment& segment) { return (segment.pieces.front().sources & kFromLogger) == 0; }

double length_s(const SolvedSegment& segment) {
  return std::max(0.0, segment.pieces.back().clock_last_s - segment.pieces.front().clock_first_s);
}

/// The whole doubt in one end of a piece. Stamps that nothing could test have no margins.
double doubt_s(const Piece& piece, std::size_t point) {
  return (std::fmax(piece.date_margin_days, 0) * kDay) + std::fmax(piece.time_margin_s[point], 0);
}

/// Moves a segment's two ends, and everything between them in proportion.
void move_ends(SolvedSegment& segment, double first_s, double last_s) {
  const double from_s = segment.pieces.front().utc_first_s;
  const double span_s = std::max(1.0, segment.pieces.back().utc_last_s - from_s);
  for (Piece& piece : segment.pieces) {
    const double first_move_s = std::lerp(first_s, last_s, (piece.utc_first_s - from_s) / span_s);
    const double last_move_s = std::lerp(first_s, last_s, (piece.utc_last_s - from_s) / span_s);
    piece.utc_first_s += first_move_s;
    piece.utc_last_s += last_move_s;
    const double most_s = std::max(std::abs(first_move_s), std::abs(last_move_s));
    piece.date_margin_days += std::round(most_s / kDay);
    for (double& margin_s : piece.time_margin_s) margin_s = std::min(kDay / 2, margin_s + most_s);
  }
}

/// A move of one end by this share of the length is taken up by the rate; a larger one moves both ends.
constexpr double kMostStretch = 1e-3;

void place_run(std::span<SolvedSegment> run, const Piece* before, const Piece* after, Period bounds) {
  const Period room{before != nullptr ? before->utc_last_s : bounds.from_s,
                    after != nullptr ? after->utc_first_s : bounds.to_s};
  double total_s = 0;
  for (const SolvedSegment& segment : run) total_s += length_s(segment);
  const double spare_s = room.to_s - room.from_s - total_s;
  if (!std::isfinite(spare_s) || spare_s < 0 || (before == nullptr && after == nullptr)) return;

  // Between two neighbours the spare time is shared out. Beside one, a short pause is the likeliest.
  const auto pauses = static_cast<double>(run.size() + 1);
  const double pause_s =
      before != nullptr && after != nullptr ? spare_s / pauses : std::min(spare_s / pauses, kHour);
  double spent_s = before != nullptr ? pause_s : spare_s - (pause_s * (pauses - 1));
  double elapsed_s = 0;
  for (SolvedSegment& segment : run) {
    const double error_s = std::max(spent_s + (before != nullptr ? doubt_s(*before, 2) : 0),
                                    spare_s - spent_s + (after != nullptr ? doubt_s(*after, 0) : 0));
    const double shift_s = room.from_s + elapsed_s + spent_s - segment.pieces.front().clock_first_s;
    for (Piece& piece : segment.pieces) {
      piece.utc_first_s = piece.clock_first_s + shift_s;
      piece.utc_last_s = piece.clock_last_s + shift_s;
      piece.status = Status::kCorrected;
      piece.sources = kFromInterpolation;
      piece.date_margin_days = std::round(error_s / kDay);
      piece.time_margin_s.fill(std::min(error_s, kDay / 2));
    }
    for (Fault& fault : segment.faults) fault.repaired = true;
    elapsed_s += length_s(segment);
    spent_s += pause_s;
  }
}

}  // namespace

void separate_overlaps(Timeline& timeline) {
  std::vector<SolvedSegment*> dated;
  for (SolvedSegment& segment : timeline.segments) {
    if (starts_dated(segment)) dated.push_back(&segment);
  }
  const auto overlap_s = [&](std::size_t later) {
    return dated[later - 1]->pieces.back().utc_last_s + 1 - dated[later]->pieces.front().utc_first_s;
  };
  for (std::size_t later = 1; later < dated.size(); ++later) {
    SolvedSegment& segment = *dated[later];
    const double move_s = overlap_s(later);
    const bool less_certain =
        !is_movable(*dated[later - 1]) ||
        doubt_s(segment.pieces.front(), 0) >= doubt_s(dated[later - 1]->pieces.back(), 2);
    if (move_s > 0 && is_movable(segment) && less_certain)
      move_ends(segment, move_s, move_s > kMostStretch * length_s(segment) ? move_s : 0);
  }
  for (std::size_t later = dated.size(); later-- > 1;) {
    SolvedSegment& segment = *dated[later - 1];
    const double move_s = overlap_s(later);
    if (move_s > 0 && is_movable(segment))
      move_ends(segment, move_s > kMostStretch * length_s(segment) ? -move_s : 0, -move_s);
  }
}

void place_between(Timeline& timeline, Period bounds) {
  const std::span segments(timeline.segments);
  for (auto first = segments.begin(); first != segments.end();) {
    const auto end = std::find_if(first, segments.end(), starts_dated);
    if (first != end) {
      place_run({first, end}, first == segments.begin() ? nullptr : &first[-1].pieces.back(),
                end == segments.end() ? nullptr : &end->pieces.front(), bounds);
    }
    first = end == segments.end() ? end : end + 1;
  }
}

}  // namespace sundial
