#include "paper/view.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/batches.hpp"
#include "paper/voting_samples.hpp"

namespace sundial {

Samples timed_samples(const Logger& logger, const Timeline& timeline, std::size_t segment, Quantity quantity,
                      RowRange within) {
  const bool dated = timeline.segments[segment].has_times();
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

std::optional<PaperView> paper_view(const Logger& logger, const Timeline& timeline, std::size_t segment) {
  constexpr std::size_t kReachDays = 182;
  const std::vector<Piece>& pieces = timeline.segments[segment].pieces;
  const double length_s = pieces.back().utc_last_s - pieces.front().utc_first_s;
  if (!logger.deployment.site || !timeline.segments[segment].has_times() ||
      length_s < (kFewestDays - 1) * kDay)
    return std::nullopt;
  PaperView view;
  view.days = measure_days(
      light_curve(timed_samples(logger, timeline, segment, Quantity::kLight, timeline.in_field)));
  if (view.days.empty()) return std::nullopt;
  const double first_noon_s = solar_noon_s(*logger.deployment.site, view.days.front().middle_s);
  const double reach_s = (kReachDays + 0.5) * kDay;
  view.model =
      model_days(*logger.deployment.site, {first_noon_s - reach_s, first_noon_s + reach_s}, view.days.size());
  std::optional<LagMatch> match = match_lag(view.days, view.model, {}, std::nullopt);
  if (!match) match = match_lag(view.days, view.model, {}, kReachDays);
  if (!match) return std::nullopt;
  view.match = std::move(*match);
  view.match.lag = kReachDays;
  return view;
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
