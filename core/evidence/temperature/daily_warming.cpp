// Nights cool until the sun rises, and then the air warms at once. The days are averaged, aligned at sunrise,
// and the onset of warming and the phase of the mean curve are compared with those of sensors whose clocks
// are right.
#include "evidence/temperature/daily_warming.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <numeric>

#include "base/statistics.hpp"
#include "evidence/temperature/day_shifts.hpp"
#include "evidence/temperature/outdoor_days.hpp"
#include "evidence/temperature/resample.hpp"

namespace sundial {
namespace {

using DayCurve = std::array<double, kStepsPerDay>;

/// When the middle of a step of OutdoorDay::rise comes, after sunrise.
double after_sunrise_s(double step) { return ((step + 0.5) * kResampleStep) - kBeforeSunrise; }

/// Days of large swing are the clearer, but a few must not outvote the rest.
double weight(const OutdoorDay& day) { return 1 / std::sqrt(day.swing_c); }

/// The first harmonic of a day's rise. Its angle is the time of fastest warming after sunrise.
std::complex<double> first_harmonic(const OutdoorDay& day) {
  static const auto kPhasors = [] {
    std::array<std::complex<double>, kStepsPerDay> phasors;
    for (int step = 0; step < kStepsPerDay; ++step)
      phasors[step] = std::polar(1.0, after_sunrise_s(step) * kRadiansPerSecond);
    return phasors;
  }();
  std::complex<double> sum;
  for (int step = 0; step < kStepsPerDay; ++step) sum += kPhasors[step] * static_cast<double>(day.rise[step]);
  return sum;
}

struct MeanDay {
  DayCurve rise{};
  double mean_c = 0;
  double daylight_s = 0;
  double climb_deg = 0;
  double warming_s = 0;  ///< the phase of the first harmonic of the rise, after sunrise
  double error_s = 0;    ///< its standard error
  double swing_c = 0;    ///< of the first harmonic, from trough to crest
};

MeanDay mean_day(std::span<const OutdoorDay> days) {
  double total = 0;
  for (const OutdoorDay& day : days) total += weight(day);
  MeanDay mean;
  std::vector<std::complex<double>> harmonics;
  std::complex<double> harmonic;
  for (const OutdoorDay& day : days) {
    const double share = weight(day) / total;
    for (int step = 0; step < kStepsPerDay; ++step) mean.rise[step] += share * day.rise[step];
    mean.mean_c += share * day.mean_c;
    mean.daylight_s += share * day.daylight_s;
    mean.climb_deg += share * day.climb_deg;
    harmonic += share * harmonics.emplace_back(first_harmonic(day));
  }
  double scatter = 0;
  for (std::size_t index = 0; index < days.size(); ++index)
    scatter += std::norm((harmonics[index] - harmonic) * weight(days[index]) / total) / 2;
  // A few days may agree by chance, so each is taken to be at least this far out.
  constexpr double kLeastDayError = 1.5 * kHour;
  mean.error_s = std::max(std::sqrt(scatter / std::max(std::norm(harmonic), 1e-12)) / kRadiansPerSecond,
                          kLeastDayError / std::sqrt(days.size()));
  mean.warming_s = std::arg(harmonic) / kRadiansPerSecond;
  mean.swing_c = 4 * std::abs(harmonic) / kTurn;
  return mean;
}

/// Where the rate of warming has come a fifth of the way from the night's to the morning's highest.
double find_onset_s(const MeanDay& mean) {
  // The smoothed rise, from 12 hours before the fastest warming.
  const int first =
      static_cast<int>(std::lround((mean.warming_s + kBeforeSunrise) / kResampleStep)) - (kStepsPerDay / 2);
  constexpr std::array kSmoothing = {0.09, 0.24, 0.34, 0.24, 0.09};
  DayCurve rise{};
  for (int step = 0; step < kStepsPerDay; ++step) {
    for (int tap = 0; tap < 5; ++tap)
      rise[step] += kSmoothing[tap] * mean.rise[(first + step + tap - 2 + (2 * kStepsPerDay)) % kStepsPerDay];
  }
  DayCurve celsius{};
  std::partial_sum(rise.begin(), rise.end(), celsius.begin());
  const auto coldest =
      std::min_element(celsius.begin(), celsius.begin() + (kStepsPerDay / 2)) - celsius.begin();
  // Only the first two fifths of the rise count as morning: a patch of sun at noon may warm faster.
  const double morning_c =
      std::lerp(celsius[coldest], std::ranges::max(std::span(celsius).subspan(coldest)), 0.4);
  auto fastest = coldest;
  for (auto step = coldest + 1; step < kStepsPerDay && celsius[step - 1] < morning_c; ++step) {
    if (rise[step] > rise[fastest]) fastest = step;
  }
  constexpr std::ptrdiff_t kHourSteps = kStepsPerDay / 24;
  const double night = median({rise.begin() + std::max<std::ptrdiff_t>(0, fastest - (8 * kHourSteps)),
                               rise.begin() + std::max<std::ptrdiff_t>(1, fastest - (3 * kHourSteps))});
  const double threshold = std::lerp(night, rise[fastest], 0.2);
  auto step = fastest;
  while (step > 0 && rise[step] > threshold) --step;
  const double part =
      step < fastest ? std::max(0.0, (threshold - rise[step]) / (rise[step + 1] - rise[step])) : 0;
  return within_day(after_sunrise_s(first + static_cast<double>(step) + std::min(part, 1.0)));
}

/// A density over hours of delay: normal on either side of `mode`, with a width for each side.
struct Delay {
  double mode = 0;
  double early = 0;
  double late = 0;

  [[nodiscard]] Delay widened(double factor) const { return {mode, factor * early, factor * late}; }

  [[nodiscard]] double log_density(double delay_s, double error_h) const {
    const double before = std::hypot(early, error_h);
    const double after = std::hypot(late, error_h);
    const double beyond = within_day(delay_s - (mode * kHour)) / kHour;
    return (-square(beyond / (beyond < 0 ? before : after)) / 2) - std::log(before + after);
  }
};

/// One kind of place for a sensor: how common it is, and the delays of onset and phase that right clocks show
/// there.
struct Exposure {
  double share = 0;
  Delay onset;
  Delay phase;
};

/// The share of such sensors that follow the air closely. Soil and water swing by little, except at the
/// surface.
double air_share(Medium named, double swing_c) {
  if (named == Medium::kSoil || named == Medium::kWater) return 0;
  const double even_at_c = named == Medium::kAir ? 0.7 : 2.5;
  return 1 / (1 + std::pow(even_at_c / swing_c, 2.5));
}

/// The greatest log odds that a mean day can give. Tides, deep soil and heating put a weak cycle at any hour.
double odds_limit(const MeanDay& mean, std::size_t day_count, Medium named) {
  const bool air = named == Medium::kAir;
  const double by_swing = 4.5 * std::log(mean.swing_c / (air ? 0.25 : 0.45));
  const double by_scatter = square(1 / (mean.error_s * kRadiansPerSecond)) / 4;
  return std::max(
      0.5, std::min({by_swing, by_scatter, 3.0 + (0.6 * static_cast<double>(day_count)), air ? 13.0 : 11.0}));
}

std::vector<float> offset_likelihood(const MeanDay& mean, double onset_s, double interval_s, double air,
                                     double limit) {
  // Conduction delays a cycle as it damps it.
  const double damping = std::max(0.0, std::log(3 / mean.swing_c));
  // The air itself seldom swings by over 12 degrees. A logger that does so lies in the sun, and heats up
  // early.
  const double sunlit = std::clamp((mean.swing_c - 12) / 10, 0.0, 1.0);
  const std::array<Exposure, 4> exposures = {{
      {.share = sunlit * air, .onset = {-0.3, 0.9, 0.9}, .phase = {-2.5, 1.5, 1.5}},
      {.share = 0.75 * air, .onset = {0.1, 0.2, 0.25}, .phase = {-0.9, 0.9, 0.7}},  // open air
      {.share = 0.25 * air, .onset = {0.2, 0.7, 0.9}, .phase = {-1.3, 1.0, 1.0}},   // slopes and shade
      {.share = 1 - air, .onset = {0.7, 0.7, 0.7 + damping}, .phase = {0.2, 1.5, 1.2 + (1.5 * damping)}},
  }};
  // Straight lines between sparse readings start to rise before the air does.
  const double blur_h = std::max(0.0, (interval_s / kHour) - 1) / 4;
  const double error_h = std::hypot(0.7 * mean.error_s / kHour, blur_h);
  const double phase_s = mean.warming_s - (0.3 * mean.daylight_s);
  // Warming starts at a height of the sun, give or take some degrees. The delays above are those of middle
  // latitudes, and nearer the poles the sun takes longer over those degrees.
  constexpr double kUsualClimbDeg = 8;
  const double slowness = kUsualClimbDeg / std::clamp(mean.climb_deg, 1.0, kUsualClimbDeg);
  // The two delays go together, so the phase counts for less than an independent measure would.
  constexpr double kPhaseWeight = 0.6;
  std::vector<double> density(kWarmingOffsets, -kInfinity);
  for (int entry = 0; entry < kWarmingOffsets; ++entry) {
    const double ahead_s = entry * kWarmingStep;
    for (const auto& [share, onset, phase] : exposures) {
      if (share <= 0) continue;
      // One onset in fifty is misplaced, as by a front or a tide.
      const double by_onset =
          log_add(onset.widened(slowness).log_density(onset_s + (blur_h * kHour) - ahead_s, error_h), -6.5);
      density[entry] =
          log_add(density[entry], std::log(share) + by_onset +
                                      (kPhaseWeight * phase.log_density(phase_s - ahead_s, error_h)));
    }
  }
  const double top = std::ranges::max(density);
  std::vector<float> likelihood;
  for (const double value : density)
    likelihood.push_back(static_cast<float>(log_add(value - top, -limit) - log_add(0, -limit)));
  return likelihood;
}

}  // namespace

DailyWarming measure_warming(std::span<const double> clock_s, std::span<const float> celsius,
                             const Site& site, Medium named) {
  const Resampler series(clock_s, celsius);
  const std::vector<OutdoorDay> days = outdoor_days(series, site, named);
  if (days.empty()) return {};
  const MeanDay mean = mean_day(days);
  if (mean.swing_c < 0.01) return {};
  const double air = air_share(named, mean.swing_c);
  const double limit = odds_limit(mean, days.size(), named);

  DailyWarming warming{.is_air = air > 0.5, .onset_s = find_onset_s(mean)};
  warming.log_likelihood =
      offset_likelihood(mean, warming.onset_s, typical_step(series.time_s()), air, limit);
  warming.days = compare_days(days, warming.is_air);

  DayCurve curve{};
  std::partial_sum(mean.rise.begin(), mean.rise.end(), curve.begin());
  const double base_c = mean.mean_c - (std::accumulate(curve.begin(), curve.end(), 0.0) / kStepsPerDay);
  for (int step = 0; step < kStepsPerDay; ++step) {
    warming.curve_after_sunrise_s.push_back(after_sunrise_s(step + 0.5));
    warming.curve_celsius.push_back(base_c + curve[step]);
  }
  return warming;
}

}  // namespace sundial
