#include "faults/day_shapes.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <optional>

#include "base/hand.hpp"

namespace sundial {
namespace {

constexpr double kFinest = 10 * kMinute;
/// The scatter of a cloudless day's centre, and what each share of unmatched light adds to it.
constexpr double kClearDaySd = 2 * kMinute;
constexpr double kLopsidedSd = 80 * kMinute;

/// One day's samples.
struct DayLight {
  std::span<const double> clock_s;
  std::vector<double> weights;

  [[nodiscard]] double at(double time_s) const {
    const auto next = static_cast<std::size_t>(std::ranges::upper_bound(clock_s, time_s) - clock_s.begin());
    if (next == 0 || next == clock_s.size()) return next == 0 ? weights.front() : weights.back();
    return std::lerp(weights[next - 1], weights[next],
                     (time_s - clock_s[next - 1]) / (clock_s[next] - clock_s[next - 1]));
  }
};

/// Nothing where samples are missing from the lit part of the day.
[[gnu::noinline]] std::optional<DayLight> light_around(const Samples& samples, double noon_s) {
  const auto first = std::ranges::lower_bound(samples.clock_s, noon_s - (kDay / 2));
  const auto end = std::ranges::lower_bound(samples.clock_s, noon_s + (kDay / 2));
  if (end - first < 6) return std::nullopt;
  DayLight day{.clock_s = {first, end}};
  const auto values =
      std::span(samples.values)
          .subspan(static_cast<std::size_t>(first - samples.clock_s.begin()), day.clock_s.size());
  const auto [least, most] = std::ranges::minmax(values);
  if (least == most) return std::nullopt;
  // The root lends weight to morning and evening, which tell the time.
  for (const double value : values) day.weights.push_back(std::sqrt((value - least) / (most - least)));
  double previous_s = day.clock_s.back() - kDay;
  double previous = day.weights.back();
  for (std::size_t i = 0; i < day.clock_s.size(); ++i) {
    if (day.clock_s[i] - previous_s > 1.5 * samples.interval_s && previous + day.weights[i] > 0.2)
      return std::nullopt;
    previous_s = day.clock_s[i];
    previous = day.weights[i];
  }
  return day;
}

double centre_of(const DayLight& day, double noon_s, double interval_s) {
  Hand hand(noon_s, kDay, interval_s);
  std::complex<double> sum;
  for (std::size_t i = 0; i < day.weights.size(); ++i) sum += day.weights[i] * hand.at(day.clock_s[i]);
  return noon_s + hand.after_noon_s(sum);
}

/// The share of the light that its mirror image about the centre does not match.
[[gnu::noinline]] double lopsidedness(const DayLight& day, double centre_s) {
  double unmatched = 0;
  double all = 0;
  for (std::size_t i = 0; i < day.weights.size(); ++i) {
    unmatched += std::abs(day.weights[i] - day.at((2 * centre_s) - day.clock_s[i]));
    all += day.weights[i];
  }
  return unmatched / all;
}

}  // namespace

std::vector<Noon> day_shape_offsets(const Track& track, Site site, std::span<const Noon> guides) {
  const Samples samples = samples_of(track, Quantity::kLight, kFinest);
  std::vector<Noon> noons;
  for (const Noon& guide : guides) {
    const double true_noon_s = solar_noon_s(site, guide.clock_s - guide.offset_s);
    const double noon_s = true_noon_s + guide.offset_s;
    if (!noons.empty() && noon_s < noons.back().clock_s + (kDay / 2)) continue;
    const std::optional<DayLight> day = light_around(samples, noon_s);
    if (!day) continue;
    const double centre_s = centre_of(*day, noon_s, samples.interval_s);
    noons.push_back({.clock_s = noon_s,
                     .offset_s = within_day(centre_s - true_noon_s),
                     .sd_s = std::hypot(kClearDaySd, kLopsidedSd * lopsidedness(*day, centre_s))});
  }
  return noons;
}

}  // namespace sundial
