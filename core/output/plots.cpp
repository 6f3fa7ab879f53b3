#include "output/plots.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/batches.hpp"
#include "paper/daylight.hpp"
#include "paper/lag.hpp"
#include "paper/rain.hpp"
#include "paper/voting_samples.hpp"

namespace sundial {
namespace {

// A plot is thinned to about this many stretches, which is more than a screen has columns.
constexpr std::size_t kStretches = 2000;

bool is_dated(const SolvedSegment& segment) {
  return std::ranges::any_of(segment.pieces,
                             [](const Piece& piece) { return piece.status != Status::kNone; });
}

/// The time of a segment's first row: true where the segment is dated, and otherwise the logger's.
double start_s(const SolvedSegment& segment) {
  const auto dated =
      std::ranges::find_if(segment.pieces, [](const Piece& piece) { return piece.status != Status::kNone; });
  return dated == segment.pieces.end() ? segment.pieces.front().clock_first_s : dated->utc_first_s;
}

/// A segment's samples on the clock of start_s().
Samples timed_samples(const Logger& logger, const Timeline& timeline, std::size_t segment, Quantity quantity,
                      RowRange within) {
  const bool dated = is_dated(timeline.segments[segment]);
  Samples all;
  std::size_t most = 0;
  for (const Piece& piece : timeline.segments[segment].pieces) {
    const RowRange rows{std::max(piece.rows.begin, within.begin), std::min(piece.rows.end, within.end)};
    if (rows.begin >= rows.end || (dated && piece.status == Status::kNone)) continue;
    Samples some = voting_samples(logger, timeline.segmentation, rows, quantity);
    for_each_row({0, dated ? some.clock_s.size() : 0},
                 [&](std::size_t i) { some.clock_s[i] = piece.utc_at(some.clock_s[i]); });
    all.clock_s.insert(all.clock_s.end(), some.clock_s.begin(), some.clock_s.end());
    all.values.insert(all.values.end(), some.values.begin(), some.values.end());
    if (some.values.size() > most) {
      most = some.values.size();
      all.interval_s = some.interval_s;
    }
  }
  return all;
}

/// The paper's measurements of a dated segment, against the model within half a year of that date.
struct PaperView {
  std::vector<MeasuredDay> days;
  ModelDays model;
  LagMatch match;
};

std::optional<PaperView> paper_view(const Logger& logger, const Timeline& timeline, std::size_t segment) {
  constexpr std::size_t kHalfYearDays = 182;
  const std::vector<Piece>& pieces = timeline.segments[segment].pieces;
  const double length_s = pieces.back().utc_last_s - pieces.front().utc_first_s;
  if (!logger.deployment.site || !is_dated(timeline.segments[segment]) || length_s < (kFewestDays - 1) * kDay)
    return std::nullopt;
  PaperView view;
  view.days = measure_days(
      light_curve(timed_samples(logger, timeline, segment, Quantity::kLight, timeline.in_field)));
  if (view.days.empty()) return std::nullopt;
  const double first_noon_s = solar_noon_s(*logger.deployment.site, view.days.front().middle_s);
  const double reach_s = (kHalfYearDays + 0.5) * kDay;
  view.model =
      model_days(*logger.deployment.site, {first_noon_s - reach_s, first_noon_s + reach_s}, view.days.size());
  std::optional<LagMatch> match = match_lag(view.days, view.model, {}, std::nullopt);
  if (!match) match = match_lag(view.days, view.model, {}, kHalfYearDays);
  if (!match) return std::nullopt;
  view.match = std::move(*match);
  view.match.lag = kHalfYearDays;
  return view;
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
  if (!logger.deployment.site || !is_dated(solved)) return plots;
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

void add_rho_max(const Logger& logger, Timeline& timeline) {
  for (std::size_t segment = 0; segment < timeline.segments.size(); ++segment) {
    double& rho_max = timeline.segments[segment].rho_max;
    if (!std::isnan(rho_max)) continue;
    if (const std::optional<PaperView> view = paper_view(logger, timeline, segment))
      rho_max = view->match.rho_max;
  }
}

}  // namespace sundial
