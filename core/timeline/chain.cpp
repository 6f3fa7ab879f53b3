#include "timeline/chain.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

#include "base/statistics.hpp"

namespace sundial {
namespace {

/// How long a logger stays down: a mixture of exponentials.
struct Pause {
  double share;
  double mean_s;
};
using Pauses = std::array<Pause, 4>;
// A watchdog or a battery swap; a solar panel waiting for the sun; the next visit; the next season.
constexpr Pauses kAfterRestart = {
    {{0.28, 50 * kMinute}, {0.04, 12 * kHour}, {0.56, 7 * kDay}, {0.12, 60 * kDay}}};
// Whoever sets a clock is there to start the logger again.
constexpr Pauses kAfterSetting = {
    {{0.65, 40 * kMinute}, {0.31, 4 * kHour}, {0.03, 3 * kDay}, {0.01, 60 * kDay}}};
// A logger that restarts often does so for one reason, and then its pauses are alike. Were each taken as a
// fresh draw from the usual ones, their small differences from those would add up to weeks.
constexpr Pauses habit(double mean_s) {
  return {{{0.28, 50 * kMinute}, {0.04, 12 * kHour}, {0.675, mean_s}, {0.005, 60 * kDay}}};
}
constexpr Pauses kByWatchdog = {
    {{0.96, 50 * kMinute}, {0.02, 12 * kHour}, {0.018, 7 * kDay}, {0.002, 60 * kDay}}};
constexpr std::array kHabits = {kAfterRestart,     kByWatchdog,       habit(0.3 * kDay), habit(0.6 * kDay),
                                habit(1.2 * kDay), habit(2.5 * kDay), habit(5 * kDay),   habit(15 * kDay)};
// The chance that rows are not in order of time after all. It keeps a contradiction from zeroing every day.
constexpr double kOutOfOrder = 1e-14 / kDay;
// Past this pause, the doubt in its two ends no longer matters.
constexpr double kNear = 1.5 * kDay;

/// The density of a pause that was measured with a normal error.
double blurred_density(const Pauses& pauses, double pause_s, double sd_s) {
  if (pause_s < -7 * sd_s) return 0;
  double density = 0;
  for (const auto [share, mean_s] : pauses) {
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

/// One end of a segment on each of its days, in the direction of the pass.
struct End {
  double time_s;
  double sd_s;
};

End end_of(const Link& link, const Candidate& clock, bool last) {
  const double from_middle_s = last ? link.length_s / 2 : -link.length_s / 2;
  return {clock.utc_at(from_middle_s),
          std::min(7 * kHour, std::hypot(1.3 * clock.sd_at(from_middle_s), link.interval_s / 3, kMinute))};
}

std::vector<End> ends_of(const Link& link, bool last, bool forward, double shift_s) {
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
double running_s(const Link& link, double undated_s) { return undated_s + (0.75 * link.interval_s); }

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
      far[part] *= std::exp(std::min(0.0, far_at_s - arrival.time_s) / pauses[part].mean_s);
    }
    far_at_s = arrival.time_s;
    for (; near < departures.size() && arrival.time_s - departures[near].time_s > kNear; ++near) {
      for (std::size_t part = 0; part < far.size(); ++part) {
        far[part] +=
            weights[near] * std::exp((departures[near].time_s - arrival.time_s) / pauses[part].mean_s);
      }
    }
    for (std::size_t part = 0; part < far.size(); ++part)
      density += far[part] * pauses[part].share / pauses[part].mean_s;
    for (std::size_t i = near; i < departures.size() && departures[i].time_s < arrival.time_s + kNear; ++i) {
      if (weights[i] < 1e-18) continue;
      density += weights[i] * blurred_density(pauses, arrival.time_s - departures[i].time_s,
                                              std::hypot(arrival.sd_s, departures[i].sd_s));
    }
    carried.push_back(density);
  }
  return carried;
}

std::vector<double> own_weights(const Link& link) {
  double top = -kInfinity;
  for (const Day& day : link.days) top = std::max(top, day.clock.log_odds);
  std::vector<double> weights;
  weights.reserve(link.days.size());
  for (const Day& day : link.days) weights.push_back(std::exp(day.clock.log_odds - top));
  return weights;
}

/// Multiplies each link's probabilities by what the links on one side of it say. Returns the log likelihood
/// of the whole chain.
double pass(std::span<Link> links, bool forward, const Pauses& after_restart) {
  double log_likelihood = 0;
  std::vector<End> departures;
  std::vector<double> weights;
  double between_s = 0;  // the undated segments since the last dated one
  SegmentStart boundary = SegmentStart::kRestart;
  for (std::size_t step = 0; step < links.size(); ++step) {
    Link& link = links[forward ? step : links.size() - 1 - step];
    if (link.days.empty()) {
      between_s += link.length_s;
      continue;
    }
    if (forward) boundary = link.start;
    std::vector<double> message(link.days.size(), 1);
    if (!departures.empty()) {
      message = carry(departures, weights, ends_of(link, !forward, forward, -running_s(link, between_s)),
                      pauses_at(boundary, between_s, after_restart));
      if (!forward) std::ranges::reverse(message);
    }
    weights = own_weights(link);
    for (std::size_t day = 0; day < weights.size(); ++day) {
      weights[day] *= message[day];
      link.probabilities[day] *= message[day];
    }
    log_likelihood += std::log(normalise(weights));
    normalise(link.probabilities);
    if (!forward) std::ranges::reverse(weights);
    departures = ends_of(link, forward, forward, 0);
    between_s = 0;
    boundary = link.start;
  }
  return log_likelihood;
}

double weigh_under(std::span<Link> links, const Pauses& after_restart) {
  for (Link& link : links) link.probabilities = own_weights(link);
  pass(links, true, after_restart);
  return pass(links, false, after_restart);
}

/// The worth of choosing a day: its own probability, and that of being only a little off.
double worth(const Link& link, std::size_t day) {
  if (link.wanted_middle_utc_s) {
    return 1 / (1 + std::abs(link.days[day].clock.middle_utc_s - *link.wanted_middle_utc_s));
  }
  constexpr std::array kByDaysOff = {4.0, 3.0, 1.0, 0.9, 0.8, 0.7, 0.6};
  // An impossible day between two likely ones is worth nothing.
  const double cap = 60 * link.probabilities[day];
  double sum = 0;
  const std::size_t reach = kByDaysOff.size() - 1;
  for (std::size_t other = day - std::min(day, reach); other < std::min(link.days.size(), day + reach + 1);
       ++other) {
    sum += link.probabilities[other] * kByDaysOff[std::max(day, other) - std::min(day, other)];
  }
  return std::min(sum, cap);
}

std::size_t best_day(const Link& link, Period room) {
  std::size_t best = 0;
  double best_worth = -kInfinity;
  for (std::size_t day = 0; day < link.days.size(); ++day) {
    const double slack_s = std::min(3 * link.days[day].clock.sd_at(link.length_s / 2), 8 * kHour) + kHour;
    const bool fits =
        link.first_utc_s(day) > room.from_s - slack_s && link.last_utc_s(day) < room.to_s + slack_s;
    // A day that does not fit is the last resort.
    const double found = worth(link, day) * (fits ? 1 : 1e-30);
    if (found > best_worth) {
      best = day;
      best_worth = found;
    }
  }
  return best;
}

}  // namespace

double pause_density(const Link& before, const Candidate& before_clock, const Link& after,
                     const Candidate& after_clock, double undated_s) {
  const End departure = end_of(before, before_clock, true);
  const End arrival = end_of(after, after_clock, false);
  return kOutOfOrder + blurred_density(pauses_at(after.start, undated_s, kAfterRestart),
                                       arrival.time_s - departure.time_s - running_s(after, undated_s),
                                       std::hypot(arrival.sd_s, departure.sd_s));
}

void weigh_chain(std::span<Link> links) {
  double log_total = weigh_under(links, kHabits.front());
  if (links.size() < kLinksOfAHabit) return;
  std::vector<std::vector<double>> earlier(links.size());
  for (const Pauses& pauses : std::span(kHabits).subspan(1)) {
    for (std::size_t i = 0; i < links.size(); ++i) earlier[i] = std::move(links[i].probabilities);
    const double log_likelihood = weigh_under(links, pauses);
    log_total = log_add(log_total, log_likelihood);
    const double share = std::exp(log_likelihood - log_total);
    for (std::size_t i = 0; i < links.size(); ++i) {
      for (std::size_t day = 0; day < earlier[i].size(); ++day)
        links[i].probabilities[day] = std::lerp(earlier[i][day], links[i].probabilities[day], share);
    }
  }
}

void choose_days(std::span<Link> links) {
  std::vector<std::pair<double, std::size_t>> order;
  std::vector<double> elapsed_s = {0};
  for (std::size_t index = 0; index < links.size(); ++index) {
    const Link& link = links[index];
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
    Link& link = links[index];
    const std::size_t day = best_day(link, room);
    if (link.days[day].timed_by == 0) continue;
    link.chosen = day;
    placed[index] = {link.first_utc_s(day), link.last_utc_s(day)};
  }
}

}  // namespace sundial
