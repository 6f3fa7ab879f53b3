#include "solve/writer.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "solve/estimate.hpp"

namespace sundial {
namespace {

Status status_of(const Estimate& estimate) {
  if (std::isnan(estimate.utc_s)) return Status::kNone;
  if (estimate.disputed) return Status::kUncertain;
  if (!estimate.tested) return estimate.changed ? Status::kUncertain : Status::kUnchecked;
  if (estimate.from_stamps && estimate.date_margin_days > 0) return Status::kUncertain;
  if (!estimate.as_stamped) return Status::kCorrected;
  return estimate.time_margin_s <= kWidestKeptMargin ? Status::kKept : Status::kUncertain;
}

/// Rows on one straight clock. Here rows count from the segment's first.
struct SpanRows {
  const LinkEstimator* link = nullptr;
  std::size_t index = 0;  ///< among the spans of the segment's stamps
  std::size_t first_row = 0;
  RowRange ambiguous;  ///< the rows that could lie on either side of its start
  /// The rows that share out the time around its start, where a hidden step would make time run backward.
  RowRange bridge;
};

class SegmentWriter {
 public:
  SegmentWriter(const LoggerState& state, std::size_t index)
      : state_(&state), segment_(&state.segments[index]) {
    estimators_.reserve(state.links.size());
    cuts_[0] = cause_of(state.segmentation.segments[index].start);
    for (const Link& link : state.links) {
      if (link.segment == index) add(link);
    }
    if (segment_->clock) {
      for (const ZoneSpan& span : segment_->clock->zone_spans()) cut(span.rows.begin, "daylight_saving");
      find_loose_stamps();
    }
    for (std::size_t span = 1; span < spans_.size(); ++span) {
      spans_[span].bridge = bridge_at(span);
      cut(spans_[span].ambiguous);
      cut(spans_[span].bridge);
    }
  }

  [[nodiscard]] std::vector<Piece> pieces() const {
    std::vector<Piece> pieces;
    for (auto start = cuts_.begin(); start != cuts_.end(); ++start) {
      const Piece piece = piece_of(
          {start->first, std::next(start) == cuts_.end() ? segment_->raw.size() : std::next(start)->first},
          start->second);
      if (pieces.empty() || !extend(pieces.back(), piece)) pieces.push_back(piece);
    }
    return pieces;
  }

 private:
  void cut(std::size_t row, const char* cause) {
    if (row < segment_->raw.size()) cuts_.emplace(row, cause);
  }
  void cut(RowRange rows) {
    if (rows.size() == 0) return;
    cut(rows.begin, "margin");
    cut(rows.end, "margin");
  }

  void add(const Link& link) {
    const LinkEstimator* estimator = &estimators_.emplace_back(*state_, link);
    const std::size_t first = segment_->raw.rows.begin;
    const auto cut_at_bends = [&](std::span<const Bend> bends, const auto& row_at, RowRange rows) {
      for (const Bend& bend : bends) {
        if (const std::size_t row = row_at(bend.clock_s); rows.contains(row) && row + 1 < rows.end)
          cut(row, "rate");
      }
    };
    if (!segment_->time) {
      spans_.push_back(
          {.link = estimator, .first_row = link.track.rows.begin - first, .ambiguous = link.ambiguous});
      cut(spans_.back().first_row, "step");
      cut_at_bends(link.placement.bends, [&](double clock_s) { return link.track.row_at(clock_s) - first; },
                   {spans_.back().first_row, link.track.rows.end - first});
      return;
    }
    const HistoryProblem& problem = segment_->time->problem();
    for (std::size_t span = link.spans.begin; span < link.spans.end; ++span) {
      spans_.push_back({estimator, span, problem.breaks[span].row, problem.breaks[span].ambiguous});
      const std::string_view kind =
          problem.transitions[span][segment_->time->chosen().spans[span].transition].front().kind;
      const bool named = kind == "daylight_saving" || kind == "am_pm";
      cuts_.emplace(problem.breaks[span].row, named ? kind : "step");
      cut_at_bends(
          segment_->time->repair(span).bends,
          [&](double claimed_s) { return segment_->clock->row_at(claimed_s); }, problem.span(span));
    }
    cut(estimator->tested_rows());
  }

  /// Bad stamps beside a pause could lie anywhere in it. One that was out by whole days has kept its time of
  /// day.
  void find_loose_stamps() {
    const Track& raw = segment_->raw;
    const auto is_bad = [&](std::size_t row) {
      return within_day(raw.readings->local[raw.rows.begin + row] - raw.clock_s[row]) != 0;
    };
    for (const Jump& jump : segment_->clock->jumps()) {
      RowRange rows{jump.row, jump.row};
      const std::size_t least = loose_.empty() ? 0 : loose_.back().first.end;
      while (rows.begin > least && is_bad(rows.begin - 1)) --rows.begin;
      while (rows.end >= least && rows.end < raw.size() && is_bad(rows.end)) ++rows.end;
      if (rows.size() == 0) continue;
      loose_.emplace_back(rows, std::abs(jump.excess_s));
      cut(rows);
    }
  }

  [[nodiscard]] Estimate in_span(std::size_t span, std::size_t row, double clock_s) const {
    return spans_[span].link->at(spans_[span].index, row, clock_s);
  }
  [[nodiscard]] double time_in_span(std::size_t span, std::size_t row) const {
    return in_span(span, row, segment_->raw.clock_s[row]).utc_s;
  }

  [[nodiscard]] RowRange bridge_at(std::size_t span) const {
    const std::size_t row = spans_[span].first_row;
    const std::size_t end = span + 1 < spans_.size() ? spans_[span + 1].first_row : segment_->raw.size();
    const std::span<const double> clock_s = segment_->raw.clock_s;
    const double fall_s = time_in_span(span - 1, row - 1) - time_in_span(span, row);
    if (clock_s[row] <= clock_s[row - 1] || !(fall_s > 0)) return {row, row};
    RowRange rows{row, row};
    while (clock_s[rows.end] - clock_s[rows.begin - 1] <= fall_s + clock_s[row] - clock_s[row - 1]) {
      const bool earlier = rows.begin - 1 > std::max(spans_[span - 1].first_row, spans_[span - 1].bridge.end);
      const bool later = rows.end + 1 < end;
      if (!earlier && !later) return {row, row};
      rows = {rows.begin - (earlier ? 1 : 0), rows.end + (later ? 1 : 0)};
    }
    return rows;
  }

  [[nodiscard]] Estimate at(std::size_t row, double clock_s) const {
    const auto own = static_cast<std::size_t>(
                         std::ranges::upper_bound(spans_, row, {}, &SpanRows::first_row) - spans_.begin()) -
                     1;
    Estimate estimate = in_span(own, row, clock_s);
    for (std::size_t later = std::max<std::size_t>(own, 1); later <= own + 1 && later < spans_.size();
         ++later) {
      const RowRange bridge = spans_[later].bridge;
      if (!spans_[later].ambiguous.contains(row) && !bridge.contains(row)) continue;
      const Estimate other = in_span(later == own ? own - 1 : later, row, clock_s);
      const double apart_s = other.utc_s - estimate.utc_s;
      if (std::isnan(apart_s)) continue;
      estimate.cover(apart_s, other.date_margin_days, other.time_margin_s);
      estimate.disputed |= other.disputed || std::abs(apart_s) > kLargestSiteOffset;
      if (!bridge.contains(row)) continue;
      const std::span<const double> raw_s = segment_->raw.clock_s;
      estimate.utc_s =
          std::lerp(time_in_span(later - 1, bridge.begin - 1), time_in_span(later, bridge.end),
                    (clock_s - raw_s[bridge.begin - 1]) / (raw_s[bridge.end] - raw_s[bridge.begin - 1]));
      estimate.sources |= kFromInterpolation;
      estimate.as_stamped = false;
    }
    const auto loose =
        std::ranges::upper_bound(loose_, row, {}, [](const auto& one) { return one.first.end; });
    if (loose != loose_.end() && loose->first.contains(row))
      estimate.widen_to(std::round(loose->second / kDay), estimate.time_margin_s + loose->second);
    return estimate;
  }

  [[nodiscard]] Piece piece_of(RowRange rows, const std::string& cause) const {
    const Track& raw = segment_->raw;
    Piece piece{.rows = {raw.rows.begin + rows.begin, raw.rows.begin + rows.end},
                .clock_first_s = raw.clock_s[rows.begin],
                .clock_last_s = raw.clock_s[rows.end - 1],
                .cause = cause};
    const std::array estimates = {at(rows.begin, piece.clock_first_s),
                                  at(rows.begin, (piece.clock_first_s + piece.clock_last_s) / 2),
                                  at(rows.end - 1, piece.clock_last_s)};
    Estimate whole = estimates[1];
    for (const Estimate& one : estimates) {
      whole.widen_to(one.date_margin_days, one.time_margin_s);
      whole.changed |= one.changed;
      whole.as_stamped &= one.as_stamped;
      whole.disputed |= one.disputed;
    }
    piece.status = status_of(whole);
    if (piece.status == Status::kNone) return piece;
    piece.utc_first_s = estimates.front().utc_s;
    piece.utc_last_s = estimates.back().utc_s;
    piece.sources = whole.sources;
    if (piece.status == Status::kUnchecked && !whole.needs_margins) return piece;
    piece.date_margin_days = whole.date_margin_days;
    std::ranges::transform(estimates, piece.time_margin_s.begin(), &Estimate::time_margin_s);
    return piece;
  }

  /// Joins a piece to the one before, where they differ in little but their rows.
  static bool extend(Piece& before, const Piece& piece) {
    const auto same = [](double a, double b, double within) {
      return std::abs(a - b) <= within || (std::isnan(a) && std::isnan(b));
    };
    const auto [least_s, most_s] =
        std::ranges::minmax({std::ranges::min(before.time_margin_s), std::ranges::max(before.time_margin_s),
                             std::ranges::min(piece.time_margin_s), std::ranges::max(piece.time_margin_s)});
    if (before.status != piece.status || before.sources != piece.sources ||
        !same(before.date_margin_days, piece.date_margin_days, 0) || !same(least_s, most_s, most_s / 3) ||
        piece.clock_first_s < before.clock_last_s ||
        !same(before.utc_at(piece.clock_first_s), piece.utc_first_s, 1e-3) ||
        !same(before.utc_at(piece.clock_last_s), piece.utc_last_s, 1e-3))
      return false;
    // A changed time is corrected or uncertain by its margin, which joining must not change.
    if (status_within(piece.status, 0, least_s) != status_within(piece.status, 0, most_s)) return false;
    before.rows.end = piece.rows.end;
    before.clock_last_s = piece.clock_last_s;
    before.utc_last_s = piece.utc_last_s;
    before.time_margin_s.fill(most_s);
    return true;
  }

  const LoggerState* state_;
  const SegmentState* segment_;
  std::vector<LinkEstimator> estimators_;
  std::vector<SpanRows> spans_;
  std::map<std::size_t, std::string> cuts_;  ///< the first row of each piece, and its cause
  std::vector<std::pair<RowRange, double>> loose_;
};

}  // namespace

Timeline write_timeline(LoggerState& state) {
  // The rows' clocks are large, so they are handed over. The state's tracks still point into them.
  std::vector<double> clock_s = std::exchange(state.segmentation.clock_s, {});
  Timeline timeline{.segmentation = state.segmentation};
  timeline.segmentation.clock_s = std::move(clock_s);
  for (std::size_t index = 0; index < state.segments.size(); ++index)
    timeline.segments.push_back({.pieces = SegmentWriter(state, index).pieces()});
  // The rows from deployment to retrieval: as the user names them, or else as the light shows them.
  const Period named = state.logger->deployment.in_field;
  const Link& first = state.links.front();
  const Link& last = state.links.back();
  timeline.in_field = {first.track.row_at(first.own.field_clock_s.from_s),
                       last.track.row_at(last.own.field_clock_s.to_s)};
  if (std::isfinite(named.from_s)) timeline.in_field.begin = rows_within(timeline, named).begin;
  if (std::isfinite(named.to_s))
    timeline.in_field.end = std::max(timeline.in_field.begin, rows_within(timeline, named).end);
  return timeline;
}

}  // namespace sundial
