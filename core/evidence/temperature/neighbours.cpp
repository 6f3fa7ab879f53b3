// Each series is matched with a few others: first over weeks, by each day's weather, and then over hours. The
// matches vote, each with bounded odds, so that a minority of wrong clocks is outvoted.
#include "evidence/temperature/neighbours.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <unordered_set>
#include <utility>

#include "base/statistics.hpp"
#include "evidence/temperature/anomalies.hpp"
#include "evidence/temperature/resample.hpp"

namespace sundial {
namespace {

constexpr double kReach = 40 * kDay;
constexpr int kCoarseReach = static_cast<int>(kReach / WeatherTrace::kCoarseStep);
constexpr std::size_t kMostPeers = 10;
constexpr double kPeerOdds = 6.5;  // log odds: about one peer in 700 is itself wrong by any given amount
constexpr double kMostOdds = 22;   // however many agree, they may share a mistake

/// Series of other loggers that share about the most live days with `own`, at most one for each logger.
std::vector<std::size_t> choose_peers(std::size_t own, std::span<const TemperatureSeries> series,
                                      std::span<const WeatherTrace> traces) {
  const auto shared_days = [&](std::size_t other, double slack_s) {
    const auto within = [&](const WeatherTrace& a, const WeatherTrace& b) {
      return a.live_days_in(
          {.from_s = b.live_days_s.front() - slack_s, .to_s = b.live_days_s.back() + slack_s});
    };
    return static_cast<double>(
        std::min(within(traces[own], traces[other]), within(traces[other], traces[own])));
  };
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t other = 0; other < series.size(); ++other) {
    if (series[other].logger == series[own].logger || traces[other].live_days_s.empty()) continue;
    // Days that overlap only if a clock is wrong count for less.
    const double near_days = shared_days(other, kReach);
    if (near_days >= 2) ranked.emplace_back(shared_days(other, 0) + (near_days / 10), other);
  }
  std::ranges::sort(ranked, std::greater());
  std::vector<std::size_t> candidates;
  std::unordered_set<std::size_t> loggers;
  double least_days = 0;
  for (const auto& [days, other] : ranked) {
    if (days < least_days) break;
    if (!loggers.insert(series[other].logger).second) continue;
    candidates.push_back(other);
    if (candidates.size() == kMostPeers) least_days = 0.7 * days;
  }
  // Files that lie together were often launched together, from one computer, so the peers come from all over
  // the list.
  std::ranges::sort(candidates);
  std::vector<std::size_t> peers(std::min(candidates.size(), kMostPeers));
  for (std::size_t index = 0; index < peers.size(); ++index)
    peers[index] = candidates[((2 * index) + 1) * candidates.size() / (2 * peers.size())];
  return peers;
}

/// The log odds of a true match at `peak`, by how far it stands above its best rival. `scores` are the sum of
/// those of `peer_count` peers, over the root of that count.
double match_odds(std::span<const float> scores, std::ptrdiff_t peak, std::size_t peer_count) {
  // Scores scatter by about 1.3 by chance. Twenty such are counted in, for series that overlap at few shifts.
  double count = 20;
  double squares = count * square(1.3);
  double rival = 2.5;
  for (std::ptrdiff_t shift = 0; shift < std::ssize(scores); ++shift) {
    const double apart_s = static_cast<double>(std::abs(shift - peak)) * WeatherTrace::kCoarseStep;
    if (scores[shift] == 0 || apart_s <= 0.75 * kDay) continue;
    rival = std::max<double>(rival, scores[shift]);
    if (apart_s > 20 * kDay) continue;  // the scatter changes with the overlap
    squares += square(scores[shift]);
    ++count;
  }
  // Beside a very close match, much of the scatter is the weather's or the tide's likeness to itself, and not
  // chance.
  const double closeness = std::clamp(scores[peak] / std::sqrt(peer_count) / 12, 1.0, 5.0);
  return scores[peak] > 0 ? (closeness * (square(scores[peak]) - square(rival)) / (squares / count) / 2) + 1
                          : 0;
}

struct Match {
  std::size_t peer = 0;
  std::vector<float> scores;  ///< for each coarse shift
  double log_odds = 0;
  double ahead_s = 0;
  double width_s = 0;    ///< the standard deviation of that lag between right clocks of two such sensors
  double slowest_s = 0;  ///< the longest that the peer may lag the air
};

/// Loggers on opposite slopes or in other shade lie up to two hours apart, however closely their weather
/// agrees. Conduction delays the weather as it damps it: a well that changes by 0.04 degrees an hour may be
/// ten hours late.
double longest_lag_s(const WeatherTrace& trace) {
  return std::min(2.25 + (8 * std::max(0.0, std::log(0.15 / trace.hourly_change_c))), 24.0) * kHour;
}

/// Nothing where the two share no weather, or are copies of one record.
std::optional<Match> match(const WeatherTrace& own, const WeatherTrace& other, std::size_t peer) {
  Match found{.peer = peer, .scores = z_scores(own.coarse, other.coarse, kCoarseReach)};
  const std::ptrdiff_t peak = std::ranges::max_element(found.scores) - found.scores.begin();
  found.log_odds = match_odds(found.scores, peak, 1);
  if (found.log_odds <= 0) return std::nullopt;

  constexpr auto kRatio = static_cast<std::int64_t>(WeatherTrace::kCoarseStep / WeatherTrace::kFineStep);
  const std::int64_t first = ((peak - kCoarseReach) * kRatio) - kRatio - 1;
  std::vector<double> r;
  for (std::int64_t ahead = first; ahead <= first + (2 * kRatio) + 2; ++ahead)
    r.push_back(correlate(own.fine, other.fine, ahead));
  const auto best = std::max_element(r.begin() + 1, r.end() - 1);
  if (*best <= 0 || *best > 0.9999) return std::nullopt;
  const double bend = (2 * best[0]) - best[-1] - best[1];
  const double part = bend > 0 ? std::clamp((best[1] - best[-1]) / bend / 2, -1.0, 1.0) : 0;
  found.ahead_s = (static_cast<double>(first + (best - r.begin())) + part) * WeatherTrace::kFineStep;

  // Sensors lag each other more the less they agree, the more one is damped, and the more seldom they are
  // read.
  const double damping = std::abs(std::log(own.hourly_change_c / other.hourly_change_c));
  found.width_s =
      std::hypot((0.12 + (0.3 * square(1 - *best) / std::sqrt(*best))) * kHour, 0.7 * damping * kHour,
                 square(std::max(own.interval_s, other.interval_s)) / (8 * kHour));
  found.slowest_s = longest_lag_s(other);
  return found;
}

/// The log density of a sensor's lag behind all its peers: a normal peak, on a low shelf out to `longest_s`.
/// The shelf is higher where a share of the peers are themselves `scattered` by an hour or two.
double lag_density(double lag_s, double width_s, double longest_s, double scattered) {
  const double height = std::min((0.03 + (0.6 * scattered)) * width_s / kHour, 0.15);
  return log_add(-square(lag_s / width_s) / 2,
                 std::log(height) - std::pow(lag_s / std::max(longest_s, 3.5 * width_s), 6));
}

NeighbourFit combine(const WeatherTrace& own, std::span<const Match> matches) {
  NeighbourFit fit;
  const auto middle = static_cast<std::ptrdiff_t>(kReach / fit.step_s);
  const std::ptrdiff_t size = (2 * middle) + 1;
  const auto ahead_s = [&](std::ptrdiff_t entry) { return static_cast<double>(entry - middle) * fit.step_s; };

  std::vector<double> votes(size);
  std::vector<float> scores((2 * kCoarseReach) + 1);
  for (const Match& match : matches) {
    const double width_s = 1.5 * std::max(match.width_s, fit.step_s);
    const std::ptrdiff_t centre = middle + std::lround(match.ahead_s / fit.step_s);
    const std::ptrdiff_t reach = std::lround(5 * width_s / fit.step_s);
    for (auto entry = std::max<std::ptrdiff_t>(0, centre - reach); entry < std::min(size, centre + reach + 1);
         ++entry)
      votes[entry] += log_add(
          0, std::min(match.log_odds, kPeerOdds) - (square((ahead_s(entry) - match.ahead_s) / width_s) / 2));
    for (std::size_t shift = 0; shift < scores.size(); ++shift)
      scores[shift] += match.scores[shift] / static_cast<float>(std::sqrt(matches.size()));
  }

  // The peers saw the same weather, so a chance likeness repeats in all: their summed scores bound the odds.
  const std::ptrdiff_t best = std::ranges::max_element(votes) - votes.begin();
  const std::ptrdiff_t near = std::clamp<std::ptrdiff_t>(
      kCoarseReach + std::lround(ahead_s(best) / WeatherTrace::kCoarseStep), 1, (2 * kCoarseReach) - 1);
  const std::ptrdiff_t peak =
      std::max_element(scores.begin() + near - 1, scores.begin() + near + 2) - scores.begin();
  const double top = std::min({votes[best], match_odds(scores, peak, matches.size()), kMostOdds});

  std::vector<double> widths_s;
  std::vector<double> slowest_s;
  double scattered = 0;
  for (const Match& match : matches) {
    fit.peers.push_back(match.peer);
    const double apart_s = std::abs(match.ahead_s - ahead_s(best));
    if (apart_s > kDay / 4) continue;
    if (apart_s > 0.75 * kHour && apart_s < 2.5 * kHour) scattered += 1 / static_cast<double>(matches.size());
    widths_s.push_back(match.width_s);
    slowest_s.push_back(match.slowest_s);
  }
  if (top < 3 || widths_s.empty()) return {};

  // The peers' lags average out, but this sensor's own does not: each entry takes the best lag that explains
  // it.
  const double width_s = quantile(widths_s, 0.3);
  const auto reach = static_cast<std::ptrdiff_t>(1.5 * kDay / fit.step_s);
  const double peers_lag_s = median(slowest_s);
  std::vector<double> densities;
  for (std::ptrdiff_t lag = -reach; lag <= reach; ++lag)
    densities.push_back(lag_density(static_cast<double>(lag) * fit.step_s, width_s,
                                    lag > 0 ? longest_lag_s(own) : peers_lag_s, scattered));
  fit.log_likelihood.assign(size, 0);
  for (std::ptrdiff_t entry = 0; entry < size; ++entry) {
    if (votes[entry] == 0) continue;
    const double odds = top + votes[entry] - votes[best] - densities[reach];
    for (auto to = std::max<std::ptrdiff_t>(0, entry - reach); to < std::min(size, entry + reach + 1); ++to)
      fit.log_likelihood[to] =
          std::max(fit.log_likelihood[to], static_cast<float>(odds + densities[reach + entry - to]));
  }
  return fit;
}

}  // namespace

std::vector<NeighbourFit> compare_neighbours(std::span<const TemperatureSeries> series) {
  std::vector<NeighbourFit> fits(series.size());
  if (series.size() < 2) return fits;
  std::vector<WeatherTrace> traces;
  traces.reserve(series.size());
  for (const TemperatureSeries& one : series) traces.emplace_back(Resampler(one.utc_s, one.celsius));
  for (std::size_t own = 0; own < series.size(); ++own) {
    if (traces[own].live_days_s.empty()) continue;
    std::vector<Match> matches;
    for (const std::size_t peer : choose_peers(own, series, traces)) {
      if (auto found = match(traces[own], traces[peer], peer)) matches.push_back(std::move(*found));
    }
    if (!matches.empty()) fits[own] = combine(traces[own], matches);
  }
  return fits;
}

}  // namespace sundial
