#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/statistics.hpp"
#include "base/wording.hpp"
#include "output/corrections.hpp"
#include "segments/segmentation.hpp"

namespace sundial {
namespace {

/// Beyond the corrected rows, the clock is taken to stray as far as a poor crystal would.
constexpr double kUnseenDrift = 100 * kPpm;
/// Two tables of one logger start and end within a day of each other, as daily and hourly ones do.
constexpr double kReach = kDay;
/// Bounds the work for a counter that wraps often, which no other file could be placed on anyway.
constexpr double kMostWraps = 1000;

const ClockCorrections& corrections_for(std::span<const ClockCorrections> corrections, const Logger& logger) {
  auto found = std::ranges::find(corrections, logger.name, &ClockCorrections::logger);
  if (corrections.size() == 1) found = corrections.begin();
  if (found == corrections.end()) {
    std::string names;
    for (const ClockCorrections& clock : corrections) names += (names.empty() ? "" : ", ") + clock.logger;
    throw InputError("wrong_corrections", "The corrections are for several loggers (" + names +
                                              "), and not for " + logger.name +
                                              ". Say which of them this file comes from.");
  }
  if (found->clock != logger.readings->clock) {
    throw InputError(
        "wrong_corrections",
        logger.name + " and the corrections for " + found->logger +
            " are not of one clock: one has dates, and the other a counter. Check the time column.");
  }
  return *found;
}

/// Where a segment of the other file may lie: in a corrected segment, after so many wraps of its counter.
struct Slot {
  std::size_t segment = 0;
  double shift_s = 0;
  Period clock;  ///< the corrected segment's readings, less the shift
};

std::vector<Slot> slots_of(const ClockCorrections& corrections) {
  const double wrap_s = corrections.wrap * corrections.unit_s;
  std::vector<Slot> slots;
  for (std::size_t segment = 0; segment < corrections.segments.size(); ++segment) {
    Period clock = Period::none();
    for (const Piece& piece : corrections.segments[segment])
      clock = {std::min(clock.from_s, piece.clock_first_s), std::max(clock.to_s, piece.clock_last_s)};
    const int wraps =
        std::isnan(wrap_s) ? 0 : static_cast<int>(std::clamp(clock.to_s / wrap_s, 0.0, kMostWraps));
    for (int wrap = 0; wrap <= wraps; ++wrap) {
      const double shift_s = wrap == 0 ? 0 : wrap * wrap_s;
      slots.push_back({segment, shift_s, {clock.from_s - shift_s, clock.to_s - shift_s}});
    }
  }
  return slots;
}

/// Matches the other file's segments with slots, in order.
class Matcher {
 public:
  Matcher(const ClockCorrections& corrections, const Segmentation& other)
      : last_segment_(corrections.segments.size() - 1), slots_(slots_of(corrections)), other_(other) {}

  /// A segment gets a slot only where the earliest and the latest matching agree on it.
  [[nodiscard]] std::vector<std::optional<Slot>> match() const {
    const std::size_t count = other_.segments.size();
    std::vector<std::optional<Slot>> matched(count);
    if (count == 1 && slots_.size() == 1) return {slots_.front()};
    for (const bool may_run_on : {false, true}) {
      const auto earliest = greedy(false, may_run_on);
      const auto latest = greedy(true, may_run_on);
      for (std::size_t index = 0; index < count; ++index) {
        if (earliest[index] && earliest[index] == latest[index]) matched[index] = slots_[*earliest[index]];
      }
      if (std::ranges::all_of(earliest, [](auto slot) { return slot.has_value(); })) break;
    }
    return matched;
  }

 private:
  /// With `may_run_on`, the other file may be a later download, which goes on where the first stopped.
  [[nodiscard]] bool fits(std::size_t index, const Slot& slot, bool may_run_on) const {
    const Segment& segment = other_.segments[index];
    const double first_s = other_.clock_s[segment.rows.begin];
    const double last_s = other_.clock_s[segment.rows.end - 1];
    if (last_s < slot.clock.from_s - kReach || first_s > slot.clock.to_s + kReach) return false;
    return segment.stamps_plausible || last_s <= slot.clock.to_s + kReach ||
           (may_run_on && slot.segment == last_segment_);
  }

  [[nodiscard]] std::vector<std::optional<std::size_t>> greedy(bool backward, bool may_run_on) const {
    const auto nth = [backward](std::size_t n, std::size_t size) { return backward ? size - 1 - n : n; };
    std::vector<std::optional<std::size_t>> chosen(other_.segments.size());
    std::size_t free = 0;
    for (std::size_t n = 0; n < chosen.size(); ++n) {
      const std::size_t index = nth(n, chosen.size());
      for (std::size_t tried = free; tried < slots_.size() && !chosen[index]; ++tried) {
        if (!fits(index, slots_[nth(tried, slots_.size())], may_run_on)) continue;
        chosen[index] = nth(tried, slots_.size());
        free = tried + 1;
      }
    }
    return chosen;
  }

  std::size_t last_segment_;
  std::vector<Slot> slots_;
  const Segmentation& other_;
};

/// Lays one corrected segment's pieces over the rows of a segment of the other file.
class Overlay {
 public:
  Overlay(std::span<const double> clock_s, RowRange rows)
      : clock_s_(clock_s), row_(rows.begin), end_(rows.end) {}

  std::vector<Piece> lay(std::span<const Piece> pieces) && {
    extend(pieces.front(), first_row_from(pieces.front().clock_first_s - kReach));
    for (std::size_t index = 0; index + 1 < pieces.size(); ++index) cross(pieces[index], pieces[index + 1]);
    take(pieces.back(), first_row_after(pieces.back().clock_last_s + kReach));
    extend(pieces.back(), end_);
    return std::move(laid_);
  }

 private:
  [[nodiscard]] std::size_t first_row_from(double clock_s) const {
    std::size_t row = row_;
    while (row < end_ && clock_s_[row] < clock_s) ++row;
    return row;
  }

  /// The corrections are written to the millisecond.
  [[nodiscard]] std::size_t first_row_after(double clock_s) const { return first_row_from(clock_s + 1e-3); }

  /// Gives the rows up to `end` the line of `source`, with its margins wider by `doubt_s`.
  void take(const Piece& source, std::size_t end, double doubt_s = 0) {
    if (end <= row_) return;
    Piece piece = part_of(source, {row_, end}, clock_s_);
    for (std::size_t half = 0; half < piece.time_margin_s.size(); ++half) {
      const double at_s = std::lerp(piece.clock_first_s, piece.clock_last_s, static_cast<double>(half) / 2);
      const double beyond_s = std::max({0.0, source.clock_first_s - at_s, at_s - source.clock_last_s});
      piece.time_margin_s[half] += doubt_s + (kUnseenDrift * beyond_s);
    }
    if (doubt_s > kMinute && piece.status != Status::kNone) piece.status = Status::kUncertain;
    laid_.push_back(std::move(piece));
    row_ = end;
  }

  /// Rows that lie well outside the corrections: nothing has shown that the clock was not changed.
  void extend(Piece source, std::size_t end) {
    if (source.status == Status::kKept) source.status = Status::kUnchecked;
    if (source.status == Status::kCorrected) source.status = Status::kUncertain;
    source.cause = "extended";
    take(source, end);
  }

  /// Lays `piece`, and the rows that could belong to it or to `next`.
  void cross(const Piece& piece, const Piece& next) {
    const double meet_s = next.clock_first_s;
    const double back_s = next.utc_at(meet_s) - piece.utc_at(meet_s);
    const double doubt_s = std::isfinite(back_s) ? std::abs(back_s) : 0;
    const std::size_t overlap = first_row_from(std::min(meet_s, piece.clock_last_s) - doubt_s);
    for (std::size_t row = overlap + 1; back_s > 0 && row < end_; ++row) {
      if (clock_s_[row - 1] > piece.clock_last_s + back_s) break;
      const bool repeat = clock_s_[row] == clock_s_[row - 1] && clock_s_[row] >= meet_s &&
                          clock_s_[row] <= piece.clock_last_s;
      if (repeat || clock_s_[row] < clock_s_[row - 1]) return take(piece, row);
    }
    // A reading is surely this piece's where the next would put it before this one's last row, and likewise.
    const double next_from_s =
        std::min(meet_s, std::max(piece.clock_last_s + 1e-3, piece.clock_last_s - back_s));
    const double own_until_s = std::max(piece.clock_last_s, std::min(meet_s - 2e-3, meet_s + back_s));
    take(piece, first_row_from(next_from_s));
    take(piece, std::max(row_, first_row_after((next_from_s + own_until_s) / 2)), doubt_s);
    take(next, first_row_after(own_until_s), doubt_s);
  }

  std::span<const double> clock_s_;
  std::size_t row_;
  std::size_t end_;
  std::vector<Piece> laid_;
};

/// The other file's clock, in the unit or the zone of the corrected one.
Segmentation segmentation_of(const Logger& logger, const ClockCorrections& corrections) {
  constexpr double kLikeUnits = 1.5;
  Logger same_clock = logger;
  if (corrections.clock == ClockKind::kCounter) {
    const double ratio = logger.deployment.counter_unit_s.value_or(corrections.unit_s) / corrections.unit_s;
    if (std::max(ratio, 1 / ratio) > kLikeUnits) {
      throw InputError("wrong_corrections", logger.name + " and the corrections for " + corrections.logger +
                                                " are not of one clock: their counters have different units. "
                                                "Check the time column, or give the unit (--counter-unit).");
    }
    same_clock.deployment.counter_unit_s = corrections.unit_s;
  }
  Segmentation segmentation = split_into_segments(same_clock);
  const std::optional<double> stated_s = logger.deployment.stated_offset_s;
  if (!stated_s || corrections.clock == ClockKind::kCounter) return segmentation;
  if (std::isnan(corrections.offset_s)) {
    throw InputError("wrong_corrections",
                     "This file states its stamps' offset from UTC, and the log \"" + corrections.logger +
                         "\" had no one offset, so their stamps cannot be compared. Fix that log again with "
                         "its offset, or fix this file with that corrected log as a reference.");
  }
  for (double& clock_s : segmentation.clock_s) clock_s += corrections.offset_s - *stated_s;
  return segmentation;
}

/// Times of day alone do not say on which day of the corrected log they begin, unless they span all of it.
void require_same_span(const ClockCorrections& corrections, const Logger& logger,
                       std::span<const double> clock_s) {
  const double reach_s = std::fmax(1.5 * typical_step(clock_s), kMinute);
  if (std::abs(clock_s.front() - corrections.segments.front().front().clock_first_s) <= reach_s &&
      std::abs(clock_s.back() - corrections.segments.back().back().clock_last_s) <= reach_s)
    return;
  throw InputError("wrong_corrections",
                   logger.name +
                       " has times of day and no dates, and does not start and end with the log \"" +
                       corrections.logger +
                       "\", so its days are unknown. Fix it with that corrected log as a "
                       "reference (--reference).");
}

void add_notices(Timeline& timeline) {
  std::size_t unplaced = 0;
  std::size_t extended = 0;
  for (const SolvedSegment& segment : timeline.segments) {
    for (const Piece& piece : segment.pieces) {
      if (piece.cause == "unplaced") unplaced += piece.rows.size();
      if (piece.cause == "extended") extended += piece.rows.size();
    }
  }
  if (unplaced > 0) {
    timeline.notices.push_back(
        {"rows_unplaced",
         "No time is given to " + say_count(unplaced, "row") +
             ": the clock's readings there fit none of the corrected segments, or several. Use "
             "files that were downloaded together."});
  }
  if (extended > 0) {
    timeline.notices.push_back(
        {"rows_outside", "The corrections were carried on to " + say_count(extended, "row") +
                             " beyond the span that they cover. Nothing has tested the clock there."});
  }
}

}  // namespace

Timeline apply_corrections(std::span<const ClockCorrections> corrections, const Logger& logger) {
  const ClockCorrections& clock = corrections_for(corrections, logger);
  Timeline timeline{.segmentation = segmentation_of(logger, clock), .in_field = {0, logger.readings->size()}};
  std::vector<double>& clock_s = timeline.segmentation.clock_s;
  if (logger.readings->times_of_day) require_same_span(clock, logger, clock_s);
  const std::vector<std::optional<Slot>> slots = Matcher(clock, timeline.segmentation).match();
  for (std::size_t index = 0; index < slots.size(); ++index) {
    const RowRange rows = timeline.segmentation.segments[index].rows;
    std::vector<Piece>& pieces = timeline.segments.emplace_back().pieces;
    if (const std::optional<Slot>& slot = slots[index]) {
      for (std::size_t row = rows.begin; row < rows.end; ++row) clock_s[row] += slot->shift_s;
      pieces = Overlay(clock_s, rows).lay(clock.segments[slot->segment]);
    } else {
      pieces.push_back({.rows = rows,
                        .clock_first_s = clock_s[rows.begin],
                        .clock_last_s = clock_s[rows.end - 1],
                        .cause = "unplaced"});
    }
  }
  add_notices(timeline);
  return timeline;
}

}  // namespace sundial
