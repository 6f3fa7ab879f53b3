#include "evidence/weather/weather_grid.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sundial {
namespace {

using Values = std::vector<float>;

constexpr auto kGap = static_cast<float>(kNaN);

constexpr std::size_t kPointsInHour = 4;
/// A sensor that reads exactly the same for two days is dead, buried or in the polar night.
constexpr double kStuck = 2 * kDay;
/// A week either side is long against a spell of weather, and short against the seasons.
constexpr std::size_t kCycleReachDays = 7;
constexpr std::size_t kHalfWeekHours = 84;
constexpr std::size_t kSlowReachHours = 60;

/// Drops the runs of one unchanging value, whose edges would pass for the wildest weather.
void drop_stuck(Samples& samples) {
  std::size_t kept = 0;
  for (std::size_t begin = 0, end = 0; begin < samples.values.size(); begin = end) {
    while (end < samples.values.size() && samples.values[end] == samples.values[begin]) ++end;
    if (samples.clock_s[end - 1] - samples.clock_s[begin] >= kStuck) continue;
    for (std::size_t i = begin; i < end; ++i, ++kept) {
      samples.clock_s[kept] = samples.clock_s[i];
      samples.values[kept] = samples.values[i];
    }
  }
  samples.clock_s.resize(kept);
  samples.values.resize(kept);
}

Values hourly_means(const Samples& samples, double first_s, std::size_t hours) {
  const double step_s = kHour / kPointsInHour;
  const Values points = resample(samples, first_s - ((kHour - step_s) / 2), step_s, hours * kPointsInHour);
  Values means(hours);
  for (std::size_t i = 0; i < points.size(); ++i) means[i / kPointsInHour] += points[i] / kPointsInHour;
  return means;
}

Values less(Values values, const Values& part) {
  for (std::size_t i = 0; i < values.size(); ++i) values[i] -= part[i];
  return values;
}

/// Cloud multiplies light, so its logarithm is the same in sun and in shade. The floor, a share of the week's
/// mean, keeps the noise of the night out.
Values log_light(Values light, float floor) {
  for (float& value : light) value = value < 0 ? 0 : value;
  const Values usual = running_mean(light, kHalfWeekHours);
  for (std::size_t i = 0; i < light.size(); ++i) light[i] = std::log((light[i] / usual[i]) + floor);
  return light;
}

Values without_daily_cycle(const Values& values) {
  return less(values, running_mean(values, kCycleReachDays, kHoursInDay));
}

Values hourly_change(const Values& values) {
  Values change(values.size(), kGap);
  for (std::size_t i = 1; i < values.size(); ++i) change[i] = values[i] - values[i - 1];
  return change;
}

/// Scales each value by its week's spread and bends the largest down, so that no single event makes a match.
Band levelled(Values values) {
  constexpr float kLargest = 3;  // in mean absolute values
  Values sizes(values.size());
  std::ranges::transform(values, sizes.begin(), [](float value) { return std::abs(value); });
  const Values spread = running_mean(sizes, kHalfWeekHours);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const float scaled = values[i] / spread[i];
    values[i] = scaled / std::sqrt(1 + (scaled * scaled / (kLargest * kLargest)));
  }
  return Band(std::move(values));
}

Band fast_band(const Values& anomaly) { return levelled(less(anomaly, running_mean(anomaly, 1))); }

Band middle_band(const Values& anomaly) { return levelled(hourly_change(running_mean(anomaly, 1))); }

Band slow_band(const Values& anomaly) {
  return levelled(less(anomaly, running_mean(anomaly, kSlowReachHours)));
}

Signal signal_of(Values level, bool light, Detail detail) {
  // Passing clouds show best in bright light. Thick cloud shows at dawn and dusk too, where shade does no
  // harm.
  constexpr float kBrightFloor = 0.1F;
  constexpr float kDimFloor = 0.015F;
  Signal signal;
  if (detail == Detail::kDaily) {
    const Values daily = running_mean(level, kHoursInDay / 2);
    signal.bands[kSlowBand] = slow_band(light ? log_light(daily, kDimFloor) : daily);
  } else {
    const Values anomaly = without_daily_cycle(light ? log_light(level, kDimFloor) : level);
    signal.bands = {fast_band(light ? without_daily_cycle(log_light(level, kBrightFloor)) : anomaly),
                    middle_band(anomaly), slow_band(running_mean(anomaly, 1))};
  }
  signal.level = Band(std::move(level));
  return signal;
}

}  // namespace

WeatherSamples weather_samples(const Track& track) {
  WeatherSamples all;
  for (std::size_t i = 0; i < kWeatherCount; ++i) {
    all[i] = samples_of(track, kWeatherQuantities[i], kHour / kPointsInHour);
    drop_stuck(all[i]);
    if (all[i].values.size() < 3 || !std::isfinite(all[i].interval_s)) all[i] = {};
  }
  return all;
}

Detail detail_of(const WeatherSamples& samples) {
  const bool fine =
      std::ranges::any_of(samples, [](const Samples& s) { return s.interval_s <= kCoarsestHourly; });
  return fine ? Detail::kHourly : Detail::kDaily;
}

Band::Band(std::vector<float> values)
    : values_(std::move(values)),
      count_(values_.size() + 1),
      sum_(values_.size() + 1),
      energy_(values_.size() + 1) {
  constexpr float kAlmostZero = 1e-6F;
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const bool held = std::isfinite(values_[i]);
    if (!held || values_[i] == 0) values_[i] = held ? kAlmostZero : 0;
    count_[i + 1] = count_[i] + (held ? 1 : 0);
    sum_[i + 1] = sum_[i] + values_[i];
    energy_[i + 1] = energy_[i] + square(values_[i]);
  }
}

Period span_of(const WeatherSamples& samples) {
  Period span{.from_s = kInfinity, .to_s = -kInfinity};
  for (const Samples& one : samples) {
    if (one.clock_s.empty()) continue;
    span = {.from_s = std::min(span.from_s, one.clock_s.front()),
            .to_s = std::max(span.to_s, one.clock_s.back())};
  }
  return span;
}

WeatherGrid weather_of(const WeatherSamples& samples, double grid_s, Detail detail) {
  constexpr double kLongest =
      150 * kYear;  // longer than any record: a stray stamp must not exhaust the memory
  const Period span = span_of(samples);
  WeatherGrid weather;
  if (!(span.from_s < span.to_s) || span.to_s - span.from_s > kLongest) return weather;
  weather.first_s = grid_s + (kHour * std::floor((span.from_s - grid_s) / kHour));
  weather.hours = static_cast<std::size_t>((span.to_s - weather.first_s) / kHour) + 1;
  for (std::size_t i = 0; i < kWeatherCount; ++i) {
    if (samples[i].values.empty()) continue;
    weather.signals[i] =
        signal_of(hourly_means(samples[i], weather.first_s, weather.hours), i == kLightSignal, detail);
  }
  return weather;
}

std::vector<float> resample(const Samples& samples, double first_s, double step_s, std::size_t count) {
  // One missing reading is bridged, unless it is a whole day's.
  const double widest_s =
      std::max(2 * kHour, samples.interval_s * (samples.interval_s < kDay / 2 ? 2 : 1.2)) + kMinute;
  const std::vector<double>& times = samples.clock_s;
  Values values(count, kGap);
  std::size_t after = 1;
  for (std::size_t i = 0; i < count; ++i) {
    const double time_s = first_s + (step_s * static_cast<double>(i));
    while (after < times.size() && times[after] < time_s) ++after;
    if (after >= times.size()) break;
    const double gap_s = times[after] - times[after - 1];
    if (time_s < times[after - 1] || gap_s > widest_s || gap_s <= 0) continue;
    const double rise = samples.values[after] - samples.values[after - 1];
    values[i] = static_cast<float>(samples.values[after - 1] + (rise * (time_s - times[after - 1]) / gap_s));
  }
  return values;
}

std::vector<float> running_mean(const std::vector<float>& values, std::size_t reach, std::size_t stride) {
  const std::size_t far = reach * stride;
  Values means(values.size(), kGap);
  for (std::size_t lane = 0; lane < stride; ++lane) {
    double sum = 0;
    int count = 0;
    for (std::size_t newest = lane; newest < values.size() + far; newest += stride) {
      if (newest < values.size() && std::isfinite(values[newest])) {
        sum += values[newest];
        ++count;
      }
      if (newest < far) continue;
      const std::size_t middle = newest - far;
      if (std::isfinite(values[middle])) means[middle] = static_cast<float>(sum / count);
      if (middle >= far && std::isfinite(values[middle - far])) {
        sum -= values[middle - far];
        --count;
      }
    }
  }
  return means;
}

}  // namespace sundial
