#include "evidence/weather/weather_chance.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/statistics.hpp"

namespace sundial {
namespace {

/// Neighbouring hours are alike, so a band's correlation scatters more than among independent readings: by
/// these factors.
using ByBand = std::array<double, kBandCount>;
constexpr ByBand kLightSds = {1.6, 2.2, 3.5, 1.8};
constexpr ByBand kAirSds = {1.6, 2.2, 3.5, 4.5};
constexpr double kDailySd = 5;
/// What each band's score counts for, by how well it told the true day in real records.
constexpr ByBand kLightWeights = {1, 1, 1, 0.7};
constexpr ByBand kAirWeights = {1, 1, 1.4, 0.6};
/// Channels are correlated too.
constexpr double kSumSd = 1.3;

/// Fisher's z of a true match varies from a twentieth, under water, to 2, side by side. This is its mean.
constexpr double kUsualMatch = 0.5;
/// Fisher's z has no bound, and smooth curves now and then correlate almost fully by chance. This bounds it.
constexpr double kShrink = 0.95;

/// Two thermometers of one site differ by about a degree in the mean and a third in the spread. Two sensors
/// differ by a fifth or less in how much they change from day to day.
constexpr std::array<double, kContrasts> kContrastScales = {1.2, 0.4, 0.13, 0.22};
/// The share of pairs of which each contrast says nothing, as where one is buried, shaded or in other units.
constexpr std::array<double, kContrasts> kUnlike = {0.1, 0.3, 0.5, 0.5};
/// With the seasons spanning 30 degrees, a record that holds them all is close on at least this share of its
/// days.
constexpr double kLeastUsualCloseness = 0.08;

/// The inverse hyperbolic tangent, by a logarithm, which takes half the time of std::atanh.
double fisher_z(float correlation) {
  const double shrunk = kShrink * std::clamp(correlation, -1.0F, 1.0F);
  return std::log((1 + shrunk) / (1 - shrunk)) / 2;
}

/// Student's curve with two degrees of freedom, from 1 down. NaN where there is no contrast.
double closeness(const Agreement& agreement, std::size_t contrast) {
  const double spread = 1 + (square(agreement.contrasts[contrast] / kContrastScales[contrast]) / 2);
  return 1 / (spread * std::sqrt(spread));
}

double usual_closeness(std::span<const Agreement> agreements, std::size_t contrast, double prior_weight) {
  double sum = prior_weight;
  double count = prior_weight;
  for (const Agreement& agreement : agreements) {
    const double value = closeness(agreement, contrast);
    if (std::isnan(value)) continue;
    sum += value;
    ++count;
  }
  return std::max(sum / count, kLeastUsualCloseness);
}

/// Real weather matches by chance a little more often than normal tails allow. This is Student's correction.
double tamed(double score) {
  constexpr double kDegrees = 500;
  return std::copysign(std::sqrt(kDegrees * std::log1p(square(score) / kDegrees)), score);
}

/// The spread about zero of scores that nearly all arose by chance. `prior_sd` counts as `prior_weight`
/// scores.
double chance_sd(std::span<const float> scores, double prior_sd, double prior_weight) {
  constexpr double kCap = 3.5;  // in standard deviations: the true match must not widen the spread
  constexpr int kPasses = 3;
  double sd = prior_sd;
  for (int pass = 0; pass < kPasses; ++pass) {
    double sum = prior_weight * square(prior_sd);
    for (const float score : scores) sum += std::min(square(score), square(kCap * sd));
    sd = std::sqrt(sum / (prior_weight + static_cast<double>(scores.size())));
  }
  return sd;
}

}  // namespace

double log_odds_of_score(double score, double expected) {
  const double excess = std::max(tamed(score) - (1 / expected), -30.0);
  const double below = std::erfc(-excess / std::numbers::sqrt2) / 2;
  return std::log(std::sqrt(2 * std::numbers::pi) * below / expected) + (square(excess) / 2);
}

double log_odds_if_relevant(double log_odds, bool proven) {
  const double relevant = proven ? 0.98 : 0.93;
  return log_add(log_odds + std::log(relevant), std::log(1 - relevant));
}

std::optional<double> strength_of(const Agreement& agreement) {
  constexpr double kFewestHours = 4 * kHoursInDay;
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < kMostChannels; ++i) {
    if (agreement.hours[i] < kFewestHours) continue;
    sum += fisher_z(agreement.correlation[i]);
    ++count;
  }
  return count > 0 ? std::optional(sum / count) : std::nullopt;
}

double liveliness_of(std::span<const Agreement> agreements) {
  double sum = 0;
  for (const Agreement& agreement : agreements) {
    for (std::size_t i = 0; i < kMostChannels; ++i)
      sum += square(agreement.correlation[i]) * agreement.hours[i];
  }
  return sum / static_cast<double>(std::max<std::size_t>(agreements.size(), 1));
}

NullDistribution::NullDistribution(const Comparison& comparison)
    : proven_match_(comparison.probe().proven_match) {
  const std::vector<WeatherChannel>& channels = comparison.channels();
  const bool daily = comparison.probe().detail == Detail::kDaily;
  const bool one_quantity = channels.empty() || channels.front().signal == channels.back().signal;
  views_.push_back({.sd = kSumSd});
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const bool light = channels[i].signal == kLightSignal;
    channel_sd_.push_back(daily ? kDailySd : (light ? kLightSds : kAirSds)[channels[i].band]);
    channel_weights_.push_back((light ? kLightWeights : kAirWeights)[channels[i].band]);
    views_.front().channels.push_back(i);
    if (one_quantity || i == 0 || channels[i].signal != channels[i - 1].signal)
      views_.push_back({.sd = kSumSd});
    views_.back().channels.push_back(i);
  }
  constexpr double kAllMatch = 0.92;
  for (View& view : views_)
    view.log_prior = std::log((1 - kAllMatch) / static_cast<double>(views_.size() - 1));
  views_.front().log_prior = std::log(kAllMatch);
}

NullDistribution NullDistribution::after(std::span<const Agreement> agreements, double prior_weight) const {
  NullDistribution learned = *this;
  std::vector<Scores> all;
  const auto rescore = [&] {
    all.clear();
    for (const Agreement& agreement : agreements) all.push_back(learned.channel_scores(agreement));
  };
  const auto spread = [&](const auto& score_of) {
    std::vector<float> values;
    for (const Scores& scores : all) {
      if (const Score score = score_of(scores); score.expected > 0)
        values.push_back(static_cast<float>(score.value));
    }
    return chance_sd(values, 1, prior_weight);
  };
  rescore();
  for (std::size_t i = 0; i < channel_sd_.size(); ++i) {
    learned.channel_sd_[i] *= spread([i](const Scores& scores) { return scores[i]; });
  }
  rescore();
  for (View& view : learned.views_)
    view.sd *= spread([&view](const Scores& scores) { return view_score(view, scores); });

  // The level tells the season, so it is judged once, against all the lags and not one season's.
  if (usual_closeness_) return learned;
  learned.usual_closeness_.emplace();
  for (std::size_t contrast = 0; contrast < kContrasts; ++contrast)
    (*learned.usual_closeness_)[contrast] = usual_closeness(agreements, contrast, prior_weight);
  return learned;
}

NullDistribution::Scores NullDistribution::channel_scores(const Agreement& agreement) const {
  Scores scores{};
  for (std::size_t i = 0; i < channel_sd_.size(); ++i) {
    const double scale = std::sqrt(agreement.hours[i]) / channel_sd_[i];
    scores[i] = {.value = scale * fisher_z(agreement.correlation[i]),
                 .expected = scale * kUsualMatch,
                 .weight = channel_weights_[i]};
  }
  return scores;
}

NullDistribution::Score NullDistribution::view_score(const View& view, const Scores& scores) {
  Score sum;
  double count = 0;
  for (const std::size_t channel : view.channels) {
    sum.value += scores[channel].weight * scores[channel].value;
    sum.expected += scores[channel].weight * scores[channel].expected;
    count += scores[channel].expected > 0 ? square(scores[channel].weight) : 0;
  }
  const double sd = view.sd * std::sqrt(count > 0 ? count : 1);
  return {.value = sum.value / sd, .expected = sum.expected / sd};
}

double NullDistribution::score(const Agreement& agreement) const {
  return view_score(views_.front(), channel_scores(agreement)).value;
}

double NullDistribution::log_odds_of(Score score) const {
  if (!(score.expected > 0)) return 0;
  const double unproven = log_odds_of_score(score.value, score.expected);
  if (!proven_match_) return unproven;
  // Loggers that matched once mostly match about as well again, though not under a cloudless sky or snow.
  constexpr double kAgain = 0.92;
  constexpr double kVaries = 0.3;
  const double expected = score.expected * *proven_match_ / kUsualMatch;
  const double variance = 1 + square(kVaries * expected);
  const double again =
      (square(tamed(score.value)) - (square(score.value - expected) / variance) - std::log(variance)) / 2;
  return log_add(std::log(kAgain) + again, std::log(1 - kAgain) + unproven);
}

double NullDistribution::log_odds_of_level(const Agreement& agreement) const {
  double odds = 1;
  for (std::size_t contrast = 0; usual_closeness_ && contrast < kContrastScales.size(); ++contrast) {
    const double value = closeness(agreement, contrast);
    if (!std::isnan(value))
      odds *= kUnlike[contrast] + ((1 - kUnlike[contrast]) * value / (*usual_closeness_)[contrast]);
  }
  return std::log(odds);
}

std::optional<double> NullDistribution::log_odds_if_dull(const Agreement& agreement) const {
  constexpr double kPromising = 1.7;
  const Score score = view_score(views_.front(), channel_scores(agreement));
  if (score.value >= kPromising) return std::nullopt;
  return log_odds_of(score) + log_odds_of_level(agreement);
}

double NullDistribution::log_odds(const Agreement& agreement) const {
  const Scores scores = channel_scores(agreement);
  std::array<double, kWeatherCount + kBandCount> by_view{};
  double top = -kInfinity;
  for (std::size_t i = 0; i < views_.size(); ++i) {
    by_view[i] = views_[i].log_prior + log_odds_of(view_score(views_[i], scores));
    top = std::max(top, by_view[i]);
  }
  double total = 0;
  for (std::size_t i = 0; i < views_.size(); ++i) total += std::exp(by_view[i] - top);
  return top + std::log(total) + log_odds_of_level(agreement);
}

}  // namespace sundial
