#include "evidence/weather/weather_bands.hpp"

#include <cmath>
#include <utility>

#include "base/batches.hpp"

namespace sundial {
namespace {

using Values = std::vector<float>;

/// A week either side is long against a spell of weather, and short against the seasons.
constexpr std::size_t kCycleReachDays = 7;
constexpr std::size_t kHalfWeekHours = 84;
/// Passing clouds show best in bright light. Thick cloud shows at dawn and dusk too, where shade does no
/// harm. These are shares of the week's mean light, below which it counts as dark.
constexpr float kBrightFloor = 0.1F;
constexpr float kDimFloor = 0.005F;

Values less(Values values, const Values& part) {
  for_each_row({0, values.size()}, [to = values.data(), by = part.data()](std::size_t i) { to[i] -= by[i]; });
  return values;
}

Values sizes_of(Values values) {
  for_each_row({0, values.size()}, [to = values.data()](std::size_t i) { to[i] = std::abs(to[i]); });
  return values;
}

Values change_over(const Values& values, std::size_t hours) {
  Values change(values.size(), static_cast<float>(kNaN));
  for_each_row({hours, values.size()}, [to = change.data(), from = values.data(), hours](std::size_t i) {
    to[i] = from[i] - from[i - hours];
  });
  return change;
}

/// Each value as a share of its week's mean, and none below zero.
Values shares_of(Values values, std::size_t per_hour = 1) {
  for_each_row({0, values.size()}, [to = values.data()](std::size_t i) { to[i] = to[i] < 0 ? 0 : to[i]; });
  const Values usual = running_mean(values, kHalfWeekHours * per_hour);
  for_each_row({0, values.size()},
               [to = values.data(), by = usual.data()](std::size_t i) { to[i] /= by[i]; });
  return values;
}

/// Cloud multiplies light, so its logarithm is the same in sun and in shade. The floor keeps the noise of the
/// night out.
Values logs_of(Values values, float floor) {
  const float night = std::log(floor);
  for_each_row({0, values.size()},
               [&](std::size_t i) { values[i] = values[i] == 0 ? night : std::log(values[i] + floor); });
  return values;
}

Values without_daily_cycle(const Values& values, std::size_t per_hour = 1) {
  return less(values, running_mean(values, kCycleReachDays, kHoursInDay * per_hour));
}

/// Scales each value by its week's spread and bends the largest down, so that no single event makes a match.
Band levelled(Values values, float largest) {
  const Values spread = running_mean(sizes_of(values), kHalfWeekHours);
  for_each_row({0, values.size()}, [to = values.data(), by = spread.data(), largest](std::size_t i) {
    const float scaled = to[i] / by[i];
    to[i] = scaled / std::sqrt(1 + (scaled * scaled / (largest * largest)));
  });
  return Band(std::move(values), Band::Means::kUnwanted);
}

/// For each hour, how far the light strays within it from its own smooth course.
Values flicker_of(Values points) {
  const Values anomaly =
      without_daily_cycle(logs_of(shares_of(std::move(points), kPointsInHour), kBrightFloor), kPointsInHour);
  const Values strays = less(anomaly, running_mean(anomaly, 2));
  Values flicker(strays.size() / kPointsInHour);
  for_each_row({0, strays.size()},
               [&](std::size_t i) { flicker[i / kPointsInHour] += std::abs(strays[i]) / kPointsInHour; });
  return flicker;
}

/// Broken cloud makes the light flicker at every logger under it, though not in step. A clear or a grey sky
/// does not.
Signal light_signal(const Values& level, Values points) {
  constexpr float kLargest = 6;  // in mean sizes, half of which are the night's zeros
  constexpr float kCalm = 0.02F;
  const Values shares = shares_of(level);
  const Values bright = without_daily_cycle(logs_of(shares, kBrightFloor));
  const Values bright_course = running_mean(bright, 1);
  const Values dim_course = running_mean(without_daily_cycle(logs_of(shares, kDimFloor)), 1);
  const Values fast = less(bright, bright_course);
  const Values flicker = points.empty() ? running_mean(sizes_of(fast), 1) : flicker_of(std::move(points));
  return {.change = Band(sizes_of(change_over(bright_course, kHoursInDay))),
          .bands = {levelled(fast, kLargest), levelled(change_over(dim_course, 1), kLargest),
                    levelled(change_over(dim_course, kHoursInDay), kLargest),
                    levelled(without_daily_cycle(logs_of(flicker, kCalm)), kLargest)}};
}

/// Even soil and water swing further through a clear day, however late they follow the air.
Signal air_signal(const Values& level, Quantity quantity) {
  constexpr float kLargest = 3;
  constexpr float kStill = 0.1F;
  const Values anomaly = without_daily_cycle(level);
  const Values course = running_mean(anomaly, 1);
  const Values smoothed = running_mean(level, 1);
  const Values change = change_over(smoothed, kHoursInDay);
  Signal signal{.bands = {levelled(less(anomaly, course), kLargest),
                          levelled(change_over(course, 1), kLargest), levelled(change, kLargest)}};
  if (quantity != Quantity::kTemperature) return signal;
  const Values swing = running_mean(sizes_of(change_over(smoothed, 1)), kHoursInDay / 2);
  signal.bands[kUnrestBand] = levelled(change_over(logs_of(shares_of(swing), kStill), kHoursInDay), kLargest);
  signal.change = Band(sizes_of(change));
  return signal;
}

/// Daily means, against those of the five days around them.
Signal daily_signal(const Values& level, Quantity quantity) {
  constexpr float kLargest = 3;
  constexpr std::size_t kReachHours = 60;
  Values daily = running_mean(level, kHoursInDay / 2);
  if (quantity == Quantity::kLight) daily = logs_of(shares_of(daily), kDimFloor);
  Signal signal;
  signal.bands[kSlowBand] = levelled(less(daily, running_mean(daily, kReachHours)), kLargest);
  return signal;
}

}  // namespace

Signal signal_of(Quantity quantity, std::vector<float> level, std::vector<float> points, Detail detail) {
  Signal signal = detail == Detail::kDaily       ? daily_signal(level, quantity)
                  : quantity == Quantity::kLight ? light_signal(level, std::move(points))
                                                 : air_signal(level, quantity);
  signal.level = Band(std::move(level));
  return signal;
}

}  // namespace sundial
