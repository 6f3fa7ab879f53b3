#include "evidence/weather/weather_grid.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include "base/batches.hpp"
#include "evidence/weather/weather_bands.hpp"

namespace sundial {
namespace {

using Values = std::vector<float>;

constexpr auto kGap = static_cast<float>(kNaN);

constexpr double kStep = kHour / kPointsInHour;
/// A sensor that reads exactly the same for two days is dead, buried or in the polar night.
constexpr double kStuck = 2 * kDay;

/// Drops the runs of one unchanging value, whose edges would pass for the wildest weather.
void drop_stuck(Samples& samples) {
  std::vector<RowRange> stuck;
  std::size_t run_begin = 0;
  in_batches({0, samples.values.size()}, [&](RowRange batch) {
    const std::span<const double> clock_s = samples.clock_s;
    const std::span<const double> values = samples.values;
    std::size_t begin = run_begin;  // a copy stays in a register
    for (std::size_t end = batch.begin + 1; end <= batch.end; ++end) {
      const bool goes_on = end < values.size() && values[end] == values[end - 1];
      if (clock_s[end - 1] - clock_s[begin] >= kStuck && !goes_on) stuck.push_back({begin, end});
      begin += (end - begin) * static_cast<std::size_t>(!goes_on);  // a branch would often be mispredicted
    }
    run_begin = begin;
  });
  if (stuck.empty()) return;
  stuck.push_back({samples.values.size(), samples.values.size()});
  for (std::vector<double>* column : {&samples.clock_s, &samples.values}) {
    double* const all = column->data();
    double* kept = all + stuck.front().begin;
    for (std::size_t i = 1; i < stuck.size(); ++i)
      kept = std::copy(all + stuck[i - 1].end, all + stuck[i].begin, kept);
    column->resize(static_cast<std::size_t>(kept - all));
  }
}

Values hourly_means(std::span<const float> points) {
  Values means(points.size() / kPointsInHour);
  for_each_row({0, means.size()}, [to = means.data(), from = points.data()](std::size_t hour) {
    float mean = 0;
    for (std::size_t i = 0; i < kPointsInHour; ++i) mean += from[(hour * kPointsInHour) + i] / kPointsInHour;
    to[hour] = mean;
  });
  return means;
}

/// The values within reach of one, which moves along a lane of values `stride` apart.
struct Window {
  double sum = 0;
  std::size_t count = 0;
};

/// Takes in one in `stride` of the `newest` values, and sets the means that they complete.
[[gnu::noinline]] Window slide(Window window, std::span<const float> values, std::span<float> means,
                               RowRange newest, std::size_t reach, std::size_t stride) {
  const std::size_t far = reach * stride;
  const std::size_t held_end = std::min(newest.end, values.size());
  const auto whole = static_cast<double>((2 * reach) + 1);
  for (std::size_t at = newest.begin; at < newest.end; at += stride) {
    // Nearly always the window has no gap.
    for (; window.count == 2 * reach && at < held_end && std::isfinite(values[at]); at += stride) {
      const double entering = values[at];
      means[at - far] = static_cast<float>((window.sum + entering) / whole);
      window.sum += entering - values[at - (2 * far)];
    }
    if (at >= newest.end) break;
    if (at < values.size() && std::isfinite(values[at])) window = {window.sum + values[at], window.count + 1};
    if (at < far) continue;
    const std::size_t middle = at - far;
    if (std::isfinite(values[middle]))
      means[middle] = static_cast<float>(window.sum / static_cast<double>(window.count));
    if (middle >= far && std::isfinite(values[middle - far]))
      window = {window.sum - values[middle - far], window.count - 1};
  }
  return window;
}

}  // namespace

WeatherSamples weather_samples(const Track& track) {
  WeatherSamples all;
  const Readings& readings = *track.readings;
  const bool daily = readings.clock == ClockKind::kDateTime && track.interval_s > kShortestDailyStep;
  if (readings.dates_only || (daily && readings.stamp_rule == StampRule::kUnknown)) return all;
  for (std::size_t i = 0; i < kWeatherCount; ++i) {
    all[i] = samples_of(track, kWeatherQuantities[i], kStep);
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

Band::Band(std::vector<float> values, Means means)
    : values_(std::move(values)),
      held_{0, values_.size()},
      sum_(means == Means::kWanted && !values_.empty() ? (values_.size() / kSumHours) + 1 : 0),
      energy_((values_.size() / kSumHours) + 1) {
  constexpr float kAlmostZero = 1e-6F;
  std::size_t gaps = 0;
  in_batches({0, values_.size()}, [&](RowRange batch) {
    std::size_t own_gaps = 0;
    for (float& value : std::span(values_).subspan(batch.begin, batch.size())) {
      const bool held = std::abs(value) <= std::numeric_limits<float>::max();
      own_gaps += held ? 0 : 1;
      value = value == 0 ? kAlmostZero : held ? value : 0;
    }
    gaps += own_gaps;
  });
  const auto accumulate = [all = values_.data()](std::span<double> sums, const auto& term) {
    in_batches({1, sums.size()}, [&](RowRange batch) {
      double sum = sums[batch.begin - 1];
      for (std::size_t i = batch.begin; i < batch.end; ++i) {
        for (const float value : std::span<const float, kSumHours>(all + ((i - 1) * kSumHours), kSumHours))
          sum += term(value);
        sums[i] = sum;
      }
    });
  };
  accumulate(energy_, [](double value) { return square(value); });
  accumulate(sum_, std::identity());
  while (held_.size() > 0 && values_[held_.end - 1] == 0) --held_.end;
  while (held_.size() > 0 && values_[held_.begin] == 0) ++held_.begin;
  if (held_.size() + gaps == values_.size()) return;
  count_.resize(values_.size() + 1);
  for_each_row({0, values_.size()},
               [this](std::size_t i) { count_[i + 1] = count_[i] + (values_[i] != 0 ? 1 : 0); });
}

Period span_of(const WeatherSamples& samples) {
  Period span = Period::none();
  for (const Samples& one : samples) {
    if (!one.clock_s.empty()) span.include({one.clock_s.front(), one.clock_s.back()});
  }
  return span;
}

WeatherGrid weather_of(const WeatherSamples& samples, double grid_s, Detail detail) {
  WeatherGrid weather;
  lay_weather(samples, grid_s, detail, {&weather, 1});
  return weather;
}

void lay_weather(const WeatherSamples& samples, double grid_s, Detail detail, std::span<WeatherGrid> grids) {
  constexpr double kLongest = 150 * kYear;  // a stray stamp must not exhaust the memory
  const Period span = span_of(samples);
  if (!(span.from_s < span.to_s) || span.to_s - span.from_s > kLongest) return;
  Period all = Period::none();
  for (WeatherGrid& grid : grids) {
    grid.first_s = grid_s + (kHour * std::floor((span.from_s - grid_s) / kHour));
    grid.hours = static_cast<std::size_t>((span.to_s - grid.first_s) / kHour) + 1;
    all.include({grid.first_s, grid.time_at(grid.hours)});
    grid_s += kStep;
  }
  const auto points_before = [&](double time_s) {
    return static_cast<std::size_t>(std::llround((time_s - all.from_s) / kStep));
  };
  for (std::size_t i = 0; i < kWeatherCount; ++i) {
    if (samples[i].values.empty()) continue;
    const Values points =
        resample(samples[i], all.from_s - ((kHour - kStep) / 2), kStep, points_before(all.to_s));
    const bool flickers = i == kLightSignal && samples[i].interval_s < kHour - kStep;
    for (WeatherGrid& grid : grids) {
      const auto own = std::span(points).subspan(points_before(grid.first_s), grid.hours * kPointsInHour);
      grid.signals[i] = signal_of(kWeatherQuantities[i], hourly_means(own),
                                  flickers ? Values(own.begin(), own.end()) : Values(), detail);
    }
  }
}

std::vector<float> resample(const Samples& samples, double first_s, double step_s, std::size_t count) {
  // One missing reading is bridged, unless it is a whole day's.
  const double widest_s =
      std::max(2 * kHour, samples.interval_s * (samples.interval_s < kDay / 2 ? 2 : 1.2)) + kMinute;
  Values points(count, kGap);
  std::size_t shared = 0;
  const auto draw_lines = [=, &shared, times = samples.clock_s.data(), values = samples.values.data(),
                           to = points.data()](RowRange ends) {
    std::size_t point = shared;  // a copy stays in a register
    for (std::size_t end = ends.begin; end < ends.end; ++end) {
      const double from_s = times[end - 1];
      const double gap_s = times[end] - from_s;
      const double rise = values[end] - values[end - 1];
      for (; point < count; ++point) {
        const double time_s = first_s + (step_s * static_cast<double>(point));
        if (time_s > times[end]) break;
        if (time_s >= from_s && gap_s <= widest_s && gap_s > 0)
          to[point] = static_cast<float>(values[end - 1] + (rise * (time_s - from_s) / gap_s));
      }
    }
    shared = point;
  };
  in_batches({1, samples.clock_s.size()}, draw_lines);
  return points;
}

std::vector<float> running_mean(const std::vector<float>& values, std::size_t reach, std::size_t stride) {
  Values means(values.size(), kGap);
  std::vector<Window> windows(stride);
  const auto slide_lanes = [&](RowRange batch) {
    for (std::size_t lane = 0; lane < stride; ++lane)
      windows[lane] = slide(windows[lane], values, means, {batch.begin + lane, batch.end}, reach, stride);
  };
  in_batches({0, values.size() + (reach * stride)}, slide_lanes, kBatchRows * stride);
  return means;
}

}  // namespace sundial
