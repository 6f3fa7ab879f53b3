#include "solve/fleet/groups.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "evidence/weather/weather_composite.hpp"

namespace sundial {
namespace {

/// Each group costs a look at every undated link, so their number is capped to keep the work linear.
constexpr std::size_t kMostGroups = 8;
constexpr std::size_t kMostRounds = 5;
/// A tie between two links is taken as certain, so it must be nearly that, and by the weather's doing.
constexpr double kTieProbability = 0.99;
constexpr double kTieLogOdds = 4;

/// A link that is in no group yet.
struct Loose {
  Placed placed;
  Evidence evidence;  ///< against the latest group
  bool tied = false;
};

void add_to(Composite& composite, const Placed& placed) {
  const Track& track = placed.link().track;
  const Candidate& day = placed.likeliest_day();
  WeatherSamples samples = weather_samples(track);
  for (Samples& one : samples) {
    for (double& time_s : one.clock_s)
      time_s = placed.middle_utc_s + ((time_s - track.middle_s()) * day.rate);
  }
  // The time of day moves with the date, by up to the whole swing of the equation of time.
  composite.add({samples, std::hypot(day.middle_sd_s, 10 * kMinute)});
}

/// Where `other` lies beside the group's first link, or nothing where that is in doubt. What the two
/// already know of their dates says which lags to expect, though not so firmly that it could force a poor
/// match.
std::optional<double> tie(const Placed& first, const Placed& other, const Evidence& evidence) {
  constexpr double kDistrust = 0.1;
  constexpr double kNegligible = -8;
  const Candidate* best = likeliest(evidence.candidates);
  if (best == nullptr || best->log_odds < kTieLogOdds) return std::nullopt;
  double total = 1;  // were no lag covered
  double best_weight = 0;
  for (const Candidate& lag : evidence.candidates) {
    double expected = 0;
    for (const Candidate& day : first.link().belief) {
      if (day.log_odds < kNegligible) continue;
      const Candidate* there =
          candidate_near(other.link().belief, lag.middle_utc_s + day.middle_utc_s - first.middle_utc_s);
      if (there != nullptr) expected += std::exp(day.log_odds + there->log_odds);
    }
    const double prior = ((1 - kDistrust) * expected) + (kDistrust * kDay / kYear);
    const double odds = std::exp(std::min(lag.log_odds, 200.0));
    total += prior * (odds - 1);
    if (&lag == best) best_weight = prior * odds;
  }
  return best_weight >= kTieProbability * total ? std::optional(best->middle_utc_s) : std::nullopt;
}

/// Moves the first of `loose`, and all that share its weather or each other's, into a group.
Group next_group(std::vector<Loose>& loose) {
  std::vector<Placed> tied = {loose.front().placed};
  loose.erase(loose.begin());
  for (Loose& other : loose) other.evidence = {};
  Composite composite;
  for (std::size_t round = 0, added = 0; round < kMostRounds && added < tied.size() && !loose.empty();
       ++round) {
    for (; added < tied.size(); ++added) add_to(composite, tied[added]);
    const WeatherRecord record = composite.record("");
    for (Loose& other : loose) {
      const auto [logger, index, middle_utc_s] = other.placed;
      if (added == 1 && logger == tied.front().logger) continue;
      const Probe probe = logger->probe(index, record.detail);
      other.evidence =
          match_weather(Comparison(probe, record), {.days = logger->search(index).days}).evidence;
      const std::optional<double> beside_s = tie(tied.front(), other.placed, other.evidence);
      other.tied = beside_s.has_value();
      if (beside_s) tied.push_back({logger, index, *beside_s});
    }
    std::erase_if(loose, [](const Loose& other) { return other.tied; });
  }
  Group group{.links = std::move(tied)};
  for (Loose& other : loose) {
    if (!other.evidence.candidates.empty())
      group.likenesses.push_back({other.placed, std::move(other.evidence)});
  }
  return group;
}

}  // namespace

std::vector<Group> group_undated(std::span<LoggerSolver* const> loggers) {
  std::vector<Loose> loose;
  for (LoggerSolver* logger : loggers) {
    for (std::size_t index = 0; index < logger->size(); ++index) {
      const std::vector<Candidate>& belief = logger->link(index).belief;
      // Stamps have a date to start from, and have been set against each other already.
      if (logger->is_open(index) && !belief.empty() && !logger->state().segment_of(logger->link(index)).time)
        loose.push_back({.placed = {logger, index, likeliest(belief)->middle_utc_s}});
    }
  }
  std::ranges::stable_sort(loose, std::greater{},
                           [](const Loose& one) { return one.placed.link().track.length_s(); });
  std::vector<Group> groups;
  while (groups.size() < kMostGroups && !loose.empty()) groups.push_back(next_group(loose));
  for (const Loose& one : loose) groups.push_back({.links = {one.placed}});
  return groups;
}

}  // namespace sundial
