#include "faults/noons.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/statistics.hpp"

namespace sundial {
namespace {

/// Shade is taken from this many days on either side: enough to outvote a spell of cloud.
constexpr std::size_t kShadeReachDays = 5;

bool starts_a_pair(std::span<const TwilightOffset> twilights, std::size_t index) {
  return index + 1 < twilights.size() && twilights[index].dawn && !twilights[index + 1].dawn &&
         twilights[index + 1].clock_s - twilights[index].clock_s < kDay;
}

}  // namespace

DailyOffsets daily_offsets(std::vector<TwilightOffset> twilights) {
  std::ranges::stable_sort(twilights, {}, &TwilightOffset::clock_s);
  std::vector<double> halves_s;
  for (std::size_t index = 0; index < twilights.size(); ++index) {
    if (!starts_a_pair(twilights, index)) continue;
    halves_s.push_back(within_day(twilights[index].offset_s - twilights[index + 1].offset_s) / 2);
  }
  if (halves_s.empty()) return {};
  const std::vector<double> shades_s = running_median(halves_s, kShadeReachDays);

  DailyOffsets days;
  std::size_t pair = 0;
  for (std::size_t index = 0; index < twilights.size(); ++index) {
    const double shade_s = shades_s[std::min(pair, shades_s.size() - 1)];
    const auto unshaded = [&](TwilightOffset twilight) {
      twilight.offset_s = within_day(twilight.offset_s + (twilight.dawn ? -shade_s : shade_s));
      return days.twilights.emplace_back(twilight);
    };
    const TwilightOffset first = unshaded(twilights[index]);
    if (starts_a_pair(twilights, index)) {
      const TwilightOffset dusk = unshaded(twilights[++index]);
      days.noons.push_back(
          {.clock_s = (first.clock_s + dusk.clock_s) / 2,
           .offset_s = within_day(first.offset_s + (within_day(dusk.offset_s - first.offset_s) / 2)),
           .sd_s = std::hypot(first.sd_s, dusk.sd_s) / 2,
           .shade_s = shade_s});
      ++pair;
    } else {
      // With no partner, the day's cloud does not cancel.
      days.noons.push_back({first.clock_s, first.offset_s, 1.5 * first.sd_s, shade_s});
    }
  }
  return days;
}

double day_length_misfit_s(std::span<const Noon> noons) {
  std::vector<double> shades_s;
  for (const Noon& noon : noons) shades_s.push_back(noon.shade_s);
  return 2 * (quantile(shades_s, 0.9) - quantile(shades_s, 0.1));
}

std::vector<double> running_median(std::span<const double> values, std::size_t reach) {
  std::vector<double> medians;
  const std::size_t width = std::min(values.size(), (2 * reach) + 1);
  for (std::size_t index = 0; index < values.size(); ++index) {
    const auto window =
        values.subspan(std::min(index - std::min(index, reach), values.size() - width), width);
    medians.push_back(median({window.begin(), window.end()}));
  }
  return medians;
}

double median_offset_s(std::vector<double> offsets_s) {
  constexpr double kRadiansPerSecond = 2 * std::numbers::pi / kDay;
  double east = 0;
  double north = 0;
  for (const double offset_s : offsets_s) {
    east += std::sin(offset_s * kRadiansPerSecond);
    north += std::cos(offset_s * kRadiansPerSecond);
  }
  const double centre_s = std::atan2(east, north) / kRadiansPerSecond;
  for (double& offset_s : offsets_s) offset_s = within_day(offset_s - centre_s);
  return within_day(centre_s + median(std::move(offsets_s)));
}

}  // namespace sundial
