#include "output/plots.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "evidence/temperature/daily_warming.hpp"
#include "paper/daylight.hpp"
#include "paper/lag.hpp"
#include "paper/rain.hpp"
#include "paper/view.hpp"
#include "paper/voting_samples.hpp"

namespace sundial {
namespace {

// A plot is thinned to about this many stretches, which is more than a screen has columns.
constexpr std::size_t kStretches = 2000;

/// The time of a segment's first row: true where the segment is dated, and otherwise the logger's.
double start_s(const SolvedSegment& segment) {
  const auto dated =
      std::ranges::find_if(segment.pieces, [](const Piece& piece) { return piece.status != Status::kNone; });
  return dated == segment.pieces.end() ? segment.pieces.front().clock_first_s : dated->utc_first_s;
}

/// Of each stretch of `all`, the indices that `pick` chooses; or every index, where they are few.
template <typename Pick>
std::vector<std::size_t> thinned(RowRange all, Pick pick) {
  std::vector<std::size_t> kept;
  const std::size_t width = all.size() <= 2 * kStretches ? 1 : (all.size() / kStretches) + 1;
  for (std::size_t begin = all.begin; begin < all.end; begin += width) {
    const auto [one, other] = pick(RowRange{begin, std::min(begin + width, all.end)});
    kept.push_back(std::min(one, other));
    if (one != other) kept.push_back(std::max(one, other));
  }
  return kept;
}

/// The mean day of temperature and its onset of warming, by the corrected clock and by the stamps.
Plots warming_plots(const Logger& logger, const Timeline& timeline, std::size_t segment) {
  const Deployment& deployment = logger.deployment;
  const auto measure = [&](const Samples& samples) {
    return measure_warming(samples.clock_s, std::vector<float>(samples.values.begin(), samples.values.end()),
                           *deployment.site, logger.readings->temperature_medium);
  };
  const DailyWarming after =
      measure(timed_samples(logger, timeline, segment, Quantity::kTemperature, timeline.in_field));
  if (after.curve_celsius.empty()) return {};
  DailyWarming before;
  if (const Segment& stamped = timeline.segmentation.segments[segment];
      stamped.stamps_plausible && deployment.zone) {
    const RowRange rows{std::max(stamped.rows.begin, timeline.in_field.begin),
                        std::min(stamped.rows.end, timeline.in_field.end)};
    Samples samples = voting_samples(logger, timeline.segmentation, rows, Quantity::kTemperature);
    for (double& time_s : samples.clock_s) time_s = deployment.zone->to_utc(time_s);
    before = measure(samples);
  }
  before.curve_celsius.resize(after.curve_celsius.size(), kNaN);
  Series curve{{"after_c", after.curve_celsius}, {"before_c", before.curve_celsius}};
  for (const double time_s : after.curve_after_sunrise_s) curve["after_sunrise_h"].push_back(time_s / kHour);
  Series onset{{"after_h", {after.onset_s / kHour}}, {"before_h", {before.onset_s / kHour}}};
  return {{"daily_temperature", std::move(curve)}, {"warming_onset", std::move(onset)}};
}

}  // namespace

Plots logger_plots(const Timeline& timeline) {
  const std::vector<double>& clock_s = timeline.segmentation.clock_s;
  const std::vector<Segment>& segments = timeline.segmentation.segments;
  std::vector<std::size_t> rows = thinned({0, clock_s.size()}, [&](RowRange stretch) {
    const auto step_s = [&](std::size_t row) {
      return row == 0 ? 0 : std::abs(clock_s[row] - clock_s[row - 1]);
    };
    std::size_t leap = stretch.begin;
    for (std::size_t row = stretch.begin; row < stretch.end; ++row) {
      if (step_s(row) > step_s(leap)) leap = row;
    }
    return std::pair(leap == 0 ? 0 : leap - 1, leap);
  });
  for (const SolvedSegment& segment : timeline.segments) {
    for (const Piece& piece : segment.pieces) rows.insert(rows.end(), {piece.rows.begin, piece.rows.end - 1});
  }
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());

  Series clock;
  std::size_t segment = 0;
  for (const std::size_t row : rows) {
    while (!segments[segment].rows.contains(row)) ++segment;
    clock["row"].push_back(static_cast<double>(row + 1));
    clock["clock_s"].push_back(clock_s[row]);
    clock["segment"].push_back(static_cast<double>(segment + 1));
  }
  return {{"clock", std::move(clock)}};
}

Plots segment_plots(const Logger& logger, const Timeline& timeline, std::size_t segment,
                    std::span<const Reference> references, const PaperOptions& options) {
  const SolvedSegment& solved = timeline.segments[segment];
  Plots plots = solved.plots;
  if (!logger.deployment.site || !solved.has_times()) return plots;
  if ((*logger.readings)[Quantity::kLight].empty()) plots.merge(warming_plots(logger, timeline, segment));
  if (!plots.contains("day_length")) {
    if (const std::optional<PaperView> view = paper_view(logger, timeline, segment)) {
      plots.merge(lag_plots(view->days, view->model, view->match, ClockLine{}, start_s(solved)));
    }
  }
  const Samples soil = timed_samples(logger, timeline, segment, Quantity::kSoilMoisture, timeline.in_field);
  if (auto rain = match_rain(soil, *logger.deployment.site, references, options.rain_threshold_mm)) {
    plots.merge(rain->plots);
  }
  return plots;
}

Plots light_plots(const Logger& logger, const Timeline& timeline, std::size_t segment, double from_day,
                  double to_day) {
  const LightCurve curve = light_curve(timed_samples(logger, timeline, segment, Quantity::kLight,
                                                     timeline.segmentation.segments[segment].rows));
  if (curve.clock_s.empty()) return {};
  const double first_s = start_s(timeline.segments[segment]);
  const auto day_at = [first_s](double time_s) { return (time_s - first_s) / kDay; };
  const auto index_at = [&](double day) {
    return static_cast<std::size_t>(std::ranges::lower_bound(curve.clock_s, first_s + (day * kDay)) -
                                    curve.clock_s.begin());
  };
  const auto darkest_and_brightest = [&](RowRange stretch) {
    const double* raw = curve.raw.data();
    const auto [low, high] = std::minmax_element(raw + stretch.begin, raw + stretch.end);
    return std::pair(static_cast<std::size_t>(low - raw), static_cast<std::size_t>(high - raw));
  };

  Series light{{"day", {}}, {"raw", {}}, {"smoothed", {}}, {"derivative", {}}};
  for (const std::size_t i :
       thinned({index_at(from_day), index_at(std::max(from_day, to_day))}, darkest_and_brightest)) {
    light["day"].push_back(day_at(curve.clock_s[i]));
    light["raw"].push_back(curve.raw[i]);
    light["smoothed"].push_back(curve.reading(curve.smoothed_decades[i]));
    light["derivative"].push_back(curve.decades_per_h[i]);
  }
  Series events{{"sunrise", {}}, {"sunset", {}}, {"noon", {}}};
  for (const MeasuredDay& day : measure_days(curve)) {
    const bool in_view = day_at(day.sunset_s) >= from_day && day_at(day.sunrise_s) <= to_day;
    if (!in_view) continue;
    events["sunrise"].push_back(day_at(day.sunrise_s));
    events["sunset"].push_back(day_at(day.sunset_s));
    events["noon"].push_back(day_at(day.noon_s));
  }
  return {{"light", std::move(light)}, {"events", std::move(events)}};
}

}  // namespace sundial
