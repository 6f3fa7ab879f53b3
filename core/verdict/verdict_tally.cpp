#include "verdict/verdict_tally.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "verdict/status_counts.hpp"

namespace sundial {
namespace {

/// The margin that nine rows in ten do not pass, from each piece's margin and number of rows.
double usual_margin_s(std::vector<std::pair<double, std::size_t>> margins) {
  std::ranges::sort(margins);
  std::size_t rows = 0;
  for (const auto& margin : margins) rows += margin.second;
  std::size_t passed = 0;
  for (const auto& [margin_s, count] : margins) {
    passed += count;
    if (10 * passed >= 9 * rows) return margin_s;
  }
  return kNaN;
}

}  // namespace

Tally tally_of(const Timeline& timeline) {
  Tally tally;
  tally.all_rows = timeline.segmentation.clock_s.size();
  RowTimes times(timeline);
  const std::vector<Segment>& segments = timeline.segmentation.segments;
  std::vector<std::pair<double, std::size_t>> margins;
  std::size_t longest_kept = 0;
  for (std::size_t index = 0; index < segments.size(); ++index) {
    if (segments[index].rows.size() > segments[tally.longest_segment].rows.size())
      tally.longest_segment = index;
    tally.could_miss_s = std::fmax(tally.could_miss_s, timeline.segments[index].could_miss_s);
    for (const Piece& piece : timeline.segments[index].pieces) {
      const StatusCounts counts = count_statuses(timeline, piece, times);
      for (std::size_t i = 0; i < counts.size(); ++i) tally.rows_by_status[i] += counts[i];
      if (piece.status == Status::kNone) continue;
      tally.first_utc_s = std::fmin(tally.first_utc_s, piece.utc_first_s);
      tally.last_utc_s = std::fmax(tally.last_utc_s, piece.utc_last_s);
      tally.sources |= piece.sources;

      if (&piece == timeline.segments.front().pieces.data())
        tally.first_zone_s = piece.clock_first_s - piece.utc_first_s;
      if (piece.status == Status::kUnchecked) continue;

      const auto [first_s, middle_s, last_s] = piece.time_margin_s;
      const double margin_s = std::max({first_s, middle_s, last_s});
      if (!segments[index].stamps_plausible || (piece.sources & kFromLogger) == 0) {
        tally.refitted_sources |= piece.sources;
        tally.without_margins |= std::isnan(margin_s) && (piece.sources & (kFromSun | kFromRain)) != 0;
      }
      if (std::isfinite(margin_s)) margins.emplace_back(margin_s, piece.rows.size());
      tally.time_margin_s = std::fmax(tally.time_margin_s, margin_s);
      tally.date_margin_days = std::fmax(tally.date_margin_days, piece.date_margin_days);
      tally.least_date_margin_days = std::fmin(tally.least_date_margin_days, piece.date_margin_days);
      if (piece.status == Status::kKept)
        tally.widest_kept_margin_s = std::fmax(tally.widest_kept_margin_s, margin_s);
      if (piece.status == Status::kKept && piece.rows.size() > longest_kept) {
        longest_kept = piece.rows.size();
        tally.kept_sources = piece.sources;
        tally.kept_margin_s = margin_s;
        tally.kept_zone_s = piece.clock_first_s - piece.utc_first_s;
      }
    }
  }
  tally.usual_time_margin_s = usual_margin_s(std::move(margins));
  return tally;
}

const Notice* want_of_year(const Timeline& timeline) {
  const auto notice = std::ranges::find(timeline.notices, "need_year", &Notice::code);
  return notice == timeline.notices.end() ? nullptr : &*notice;
}

}  // namespace sundial
