// The days on which the soil got wetter, against a gauge's rain.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

#include "base/batches.hpp"
#include "base/statistics.hpp"
#include "evidence/kinds/all.hpp"
#include "evidence/weather/weather_chance.hpp"
#include "evidence/weather/weather_grid.hpp"

namespace sundial {
namespace {

/// None, slight, clear and large.
constexpr std::size_t kRiseClasses = 4;
/// A sensor may answer the gauge closely or loosely.
constexpr std::size_t kRainCouplings = 2;

/// A gauge's daily totals, and what each would make of a rise in soil moisture on that day.
struct RainRecord {
  std::string name;
  double first_s = 0;         ///< when the first day begins, in UTC
  bool stated_days = false;   ///< the totals came by the day, so they may have been read in the morning
  std::vector<float> totals;  ///< NaN for a day without one
  std::vector<std::array<std::array<float, kRainCouplings>, kRiseClasses>> log_odds;  ///< for each day
};

constexpr std::size_t kRainClasses = 6;
/// The wet days' shares below each class of rain. Shares, so that the unit does not matter.
constexpr std::array kWetShares = {0.0, 0.35, 0.65, 0.83, 0.93};

/// By how much each class of rise makes each class of rain likelier than a dry day. Snowmelt and watering wet
/// the soil without rain, and rain may miss a frozen or sheltered sensor, so nothing is ruled out.
constexpr std::array<std::array<double, kRainClasses>, kRiseClasses> kTilt = {{
    {1, 0.9, 0.55, 0.25, 0.12, 0.05},
    {1, 2, 5, 7, 6, 3},
    {1, 2, 12, 40, 60, 50},
    {1, 1.5, 8, 50, 200, 600},
}};
/// Powers of that table.
constexpr std::array<double, kRainCouplings> kCouplings = {1, 0.5};
/// Wet days come in runs, so each is worth less than an independent one.
constexpr double kDayWorth = 0.8;

/// Lags are tried three hours apart.
constexpr long kStepsInDay = 8;
constexpr double kStep = kDay / kStepsInDay;

/// How long after the gauge's day the soil's may come, in steps.
struct Delay {
  long steps = 0;
  double prior = 0;
  bool stated_days_only = false;
};
/// Water takes hours to soak down, and rarely a day. A gauge read at nine in the morning is booked to that
/// day, or to the day before.
constexpr std::array<Delay, 7> kDelays = {{{.steps = 0, .prior = 0.7},
                                           {.steps = 1, .prior = 0.22},
                                           {.steps = 3, .prior = 0.04},
                                           {.steps = 5, .prior = 0.008},
                                           {.steps = 8, .prior = 0.002},
                                           {.steps = 3, .prior = 0.02, .stated_days_only = true},
                                           {.steps = -5, .prior = 0.02, .stated_days_only = true}}};

std::vector<float> rain_classes(const std::vector<float>& totals) {
  std::vector<double> wet;
  for (const float total : totals) {
    if (total > 0) wet.push_back(total);
  }
  std::vector<float> classes = totals;
  std::array<double, kWetShares.size()> limits{};
  for (std::size_t i = 1; i < limits.size(); ++i) limits[i] = quantile(wet, kWetShares[i]);
  for (float& value : classes) {
    if (std::isfinite(value))
      value =
          static_cast<float>(std::ranges::count_if(limits, [value](double limit) { return value > limit; }));
  }
  return classes;
}

/// Each day's odds are set against how often each class of rain falls in that season, so that by chance they
/// average 1.
void weigh_days(RainRecord& rain) {
  constexpr std::size_t kSeasonReach = 45;
  constexpr double kLeastShare = 0.005;
  const std::vector<float> classes = rain_classes(rain.totals);
  std::array<std::vector<float>, kRainClasses> shares;
  for (std::size_t kind = 0; kind < kRainClasses; ++kind) {
    std::vector<float> is_kind = classes;
    for (float& value : is_kind)
      value = std::isnan(value) ? value : static_cast<float>(value == static_cast<float>(kind));
    shares[kind] = running_mean(is_kind, kSeasonReach);
  }
  rain.log_odds.resize(classes.size());
  for (std::size_t rise = 0; rise < kRiseClasses; ++rise) {
    for (std::size_t coupling = 0; coupling < kRainCouplings; ++coupling) {
      std::array<double, kRainClasses> tilt = kTilt[rise];
      for (double& factor : tilt) factor = std::pow(factor, kCouplings[coupling]);
      for_each_row({0, classes.size()}, [&](std::size_t day) {
        if (std::isnan(classes[day])) return;
        double usual = 0;
        for (std::size_t kind = 0; kind < kRainClasses; ++kind)
          usual += tilt[kind] * std::max<double>(shares[kind][day], kLeastShare);
        rain.log_odds[day][rise][coupling] =
            static_cast<float>(kDayWorth * std::log(tilt[static_cast<std::size_t>(classes[day])] / usual));
      });
    }
  }
}

/// A track's soil moisture at each true hour.
struct Soil {
  double first_s = 0;  ///< since the track's middle
  std::vector<float> hourly;
  std::vector<float> steadied;  ///< without the daily wobble that temperature gives a probe
};

/// Takes from each hour's change the median change at that hour of the nearby days, which rain does not move.
std::vector<float> steadied(std::vector<float> hourly) {
  constexpr std::size_t kReach = 5 * kHoursInDay;
  std::vector<float> wobbles(hourly.size());
  for (std::size_t hour = 1; hour < hourly.size(); ++hour) {
    std::vector<double> changes;
    const std::size_t first = hour > kReach ? hour - kReach : 1 + ((hour - 1) % kHoursInDay);
    for (std::size_t other = first; other < std::min(hourly.size(), hour + kReach + 1);
         other += kHoursInDay) {
      if (const float change = hourly[other] - hourly[other - 1]; std::isfinite(change))
        changes.push_back(change);
    }
    wobbles[hour] =
        wobbles[hour - 1] + (changes.empty() ? 0 : static_cast<float>(median(std::move(changes))));
  }
  // Steady drying is in those medians too, and must stay in the readings.
  const std::vector<float> drying = running_mean(wobbles, kHoursInDay / 2);
  for (std::size_t hour = 0; hour < hourly.size(); ++hour) hourly[hour] -= wobbles[hour] - drying[hour];
  return hourly;
}

Soil soil_of(const Track& track, double rate) {
  constexpr double kLongest = 50 * kYear;
  const Samples samples = samples_of(track, Quantity::kSoilMoisture, kHour);
  if (samples.values.size() < 2) return {};
  const double length_s = std::min((samples.clock_s.back() - samples.clock_s.front()) * rate, kLongest);
  Soil soil{.first_s = (samples.clock_s.front() - track.middle_s()) * rate,
            .hourly = resample(samples, samples.clock_s.front(), kHour / rate,
                               static_cast<std::size_t>(length_s / kHour))};
  soil.steadied = steadied(soil.hourly);
  return soil;
}

/// The greatest climb within each 24 hours from `first_hour` on. NaN for a day that is mostly a gap.
std::vector<double> daily_rises(const Soil& soil, std::size_t first_hour) {
  std::vector<double> rises;
  for (std::size_t begin = first_hour; begin + kHoursInDay < soil.hourly.size(); begin += kHoursInDay) {
    double lowest = kInfinity;
    double rise = 0;
    std::size_t held = 0;
    for (std::size_t hour = begin; hour <= begin + kHoursInDay; ++hour) {
      if (std::isnan(soil.hourly[hour])) continue;
      lowest = std::min<double>(lowest, soil.steadied[hour]);
      rise = std::max(rise, soil.steadied[hour] - lowest);
      ++held;
    }
    rises.push_back(held > kHoursInDay / 2 ? rise : kNaN);
  }
  return rises;
}

/// The soil's days for one choice of the hour at which a day begins.
struct RiseDays {
  double first_s = 0;                                  ///< since the track's middle
  std::vector<std::pair<long, std::uint8_t>> classes;  ///< by day; empty where nothing ever rises
};

/// A rise counts by how it compares both with the largest ones and with the sensor's own daily wobble.
RiseDays classify_rises(const Soil& soil, std::size_t first_hour) {
  constexpr std::array kOfLargest = {0.04, 0.15, 0.5};
  constexpr std::array kOfWobble = {2.5, 4.0, 6.0};
  constexpr double kLargestShare = 0.98;
  const std::vector<double> rises = daily_rises(soil, first_hour);
  std::vector<double> held = rises;
  std::erase_if(held, [](double rise) { return std::isnan(rise); });
  const double usual = median(held);
  const double wobble = robust_sd(held);
  const double largest = quantile(held, kLargestShare) - usual;
  RiseDays days{.first_s = soil.first_s + (kHour * static_cast<double>(first_hour))};
  if (!(largest > kOfWobble.front() * wobble)) return days;
  for (std::size_t day = 0; day < rises.size(); ++day) {
    if (std::isnan(rises[day])) continue;
    std::uint8_t kind = 0;
    while (kind < kOfLargest.size() &&
           rises[day] - usual > std::max(kOfLargest[kind] * largest, kOfWobble[kind] * wobble))
      ++kind;
    days.classes.emplace_back(static_cast<long>(day), kind);
  }
  return days;
}

/// The first hour of the soil's record at which one of the gauge's days begins.
std::size_t first_hour_of_day(const Soil& soil, const RainRecord& rain, double middle_utc_s) {
  const double until_s = within_day(rain.first_s - middle_utc_s - soil.first_s) + kDay;
  return static_cast<std::size_t>(std::lround(until_s / kHour)) % kHoursInDay;
}

/// NaN where the two share no day.
[[gnu::noinline]] double log_odds_at(const RiseDays& days, const RainRecord& rain, double middle_utc_s) {
  const long lag = std::lround((middle_utc_s + days.first_s - rain.first_s) / kDay);
  std::array<float, kRainCouplings> sums{};
  for (const auto& [day, kind] : days.classes) {
    if (day + lag < 0 || std::cmp_greater_equal(day + lag, rain.log_odds.size())) continue;
    for (std::size_t i = 0; i < kRainCouplings; ++i)
      sums[i] += rain.log_odds[static_cast<std::size_t>(day + lag)][kind][i];
  }
  return sums[0] == 0 ? kNaN : log_add(sums[0], sums[1]) - std::log(kRainCouplings);
}

/// The mean of the odds at the steps before one, over the soil's delays.
[[gnu::noinline]] double log_odds_after_delay(const std::vector<double>& prompt, long step,
                                              bool stated_days) {
  double sum = -kInfinity;
  double priors = 0;
  for (const Delay& delay : kDelays) {
    const double log_odds = prompt[static_cast<std::size_t>(step - delay.steps)];
    if (std::isnan(log_odds) || (delay.stated_days_only && !stated_days)) continue;
    sum = log_add(sum, log_odds + std::log(delay.prior));
    priors += delay.prior;
  }
  return priors > 0 ? sum - std::log(priors) : kNaN;
}

/// The log odds at the steps from `first_s` on, with the soil's delay allowed for. Only one in `every` is
/// worked out, which is 1 or a day's; the rest are NaN.
std::vector<double> log_odds_by_step(const Soil& soil, const RainRecord& rain, double first_s, long steps,
                                     long every) {
  constexpr long kEdge = kStepsInDay;  // the longest delay
  constexpr double kLeastDelay = kHour;
  std::vector<double> prompt(static_cast<std::size_t>(steps + (2 * kEdge)));
  for (long phase = 0; phase < kStepsInDay; ++phase) {
    const auto is_needed = [&](const Delay& delay) { return (phase + delay.steps) % every == 0; };
    if (std::ranges::none_of(kDelays, is_needed)) continue;
    const auto middle_at = [&](long step) {
      return first_s - kLeastDelay + (kStep * static_cast<double>(step - kEdge));
    };
    const RiseDays days = classify_rises(soil, first_hour_of_day(soil, rain, middle_at(phase)));
    for (long step = phase; step < std::ssize(prompt); step += kStepsInDay) {
      prompt[static_cast<std::size_t>(step)] = log_odds_at(days, rain, middle_at(step));
    }
  }
  std::vector<double> delayed(static_cast<std::size_t>(steps), kNaN);
  for (long step = 0; step < steps; step += every)
    delayed[static_cast<std::size_t>(step)] = log_odds_after_delay(prompt, step + kEdge, rain.stated_days);
  return delayed;
}

/// With no time of day to go by, a day's odds are the mean over its steps.
double mean_over_day(const std::vector<double>& log_odds, long middle_step) {
  double sum = -kInfinity;
  double count = 0;
  for (long step = middle_step - (kStepsInDay / 2); step < middle_step + (kStepsInDay / 2); ++step) {
    if (step < 0 || step >= std::ssize(log_odds) || std::isnan(log_odds[static_cast<std::size_t>(step)]))
      continue;
    sum = log_add(sum, log_odds[static_cast<std::size_t>(step)]);
    ++count;
  }
  return count > 0 ? sum - std::log(count) : kNaN;
}

RainRecord daily_totals(const ReferenceRows& rows) {
  const auto& [name, gauge, midnight_utc_s] = rows;
  constexpr double kLongest = 200 * kYear;
  constexpr double kLeastCover = 0.75 * kDay;
  RainRecord rain{.name = name, .stated_days = gauge.interval_s > kDay / 2};
  const Samples samples = samples_of(gauge, Quantity::kRain, 0);
  if (samples.values.size() < 2 || samples.clock_s.back() - samples.clock_s.front() > kLongest) return rain;
  rain.first_s = midnight_utc_s + (kDay * std::floor((samples.clock_s.front() - midnight_utc_s) / kDay));
  const auto day_of = [&rain](double time_s) {
    return static_cast<std::size_t>((time_s - rain.first_s) / kDay);
  };
  rain.totals.resize(day_of(samples.clock_s.back()) + 1);
  std::vector<double> covered_s(rain.totals.size());
  for_each_row({0, samples.values.size()}, [&](std::size_t i) {
    if (samples.values[i] < 0) return;
    rain.totals[day_of(samples.clock_s[i])] += static_cast<float>(samples.values[i]);
    covered_s[day_of(samples.clock_s[i])] += samples.interval_s;
  });
  for (std::size_t day = 0; day < rain.totals.size(); ++day) {
    if (covered_s[day] < kLeastCover && rain.totals[day] == 0) rain.totals[day] = static_cast<float>(kNaN);
  }
  weigh_days(rain);
  return rain;
}

/// How much likelier the gauge's totals are, given the days on which the soil got wetter, than by chance.
Evidence match_rain(const Track& track, const RainRecord& rain, const Search& search) {
  constexpr double kTimeSd = 6 * kHour;
  Evidence evidence{.name = rain.name};
  const Candidate* timed = likeliest(search.days);
  const double rate = timed != nullptr ? timed->rate : 1;
  const Soil soil = soil_of(track, rate);
  const double half_s = track.length_s() * rate / 2;
  const double from_s = std::max(search.window.from_s - kDay, rain.first_s - half_s);
  const double to_s = std::min(search.window.to_s + kDay,
                               rain.first_s + (kDay * static_cast<double>(rain.totals.size())) + half_s);
  if (soil.hourly.empty() || rain.totals.empty() || from_s > to_s) return evidence;

  const double first_s = from_s + (timed != nullptr ? within_day(timed->middle_utc_s - from_s) : 0);
  const long steps = std::lround((to_s - from_s) / kStep) + 1;
  const std::vector<double> log_odds =
      log_odds_by_step(soil, rain, first_s, steps, timed != nullptr ? kStepsInDay : 1);
  const auto best = std::ranges::max_element(
      log_odds, {}, [](double value) { return std::isnan(value) ? -kInfinity : value; });
  for (long step = timed != nullptr ? 0 : (best - log_odds.begin()) % kStepsInDay; step < steps;
       step += kStepsInDay) {
    const double value =
        timed != nullptr ? log_odds[static_cast<std::size_t>(step)] : mean_over_day(log_odds, step);
    if (std::isnan(value)) continue;
    evidence.candidates.push_back({.log_odds = log_odds_if_relevant(value),
                                   .middle_utc_s = first_s + (kStep * static_cast<double>(step)),
                                   .middle_sd_s = kTimeSd,
                                   .rate = rate});
  }
  return evidence;
}

Series rain_plot(const Track& track, const RainRecord& rain, const Candidate& clock) {
  const Soil soil = soil_of(track, clock.rate);
  const std::size_t first_hour = first_hour_of_day(soil, rain, clock.middle_utc_s);
  Series plot{
      {"utc", {}}, {"soil_moisture", {}}, {"soil_rise", daily_rises(soil, first_hour)}, {"rain_mm", {}}};
  for (std::size_t day = 0; day < plot["soil_rise"].size(); ++day) {
    const std::size_t noon = first_hour + (day * kHoursInDay) + (kHoursInDay / 2);
    const double utc_s = clock.middle_utc_s + soil.first_s + (kHour * static_cast<double>(noon));
    const double rain_day = std::floor((utc_s - rain.first_s) / kDay);
    const bool held = rain_day >= 0 && rain_day < static_cast<double>(rain.totals.size());
    plot["utc"].push_back(utc_s);
    plot["soil_moisture"].push_back(soil.hourly[noon]);
    plot["rain_mm"].push_back(held ? rain.totals[static_cast<std::size_t>(rain_day)] : kNaN);
  }
  return plot;
}

class Gauge : public ReferenceMatcher {
 public:
  explicit Gauge(const ReferenceRows& rows) : rain_(daily_totals(rows)) {}
  [[nodiscard]] Evidence answer(const Track& track, const Search& search) const override {
    return match_rain(track, rain_, search);
  }
  [[nodiscard]] Plots plots(const Track& track, const Candidate& clock) const override {
    return {{"rain", rain_plot(track, rain_, clock)}};
  }

 private:
  RainRecord rain_;
};

std::shared_ptr<const ReferenceMatcher> prepare(const ReferenceRows& rows) {
  return std::make_shared<Gauge>(rows);
}

}  // namespace

Kind kinds::rain() {
  return {.word = "rain",
          .from_reference = prepare,
          .in_log = Quantity::kSoilMoisture,
          .in_reference = Quantity::kRain};
}

}  // namespace sundial
