#include "evidence/sun/middays.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <optional>

#include "base/phasor.hpp"

namespace sundial {
namespace {

/// The phase of the day's light, each sample counting for the time around it. The square root keeps a single
/// sunbeam from deciding it.
[[gnu::noinline]] std::optional<Midday> midday_of(const Samples& light, const Edge& dawn, const Edge& dusk,
                                                  double noon_s, double period_s) {
  const std::size_t count = dusk.sample + 1 - dawn.sample;
  const double span_s = light.clock_s[dusk.sample] - light.clock_s[dawn.sample];
  if (count < 4) return std::nullopt;
  const double longest_step_s = std::max(1.5 * light.interval_s, 1.1 * kHour);
  const double base = std::max(dawn.floor, dusk.floor);
  const auto root = [&](std::size_t sample) { return std::sqrt(std::max(0.0, light.values[sample] - base)); };
  // Under the midnight sun, only the light above the night's counts.
  const double night = dawn.bright_night ? (root(dawn.sample) + root(dusk.sample)) / 2 : 0;
  Phasor phasor(noon_s, period_s, light.interval_s);
  std::complex<double> sum;
  double before_s = light.interval_s;
  for (std::size_t sample = dawn.sample; sample <= dusk.sample; ++sample) {
    const double after_s =
        sample < dusk.sample ? light.clock_s[sample + 1] - light.clock_s[sample] : light.interval_s;
    if (after_s > longest_step_s) return std::nullopt;
    sum += (root(sample) - night) * (before_s + after_s) * phasor.at(light.clock_s[sample]);
    before_s = after_s;
  }
  if (!(sum.real() > 0)) return std::nullopt;

  // Clouds make the light depart from the mean of an hour before and an hour after.
  const auto hour =
      static_cast<std::size_t>(std::max(1.0, std::round(kHour * static_cast<double>(count - 1) / span_s)));
  double bumps = 0;
  double total = 0;
  for (std::size_t sample = dawn.sample + hour; sample + hour <= dusk.sample; ++sample) {
    bumps += std::max(0.0, ((root(sample - hour) + root(sample + hour)) / 2) - root(sample));
    total += root(sample);
  }
  const double sd_min = 5 + (300 * (total > 0 ? bumps / total : 1));
  return Midday{noon_s + phasor.after_noon_s(sum), dawn.day, sd_min * kMinute,
                dawn.bright_night || span_s > 0.88 * period_s};
}

}  // namespace

std::vector<Midday> find_middays(const Samples& light, const Edges& found, const Daylight& daylight) {
  std::vector<Midday> middays;
  for (const auto [dawn, dusk] : whole_days(found)) {
    if (dawn->abrupt || dusk->abrupt) continue;
    if (const auto midday = midday_of(light, *dawn, *dusk, daylight.noons[dawn->day], daylight.period_s))
      middays.push_back(*midday);
  }
  return middays;
}

}  // namespace sundial
