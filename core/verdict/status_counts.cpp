#include "verdict/status_counts.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/batches.hpp"

namespace sundial {
namespace {

/// The status of all of a piece's rows whose stamps are good, where they have the same. It turns on the
/// margin, which is at its widest and its narrowest at the piece's start, middle or end.
std::optional<Status> common_status(const Piece& piece) {
  const auto finite = std::ranges::count_if(piece.time_margin_s, [](double s) { return std::isfinite(s); });
  if (finite > 0 && finite < std::ssize(piece.time_margin_s)) return std::nullopt;
  const auto status_at = [&](double share) {
    const double clock_s = std::lerp(piece.clock_first_s, piece.clock_last_s, share);
    return status_within(piece.status, piece.date_margin_days, piece.time_margin_at(clock_s));
  };
  const Status status = status_at(0);
  return status_at(0.5) == status && status_at(1) == status ? std::optional(status) : std::nullopt;
}

}  // namespace

StatusCounts count_statuses(const Timeline& timeline, const Piece& piece, RowTimes& times) {
  StatusCounts counts{};
  const auto count = [&](std::size_t row) { ++counts[static_cast<std::size_t>(times.at(row).status)]; };
  const std::optional<Status> common = common_status(piece);
  if (!common) {
    for_each_row(piece.rows, count);
    return counts;
  }
  const std::vector<std::size_t>& bad = timeline.segmentation.bad_stamps;
  const auto first = std::ranges::lower_bound(bad, piece.rows.begin);
  const auto last = std::ranges::lower_bound(bad, piece.rows.end);
  std::for_each(first, last, count);
  counts[static_cast<std::size_t>(*common)] += piece.rows.size() - static_cast<std::size_t>(last - first);
  return counts;
}

}  // namespace sundial
