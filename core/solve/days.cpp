#include "solve/days.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/statistics.hpp"

namespace sundial {
namespace {

// The standard deviation of a time of day that is not known at all.
constexpr double kAnyHour = 7 * kHour;
// Of a clock that nothing has measured: most are crystals, and a few are far worse.
constexpr double kUnmeasuredRateSd = 100 * kPpm;
constexpr double kClearOdds = 2;

/// A time at which the best evidence puts the track's middle. Days are counted from it, so that their
/// boundaries lie half a day from where candidates gather.
double day_origin_s(std::span<const Evidence> evidence) {
  const Candidate* best = nullptr;
  Source best_source = kFromLogger;
  for (const Evidence& one : evidence) {
    if (one.candidates.empty()) continue;
    const Candidate& top = *likeliest(one.candidates);
    // Stamps with a time of day come first of all, and then the sun.
    if (one.source == kFromLogger && top.middle_sd_s < kDay) return top.middle_utc_s;
    if (best != nullptr && best_source == kFromSun) continue;
    if (best != nullptr && one.source != kFromSun && top.middle_sd_s >= best->middle_sd_s) continue;
    best = &top;
    best_source = one.source;
  }
  return best == nullptr ? kNaN : best->middle_utc_s;
}

/// The time of day of stamps has had all its evidence weighed already. A note outranks the sun, unless it is
/// loose.
int rank(Sources source, const Candidate& candidate) {
  constexpr double kLooseNote = 5 * kMinute;
  if (source == 0) return 0;
  if (source == kFromLogger && candidate.middle_sd_s < kDay) return 4;
  if (candidate.middle_sd_s >= kAnyHour) return 1;
  return (source == kFromUser || source == kFromAnchors) && candidate.middle_sd_s < kLooseNote ? 3 : 2;
}

void take_best_clock(Day& day, Source source, const Candidate& candidate) {
  Candidate& clock = day.clock;
  const int theirs = rank(source, candidate);
  const int ours = rank(day.timed_by, clock);
  if (theirs > ours || (theirs == ours && candidate.middle_sd_s < clock.middle_sd_s)) {
    day.timed_by = source;
    clock.pivot_s = candidate.pivot_s;
    clock.middle_sd_s = candidate.middle_sd_s;
    clock.middle_utc_s = candidate.utc_at(clock.pivot_s) - (clock.rate * clock.pivot_s);
  }
  const bool unmeasured = !std::isfinite(clock.rate_sd) && day.timed_by == source;
  if (candidate.rate_sd < clock.rate_sd || unmeasured) {
    clock.middle_utc_s += (clock.rate - candidate.rate) * clock.pivot_s;
    clock.rate = candidate.rate;
    clock.rate_sd = candidate.rate_sd;
  }
}

}  // namespace

std::vector<Day> combine_evidence(std::span<const Evidence> evidence, Period window) {
  double origin_s = day_origin_s(evidence);
  if (std::isnan(origin_s)) return {};
  origin_s -= kDay * std::floor((origin_s - window.from_s) / kDay);
  const double count = std::floor((window.to_s - origin_s) / kDay) + 1;
  if (!(count >= 1)) return {};
  std::vector<Day> days(static_cast<std::size_t>(count));
  for (std::size_t i = 0; i < days.size(); ++i) {
    days[i].clock = {.middle_utc_s = origin_s + (static_cast<double>(i) * kDay), .middle_sd_s = kAnyHour};
  }

  for (const Evidence& one : evidence) {
    std::vector<const Candidate*> named(days.size());
    for (const Candidate& candidate : one.candidates) {
      const double place = std::round((candidate.middle_utc_s - origin_s) / kDay);
      if (!(place >= 0 && place < count)) continue;
      const Candidate*& slot = named[static_cast<std::size_t>(place)];
      if (slot == nullptr || candidate.log_odds > slot->log_odds) slot = &candidate;
    }
    for (std::size_t i = 0; i < days.size(); ++i) {
      days[i].clock.log_odds += named[i] == nullptr ? one.log_odds_elsewhere : named[i]->log_odds;
      if (named[i] == nullptr) continue;
      take_best_clock(days[i], one.source, *named[i]);
      if (one.source != kFromLogger && named[i]->log_odds > one.log_odds_elsewhere + kClearOdds)
        days[i].backed_by |= one.source;
    }
  }
  for (Day& day : days) {
    day.backed_by |= day.timed_by;
    if (!std::isfinite(day.clock.rate_sd)) day.clock.rate_sd = kUnmeasuredRateSd;
  }
  if (std::ranges::none_of(days, &Day::timed_by)) return {};
  return days;
}

}  // namespace sundial
