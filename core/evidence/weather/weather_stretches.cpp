#include "evidence/weather/weather_stretches.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "base/statistics.hpp"
#include "evidence/weather/weather.hpp"
#include "evidence/weather/weather_chance.hpp"
#include "evidence/weather/weather_timing.hpp"

namespace sundial {
namespace {

constexpr double kBlock = 7 * kDay;
/// What a block must show beyond the log of the number of lags that were tried on it.
constexpr double kBlockLogOdds = 3.5;
/// What the blocks must show together before a date is overruled.
constexpr double kOtherDateLogOdds = 25;

/// What is known of chance beforehand counts as this many decoys.
constexpr double kRuleOfThumbBlocks = 8;

/// Where one block fits.
struct Fit {
  RowRange hours;
  Peak peak;
  double log_odds = 0;
};

/// Finds each block's lag: near the log's own times first, and far afield only where those fail.
class BlockSearch {
 public:
  BlockSearch(const Comparison& comparison, double middle_utc_s, bool whole_days)
      : comparison_(&comparison),
        blocks_(blocks_of(comparison.probe().all_hours(), kBlock)),
        chance_(NullDistribution(comparison)
                    .after(liveliest_decoys(middle_utc_s, whole_days), kRuleOfThumbBlocks)),
        whole_days_(whole_days),
        lags_{middle_utc_s} {}

  std::vector<Fit> run() {
    std::vector<std::optional<Fit>> fits(blocks_.size());
    fit_at_known_lags(fits);
    if (std::ranges::none_of(fits, [](const auto& fit) { return fit.has_value(); })) {
      look_in_all_years();
      fit_at_known_lags(fits);
    }
    // A sensor under snow matches nowhere, so each failure doubles the stride to the next try.
    for (std::size_t i = 0, stride = 1; i < blocks_.size(); i += stride) {
      constexpr double kLongestOutage = 400 * kDay;
      if (!fits[i]) {
        fits[i] = fit_within(blocks_[i], lags_.front(), kLongestOutage);
        if (fits[i]) lags_.push_back(fits[i]->peak.middle_utc_s);
        fit_at_known_lags(fits);
      }
      stride = fits[i] ? 1 : 2 * stride;
    }
    std::vector<Fit> found;
    for (const auto& fit : fits) {
      if (fit) found.push_back(*fit);
    }
    return found;
  }

 private:
  /// Blocks laid on days all over the record, at their own time of day.
  [[nodiscard]] std::vector<Agreement> decoys(double middle_utc_s) const {
    constexpr std::size_t kDecoys = 120;
    constexpr std::size_t kScramble = 37;  // shares no factor with their number
    const WeatherGrid& record = comparison_->record().grid;
    std::vector<Agreement> agreements;
    for (std::size_t i = 0; i < kDecoys; ++i) {
      const RowRange block = blocks_[i % blocks_.size()];
      const double away_s = record.time_at(record.hours * (i * kScramble % kDecoys) / kDecoys) -
                            comparison_->probe().period_of(block, middle_utc_s).from_s;
      agreements.push_back(comparison_->at(middle_utc_s + away_s - within_day(away_s), block));
    }
    return agreements;
  }

  /// Stamps may be any number of hours out, so the decoys are laid at the time of day where chance does the
  /// most.
  [[nodiscard]] std::vector<Agreement> liveliest_decoys(double middle_utc_s, bool whole_days) const {
    constexpr int kTimesOfDay = 6;
    std::vector<Agreement> liveliest = decoys(middle_utc_s);
    for (int time = 1; time < kTimesOfDay && !whole_days; ++time) {
      std::vector<Agreement> others = decoys(middle_utc_s + (kDay * time / kTimesOfDay));
      if (liveliness_of(others) > liveliness_of(liveliest)) liveliest = std::move(others);
    }
    return liveliest;
  }

  [[nodiscard]] std::optional<Fit> fit_within(RowRange block, double middle_utc_s, double reach_s) const {
    const double step_s = whole_days_ ? kDay : kHour;
    const auto steps = static_cast<int>(reach_s / step_s);
    double best_s = middle_utc_s;
    double best_score = 0;
    double tried = 0;
    for (int step = -steps; step <= steps; ++step) {
      const Agreement agreement = comparison_->at(middle_utc_s + (step * step_s), block);
      if (!agreement.covered()) continue;
      ++tried;
      const double score = chance_.score(agreement);
      if (score <= best_score) continue;
      best_score = score;
      best_s = middle_utc_s + (step * step_s);
    }
    if (best_score <= 0) return std::nullopt;
    Fit fit{.hours = block, .peak = peak_near(*comparison_, block, best_s, kHour)};
    fit.log_odds = std::max(chance_.log_odds(comparison_->at(best_s, block)),
                            chance_.log_odds(comparison_->at(fit.peak.middle_utc_s, block)));
    if (whole_days_) fit.peak.middle_utc_s = best_s;
    return fit.log_odds >= kBlockLogOdds + std::log(tried) ? std::optional(fit) : std::nullopt;
  }

  void fit_at_known_lags(std::vector<std::optional<Fit>>& fits) {
    for (; lags_tried_ < lags_.size(); ++lags_tried_) {
      for (std::size_t i = 0; i < blocks_.size(); ++i) {
        if (!fits[i]) fits[i] = fit_within(blocks_[i], lags_[lags_tried_], 14 * kHour);
      }
    }
  }

  void look_in_all_years() {
    const Match match = match_weather(*comparison_, {});
    const Candidate* best = likeliest(match.evidence.candidates);
    if (best == nullptr || best->log_odds < kOtherDateLogOdds / 2) return;
    lags_.push_back(best->middle_utc_s - (whole_days_ ? within_day(best->middle_utc_s - lags_.front()) : 0));
  }

  const Comparison* comparison_;
  std::vector<RowRange> blocks_;
  NullDistribution chance_;
  bool whole_days_;
  std::vector<double> lags_;  ///< as times of the probe's middle; the first is the log's own
  std::size_t lags_tried_ = 0;
};

using Run = std::vector<Fit>;

/// The median of one field of the peaks of a run's last few blocks, or of its first few.
double near_end(const Run& run, bool last, double Peak::* field) {
  constexpr std::size_t kFew = 3;
  std::vector<double> values;
  for (std::size_t i = 0; i < std::min(kFew, run.size()); ++i)
    values.push_back(run[last ? run.size() - 1 - i : i].peak.*field);
  return median(values);
}

/// Thermal lag wanders with the seasons, so only a step well beyond it counts.
bool steps_between(const Run& before, const Run& after) {
  constexpr double kSmallestStep = 40 * kMinute;
  const auto sd_s = [](const Run& run, bool last) {
    return std::hypot(near_end(run, last, &Peak::noise_sd_s), near_end(run, last, &Peak::bias_sd_s));
  };
  const double step_s =
      near_end(after, false, &Peak::middle_utc_s) - near_end(before, true, &Peak::middle_utc_s);
  return std::abs(step_s) > std::min(kDay / 2, std::max(kSmallestStep, 2.5 * std::hypot(sd_s(before, true),
                                                                                        sd_s(after, false))));
}

std::vector<Run> joined(const std::vector<Run>& runs) {
  std::vector<Run> longer;
  for (const Run& run : runs) {
    if (longer.empty() || steps_between(longer.back(), run)) longer.emplace_back();
    longer.back().insert(longer.back().end(), run.begin(), run.end());
  }
  return longer;
}

/// Groups the blocks that share a lag, and drops the groups that are too weak to stand against the others.
std::vector<Run> runs_of(const std::vector<Fit>& fits, double middle_utc_s) {
  std::vector<Run> runs;
  for (const Fit& fit : fits) runs.push_back({fit});
  runs = joined(runs);
  const bool alone = runs.size() == 1;
  std::erase_if(runs, [&](const Run& run) {
    double log_odds = 0;
    for (const Fit& fit : run) log_odds += fit.log_odds;
    const bool other_date = std::abs(run.front().peak.middle_utc_s - middle_utc_s) > kDay / 2;
    if (other_date) return log_odds < kOtherDateLogOdds;
    return !alone && run.size() < 2 && log_odds < kOtherDateLogOdds;
  });
  return joined(runs);
}

/// The running sum, over `hours`, of the log odds that each hour matches at a fit's lag.
std::vector<double> running_log_odds(const Comparison& comparison, const Fit& fit, RowRange hours) {
  constexpr double kHourWorth = 0.4;  // neighbouring hours are not independent
  const double rho = std::clamp(fit.peak.correlation, 0.2, 0.8);
  const Comparison::Alignment alignment = comparison.align(fit.peak.middle_utc_s);
  const RowRange shared = comparison.overlap(alignment, hours);
  std::vector<double> sums = {0};
  for (std::size_t hour = hours.begin; hour < hours.end; ++hour) {
    sums.push_back(sums.back());
    for (const auto [signal, band] : comparison.channels()) {
      if (band >= kSlowBand || !shared.contains(hour)) continue;
      const double x =
          comparison.record().grid.signals[signal].bands[band].values()[alignment.in_record(hour)];
      const double y = alignment.grid->signals[signal].bands[band].values()[hour];
      if (x == 0 || y == 0) continue;
      const double spare = 1 - square(rho);
      sums.back() +=
          kHourWorth *
          ((((2 * rho * x * y) - (square(rho) * (square(x) + square(y)))) / spare) - std::log(spare)) / 2;
    }
  }
  return sums;
}

/// From the first to the last place at which `values` is near its greatest.
RowRange near_top(const std::vector<double>& values) {
  constexpr double kWithin = 5;  // odds of 150 to 1
  const double least = *std::ranges::max_element(values) - kWithin;
  RowRange places{.begin = 0, .end = values.size() - 1};
  while (values[places.begin] < least) ++places.begin;
  while (values[places.end] < least) --places.end;
  return places;
}

/// The hours that may belong to either side of a step, or to neither.
RowRange doubt_between(const Comparison& comparison, const Fit& before, const Fit& after) {
  const RowRange hours{.begin = before.hours.begin, .end = after.hours.end};
  const std::vector<double> until = running_log_odds(comparison, before, hours);
  std::vector<double> since = running_log_odds(comparison, after, hours);
  std::vector<double> both;
  for (std::size_t i = 0; i < since.size(); ++i) {
    since[i] = since.back() - since[i];
    both.push_back(until[i] + since[i]);
  }
  return {.begin = hours.begin + std::min(near_top(until).begin, near_top(both).begin),
          .end = hours.begin + std::max(near_top(since).end, near_top(both).end)};
}

MatchedStretch stretch_of(const Comparison& comparison, const Run& run, RowRange hours, double middle_utc_s,
                          bool whole_days) {
  const double centre_s = comparison.probe().grid().time_at((hours.begin + hours.end) / 2);
  const double lag_s = run[run.size() / 2].peak.middle_utc_s;
  std::vector<double> correlations;
  for (const Fit& fit : run) correlations.push_back(fit.peak.correlation);
  MatchedStretch stretch{.sure = comparison.probe().period_of(hours, middle_utc_s),
                         .centre_s = middle_utc_s + centre_s,
                         .ahead_s = middle_utc_s - lag_s,
                         .correlation = median(correlations)};
  if (hours.begin == 0) stretch.sure.from_s = -kInfinity;
  if (hours.end == comparison.probe().grid().hours) stretch.sure.to_s = kInfinity;
  if (whole_days) return stretch;
  const Candidate clock = time_match(comparison, hours, lag_s, centre_s);
  stretch.ahead_s = middle_utc_s - clock.middle_utc_s;
  stretch.ahead_sd_s = clock.middle_sd_s;
  stretch.gain = 1 - clock.rate;
  stretch.gain_sd = clock.rate_sd;
  return stretch;
}

}  // namespace

std::vector<MatchedStretch> find_stretches(const Comparison& comparison, double middle_utc_s,
                                           bool whole_days) {
  if (comparison.channels().empty()) return {};
  const std::vector<Run> runs =
      runs_of(BlockSearch(comparison, middle_utc_s, whole_days).run(), middle_utc_s);
  std::vector<RowRange> hours;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    hours.push_back({.begin = runs[i].front().hours.begin, .end = runs[i].back().hours.end});
    if (i == 0) continue;
    const RowRange doubt = doubt_between(comparison, runs[i - 1].back(), runs[i].front());
    hours[i - 1].end = std::max(doubt.begin, hours[i - 1].begin);
    hours[i].begin = std::max(doubt.end, hours[i - 1].end);
  }
  std::vector<MatchedStretch> stretches;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    if (hours[i].begin < hours[i].end)
      stretches.push_back(stretch_of(comparison, runs[i], hours[i], middle_utc_s, whole_days));
  }
  return stretches;
}

}  // namespace sundial
