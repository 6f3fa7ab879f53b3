#include "evidence/weather/warmth.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

#include "base/statistics.hpp"
#include "evidence/weather/weather_grid.hpp"

namespace sundial {
namespace {

/// The 24-hour wave in one day's readings.
struct Wave {
  double clock_s = 0;
  std::complex<double> peak;  ///< its angle is the time of day, and its length the amplitude
};

std::vector<Wave> daily_waves(const Samples& samples) {
  if (samples.clock_s.empty() || !(samples.interval_s <= kCoarsestHourly)) return {};
  const double first_s = samples.clock_s.front();
  const double length_s = std::min(samples.clock_s.back() - first_s, 150 * kYear);
  const std::vector<float> hourly =
      resample(samples, first_s, kHour, static_cast<std::size_t>(length_s / kHour) + 1);
  const std::vector<float> trend = running_mean(hourly, kHoursInDay / 2);
  std::vector<std::complex<double>> turns(kHoursInDay);
  for (std::size_t hour = 0; hour < kHoursInDay; ++hour) {
    turns[hour] = std::polar(2.0 / kHoursInDay,
                             kTurn * within_day(first_s + (kHour * static_cast<double>(hour))) / kDay);
  }
  std::vector<Wave> waves;
  for (std::size_t begin = 0; begin + kHoursInDay <= hourly.size(); begin += kHoursInDay) {
    Wave wave{.clock_s = first_s + (kHour * static_cast<double>(begin))};
    for (std::size_t hour = 0; hour < kHoursInDay; ++hour) {
      wave.peak += turns[hour] * static_cast<double>(hourly[begin + hour] - trend[begin + hour]);
    }
    if (std::abs(wave.peak) > 1e-6) waves.push_back(wave);  // false for a day with a gap, which is NaN
  }
  return waves;
}

/// The mean direction of the days' peaks, on a clock that is `gain` fast. Its length, up to 1, is their
/// accord.
std::complex<double> mean_peak(const std::vector<Wave>& waves, double gain = 0) {
  std::complex<double> sum;
  for (const Wave& wave : waves) {
    sum +=
        std::polar(1.0, std::arg(wave.peak) - (kTurn * gain * (wave.clock_s - waves.front().clock_s) / kDay));
  }
  return sum / static_cast<double>(std::max<std::size_t>(waves.size(), 1));
}

/// Rayleigh's test, with a floor under the accord because tides and spells of weather last for days.
bool is_steady(std::complex<double> peak, std::size_t days) {
  constexpr double kLeastAccord = 0.45;
  constexpr double kRayleigh = 1.5;
  return std::abs(peak) >= kLeastAccord && std::norm(peak) * static_cast<double>(days) >= kRayleigh;
}

double time_of_day_s(std::complex<double> peak) { return kDay * std::arg(peak) / kTurn; }

}  // namespace

std::optional<double> daily_peak_s(const Samples& samples) {
  const std::vector<Wave> waves = daily_waves(samples);
  const std::complex<double> peak = mean_peak(waves);
  return is_steady(peak, waves.size()) ? std::optional(time_of_day_s(peak)) : std::nullopt;
}

double daily_cycle_rate(const Samples& samples) {
  constexpr double kWorstGain = 0.02;  // an RC oscillator's
  constexpr std::size_t kFewestDays = 20;
  /// Seasons move the peak by up to two hours, so a smaller gain over the whole record means nothing.
  constexpr double kLeastGained = 3 * kHour;
  constexpr int kMostSteps = 500;

  const std::vector<Wave> waves = daily_waves(samples);
  if (waves.size() < kFewestDays) return 1;
  const double length_s = waves.back().clock_s - waves.front().clock_s;
  const int steps = std::min(kMostSteps, static_cast<int>(kWorstGain * length_s / (30 * kMinute)));
  double best_gain = 0;
  double best_accord = 0;
  for (int step = -steps; step <= steps; ++step) {
    const double gain = kWorstGain * step / steps;
    const double accord = std::abs(mean_peak(waves, gain));
    if (accord <= best_accord) continue;
    best_accord = accord;
    best_gain = gain;
  }
  constexpr double kClearAccord = 0.7;
  return best_accord >= kClearAccord && std::abs(best_gain) * length_s >= kLeastGained ? 1 - best_gain : 1;
}

}  // namespace sundial
