#include "evidence/sun/solar_clock.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"

namespace sundial {
namespace {

constexpr double kBendSpacing = 6 * kDay;
// The equation of time and a shaded horizon together keep the rough noons within this of a straight line.
constexpr double kRoughTolerance = 75 * kMinute;

struct Local {
  double late_s = 0;
  double sd_s = kInfinity;
  double misfit_s =
      0;  ///< how much further than their own errors the observations lie from the line, as at a step
};

/// A robust straight line through the observations near one time, and its value there.
Local local_lateness(std::span<const SolarClock::Lateness> observed, double clock_s) {
  const auto from =
      std::ranges::lower_bound(observed, clock_s - (1.5 * kBendSpacing), {}, &SolarClock::Lateness::clock_s);
  const auto to =
      std::ranges::lower_bound(observed, clock_s + (1.5 * kBendSpacing), {}, &SolarClock::Lateness::clock_s);
  const std::span near(from, to);
  if (near.size() < 6) return {};
  const std::size_t half = near.size() / 2;
  std::vector<double> values;
  for (std::size_t i = 0; i + half < near.size(); ++i) {
    values.push_back((near[i + half].late_s - near[i].late_s) /
                     (near[i + half].clock_s - near[i].clock_s + 1));
  }
  const double slope = median(values);
  values.clear();
  double precision = 0;
  for (const SolarClock::Lateness& one : near) {
    values.push_back(one.late_s - (slope * (one.clock_s - clock_s)));
    precision += 1 / square(one.sd_s);
  }
  const double late_s = median(values);
  std::vector<double> excess_s;
  for (std::size_t i = 0; i < near.size(); ++i)
    excess_s.push_back(std::abs(values[i] - late_s) - (2 * near[i].sd_s));
  return {late_s, std::max(1 / std::sqrt(precision), 1.3 * robust_sd(values) / std::sqrt(values.size())),
          std::max(0.0, quantile(excess_s, 0.85))};
}

}  // namespace

SolarClock::SolarClock(const Daylight& daylight, double middle_clock_s) : middle_clock_s_(middle_clock_s) {
  std::vector<std::size_t> days;
  for (const Twilight& twilight : daylight.twilights) {
    if (days.empty() || days.back() != twilight.day) days.push_back(twilight.day);
  }
  const auto solar_noon = [](std::size_t day) { return static_cast<double>(day) * kDay; };
  std::vector<double> values;
  const std::size_t half = days.size() / 2;
  for (std::size_t i = 0; half >= 2 && i + half < days.size(); ++i) {
    values.push_back((solar_noon(days[i + half]) - solar_noon(days[i])) /
                     (daylight.noons[days[i + half]] - daylight.noons[days[i]]));
  }
  rate_ = values.empty() ? kDay / daylight.period_s : median(values);
  values.clear();
  for (const std::size_t day : days) values.push_back(solar_noon(day) - line_s(daylight.noons[day]));
  middle_s_ = median(values);

  std::vector<Lateness> observed;
  for (const std::size_t day : days) {
    observed.push_back({daylight.noons[day], solar_noon(day) - line_s(daylight.noons[day]), 30 * kMinute});
  }
  follow(observed, kRoughTolerance);
}

void SolarClock::adjust(double offset_s, double rate) {
  middle_s_ += offset_s;
  rate_ += rate;
}

bool SolarClock::follow(std::span<const Lateness> observed, double tolerance_s) {
  if (observed.empty()) return false;
  const double span_s = observed.back().clock_s - observed.front().clock_s;
  const auto steps = static_cast<int>(span_s / kBendSpacing);
  if (steps < 3) return false;
  std::vector<Bend> bent;
  int run = 0;  // of bends in a row that stray to one side, with the sign of that side
  bool strays = false;
  for (int step = 0; step <= steps; ++step) {
    const double clock_s = observed.front().clock_s + (span_s * step / steps);
    const Local local = local_lateness(observed, clock_s);
    if (!std::isfinite(local.sd_s)) continue;
    bent.push_back({clock_s, bend_at(bends_, clock_s) + local.late_s, local.sd_s + local.misfit_s});
    const bool astray = std::abs(local.late_s) > std::max(tolerance_s, 5 * local.sd_s);
    run = !astray ? 0 : local.late_s > 0 ? std::max(run, 0) + 1 : std::min(run, 0) - 1;
    // A spell of bad light moves one bend or two, and then noon comes back. A clock's error stays.
    strays |= std::abs(run) >= (step == 1 || step == steps ? 2 : 3);
  }
  if (bent.size() < 2 || (!wanders() && !strays)) return false;
  bends_ = std::move(bent);
  return true;
}

}  // namespace sundial
