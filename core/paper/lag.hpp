#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "base/series.hpp"
#include "base/units.hpp"
#include "paper/daylight.hpp"
#include "paper/rgtr.hpp"
#include "solar/sun.hpp"

// Steps 2 to 5 of the paper's solar method. At lag k, the segment's first day is the model's day k.
namespace sundial {

/// The fewest days of known length that are correlated: with fewer, chance alone reaches 0.9.
inline constexpr std::size_t kFewestDays = 5;

[[nodiscard]] std::size_t count_of_known_length(std::span<const MeasuredDay> days);

/// The model's noon and length of day, for each day that the segment could cover.
struct ModelDays {
  std::vector<double> noon_utc_s;
  std::vector<double> length_s;
  std::size_t lags = 0;
};

/// Step 2, for every lag that puts the first day's noon within `first_noon`.
[[nodiscard]] ModelDays model_days(Site site, Period first_noon, std::size_t segment_days);

struct LagMatch {
  std::size_t lag = 0;
  std::vector<double> rho;  ///< at each lag; NaN where the model's days are all of one length
  std::vector<bool> kept;   ///< for each measured day
  double rho_max = kNaN;
};

/// Steps 3 and 5: the lag of the highest correlation, found again without the days that depart from the
/// model, until it stays. A `chosen` lag stands in place of the highest. Days outside `in_field` are dropped
/// too. Nothing where the days are too few, or no lag has a correlation.
[[nodiscard]] std::optional<LagMatch> match_lag(std::span<const MeasuredDay> days, const ModelDays& model,
                                                Period in_field, std::optional<std::size_t> chosen);

/// Step 4: each kept day's measured noon with the model's.
[[nodiscard]] std::vector<AnchorPoint> noon_anchors(std::span<const MeasuredDay> days, const ModelDays& model,
                                                    const LagMatch& match);

/// The plots day_length, model_day_length, noon and correlation, for a segment whose first row is at
/// `first_clock_s`.
[[nodiscard]] Plots lag_plots(std::span<const MeasuredDay> days, const ModelDays& model,
                              const LagMatch& match, ClockLine line, double first_clock_s);

}  // namespace sundial
