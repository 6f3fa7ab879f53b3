#include "paper/lag.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/batches.hpp"
#include "base/statistics.hpp"

namespace sundial {
namespace {

// A day this far from the model, beyond the segment's usual shortfall, was cut short by weather or shade.
constexpr double kDeparture = 15 * kMinute;
// Where all days scatter widely, a fixed limit would keep just those that flatter the lag. This keeps four in
// five.
constexpr double kDepartureSds = 1.3;
// The lag nearly always stays after two or three rounds, but it can swing between two values for ever.
constexpr int kMostRounds = 10;

std::vector<double> correlate(std::span<const MeasuredDay> days, const std::vector<bool>& kept,
                              const ModelDays& model) {
  std::vector<std::pair<std::size_t, double>> lengths;
  double sum_s = 0;
  for (std::size_t day = 0; day < days.size(); ++day) {
    if (kept[day]) sum_s += lengths.emplace_back(day, days[day].length_s()).second;
  }
  const auto count = static_cast<double>(lengths.size());
  double measured_spread = 0;
  for (auto& [day, length_s] : lengths) measured_spread += square(length_s -= sum_s / count);

  std::vector<double> rho(model.lags, kNaN);
  const auto correlate_at = [&](std::size_t lag) {
    const double origin_s = model.length_s[lag + lengths.front().first];
    double sum = 0;
    double squares = 0;
    double products = 0;
    for (const auto& [day, length_s] : lengths) {
      const double model_s = model.length_s[lag + day] - origin_s;
      sum += model_s;
      squares += model_s * model_s;
      products += model_s * length_s;
    }
    if (squares > 0) rho[lag] = products / std::sqrt(measured_spread * (squares - (sum * sum / count)));
  };
  for (std::size_t lag = 0; lag < model.lags && measured_spread > 0; ++lag) call_apart(correlate_at, lag);
  return rho;
}

std::optional<std::size_t> highest(const std::vector<double>& rho) {
  std::optional<std::size_t> best;
  for (std::size_t lag = 0; lag < rho.size(); ++lag) {
    if (std::isfinite(rho[lag]) && (!best || rho[lag] > rho[*best])) best = lag;
  }
  return best;
}

std::vector<bool> days_that_fit(std::span<const MeasuredDay> days, const ModelDays& model, std::size_t lag,
                                Period in_field) {
  const auto shortfall_s = [&](std::size_t day) {
    return in_field.contains(model.noon_utc_s[lag + day]) ? model.length_s[lag + day] - days[day].length_s()
                                                          : kNaN;
  };
  std::vector<double> shortfalls_s;
  for (std::size_t day = 0; day < days.size(); ++day) {
    if (std::isfinite(shortfall_s(day))) shortfalls_s.push_back(shortfall_s(day));
  }
  const double usual_s = median(shortfalls_s);
  const double limit_s = std::max(kDeparture, kDepartureSds * robust_sd(std::move(shortfalls_s)));
  std::vector<bool> kept(days.size());
  for (std::size_t day = 0; day < days.size(); ++day)
    kept[day] = std::abs(shortfall_s(day) - usual_s) <= limit_s;
  return kept;
}

bool enough(const std::vector<bool>& kept) {
  return static_cast<std::size_t>(std::count(kept.begin(), kept.end(), true)) >= kFewestDays;
}

}  // namespace

std::size_t count_of_known_length(std::span<const MeasuredDay> days) {
  return static_cast<std::size_t>(
      std::ranges::count_if(days, [](const MeasuredDay& day) { return std::isfinite(day.length_s()); }));
}

ModelDays model_days(Site site, Period first_noon, std::size_t segment_days) {
  ModelDays model;
  double noon_s = solar_noon_s(site, first_noon.from_s);
  if (noon_s < first_noon.from_s) noon_s = solar_noon_s(site, noon_s + kDay);
  while (noon_s <= first_noon.to_s || model.noon_utc_s.size() + 1 < model.lags + segment_days) {
    if (noon_s <= first_noon.to_s) ++model.lags;
    model.noon_utc_s.push_back(noon_s);
    model.length_s.push_back(day_length_s(site, noon_s));
    noon_s = solar_noon_s(site, noon_s + kDay);
  }
  return model;
}

std::optional<LagMatch> match_lag(std::span<const MeasuredDay> days, const ModelDays& model, Period in_field,
                                  std::optional<std::size_t> chosen) {
  std::vector<bool> kept(days.size());
  for (std::size_t day = 0; day < days.size(); ++day) kept[day] = std::isfinite(days[day].length_s());
  std::optional<LagMatch> match;
  for (int round = 0; round < kMostRounds && enough(kept); ++round) {
    std::vector<double> rho = correlate(days, kept, model);
    const std::optional<std::size_t> best = highest(rho);
    if (!best && !chosen) break;
    const std::size_t lag = chosen ? *chosen : *best;
    const bool stays = match && match->lag == lag;
    const double rho_max = best ? rho[*best] : kNaN;
    match = LagMatch{lag, std::move(rho), kept, rho_max};
    if (stays) break;
    kept = days_that_fit(days, model, lag, in_field);
  }
  return match;
}

std::vector<AnchorPoint> noon_anchors(std::span<const MeasuredDay> days, const ModelDays& model,
                                      const LagMatch& match) {
  std::vector<AnchorPoint> anchors;
  for (std::size_t day = 0; day < days.size(); ++day) {
    if (match.kept[day] && std::isfinite(days[day].noon_s)) {
      anchors.push_back({days[day].noon_s, model.noon_utc_s[match.lag + day]});
    }
  }
  return anchors;
}

Plots lag_plots(std::span<const MeasuredDay> days, const ModelDays& model, const LagMatch& match,
                ClockLine line, double first_clock_s) {
  Plots plots;
  Series& length = plots["day_length"];
  Series& noon = plots["noon"];
  const double start_s = line.utc_at(first_clock_s);
  // One origin for all days, so that a noon near midnight UTC does not wrap from 24 to 0.
  const double first_midnight_s = std::floor(model.noon_utc_s[match.lag] / kDay) * kDay;
  for (std::size_t day = 0; day < days.size(); ++day) {
    const double model_noon_s = model.noon_utc_s[match.lag + day];
    const double model_h = (model_noon_s - first_midnight_s - (static_cast<double>(day) * kDay)) / kHour;
    length["day"].push_back((line.utc_at(days[day].middle_s) - start_s) / kDay);
    length["measured_h"].push_back(days[day].length_s() * line.alpha / kHour);
    length["model_h"].push_back(model.length_s[match.lag + day] / kHour);
    length["kept"].push_back(match.kept[day] ? 1 : 0);
    noon["measured_h"].push_back(model_h +
                                 (within_day(line.utc_at(days[day].noon_s) - model_noon_s) / kHour));
    noon["model_h"].push_back(model_h);
  }
  noon["day"] = length["day"];
  Series& year = plots["model_day_length"];
  year["utc"] = model.noon_utc_s;
  for (const double length_s : model.length_s) year["model_h"].push_back(length_s / kHour);
  Series& correlation = plots["correlation"];
  correlation["rho"] = match.rho;
  for (std::size_t lag = 0; lag < model.lags; ++lag) {
    correlation["start"].push_back(start_s + model.noon_utc_s[lag] - model.noon_utc_s[match.lag]);
  }
  return plots;
}

}  // namespace sundial
