#include "evidence/weather/weather_chance.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/statistics.hpp"

namespace sundial {
namespace {

/// Neighbouring hours are alike, so a correlation scatters more than among independent readings: by these
/// factors.
constexpr double kFastSd = 1.6;
constexpr double kMiddleSd = 2.2;
constexpr double kSlowSd = 3.5;
constexpr double kDailySd = 5;
/// Channels are correlated too.
constexpr double kSumSd = 1.3;

/// Fisher's z of a true match varies from a twentieth, under water, to 2, side by side. This is its mean.
constexpr double kUsualMatch = 0.5;
/// Fisher's z has no bound, and smooth curves now and then correlate almost fully by chance. This bounds it.
constexpr double kShrink = 0.95;

/// Two thermometers of one site differ by about a degree in the mean and a fifth in the spread. One in ten is
/// buried, or in other units, and then neither says anything.
constexpr std::array kContrastScales = {1.2, 0.2};
constexpr double kUnlike = 0.1;
/// With the seasons spanning 30 degrees, a record that holds them all is close on at least this share of its
/// days.
constexpr double kLeastUsualCloseness = 0.08;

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

}  // namespace

double log_odds_of_score(double score, double expected) {
  // Real weather matches by chance a little more often than normal tails allow. This is Student's correction.
  constexpr double kDegrees = 200;
  const double tamed = std::copysign(std::sqrt(kDegrees * std::log1p(square(score) / kDegrees)), score);
  const double excess = std::max(tamed - (1 / expected), -30.0);
  const double below = std::erfc(-excess / std::numbers::sqrt2) / 2;
  return std::log(std::sqrt(2 * std::numbers::pi) * below / expected) + (square(excess) / 2);
}

double log_odds_if_relevant(double log_odds) {
  constexpr double kRelevant = 0.85;
  return log_add(log_odds + std::log(kRelevant), std::log(1 - kRelevant));
}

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

double liveliness_of(std::span<const Agreement> agreements) {
  double sum = 0;
  for (const Agreement& agreement : agreements) {
    for (std::size_t i = 0; i < kMostChannels; ++i)
      sum += square(agreement.correlation[i]) * agreement.hours[i];
  }
  return sum / static_cast<double>(std::max<std::size_t>(agreements.size(), 1));
}

Chance::Chance(const Comparison& comparison) {
  const std::vector<WeatherChannel>& channels = comparison.channels();
  const double slow_sd = comparison.probe().detail == Detail::kDaily ? kDailySd : kSlowSd;
  const bool one_quantity = channels.empty() || channels.front().signal == channels.back().signal;
  views_.push_back({.sd = kSumSd});
  for (std::size_t i = 0; i < channels.size(); ++i) {
    channel_sd_.push_back(std::array{kFastSd, kMiddleSd, slow_sd}[channels[i].band]);
    views_.front().channels.push_back(i);
    if (one_quantity || i == 0 || channels[i].signal != channels[i - 1].signal)
      views_.push_back({.sd = kSumSd});
    views_.back().channels.push_back(i);
  }
  constexpr double kAllMatch = 0.85;
  for (View& view : views_) view.prior = (1 - kAllMatch) / static_cast<double>(views_.size() - 1);
  views_.front().prior = kAllMatch;
}

Chance Chance::after(std::span<const Agreement> agreements, double prior_weight) const {
  Chance learned = *this;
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
  if (!usual_closeness_)
    learned.usual_closeness_ = {usual_closeness(agreements, 0, prior_weight),
                                usual_closeness(agreements, 1, prior_weight)};
  return learned;
}

Chance::Scores Chance::channel_scores(const Agreement& agreement) const {
  Scores scores{};
  for (std::size_t i = 0; i < channel_sd_.size(); ++i) {
    const double scale = std::sqrt(agreement.hours[i]) / channel_sd_[i];
    const double correlation = kShrink * std::clamp(agreement.correlation[i], -1.0F, 1.0F);

    scores[i] = {.value = scale * std::atanh(correlation), .expected = scale * kUsualMatch};
  }
  return scores;
}

Chance::Score Chance::view_score(const View& view, const Scores& scores) {
  Score sum;
  double count = 0;
  for (const std::size_t channel : view.channels) {
    sum.value += scores[channel].value;
    sum.expected += scores[channel].expected;
    count += scores[channel].expected > 0 ? 1 : 0;
  }
  const double sd = view.sd * std::sqrt(std::max(count, 1.0));
  return {.value = sum.value / sd, .expected = sum.expected / sd};
}

double Chance::score(const Agreement& agreement) const {
  return view_score(views_.front(), channel_scores(agreement)).value;
}

double Chance::log_odds_of_level(const Agreement& agreement) const {
  double odds = 1;
  for (std::size_t contrast = 0; usual_closeness_ && contrast < kContrastScales.size(); ++contrast) {
    const double value = closeness(agreement, contrast);
    if (!std::isnan(value)) odds *= kUnlike + ((1 - kUnlike) * value / (*usual_closeness_)[contrast]);
  }
  return std::log(odds);
}

std::optional<double> Chance::log_odds_if_dull(const Agreement& agreement) const {
  constexpr double kPromising = 1.7;
  const Score score = view_score(views_.front(), channel_scores(agreement));
  if (score.value >= kPromising) return std::nullopt;
  return score.expected > 0 ? log_odds_of_score(score.value, score.expected) + log_odds_of_level(agreement)
                            : 0;
}

double Chance::log_odds(const Agreement& agreement) const {
  const Scores scores = channel_scores(agreement);
  double total = -kInfinity;
  for (const View& view : views_) {
    const Score score = view_score(view, scores);
    total = log_add(total, std::log(view.prior) +
                               (score.expected > 0 ? log_odds_of_score(score.value, score.expected) : 0));
  }
  return total + log_odds_of_level(agreement);
}

}  // namespace sundial
