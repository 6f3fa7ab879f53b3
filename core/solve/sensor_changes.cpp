#include "solve/sensor_changes.hpp"

#include <algorithm>
#include <cmath>

#include "base/priors.hpp"

namespace sundial {
namespace {

/// Light that is gained or lost at one end of the day alone moves noon by the whole misfit, and at both ends
/// alike by none of it.
constexpr double kShareOfMisfit = 0.6;
/// The twilight model leaves this much misfit on an undisturbed sensor.
constexpr double kUsualMisfit = 4 * kMinute;
/// Twilight moves by about this share of an asymmetry, on real records that were shaded or tilted by formula.
constexpr double kShareOfAsymmetry = 0.1;

/// A roof, a room or snow seldom dims both ends of the day alike. So a sensor that is clearly dimmer than
/// weather can make it may have its noon moved by as long as a twilight lasts.
constexpr double kShiftWhenDimmed = 30 * kMinute;

double sd_of(double misfit_s, double asymmetry_s, double dimming = 0) {
  return std::hypot(kShareOfMisfit * std::max(0.0, std::abs(misfit_s) - kUsualMisfit),
                    kShareOfAsymmetry * asymmetry_s, kShiftWhenDimmed * std::min(std::abs(dimming), 1.0));
}

/// Weather, a tide or a tarpaulin can move noon anywhere, but only for a few days.
SensorChange brief_spell(const NoonLevel& level, const Break& at, double misfit_change_s) {
  // Such spells are common, but each starts on only one day in fifty.
  const double odds = at.row == 0 || at.jump ? 0.05 : 0.001;
  // A spell changes the length of the day too, where a clock does not.
  const double by_length = std::min(1.0, prior::normal(misfit_change_s, kHour / 2) /
                                             (prior::normal(misfit_change_s, kUsualMisfit) + 1e-100));
  return {.odds = odds * by_length * std::exp(-static_cast<double>(level.days)), .brief_sd_s = kHour};
}

}  // namespace

double disturbance_sd_s(const NoonLevel& level, double interval_s) {
  // Means over a long interval carry light into the dark at both ends of the day alike.
  const double by_means_s = std::clamp(-level.misfit_s, 0.0, interval_s / 4);
  return sd_of(level.misfit_s + by_means_s, level.asymmetry_s, level.dimming);
}

std::array<SensorDrift, 2> sensor_drifts(const NoonFit& fit, double length_s) {
  double changes = 0;
  double weights = 0;
  for (const NoonLevel& level : fit.spans) {
    changes += (level.last_misfit_s - level.first_misfit_s) * static_cast<double>(level.days) * kDay;
    weights += square(static_cast<double>(level.days) * kDay);
  }
  // Half of a slow change of the misfit is the season's, and falls on both ends of the day. Leaves that come
  // on one side move twilight the same way as the middle of the light.
  const double shown_s = sd_of(changes / weights * length_s / 2,
                               fit.drift * fit.drift_asymmetry > 0 ? fit.drift_asymmetry * length_s : 0);
  return {{{1, shown_s / length_s},
           {prior::kSensorCreeps, std::hypot(3 * shown_s, kLargestSiteOffset / 2) / length_s}}};
}

std::vector<SensorChange> sensor_changes(const HistoryProblem& problem, std::size_t span) {
  const NoonFit& fit = *problem.noons;
  const NoonLevel& level = fit.spans[span];
  const double own_s = disturbance_sd_s(level, problem.clock->stamps().interval_s);
  std::size_t before = span;
  while (before > 0 && fit.spans[before - 1].days == 0) --before;
  std::vector<SensorChange> changes;
  if (before-- == 0) {
    for (const auto [share, sd_s] : prior::kSiteOffsetS)
      changes.push_back({.odds = share, .sd_s = own_s, .site_sd_s = sd_s});
    changes.push_back(brief_spell(level, problem.breaks[span], kHour));
    changes.back().site_sd_s = prior::kSiteOffsetS.front().sd;
    // Under the midnight sun only the middle of the light is seen, and a tilt moves that by an hour or more.
    if (level.by_middays)
      changes.push_back(
          {.odds = prior::kSensorTilted, .sd_s = kHour, .site_sd_s = prior::kSiteOffsetS.front().sd});
    return changes;
  }
  // The disturbance changes as far as the day's shape does, and ends no larger than the new shape allows.
  const double changed_s =
      sd_of(level.first_misfit_s - fit.spans[before].last_misfit_s,
            level.asymmetry_s - fit.spans[before].asymmetry_s, level.dimming - fit.spans[before].dimming);
  const double kept = (square(own_s) + 1) / (square(own_s) + square(changed_s) + 1);
  const double shown_s = std::sqrt(kept) * changed_s;
  const double step_sd_s =
      std::sqrt(std::max(0.0, fit.covariance(span + 1, span + 1) + fit.covariance(before + 1, before + 1) -
                                  (2 * fit.covariance(span + 1, before + 1))));
  const bool visit = problem.breaks[span].relaunch;
  return {{.odds = 1, .kept = kept, .sd_s = shown_s},
          {.odds = visit ? prior::kSensorMovedAtVisit : 0,
           .kept = kept,
           .sd_s = std::hypot(shown_s, prior::kSiteOffsetS.front().sd)},
          {.odds = prior::kSensorChangedInDay,
           .kept = kept,
           .sd_s = std::hypot(2 * shown_s, 2 * std::min(step_sd_s, 10 * kMinute), prior::kSiteOffsetS[1].sd)},
          {.odds = span > 1 ? prior::kUndoneInDay : 0, .kept = 0, .sd_s = own_s},
          brief_spell(level, problem.breaks[span],
                      level.days > 2 ? level.first_misfit_s - fit.spans[before].last_misfit_s : kHour)};
}

}  // namespace sundial
