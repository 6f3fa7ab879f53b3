#include "timeline/fleet/fleet_pooling.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "evidence/weather/weather_composite.hpp"

namespace sundial {
namespace {

/// Each group costs a look at every undated segment, so their number is capped to keep the work linear.
constexpr std::size_t kMostGroups = 8;
constexpr std::size_t kMostRounds = 3;
/// A tie between two segments is taken as certain, so it must be nearly that, and by the weather's doing.
constexpr double kTieProbability = 0.99;
constexpr double kTieLogOdds = 4;
/// The log probability of a day that a segment has ruled out.
constexpr double kRuledOut = -25;

struct Tied {
  Member* member = nullptr;
  std::size_t segment = 0;
  std::span<const Candidate> sun;
  double sun_top = 0;          ///< the highest of those log odds
  double middle_utc_s = kNaN;  ///< were the group's first segment on its likeliest day

  [[nodiscard]] const SegmentCase& segment_case() const { return member->logger_case().segments[segment]; }
  [[nodiscard]] const Candidate& likeliest_day() const { return *likeliest(segment_case().belief); }

  /// Its own log probability of lying `shift_s` from there.
  [[nodiscard]] double belief_at(double shift_s) const {
    const Candidate* day = candidate_near(segment_case().belief, middle_utc_s + shift_s);
    return day != nullptr ? std::max(day->log_odds, kRuledOut) : kRuledOut;
  }
};

void add_to(Composite& composite, const Tied& tied) {
  const Track& track = tied.segment_case().track;
  const Candidate& day = tied.likeliest_day();
  WeatherSamples samples = weather_samples(track);
  for (Samples& one : samples) {
    for (double& time_s : one.clock_s) time_s = tied.middle_utc_s + ((time_s - track.middle_s()) * day.rate);
  }
  // The time of day moves with the date, by up to the whole swing of the equation of time.
  composite.add(samples, std::hypot(day.middle_sd_s, 10 * kMinute));
}

/// Where `other` lies beside the group's first segment, or nothing where that is in doubt. What the two
/// already know of their dates says which lags to expect, though not so firmly that it could force a poor
/// match.
std::optional<double> tie(const Tied& first, const Tied& other, const Evidence& evidence) {
  constexpr double kDistrust = 0.1;
  constexpr double kNegligible = -8;
  const Candidate* best = likeliest(evidence.candidates);
  if (best == nullptr || best->log_odds < kTieLogOdds) return std::nullopt;
  double total = 1;  // were no lag covered
  double best_weight = 0;
  for (const Candidate& lag : evidence.candidates) {
    double expected = 0;
    for (const Candidate& day : first.segment_case().belief) {
      if (day.log_odds < kNegligible) continue;
      const Candidate* there = candidate_near(other.segment_case().belief,
                                              lag.middle_utc_s + day.middle_utc_s - first.middle_utc_s);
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
std::vector<Tied> next_group(std::vector<Tied>& loose) {
  std::vector<Tied> group = {loose.front()};
  loose.erase(loose.begin());
  group.front().middle_utc_s = group.front().likeliest_day().middle_utc_s;
  Composite composite;
  for (std::size_t round = 0, added = 0; round < kMostRounds && added < group.size(); ++round) {
    for (; added < group.size(); ++added) add_to(composite, group[added]);
    const WeatherRecord record = composite.record("");
    for (Tied& other : loose) {
      if (group.size() == 1 && other.member == group.front().member) continue;
      const Probe probe = other.member->probe(other.segment, record.detail);
      const Evidence evidence = match_weather(Comparison(probe, record), {.days = other.sun}).evidence;
      other.middle_utc_s = tie(group.front(), other, evidence).value_or(kNaN);
      if (std::isfinite(other.middle_utc_s)) group.push_back(other);
    }
    std::erase_if(loose, [](const Tied& tied) { return std::isfinite(tied.middle_utc_s); });
  }
  return group;
}

double sharers(const Tied& tied, const std::vector<Tied>& group) {
  return static_cast<double>(std::ranges::count(group, tied.member, &Tied::member));
}

/// How much a segment's word counts in its group.
struct Voice {
  double sun = 1;
  double rest = 1;  ///< chiefly the pauses that its logger's restarts would need
};

/// The same cloud misleads the sun's word at every logger of a site. So the surest segment counts in full,
/// and the others' sun together as less than one more. Their restarts are their own, and count as up to two
/// more.
std::vector<Voice> voices_of(const std::vector<Tied>& group) {
  const Tied& surest =
      *std::ranges::max_element(group, {}, [](const Tied& one) { return one.likeliest_day().log_odds; });
  double loggers = 0;
  for (const Tied& tied : group) loggers += 1 / sharers(tied, group);
  std::vector<Voice> voices;
  for (const Tied& tied : group) {
    if (tied.member == surest.member) {
      voices.push_back(&tied == &surest ? Voice{} : Voice{.sun = 0, .rest = 0});
    } else {
      const double share = 1 / sharers(tied, group);
      voices.push_back({.sun = share / loggers, .rest = share * std::min(1.0, 2 / (loggers - 1))});
    }
  }
  return voices;
}

double pooled_belief(const std::vector<Tied>& group, const std::vector<Voice>& voices, double shift_s) {
  double sum = 0;
  for (std::size_t i = 0; i < group.size(); ++i) {
    const double belief = group[i].belief_at(shift_s);
    const Candidate* day = candidate_near(group[i].sun, group[i].middle_utc_s + shift_s);
    const double sun = day != nullptr ? std::max(day->log_odds - group[i].sun_top, kRuledOut) : 0;
    sum += (voices[i].sun * sun) + (voices[i].rest * (belief - sun));
  }
  return sum;
}

/// What brings one segment's belief to the group's. A logger's segments share it, since the chain joins
/// theirs.
Evidence evidence_for(const Tied& tied, const std::vector<Tied>& group, const std::vector<Voice>& voices) {
  const double share = 1 / sharers(tied, group);
  Evidence evidence{.source = kFromNeighbour, .name = "the other loggers", .log_odds_elsewhere = kRuledOut};
  for (const Candidate& day : tied.segment_case().belief) {
    const double shift_s = day.middle_utc_s - tied.middle_utc_s;
    evidence.candidates.push_back(
        {.log_odds = share * (pooled_belief(group, voices, shift_s) - tied.belief_at(shift_s)),
         .middle_utc_s = day.middle_utc_s,
         .rate = day.rate});
  }
  const double top = likeliest(evidence.candidates)->log_odds;
  for (Candidate& day : evidence.candidates) day.log_odds -= top;
  evidence.log_odds_elsewhere = std::ranges::min(evidence.candidates, {}, &Candidate::log_odds).log_odds;
  return evidence;
}

}  // namespace

bool pool_undated(std::span<Member* const> members) {
  std::vector<Tied> loose;
  for (Member* member : members) {
    for (std::size_t segment = 0; segment < member->size(); ++segment) {
      const SegmentCase& one = member->logger_case().segments[segment];
      if (!member->is_open(segment) || one.belief.empty() || one.track.length_s() < kDay) continue;
      const std::span<const Candidate> sun = member->search(segment).days;
      loose.push_back({.member = member,
                       .segment = segment,
                       .sun = sun,
                       .sun_top = sun.empty() ? 0 : likeliest(sun)->log_odds});
    }
  }
  std::ranges::stable_sort(loose, std::greater{},
                           [](const Tied& tied) { return tied.segment_case().track.length_s(); });

  std::set<Member*> heard;
  for (std::size_t groups = 0; groups < kMostGroups && loose.size() > 1; ++groups) {
    const std::vector<Tied> group = next_group(loose);
    if (group.size() < 2) continue;
    const std::vector<Voice> voices = voices_of(group);
    for (const Tied& tied : group) {
      tied.member->hear(tied.segment, evidence_for(tied, group, voices));
      heard.insert(tied.member);
    }
  }
  for (Member* member : heard) member->solve_again();
  return !heard.empty();
}

}  // namespace sundial
