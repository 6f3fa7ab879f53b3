#include "paper/daylight.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numbers>

#include "base/batches.hpp"
#include "base/statistics.hpp"

namespace sundial {
namespace {

// The threshold as a share of the way from night to a bright day: the light of about sunrise under open sky.
constexpr double kThresholdShare = 0.005;
// Where nights are noisy, the threshold clears them by this many times their spread.
constexpr double kNoiseClearance = 3;
// Half the width of the smoothing window: twilight takes about an hour, and a passing cloud less.
constexpr double kSmoothing = 30 * kMinute;
// A pause of more steps than this hides whatever happened in it.
constexpr double kGapSteps = 2.5;
// A clock that spans more has leapt, and its days cannot be counted.
constexpr double kLongestSegment = 100 * kYear;

struct Levels {
  double dark;
  double bright;
  double night_noise;
};

Levels levels_of(const std::vector<double>& values) {
  constexpr std::size_t kEnough = 20011;
  std::vector<double> some = values.size() <= kEnough ? values : std::vector<double>(kEnough);
  // The golden ratio spreads the picks over all hours of the day, whatever the interval.
  for_each_row({0, values.size() <= kEnough ? 0 : kEnough}, [&](std::size_t i) {
    const double turns = static_cast<double>(i) * std::numbers::phi;
    some[i] =
        values[static_cast<std::size_t>((turns - std::floor(turns)) * static_cast<double>(values.size()))];
  });
  // Outside the polar summer, the darkest tenth of all hours is night.
  const double dark = quantile(some, 0.1);
  const double usual_bright = quantile(some, 0.9);
  return {dark, usual_bright > dark ? usual_bright : quantile(some, 0.999), dark - quantile(some, 0.02)};
}

/// Copies the samples, and puts back the nights that some loggers leave out.
void fill_nights(const Samples& light, Levels levels, LightCurve& curve) {
  const double dim = std::lerp(levels.dark, levels.bright, 0.1);
  const double step_s = curve.interval_s;
  curve.clock_s.reserve(light.values.size());
  curve.raw.reserve(light.values.size());
  for_each_row({0, light.values.size()}, [&](std::size_t i) {
    const double gap_s = curve.clock_s.empty() ? step_s : light.clock_s[i] - curve.clock_s.back();
    if (gap_s <= 0) return;
    if (gap_s > kGapSteps * step_s && gap_s < 20 * kHour &&
        std::max(curve.raw.back(), light.values[i]) < dim) {
      while (curve.clock_s.back() + (1.5 * step_s) < light.clock_s[i]) {
        curve.clock_s.push_back(curve.clock_s.back() + step_s);
        curve.raw.push_back(levels.dark);
      }
    }
    curve.clock_s.push_back(light.clock_s[i]);
    curve.raw.push_back(light.values[i]);
  });
}

void smooth_and_differentiate(LightCurve& curve) {
  const std::vector<double>& clock_s = curve.clock_s;
  const std::size_t count = clock_s.size();
  std::vector<double> sums(count + 1);
  for_each_row({0, count}, [&](std::size_t i) { sums[i + 1] = sums[i] + curve.decades(curve.raw[i]); });
  const double reach_s = (std::round(kSmoothing / curve.interval_s) + 0.5) * curve.interval_s;
  curve.smoothed_decades.resize(count);
  std::size_t from = 0;
  std::size_t to = 0;
  for_each_row({0, count}, [&](std::size_t i) {
    while (clock_s[from] < clock_s[i] - reach_s) ++from;
    while (to < count && clock_s[to] <= clock_s[i] + reach_s) ++to;
    curve.smoothed_decades[i] = (sums[to] - sums[from]) / static_cast<double>(to - from);
  });
  curve.decades_per_h.assign(count, kNaN);
  for_each_row({1, count - 1}, [&](std::size_t i) {
    const double span_s = clock_s[i + 1] - clock_s[i - 1];
    if (span_s > (kGapSteps + 1) * curve.interval_s) return;
    curve.decades_per_h[i] = (curve.smoothed_decades[i + 1] - curve.smoothed_decades[i - 1]) * kHour / span_s;
  });
}

RowRange samples_within(const LightCurve& curve, double middle_s, double reach_s) {
  const auto index = [&](double clock_s) {
    return static_cast<std::size_t>(std::ranges::lower_bound(curve.clock_s, clock_s) - curve.clock_s.begin());
  };
  return {index(middle_s - reach_s), index(middle_s + reach_s)};
}

/// How far the bright part of the three days around `middle_s` lies from it. NaN where they show no cycle.
double cycle_offset_s(const LightCurve& curve, double middle_s) {
  // A day of 21 lit hours scores 0.15, and noise well under that.
  constexpr double kLeastCycle = 0.15;
  constexpr std::size_t kParts = 24;
  std::array<double, kParts> by_hour{};
  const double from_s = middle_s - (1.5 * kDay);
  const RowRange near = samples_within(curve, middle_s, 1.5 * kDay);
  for (std::size_t i = near.begin; i < near.end; ++i) {
    by_hour[static_cast<std::size_t>((curve.clock_s[i] - from_s) * (1 / kHour)) % kParts] +=
        curve.smoothed_decades[i];
  }
  static const auto kHands = [] {
    std::array<std::complex<double>, kParts> hands;
    for (std::size_t hour = 0; hour < kParts; ++hour)
      hands[hour] = std::polar(1.0, (static_cast<double>(hour) - 11.5) * 15 * kDegree);
    return hands;
  }();
  std::complex<double> cycle;
  double total = 0;
  for (std::size_t hour = 0; hour < kParts; ++hour) {
    cycle += by_hour[hour] * kHands[hour];
    total += by_hour[hour];
  }
  return std::abs(cycle) > kLeastCycle * total ? std::arg(cycle) / (360 * kDegree) * kDay : kNaN;
}

/// The run of samples that best matches "above the threshold": a dark shower or a torch does not move it.
RowRange lit_run(const LightCurve& curve, RowRange day) {
  RowRange best;
  int best_score = 0;
  int score = 0;
  for (std::size_t i = day.begin, begin = day.begin; i < day.end; ++i) {
    if (score <= 0) {
      score = 0;
      begin = i;
    }
    score += curve.raw[i] > curve.threshold ? 1 : -1;
    if (score > best_score) {
      best_score = score;
      best = {begin, i + 1};
    }
  }
  return best;
}

/// When the light crosses the threshold between sample `before` and the next.
double crossing_s(const LightCurve& curve, std::size_t before) {
  const double step_s = curve.clock_s[before + 1] - curve.clock_s[before];
  if (step_s > kGapSteps * curve.interval_s) return kNaN;
  const double from = curve.decades(curve.raw[before]);
  const double share =
      (curve.decades(curve.threshold) - from) / (curve.decades(curve.raw[before + 1]) - from);
  return curve.clock_s[before] + (share * step_s);
}

/// The time of the steepest rise (`sign` 1) or fall (-1), placed between samples by a parabola.
double steepest_s(const LightCurve& curve, RowRange part, double sign) {
  const std::vector<double>& slope = curve.decades_per_h;
  std::size_t peak = 0;
  double height = 0;
  for (std::size_t i = part.begin; i < part.end; ++i) {
    if (sign * slope[i] > height) {
      height = sign * slope[i];
      peak = i;
    }
  }
  if (height == 0) return kNaN;
  const double bend = slope[peak - 1] - (2 * slope[peak]) + slope[peak + 1];
  const double steps =
      bend == 0 ? 0 : std::clamp((slope[peak - 1] - slope[peak + 1]) / (2 * bend), -0.5, 0.5);
  return curve.clock_s[peak] + (steps * (curve.clock_s[peak + 1] - curve.clock_s[peak - 1]) / 2);
}

[[gnu::noinline]] MeasuredDay measure_day(const LightCurve& curve, double middle_s) {
  MeasuredDay day{middle_s};
  const RowRange whole = samples_within(curve, middle_s, kDay / 2);
  const RowRange lit = lit_run(curve, whole);
  if (lit.size() == 0 || lit.begin == whole.begin || lit.end == whole.end) return day;
  day.sunrise_s = crossing_s(curve, lit.begin - 1);
  day.sunset_s = crossing_s(curve, lit.end - 1);
  if (std::isnan(day.length_s())) return day;
  const std::size_t halfway = (lit.begin + lit.end) / 2;
  day.noon_s =
      (steepest_s(curve, {whole.begin, halfway}, 1) + steepest_s(curve, {halfway, whole.end}, -1)) / 2;
  return day;
}

}  // namespace

double LightCurve::decades(double reading) const {
  return reading > dark ? std::log(1 + ((reading - dark) / (threshold - dark))) * std::numbers::log10e : 0;
}

double LightCurve::reading(double decades) const {
  return dark + ((threshold - dark) * (std::pow(10, decades) - 1));
}

LightCurve light_curve(const Samples& light) {
  const Levels levels = levels_of(light.values);
  LightCurve curve;
  if (!(levels.bright > levels.dark) || !(light.interval_s > 0)) return curve;
  const double range = levels.bright - levels.dark;
  curve.interval_s = light.interval_s;
  curve.dark = levels.dark;
  curve.threshold =
      levels.dark + std::clamp(kNoiseClearance * levels.night_noise, kThresholdShare * range, range / 4);
  fill_nights(light, levels, curve);
  smooth_and_differentiate(curve);
  return curve;
}

std::vector<MeasuredDay> measure_days(const LightCurve& curve) {
  std::vector<MeasuredDay> days;
  if (curve.clock_s.empty() || curve.clock_s.back() - curve.clock_s.front() > kLongestSegment) return days;
  if (curve.clock_s.back() + 1 == curve.clock_s.back()) return days;  // too large to hold a time of day
  // Each day is looked for a day after the last, so that the count holds on a clock that is a tenth off.
  std::size_t cycles = 0;
  std::size_t lit_days = 0;
  double middle_s = curve.clock_s.front() + (1.5 * kDay);
  const double first_offset_s = cycle_offset_s(curve, middle_s);
  middle_s += (std::isnan(first_offset_s) ? 0 : first_offset_s) - (3 * kDay);
  while (middle_s + kDay < curve.clock_s.back()) {
    middle_s += kDay;
    if (middle_s < curve.clock_s.front()) continue;
    const double offset_s = cycle_offset_s(curve, middle_s);
    if (!std::isnan(offset_s)) middle_s += offset_s / 2;
    days.push_back(measure_day(curve, middle_s));
    if (std::isnan(days.back().noon_s)) continue;
    ++lit_days;
    if (std::abs(offset_s) < 3 * kHour) ++cycles;
  }
  if (2 * cycles <= lit_days) days.clear();
  return days;
}

}  // namespace sundial
