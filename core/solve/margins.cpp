#include "solve/margins.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "base/statistics.hpp"

namespace sundial {
namespace {

// The errors of real sites have heavier tails than a normal's.
constexpr double kMarginSdFactor = 1.15;

/// The errors that the chosen clock would have were each other day the true one, thinned to a few hundred.
template <typename Measure>
std::vector<PossibleError> possible_errors(const ChainLink& link, Measure measure) {
  constexpr double kGrain = 1.0 / 400;
  std::vector<PossibleError> errors;
  double share = 0;
  for (std::size_t day = 0; day < link.days.size(); ++day) {
    share += link.probabilities[day];
    if (share < kGrain) continue;
    errors.push_back(measure(link.days[day].clock));
    errors.back().share = share;
    share = 0;
  }
  return errors;
}

}  // namespace

double bound_on(std::span<const PossibleError> errors, double most) {
  double low = 0;
  double high = most;
  for (int halving = 0; halving < 20; ++halving) {
    const double middle = (low + high) / 2;
    double within = 0;
    for (const PossibleError& error : errors) {
      const double sd = std::max(kMarginSdFactor * error.sd, 1e-12);
      within +=
          error.share * (normal_cdf((middle - error.mean) / sd) - normal_cdf((-middle - error.mean) / sd));
    }
    (within < kConfidence ? low : high) = middle;
  }
  return high;
}

double chosen_probability(const ChainLink& link) {
  return link.chosen ? link.probabilities[*link.chosen] : 0;
}

bool is_settled(const ChainLink& link) { return chosen_probability(link) >= kProof; }

double date_margin_days(const ChainLink& link) {
  const std::size_t chosen = *link.chosen;
  double within = link.probabilities[chosen];
  if (is_settled(link)) return 0;
  const bool stated = (link.stamped_day && !link.by_stamps_alone) ||
                      (link.days[chosen].timed_by & (kFromUser | kFromAnchors)) != 0;
  const double wanted = stated ? std::max(kConfidence, std::lerp(within, 1.0, kConfidence)) : kConfidence;
  std::size_t days = 0;
  do {
    ++days;
    if (days <= chosen) within += link.probabilities[chosen - days];
    if (chosen + days < link.days.size()) within += link.probabilities[chosen + days];
  } while (within < wanted && days < link.days.size());
  if (link.stamped_day && link.probabilities[*link.stamped_day] > 1 - kProof)
    days = std::max(days, std::max(chosen, *link.stamped_day) - std::min(chosen, *link.stamped_day));
  return static_cast<double>(days);
}

double time_margin_s(const ChainLink& link, double from_middle_s) {
  const double chosen_s = link.days[*link.chosen].clock.utc_at(from_middle_s);
  const auto measure = [&](const Candidate& clock) {
    return PossibleError{.mean = within_day(clock.utc_at(from_middle_s) - chosen_s),
                         .sd = clock.sd_at(from_middle_s)};
  };
  return bound_on(possible_errors(link, measure), kDay / 2);
}

double rate_margin(const ChainLink& link) {
  const double chosen = link.days[*link.chosen].clock.rate;
  const auto measure = [&](const Candidate& clock) {
    return PossibleError{.mean = clock.rate - chosen, .sd = clock.rate_sd};
  };
  return bound_on(possible_errors(link, measure), 0.05);
}

std::vector<RivalDate> rival_dates(const ChainLink& link) {
  constexpr std::size_t kMostRivals = 8;
  constexpr double kLeastProbability = 0.01;
  constexpr std::size_t kSameRun = 3;
  std::vector<double> left = link.probabilities;
  std::vector<RivalDate> rivals;
  std::size_t peak = *link.chosen;
  for (std::size_t tries = 0; tries < 4 * kMostRivals && rivals.size() < kMostRivals; ++tries) {
    // A run reaches down to the valley on either side of its peak.
    const auto descends = [&](std::size_t from, std::size_t to) {
      const std::size_t apart = std::max(to, peak) - std::min(to, peak);
      return left[to] > 1e-9 &&
             (apart <= kSameRun || left[to] <= 1.02 * left[from] || left[to] > left[peak] / 2);
    };
    std::size_t first = peak;
    std::size_t last = peak;
    while (first > 0 && descends(first, first - 1)) --first;
    while (last + 1 < left.size() && descends(last, last + 1)) ++last;
    double probability = 0;
    for (std::size_t day = first; day <= last; ++day) probability += std::exchange(left[day], 0);
    if (rivals.empty() || (probability >= kLeastProbability && link.days[peak].timed_by != 0)) {
      rivals.push_back({link.first_utc_s(peak), probability});
    }
    peak = static_cast<std::size_t>(std::ranges::max_element(left) - left.begin());
    if (left[peak] < 1e-5) break;
  }
  std::ranges::stable_sort(rivals, std::greater(), &RivalDate::probability);
  return rivals;
}

}  // namespace sundial
