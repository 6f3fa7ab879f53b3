#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/series.hpp"
#include "segments/track.hpp"
#include "solar/sun.hpp"
#include "table/logger.hpp"

namespace sundial {

/// The paper tries the lags from -7 to +7 days.
inline constexpr int kRainReachDays = 7;

struct RainMatch {
  /// For each lag from -kRainReachDays on: the days to add to the segment's times.
  /// NaN where the record has no wet day to compare.
  std::vector<double> cosine;
  Plots plots;  ///< rain and rain_cosine
};

/// The paper's day correction: the cosine between the daily rise of soil moisture, whose clock is UTC, and
/// the daily rain of the reference that covers most of it. Nothing where either is missing.
[[nodiscard]] std::optional<RainMatch> match_rain(const Samples& soil_moisture, Site site,
                                                  std::span<const Reference> references, double threshold_mm);

}  // namespace sundial
