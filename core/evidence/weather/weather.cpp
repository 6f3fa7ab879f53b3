#include "evidence/weather/weather.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/statistics.hpp"
#include "evidence/weather/weather_chance.hpp"
#include "evidence/weather/weather_timing.hpp"

namespace sundial {
namespace {

/// NullDistribution is learned a season at a time, because a still summer matches itself more easily than a
/// stormy autumn.
constexpr std::size_t kSeasonDays = 90;
/// The days outside a narrow window show what chance looks like.
constexpr double kSpare = 30 * kDay;
constexpr double kUntimedSd = 3 * kHour;
constexpr std::size_t kMostSampled = 1000;
static_assert(kMostSampled > 2 * kSeasonDays, "every day of a season is sampled");

/// One day of the search: the lags to try about its centre.
struct Day {
  double centre_s = 0;
  double rate = 1;
};

/// A lag to try on each day, and its share of that day's probability.
struct Trial {
  double offset_s = 0;
  double log_share = 0;
};

struct Plan {
  std::vector<Day> days;
  std::vector<Trial> trials;
  double step_s = Probe::kStep;  ///< from one trial to the next
  double sampled_offset_s = 0;   ///< the trial at which chance is learned
  std::vector<RowRange> parts;   ///< the probe's hours that are used
};

template <typename Density>
std::vector<Trial> trials_within(double reach_s, double step_s, const Density& density) {
  std::vector<Trial> trials;
  double total = 0;
  const auto steps = static_cast<int>(std::min(reach_s, kDay / 2) / step_s);
  for (int step = -steps; step <= steps && step * step_s < kDay / 2; ++step) {
    trials.push_back({.offset_s = step * step_s, .log_share = std::log(density(step * step_s))});
    total += std::exp(trials.back().log_share);
  }
  for (Trial& trial : trials) trial.log_share -= std::log(total);
  return trials;
}

double bell(double offset_s, double sd_s) { return std::exp(-square(offset_s / sd_s) / 2) / sd_s; }

/// The sun has given the time of day. It remains to allow for its error, the record's, and any thermal lag.
Plan plan_by_sun(const Comparison& comparison, std::span<const Candidate> days, Period span) {
  Plan plan;
  for (const Candidate& day : days) {
    if (span.contains(day.middle_utc_s))
      plan.days.push_back({.centre_s = day.middle_utc_s, .rate = day.rate});
  }
  constexpr double kLightLagSd = 12 * kMinute;
  const double lag_sd_s = comparison.shares(kLightSignal) ? kLightLagSd : kHour;
  const double sd_s = std::hypot(likeliest(days)->middle_sd_s, comparison.record().time_sd_in({}), lag_sd_s);
  plan.step_s = sd_s > 2 * kHour ? kHour : sd_s > kHour / 2 ? 2 * Probe::kStep : Probe::kStep;
  plan.trials =
      trials_within(2 * sd_s, plan.step_s, [sd_s](double offset_s) { return bell(offset_s, sd_s); });
  return plan;
}

/// Every hour is tried. Most often the two are warmest at about the same time, but water and soil lag the
/// air.
Plan plan_by_warmth(const Comparison& comparison, Period span) {
  const auto own_s = comparison.probe().warmest_s;
  const auto known_s = comparison.record().warmest_s;
  const bool phased = own_s && known_s;
  const double phase_s = phased ? *known_s - *own_s : 0;
  // The slower bands show a match that is an hour off, so a long search can take longer strides.
  constexpr double kLongSearch = 4 * kYear;
  Plan plan{.step_s = span.to_s - span.from_s > kLongSearch ? 2 * kHour : kHour};
  const auto last = static_cast<long>(std::ceil((span.to_s - phase_s) / kDay));
  for (auto day = static_cast<long>(std::floor((span.from_s - phase_s) / kDay)); day <= last; ++day) {
    plan.days.push_back(
        {.centre_s = phase_s + (kDay * static_cast<double>(day)), .rate = comparison.probe().rate});
  }
  plan.trials = trials_within(kDay, plan.step_s, [phased](double offset_s) {
    return phased ? (0.65 * bell(offset_s, 1.3 * kHour)) + (0.35 * bell(offset_s, 4.5 * kHour)) : 1;
  });
  return plan;
}

/// A few weeks of weather are enough to find a day, so a long search uses three-day stretches spread over the
/// probe.
std::vector<RowRange> parts_within_budget(const Comparison& comparison, std::size_t lags) {
  constexpr double kBudget = 6e6;  // lags times hours
  constexpr double kEnoughHours = 28 * 24;
  const RowRange all = comparison.probe().all_hours();
  const auto hours = static_cast<double>(std::min(all.size(), comparison.record().grid.hours));
  const auto every =
      static_cast<std::size_t>(hours / std::max(kEnoughHours, kBudget / static_cast<double>(lags)));
  if (every < 2) return {all};
  const std::vector<RowRange> blocks = blocks_of(all, 3 * kDay);
  std::vector<RowRange> parts;
  for (std::size_t i = every / 2; i < blocks.size(); i += every) parts.push_back(blocks[i]);
  return parts;
}

Plan plan_of(const Comparison& comparison, const Search& search) {
  const Period reach = comparison.reach();
  const Period span{.from_s = std::max(reach.from_s, search.window.from_s - kSpare),
                    .to_s = std::min(reach.to_s, search.window.to_s + kSpare)};
  if (comparison.channels().empty() || span.empty()) return {};
  Plan plan =
      search.days.empty() ? plan_by_warmth(comparison, span) : plan_by_sun(comparison, search.days, span);
  if (!plan.days.empty()) plan.parts = parts_within_budget(comparison, plan.days.size() * plan.trials.size());
  return plan;
}

/// The agreement at each day's likeliest lag, for about every day of a short search and a sample of a long
/// one.
std::vector<Agreement> sample_of(const Comparison& comparison, const Plan& plan, RowRange days,
                                 std::size_t most = kMostSampled) {
  std::vector<Agreement> sample;
  for (std::size_t day = days.begin; day < days.end; day += 1 + (days.size() / most)) {
    sample.push_back(comparison.at(plan.days[day].centre_s + plan.sampled_offset_s, plan.parts));
  }
  return sample;
}

/// Without a time of day to go by, chance is learned at the one where it does the most. A log's days laid on
/// the record's nights would make every other lag look like a match.
void choose_sampled_offset(const Comparison& comparison, Plan& plan) {
  constexpr std::size_t kDays = 100;
  double most = 0;
  double chosen_s = 0;
  for (const Trial& trial : plan.trials) {
    plan.sampled_offset_s = trial.offset_s;
    const double liveliness =
        liveliness_of(sample_of(comparison, plan, {.begin = 0, .end = plan.days.size()}, kDays));
    if (liveliness <= most) continue;
    most = liveliness;
    chosen_s = trial.offset_s;
  }
  plan.sampled_offset_s = chosen_s;
}

/// Honest odds of n or more fall on at most one wrong day in n. Where several days beat that, as the tides
/// can make them, chance was underrated, and all the odds are lowered until they do not.
void deflate(std::vector<Candidate>& candidates) {
  constexpr std::size_t kRivals = 4;
  constexpr double kEcho = 3.5 * kDay;  // the days beside a true match share some of it
  constexpr double kLeastLimit = 3.5;
  if (candidates.empty()) return;
  const double best_s = likeliest(candidates)->middle_utc_s;
  std::vector<double> rivals;
  for (const Candidate& day : candidates) {
    if (std::abs(day.middle_utc_s - best_s) > kEcho) rivals.push_back(day.log_odds);
  }
  if (rivals.size() < kRivals) return;
  std::ranges::nth_element(rivals, rivals.begin() + kRivals - 1, std::greater{});
  const double limit = std::max(kLeastLimit, std::log(static_cast<double>(rivals.size()) / kRivals) - 0.5);
  if (rivals[kRivals - 1] <= limit) return;
  for (Candidate& day : candidates)
    day.log_odds = std::min(day.log_odds, day.log_odds * limit / rivals[kRivals - 1]);
}

double mean_correlation(const Agreement& agreement) {
  double sum = 0;
  double hours = 0;
  for (std::size_t i = 0; i < kMostChannels; ++i) {
    sum += agreement.correlation[i] * agreement.hours[i];
    hours += agreement.hours[i];
  }
  return hours > 0 ? sum / hours : 0;
}

/// The mean of the odds over some lags, and the lag that adds the most.
struct Tally {
  double log_odds = -kInfinity;
  double best_log_odds = -kInfinity;
  double best_s = kNaN;
  double correlation = kNaN;  ///< there; NaN where the record covers none of the lags

  void add(const Agreement& agreement, double middle_utc_s, double weighted_log_odds) {
    log_odds = log_add(log_odds, weighted_log_odds);
    if (!agreement.covered() || weighted_log_odds <= best_log_odds) return;
    best_log_odds = weighted_log_odds;
    best_s = middle_utc_s;
    correlation = mean_correlation(agreement);
  }
};

/// A day's trials. One that looks promising stands for a step's width of lags, and each of them is then
/// tried. `sampled` is the day's agreement at the plan's sampled offset.
Tally tally_of(const Comparison& comparison, const Plan& plan, const Day& day, const Agreement& sampled,
               const NullDistribution& chance) {
  const long finer = std::lround(plan.step_s / Probe::kStep);
  Tally tally;
  // A true match still shows from half an hour away, so a day that is dull at its centre needs no more tries.
  constexpr double kNear = 35 * kMinute;
  if (plan.step_s == Probe::kStep && plan.trials.back().offset_s < kNear && sampled.covered()) {
    if (const auto log_odds = chance.log_odds_if_dull(sampled)) {
      tally.add(sampled, day.centre_s + plan.sampled_offset_s, *log_odds);
      return tally;
    }
  }
  for (const Trial& trial : plan.trials) {
    const double centre_s = day.centre_s + trial.offset_s;
    const Agreement agreement =
        trial.offset_s == plan.sampled_offset_s ? sampled : comparison.at(centre_s, plan.parts);
    if (const auto log_odds = finer == 1 ? chance.log_odds(agreement) : chance.log_odds_if_dull(agreement)) {
      tally.add(agreement, centre_s, *log_odds + trial.log_share);
      continue;
    }
    for (long step = -finer / 2; step < finer / 2; ++step) {
      const double middle_utc_s = centre_s + (Probe::kStep * static_cast<double>(step));
      const Agreement nearby = step == 0 ? agreement : comparison.at(middle_utc_s, plan.parts);
      tally.add(nearby, middle_utc_s, chance.log_odds(nearby) + trial.log_share - std::log(finer));
    }
  }
  return tally;
}

/// Only a match that beats every other day says anything of the minute. A weaker one may be chance, and its
/// time no better than the guess that it started from.
void time_the_best(Evidence& evidence, const Comparison& comparison) {
  constexpr double kLeastLogOdds = 7;
  if (evidence.candidates.empty()) return;
  Candidate& best = *std::ranges::max_element(evidence.candidates, {}, &Candidate::log_odds);
  if (best.log_odds < kLeastLogOdds) return;
  const double log_odds = best.log_odds;
  best = time_match(comparison, comparison.probe().all_hours(), best.middle_utc_s);
  best.log_odds = log_odds;
}

/// Hourly values over their own mean and spread, thinned to what a plot can show.
std::vector<double> standardised(const Band& level, RowRange hours, std::size_t width) {
  const double mean = level.mean(hours);
  const double variance = level.variance(hours);
  const double sd = variance > 0 ? std::sqrt(variance) : 1;
  std::vector<double> values;
  for (std::size_t hour = hours.begin; hour + width <= hours.end; hour += width) {
    values.push_back((level.mean({.begin = hour, .end = hour + width}) - mean) / sd);
  }
  return values;
}

}  // namespace

Match match_weather(const Comparison& comparison, const Search& search) {
  constexpr double kRuleOfThumbDays = 8;
  constexpr double kOtherSeasonsDays = 200;
  Match match{.evidence = {.source = comparison.record().source, .name = comparison.record().name}};
  Plan plan = plan_of(comparison, search);
  const std::size_t count = plan.days.size();
  if (count == 0) return match;
  if (plan.step_s >= kHour &&
      !(comparison.probe().warmest_s && comparison.record().warmest_s && search.days.empty()))
    choose_sampled_offset(comparison, plan);

  const std::vector<Agreement> overall_sample = sample_of(comparison, plan, {.begin = 0, .end = count});
  const NullDistribution overall = NullDistribution(comparison).after(overall_sample, kRuleOfThumbDays);
  const std::size_t seasons = std::max<std::size_t>(1, count / kSeasonDays);
  for (std::size_t season = 0; season < seasons; ++season) {
    const RowRange days{.begin = count * season / seasons, .end = count * (season + 1) / seasons};
    const std::vector<Agreement> sample = seasons > 1 ? sample_of(comparison, plan, days) : overall_sample;
    const NullDistribution chance = seasons > 1 ? overall.after(sample, kOtherSeasonsDays) : overall;
    for (std::size_t i = 0; i < days.size(); ++i) {
      const Day& day = plan.days[days.begin + i];
      const Tally tally = tally_of(comparison, plan, day, sample[i], chance);
      if (std::isnan(tally.correlation)) continue;
      match.evidence.candidates.push_back(
          {.log_odds = log_odds_if_relevant(tally.log_odds, comparison.probe().proven_match.has_value()),
           .middle_utc_s = tally.best_s,
           .middle_sd_s = kUntimedSd,
           .rate = day.rate});
      match.score.push_back(tally.correlation);
    }
  }
  deflate(match.evidence.candidates);
  time_the_best(match.evidence, comparison);
  return match;
}

Evidence average_of(std::span<const Evidence* const> answers) {
  if (answers.size() == 1) return *answers.front();
  Evidence average;
  const Candidate* top = nullptr;
  for (const Evidence* answer : answers) {
    const Candidate* best = likeliest(answer->candidates);
    if (best == nullptr || (top != nullptr && best->log_odds <= top->log_odds)) continue;
    top = best;
    average = {.source = answer->source, .name = answer->name};
  }
  if (top == nullptr) return average;

  struct Sum {
    Candidate best{.log_odds = -kInfinity};
    double log_odds = -kInfinity;
    std::size_t count = 0;
  };
  std::map<long, Sum> days;
  for (const Evidence* answer : answers) {
    // Like the solver, this hears only the best of an answer's candidates that fall on one day.
    std::map<long, Candidate> best;
    for (const Candidate& candidate : answer->candidates) {
      Candidate& held =
          best.try_emplace(std::lround((candidate.middle_utc_s - top->middle_utc_s) / kDay), candidate)
              .first->second;
      if (candidate.log_odds > held.log_odds) held = candidate;
    }
    for (const auto& [day, candidate] : best) {
      Sum& sum = days[day];
      if (candidate.log_odds > sum.best.log_odds) sum.best = candidate;
      sum.log_odds = log_add(sum.log_odds, candidate.log_odds);
      ++sum.count;
    }
  }
  for (auto& [day, sum] : days) {
    sum.best.log_odds = sum.log_odds - std::log(static_cast<double>(sum.count));
    average.candidates.push_back(sum.best);
  }
  return average;
}

Plots overlay_plots(const Comparison& comparison, double middle_utc_s) {
  constexpr std::array<const char*, kWeatherCount> kNames = {"match:light", "match:temperature",
                                                             "match:humidity", "match:pressure"};
  constexpr std::size_t kMostPoints = 9000;  // a year of hours
  const Comparison::Alignment alignment = comparison.align(middle_utc_s);
  const RowRange own = comparison.overlap(alignment, comparison.probe().all_hours());
  const RowRange known{.begin = alignment.in_record(own.begin), .end = alignment.in_record(own.end)};
  const std::size_t width = 1 + (own.size() / kMostPoints);
  const WeatherGrid& record = comparison.record().grid;
  Plots plots;
  for (std::size_t signal = 0; signal < kWeatherCount && own.size() > 0; ++signal) {
    if (!comparison.shares(signal)) continue;
    Series& plot = plots[kNames[signal]];
    plot["log"] = standardised(alignment.grid->signals[signal].level, own, width);
    plot["reference"] = standardised(record.signals[signal].level, known, width);
    std::vector<double>& times = plot["utc"];
    for (std::size_t hour = known.begin; hour + width <= known.end; hour += width) {
      times.push_back((record.time_at(hour) + record.time_at(hour + width - 1)) / 2);
    }
  }
  return plots;
}

}  // namespace sundial
