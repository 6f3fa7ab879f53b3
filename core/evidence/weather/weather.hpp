#pragma once

#include <span>
#include <vector>

#include "base/series.hpp"
#include "evidence/kind.hpp"
#include "evidence/weather/weather_comparison.hpp"

namespace sundial {

/// What one record says of one segment.
struct Match {
  Evidence evidence;          ///< a candidate for each day that the record covers
  std::vector<double> score;  ///< for each candidate: the correlation
};

/// Slides the probe along the record. The odds are against chance, so they allow for the number of days
/// searched.
[[nodiscard]] Match match_weather(const Comparison& comparison, const Search& search);

/// One answer from those of several records. All rest on the same weather, so their odds are averaged and not
/// multiplied. It bears the name of the record with the best match.
[[nodiscard]] Evidence average_of(std::span<const Evidence* const> answers);

/// The "match:" plots: the probe and the record, overlaid with the segment's middle at `middle_utc_s`.
[[nodiscard]] Plots overlay_plots(const Comparison& comparison, double middle_utc_s);

}  // namespace sundial
