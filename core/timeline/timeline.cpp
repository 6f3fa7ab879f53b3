#include "timeline/timeline.hpp"

#include <algorithm>
#include <cmath>

namespace sundial {
namespace {

/// Past this margin a corrected time counts as uncertain.
constexpr double kUncertainMargin = 30 * kMinute;

}  // namespace

bool SolvedSegment::has_times() const {
  return std::ranges::any_of(pieces, [](const Piece& piece) { return piece.status != Status::kNone; });
}

Status status_within(Status status, double date_margin_days, double time_margin_s) {
  const bool open = date_margin_days > 0 || time_margin_s > kUncertainMargin;
  return open && status == Status::kCorrected ? Status::kUncertain : status;
}

RowTimes::RowTimes(const Timeline& timeline) : timeline_(&timeline) {
  for (std::size_t segment = 0; segment < timeline.segments.size(); ++segment) {
    for (const Piece& piece : timeline.segments[segment].pieces) entries_.push_back({&piece, segment});
  }
}

RowTime RowTimes::at(std::size_t row) {
  if (!entries_[current_].piece->rows.contains(row)) {
    const auto found =
        std::ranges::partition_point(entries_, [row](const Entry& e) { return e.piece->rows.end <= row; });
    current_ = static_cast<std::size_t>(found - entries_.begin());
  }
  const auto [piece, segment] = entries_[current_];
  RowTime time{.segment = segment, .in_field = timeline_->in_field.contains(row)};
  if (piece->status == Status::kNone) return time;

  const double clock_s = timeline_->segmentation.clock_s[row];
  time.utc_s = piece->utc_at(clock_s);
  time.status = piece->status;
  time.sources = piece->sources;
  time.date_margin_days = piece->date_margin_days;
  time.time_margin_s = piece->time_margin_at(clock_s);
  if (std::ranges::binary_search(timeline_->segmentation.bad_stamps, row)) {
    time.sources |= kFromInterpolation;
    if (time.status == Status::kKept) time.status = Status::kCorrected;
  }
  time.status = status_within(time.status, time.date_margin_days, time.time_margin_s);
  return time;
}

RowRange rows_within(const Timeline& timeline, Period period) {
  RowRange rows{0, timeline.segmentation.clock_s.size()};
  if (std::isinf(period.from_s) && std::isinf(period.to_s)) return rows;
  RowTimes times(timeline);
  for (std::size_t row = 0; row < rows.end; ++row) {
    const double utc_s = times.at(row).utc_s;
    if (utc_s < period.from_s) rows.begin = row + 1;
    if (utc_s > period.to_s) rows.end = row;
  }
  return rows;
}

}  // namespace sundial
