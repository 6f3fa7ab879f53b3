#include "timeline/fleet/solved_rows.hpp"

#include <algorithm>

namespace sundial {

std::vector<double> solved_times(const LoggerCase& logger_case, std::size_t segment) {
  const Timeline& timeline = logger_case.timeline;
  std::vector<double> times;
  for (const Piece& piece : timeline.segments[segment].pieces) {
    for (std::size_t row = piece.rows.begin; row < piece.rows.end; ++row)
      times.push_back(piece.utc_at(timeline.segmentation.clock_s[row]));
  }
  return times;
}

WeatherSamples dated_samples(const LoggerCase& logger_case, std::size_t segment, bool open_too) {
  const std::vector<double> times_s = solved_times(logger_case, segment);
  Track track = logger_case.segments[segment].track;
  track.clock_s = times_s;
  for (const Piece& piece : logger_case.timeline.segments[segment].pieces) {
    if (piece.status != Status::kNone && (open_too || !(piece.date_margin_days > 0))) continue;
    track.muted.push_back(
        {.begin = piece.rows.begin - track.rows.begin, .end = piece.rows.end - track.rows.begin});
  }
  std::ranges::sort(track.muted, {}, &RowRange::begin);
  return weather_samples(track);
}

}  // namespace sundial
