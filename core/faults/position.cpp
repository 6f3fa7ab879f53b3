#include "faults/position.hpp"

#include <cmath>
#include <vector>

#include "base/statistics.hpp"
#include "faults/wording.hpp"

namespace sundial {
namespace {

constexpr double kSecondsPerDegree = kDay / 360;
/// How near the offset must come to that of the slip.
constexpr double kTolerance = 15 * kMinute;
/// A zone that leaves no more than this to the site fits as well as any slip can.
constexpr double kGoodFit = 5 * kMinute;

/// How far the days' lengths are from the sun's, in their level and in their course.
double length_error_s(const DailyOffsets& days) {
  std::vector<double> errors_s;
  for (const Noon& noon : days.noons) errors_s.push_back(2 * std::abs(noon.shade_s));
  return quantile(errors_s, 0.75);
}

}  // namespace

std::optional<PositionSlip> find_position_slip(const DailyOffsets& days, const History& history,
                                               const Baseline& baseline, const StampClock& clock, Site site) {
  const Stretch& first = history.stretches.front();
  for (const Stretch& stretch : history.stretches) {
    if (std::abs(baseline.error_s(stretch)) <= kLargestSiteOffset) return std::nullopt;
  }
  const auto left_over_s = [&](double lon_deg) {
    return std::abs(
        within_day(first.offset_s - baseline.averaging_s - ((site.lon_deg - lon_deg) * kSecondsPerDegree)));
  };
  const auto beats_the_zone = [&](double lon_deg) {
    const bool whole_zone = baseline.setting && std::remainder(baseline.error_s(first), kHour) == 0;
    return !whole_zone || std::abs(baseline.site_s) > kGoodFit + left_over_s(lon_deg);
  };
  const std::string lat = say_number(site.lat_deg, 2);
  const std::string lon = say_number(site.lon_deg, 2);
  // The light was timed against the wrong latitude, so its noon is rougher here.
  if (std::abs(site.lon_deg) <= 90 && left_over_s(site.lat_deg) < 2 * kTolerance) {
    const DailyOffsets swapped = daily_offsets(twilight_offsets(clock.track(), {site.lon_deg, site.lat_deg}));
    const double own_s = length_error_s(days);
    const double swapped_s = length_error_s(swapped);
    const bool days_show_it = own_s > (2 * swapped_s) + (20 * kMinute);
    if (days_show_it || (left_over_s(site.lat_deg) < kTolerance && swapped_s < own_s + (10 * kMinute))) {
      return PositionSlip{
          "latitude and longitude were exchanged (the site would be at " + lon + ", " + lat + ")",
          days_show_it || beats_the_zone(site.lat_deg)};
    }
  }
  if (left_over_s(-site.lon_deg) < kTolerance) {
    return PositionSlip{"the longitude had the wrong sign (" + lon + " for " + say_number(-site.lon_deg, 2) +
                            "; west of Greenwich is negative)",
                        beats_the_zone(-site.lon_deg)};
  }
  return std::nullopt;
}

}  // namespace sundial
