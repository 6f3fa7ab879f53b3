#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "evidence/sun/rate_prior.hpp"
#include "evidence/sun/twilight_model.hpp"

// Fits the twilights to every date of the year at once. The sun's height at a fixed hour is a smooth function
// of the season, which kSeasons evenly spaced dates determine. So the rows are reduced once, with those
// dates as kSeasons right-hand sides, and each other date is a weighted sum of them.
namespace sundial {

/// Seven harmonics of the year: the eighth moves the sun by under a thousandth of a degree.
inline constexpr std::size_t kSeasons = 15;
using Seasonal = std::array<double, kSeasons>;

/// The weight of each season at a phase of the year from 0 to 1, the first season being at 0.
[[nodiscard]] Seasonal season_weights(double phase);
[[nodiscard]] double blend(const Seasonal& values, const Seasonal& weights);

inline constexpr std::size_t kSlowGuesses = 8;

/// The sums of products of terms and heights, under one guess of how large the slow errors are.
struct NormalEquations {
  static constexpr std::size_t kSize = kTerms + kSeasons;
  std::array<double, kSize * kSize> products{};
  double log_prior = 0;
  double log_weight = 0;  ///< that, and the part of the guess's likelihood that no date changes
};

/// `heights` holds the sun's height at each row in each season. `doubt` scales the guesses.
[[nodiscard]] std::vector<NormalEquations> reduce(std::span<const Observation> rows,
                                                  std::span<const Seasonal> heights, double doubt,
                                                  bool wandering);

/// One guess alone, with large slow errors: enough to find a date that fits.
[[nodiscard]] NormalEquations reduce_roughly(std::span<const Observation> rows,
                                             std::span<const Seasonal> heights);

/// What one segment has learned of the sensor's terms, for the other segments: a normal likelihood.
struct Calibration {
  std::array<double, kSensorTerms * kSensorTerms> precision{};
  std::array<double, kSensorTerms> information{};
  std::array<double, kSlowGuesses> log_odds{};  ///< for each guess of the slow errors

  void add(const Calibration& other, double share);
};

inline constexpr double kMinutesPerDay = kDay / kMinute;

/// The fit on one date.
struct DateFit {
  double log_likelihood = 0;
  double offset_min = 0;
  double offset_sd_min = 0;
  double drift = 0;  ///< minutes a day
  double drift_sd = 0;
};

/// What is expected of a fit. `rates` holds the clock's rate in each season were the drift zero.
struct Expectation {
  const SensorModel* sensor = nullptr;
  Calibration calibration;
  RatePrior rate;
  Seasonal rates{};
};

inline constexpr std::size_t kPhases = 365;

/// The fit at each of kPhases evenly spaced phases of the year, over all the guesses.
[[nodiscard]] std::vector<DateFit> fit_year(std::span<const NormalEquations> equations,
                                            const Expectation& expected);

/// What the rows say of the sensor, when their date has the given probability at each of the kPhases.
/// A clock that is `known` from elsewhere also shows how early or late the sensor sees the sun.
[[nodiscard]] Calibration calibrate(std::span<const NormalEquations> equations, const Expectation& expected,
                                    std::span<const double> probabilities,
                                    const std::optional<DateFit>& known);

}  // namespace sundial
