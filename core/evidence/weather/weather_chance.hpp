#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "evidence/weather/weather_comparison.hpp"

namespace sundial {

/// The log Bayes factor of a score that is standard normal by chance, and that a true match raises by an
/// unknown amount, taken as exponential with mean `expected`. By chance the factor's mean is at most 1.
[[nodiscard]] double log_odds_of_score(double score, double expected);

/// Allows for the record being from elsewhere, or the sensor out of the weather: a mismatch counts for
/// little, unless the two are `proven` to match on other days.
[[nodiscard]] double log_odds_if_relevant(double log_odds, bool proven = false);

/// The mean of Fisher's z over the channels. None where they share too few hours to tell.
[[nodiscard]] std::optional<double> strength_of(const Agreement& agreement);

/// The mean square of the correlations. Chance does the most at the time of day that lines the lively hours
/// up.
[[nodiscard]] double liveliness_of(std::span<const Agreement> agreements);

/// What agreement looks like at the wrong lags, and so what one lag's agreement is worth.
class NullDistribution {
 public:
  /// Before any lag has been seen.
  explicit NullDistribution(const Comparison& comparison);

  /// Having learned from lags that are nearly all wrong. What was known before counts as `prior_weight` lags.
  [[nodiscard]] NullDistribution after(std::span<const Agreement> agreements, double prior_weight) const;

  /// All channels' agreement as one number, which is standard normal by chance.
  [[nodiscard]] double score(const Agreement& agreement) const;

  /// The log Bayes factor for "this is the lag, and the record is relevant" against chance.
  [[nodiscard]] double log_odds(const Agreement& agreement) const;

  /// The same from all channels together, and nothing where their score is so high that it deserves a closer
  /// look.
  [[nodiscard]] std::optional<double> log_odds_if_dull(const Agreement& agreement) const;

 private:
  /// A set of channels that may be the only ones to match, as when the thermometer is buried and the light is
  /// not.
  struct View {
    std::vector<std::size_t> channels;
    double log_prior = 0;
    double sd = 1;  ///< of the normalised sum of its channels' scores
  };
  struct Score {
    double value = 0;
    double expected = 0;  ///< of a true match
    double weight = 1;
  };
  using Scores = std::array<Score, kMostChannels>;

  [[nodiscard]] Scores channel_scores(const Agreement& agreement) const;
  [[nodiscard]] static Score view_score(const View& view, const Scores& scores);
  [[nodiscard]] double log_odds_of(Score score) const;
  [[nodiscard]] double log_odds_of_level(const Agreement& agreement) const;

  std::optional<double> proven_match_;
  std::vector<double> channel_weights_;
  std::vector<double> channel_sd_;  ///< of Fisher's z, times the root of the hours
  std::vector<View> views_;         ///< the first holds every channel
  std::optional<std::array<double, kContrasts>> usual_closeness_;  ///< for each of Agreement::contrasts
};

}  // namespace sundial
