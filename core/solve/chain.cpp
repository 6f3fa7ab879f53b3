#include "solve/chain.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>
#include <utility>

#include "base/priors.hpp"
#include "base/statistics.hpp"
#include "solve/margins.hpp"

namespace sundial {
namespace {

/// How long a logger stays down: the share of each of prior::kPauseScalesS.
using Pauses = std::array<double, prior::kPauseScalesS.size()>;

/// The broad prior, with `share` of it moved to one scale.
constexpr Pauses favouring(std::size_t scale, double share) {
  Pauses pauses{};
  pauses.fill((1 - share) / static_cast<double>(pauses.size()));
  pauses[scale] += share;
  return pauses;
}
constexpr Pauses kAfterRestart = favouring(0, 0);
/// Whoever sets a clock is there to start the logger again.
constexpr Pauses kAfterSetting = favouring(1, 0.7);
/// A logger that restarts often does so for one reason, and then its pauses are alike. Were each taken as a
/// fresh draw from the broad prior, their small differences from that would add up to weeks.
constexpr double kShareOfHabit = 0.95;

// The chance that rows are not in order of time after all. It keeps a contradiction from zeroing every day.
constexpr double kOutOfOrder = 1e-14 / kDay;
// Past this pause, the doubt in its two ends no longer matters.
constexpr double kNear = 1.5 * kDay;

/// The density of a pause that was measured with a normal error.
double blurred_density(const Pauses& pauses, double pause_s, double sd_s) {
  if (pause_s < -7 * sd_s) return 0;
  double density = 0;
  for (std::size_t part = 0; part < pauses.size(); ++part) {
    const double share = pauses[part];
    const double mean_s = prior::kPauseScalesS[part];
    const double blur = sd_s / mean_s;
    if (blur > 4) {
      density +=
          share * std::exp(-square((pause_s - mean_s) / sd_s) / 2) / (sd_s * std::sqrt(2 * std::numbers::pi));
    } else {
      density += share / mean_s * std::exp((square(blur) / 2) - (pause_s / mean_s)) *
                 normal_cdf((pause_s / sd_s) - blur);
    }
  }
  return density;
}

/// One end of a link on each of its days, in the direction of the pass.
struct End {
  double time_s;
  double sd_s;
};

End end_of(const ChainLink& link, const Candidate& clock, bool last) {
  const double from_middle_s = last ? link.length_s / 2 : -link.length_s / 2;
  return {clock.utc_at(from_middle_s),
          std::min(7 * kHour, std::hypot(1.3 * clock.sd_at(from_middle_s), link.interval_s / 3, kMinute))};
}

std::vector<End> ends_of(const ChainLink& link, bool last, bool forward, double shift_s) {
  std::vector<End> ends;
  ends.reserve(link.days.size());
  for (const Day& day : link.days) {
    const End end = end_of(link, day.clock, last);
    ends.push_back({(forward ? end.time_s : -end.time_s) + shift_s, end.sd_s});
  }
  if (!forward) std::ranges::reverse(ends);
  return ends;
}

/// The part of the time between two links' rows that was no pause. Rows lie most of an interval further apart
/// than the logger was down.
double running_s(const ChainLink& link, double undated_s) { return undated_s + (0.75 * link.interval_s); }

Pauses pauses_at(SegmentStart boundary, double undated_s, const Pauses& after_restart) {
  return boundary == SegmentStart::kSet && undated_s == 0 ? kAfterSetting : after_restart;
}

/// Returns what their total was.
double normalise(std::vector<double>& weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= total;
  return total;
}

/// How likely each arrival is, given the weight of each departure.
std::vector<double> carry(std::span<const End> departures, std::span<const double> weights,
                          std::span<const End> arrivals, const Pauses& pauses) {
  std::vector<double> carried;
  carried.reserve(arrivals.size());
  std::array<double, Pauses().size()> far{};
  double far_at_s = arrivals.front().time_s;
  std::size_t near = 0;
  for (const End& arrival : arrivals) {
    double density = kOutOfOrder;
    for (std::size_t part = 0; part < far.size(); ++part) {
      far[part] *= std::exp(std::min(0.0, far_at_s - arrival.time_s) / prior::kPauseScalesS[part]);
    }
    far_at_s = arrival.time_s;
    for (; near < departures.size() && arrival.time_s - departures[near].time_s > kNear; ++near) {
      for (std::size_t part = 0; part < far.size(); ++part) {
        far[part] +=
            weights[near] * std::exp((departures[near].time_s - arrival.time_s) / prior::kPauseScalesS[part]);
      }
    }
    for (std::size_t part = 0; part < far.size(); ++part)
      density += far[part] * pauses[part] / prior::kPauseScalesS[part];
    for (std::size_t i = near; i < departures.size() && departures[i].time_s < arrival.time_s + kNear; ++i) {
      if (weights[i] < 1e-18) continue;
      density += weights[i] * blurred_density(pauses, arrival.time_s - departures[i].time_s,
                                              std::hypot(arrival.sd_s, departures[i].sd_s));
    }
    carried.push_back(density);
  }
  return carried;
}

std::vector<double> own_weights(const ChainLink& link) {
  double top = -kInfinity;
  for (const Day& day : link.days) top = std::max(top, day.clock.log_odds);
  std::vector<double> weights;
  weights.reserve(link.days.size());
  for (const Day& day : link.days) weights.push_back(std::exp(day.clock.log_odds - top));
  return weights;
}

/// How likely each day of `to` is, given the weight of each day of `from` and a pause between them.
std::vector<double> across_pause(const ChainLink& from, std::vector<double> weights, const ChainLink& to,
                                 bool forward, double running_s, const Pauses& pauses) {
  if (!forward) std::ranges::reverse(weights);
  std::vector<double> message =
      carry(ends_of(from, forward, forward, 0), weights, ends_of(to, !forward, forward, -running_s), pauses);
  if (!forward) std::ranges::reverse(message);
  return message;
}

/// The same for two links of one segment.
std::vector<double> across_break(const ChainLink& earlier, const ChainLink& later,
                                 std::span<const double> weights, bool forward) {
  std::vector<double> message((forward ? later : earlier).days.size(), kOutOfOrder);
  const auto stamped = static_cast<long>(*later.stamped_day);
  for (const DayStep& step : later.steps) {
    // Day `to` of the later link follows day `to + apart` of the earlier.
    const long apart = static_cast<long>(*earlier.stamped_day) - stamped - step.days;
    const long first = std::max({0L, -apart, step.only_to ? stamped + *step.only_to : 0});
    const long end = std::min<long>({std::ssize(later.days), std::ssize(earlier.days) - apart,
                                     step.only_to ? stamped + *step.only_to + 1 : LONG_MAX});
    if (first >= end) continue;
    Eigen::VectorXd::Map(&message[first + (forward ? 0 : apart)], end - first) +=
        step.odds * Eigen::VectorXd::Map(&weights[first + (forward ? apart : 0)], end - first);
  }
  return message;
}

/// Multiplies each link's probabilities by what the links on one side of it say. Returns the log likelihood
/// of the whole chain.
double pass(std::span<ChainLink> links, bool forward, const Pauses& after_restart) {
  double log_likelihood = 0;
  const ChainLink* from = nullptr;
  std::vector<double> weights;
  double between_s = 0;  // the undated links since the last dated one
  for (std::size_t step = 0; step < links.size(); ++step) {
    ChainLink& link = links[forward ? step : links.size() - 1 - step];
    if (link.days.empty()) {
      between_s += link.length_s;
      continue;
    }
    std::vector<double> message(link.days.size(), 1);
    if (from != nullptr) {
      const ChainLink& later = forward ? link : *from;
      const double running = running_s(later, between_s);
      message = later.steps.empty() ? across_pause(*from, weights, link, forward, running,
                                                   pauses_at(later.start, between_s, after_restart))
                                    : across_break(forward ? *from : link, later, weights, forward);
      if (later.may_be_out_of_order) {
        const std::vector<double> reversed =
            across_pause(*from, weights, link, !forward, running, kAfterRestart);
        // Other downloads may lie between them, so any day within a few years is possible too.
        const double from_s =
            from->days[from->stamped_day.value_or(from->days.size() / 2)].clock.middle_utc_s;
        for (std::size_t day = 0; day < message.size(); ++day) {
          const double years =
              std::max(1.0, std::abs(link.days[day].clock.middle_utc_s - from_s) / kYear / 2);
          message[day] += prior::kFilesOutOfOrder * (reversed[day] + (1 / (square(years) * kYear)));
        }
      }
    }
    weights = own_weights(link);
    for (std::size_t day = 0; day < weights.size(); ++day) {
      weights[day] *= message[day];
      link.probabilities[day] *= message[day];
    }
    log_likelihood += std::log(normalise(weights));
    normalise(link.probabilities);
    from = &link;
    between_s = 0;
  }
  return log_likelihood;
}

double weigh_under(std::span<ChainLink> links, const Pauses& after_restart) {
  for (ChainLink& link : links) link.probabilities = own_weights(link);
  pass(links, true, after_restart);
  return pass(links, false, after_restart);
}

std::size_t likeliest_day(const ChainLink& link) {
  return static_cast<std::size_t>(std::ranges::max_element(link.probabilities) - link.probabilities.begin());
}

/// How good a guess each day is. A likely day with much of the probability near it is better than a slightly
/// likelier one at the edge, so a rival counts by 1 over the root of the days to it.
std::vector<double> merits_of(const ChainLink& link) {
  constexpr std::ptrdiff_t kReachDays = 30;
  const std::vector<double>& probabilities = link.probabilities;
  std::vector<double> merits = probabilities;
  const double top = std::ranges::max(probabilities);
  for (std::ptrdiff_t day = 0; top < 0.5 && day < std::ssize(merits); ++day) {
    if (probabilities[day] < top / 4) continue;
    for (auto rival = std::max(day - kReachDays, std::ptrdiff_t{0});
         rival < std::min(day + kReachDays + 1, std::ssize(merits)); ++rival) {
      if (rival != day)
        merits[day] += probabilities[rival] / std::sqrt(1 + static_cast<double>(std::abs(rival - day)));
    }
  }
  return merits;
}

std::size_t best_day(const ChainLink& link, Period room) {
  if (link.stamped_day && !link.wanted_middle_utc_s) {
    const double stays = link.probabilities[*link.stamped_day];
    // Short of proof, only a day that is itself likelier than all the rest takes the stamps' place.
    const bool moves = stays < 1 - kProof ||
                       (stays < link.least_chance_to_stay && std::ranges::max(link.probabilities) > 0.5);
    return moves && link.least_chance_to_stay > 0 ? likeliest_day(link) : *link.stamped_day;
  }
  const std::vector<double> merits = merits_of(link);
  std::size_t best = 0;
  double most = -kInfinity;
  for (std::size_t day = 0; day < link.days.size(); ++day) {
    const double slack_s = std::min(3 * link.days[day].clock.sd_at(link.length_s / 2), 8 * kHour) + kHour;
    const bool fits =
        link.first_utc_s(day) > room.from_s - slack_s && link.last_utc_s(day) < room.to_s + slack_s;
    const double wanted =
        link.wanted_middle_utc_s
            ? 1 / (1 + std::abs(link.days[day].clock.middle_utc_s - *link.wanted_middle_utc_s))
            : merits[day];
    // A day that does not fit, or lies outside the user's bounds, is the last resort.
    const double found = wanted * (fits ? 1 : 1e-30) * (link.days[day].inside ? 1 : 1e-30);
    if (found > most) {
      best = day;
      most = found;
    }
  }
  return best;
}

void choose_in_order(std::span<ChainLink> links) {
  std::vector<std::pair<double, std::size_t>> order;
  std::vector<double> elapsed_s = {0};
  for (std::size_t index = 0; index < links.size(); ++index) {
    const ChainLink& link = links[index];
    // No clock runs more than a quarter fast.
    elapsed_s.push_back(elapsed_s.back() +
                        (link.length_s * (link.days.empty() ? 0.8 : link.days.front().clock.rate)));
    if (!link.days.empty())
      order.emplace_back(link.wanted_middle_utc_s ? -2 : -std::ranges::max(link.probabilities), index);
  }
  std::ranges::sort(order);
  std::map<std::size_t, Period> placed;
  for (const auto& [doubt, index] : order) {
    Period room;
    const auto next = placed.upper_bound(index);
    if (next != placed.end())
      room.to_s = next->second.from_s - (elapsed_s[next->first] - elapsed_s[index + 1]);
    if (next != placed.begin()) {
      room.from_s = std::prev(next)->second.to_s + (elapsed_s[index] - elapsed_s[std::prev(next)->first + 1]);
    }
    ChainLink& link = links[index];
    const std::size_t day = best_day(link, room);
    if (link.days[day].timed_by == 0) continue;
    link.chosen = day;
    placed[index] = {link.first_utc_s(day), link.last_utc_s(day)};
  }
}

}  // namespace

double odds_between(const ChainLink& before, const Candidate& before_clock, const ChainLink& after,
                    const Candidate& after_clock, double undated_s) {
  if (!after.steps.empty()) {
    const auto days_of = [](const ChainLink& link, const Candidate& clock) {
      return std::lround((clock.middle_utc_s - link.days[*link.stamped_day].clock.middle_utc_s) / kDay);
    };
    const long to = days_of(after, after_clock);
    double odds = kOutOfOrder;
    for (const DayStep& step : after.steps)
      odds +=
          to - days_of(before, before_clock) == step.days && step.only_to.value_or(to) == to ? step.odds : 0;
    return odds;
  }
  if (after.may_be_out_of_order) return 1;
  const End departure = end_of(before, before_clock, true);
  const End arrival = end_of(after, after_clock, false);
  return kOutOfOrder + blurred_density(pauses_at(after.start, undated_s, kAfterRestart),
                                       arrival.time_s - departure.time_s - running_s(after, undated_s),
                                       std::hypot(arrival.sd_s, departure.sd_s));
}

void weigh_chain(std::span<ChainLink> links) {
  double log_total = weigh_under(links, kAfterRestart);
  const auto follows_pause = [](const ChainLink& link) { return link.steps.empty(); };
  if (std::cmp_less(std::ranges::count_if(links, follows_pause), kLinksOfAHabit)) return;
  std::vector<std::vector<double>> earlier(links.size());
  for (std::size_t scale = 0; scale < kAfterRestart.size(); ++scale) {
    for (std::size_t i = 0; i < links.size(); ++i) earlier[i] = std::move(links[i].probabilities);
    const double log_likelihood = weigh_under(links, favouring(scale, kShareOfHabit));
    log_total = log_add(log_total, log_likelihood);
    const double share = std::exp(log_likelihood - log_total);
    for (std::size_t i = 0; i < links.size(); ++i) {
      for (std::size_t day = 0; day < earlier[i].size(); ++day)
        links[i].probabilities[day] = std::lerp(earlier[i][day], links[i].probabilities[day], share);
    }
  }
}

void choose_days(std::span<ChainLink> links) {
  std::size_t first = 0;
  for (std::size_t end = 1; end <= links.size(); ++end) {
    if (end < links.size()) {
      ChainLink& link = links[end];
      const ChainLink& above = links[end - 1];
      link.out_of_order =
          link.may_be_out_of_order && !link.days.empty() && !above.days.empty() &&
          link.first_utc_s(likeliest_day(link)) < above.last_utc_s(likeliest_day(above)) - kDay;
      if (!link.out_of_order) continue;
    }
    choose_in_order(links.subspan(first, end - first));
    first = end;
  }
}

}  // namespace sundial
