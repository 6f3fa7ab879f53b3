#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "evidence/sun/noons.hpp"

namespace sundial {

/// What the sun shows of the days between two breaks.
struct NoonLevel {
  std::size_t days = 0;
  double offset_s = 0;      ///< by how much the light's noon is ahead of the sun's at the span's start
  double middle_s = 0;      ///< the time of its middle day
  bool by_middays = false;  ///< most of its days have no dawn and dusk
  // No clock can cause the rest, so they show how far the sensor is disturbed.
  double asymmetry_s = 0;  ///< as in Noon
  double misfit_s = 0;     ///< as in Noon: of all its days, of its first few and of its last few
  double first_misfit_s = 0;
  double last_misfit_s = 0;
  double dimming = 0;  ///< against the days before or after it, in log light, beyond what weather does
};

/// Generalised least squares of the daily offsets on one drift and a level for each span. Besides each day's
/// own scatter it allows for a site whose apparent noon wanders with the seasons, and the more so while its
/// shade changes.
struct NoonFit {
  std::vector<NoonLevel> spans;
  double drift = 0;  ///< seconds gained in a second
  double drift_asymmetry = 0;
  std::vector<double> covariances;  ///< square: of the drift, and then of each span's offset

  [[nodiscard]] double covariance(std::size_t a, std::size_t b) const {
    return covariances[(a * (spans.size() + 1)) + b];
  }
};

/// `starts_s` holds the time at which each span starts. There is one noon at least.
[[nodiscard]] NoonFit fit_noons(std::span<const Noon> noons, std::span<const double> starts_s);

}  // namespace sundial
