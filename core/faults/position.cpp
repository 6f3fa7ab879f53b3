#include "faults/position.hpp"

#include <cmath>
#include <vector>

#include "base/statistics.hpp"
#include "base/wording.hpp"

namespace sundial {
namespace {

/// How near the offset must come to that of the slip.
constexpr double kTolerance = 15 * kMinute;
/// A zone that leaves no more than this to the site fits as well as any slip can.
constexpr double kGoodFit = 5 * kMinute;

/// Nearly every civil zone lies within this of its solar time.
constexpr double kWidestZone = 2.5 * kHour;

/// How far the days' lengths are from the sun's, in their level and in their course.
double length_error_s(const DailyOffsets& days) {
  std::vector<double> errors_s;
  for (const Noon& noon : days.noons) errors_s.push_back(2 * std::abs(noon.shade_s));
  return quantile(errors_s, 0.75);
}

/// How much of an offset from the sun would be left, were the site at that longitude.
double left_at_longitude_s(double offset_s, Site site, double lon_deg) {
  return std::abs(within_day(offset_s - ((site.lon_deg - lon_deg) * kSecondsPerDegree)));
}

DailyOffsets days_if_exchanged(const StampClock& clock, Site site) {
  if (std::abs(site.lon_deg) > 90) return {};
  return daily_offsets(twilight_offsets(clock.track(), {site.lon_deg, site.lat_deg}));
}

double moved_s(Site site, double lon_deg) { return left_at_longitude_s(0, site, lon_deg); }

PositionDoubt sign_doubt(Site site) {
  const bool either_way_round = 2 * std::abs(site.lon_deg) * kSecondsPerDegree > kEitherWayRound;
  return {either_way_round ? 1.0 : 0.0, moved_s(site, -site.lon_deg)};
}

PositionSlip exchange_of(Site site, bool likelier) {
  return {"latitude and longitude were the other way round (" + say_number(site.lon_deg, 2) + ", " +
              say_number(site.lat_deg, 2) + ")",
          likelier,
          {kHalfYearDays, moved_s(site, site.lat_deg)}};
}

}  // namespace

std::optional<PositionSlip> find_exchanged_position(const StampClock& clock, Site site) {
  constexpr std::size_t kFewestDays = 3;
  std::vector<Weighted> offsets_s;
  for (const Noon& noon : days_if_exchanged(clock, site).noons)
    offsets_s.push_back({noon.offset_s, 1 / noon.sd_s});
  // An hour more or less may be daylight saving.
  if (offsets_s.size() < kFewestDays || std::abs(median_offset_s(offsets_s)) > kHour + kTolerance)
    return std::nullopt;
  return exchange_of(site, true);
}

std::optional<PositionSlip> find_position_slip(const DailyOffsets& days, const History& history,
                                               const Baseline& baseline, const StampClock& clock, Site site) {
  const Stretch& first = history.stretches.front();
  for (const Stretch& stretch : history.stretches) {
    if (std::abs(baseline.error_s(stretch)) <= kLargestSiteOffset) return std::nullopt;
  }
  const auto left_over_s = [&](double lon_deg) {
    const double left_s = left_at_longitude_s(first.offset_s, site, lon_deg);
    return may_be_stamped_at_an_end(clock.stamps())
               ? std::min(left_s, std::abs(left_s - (clock.stamps().interval_s / 2)))
               : left_s;
  };
  const auto beats_the_zone = [&](double lon_deg) {
    const bool whole_zone = baseline.setting && std::remainder(baseline.error_s(first), kHour) == 0;
    // The zone that was stated may itself belong to the other longitude, and not to the one typed.
    const double zone_s = clock.zone_spans().front().offset_s;
    const auto apart_s = [&](double of_deg) {
      return std::abs(within_day(zone_s - (of_deg * kSecondsPerDegree)));
    };
    const bool zone_says_so = apart_s(lon_deg) < kWidestZone && apart_s(site.lon_deg) > 2 * kWidestZone;
    return !whole_zone || zone_says_so ||
           std::abs(baseline.site_s + baseline.averaging_s) > kGoodFit + left_over_s(lon_deg);
  };
  // The light was timed against the wrong latitude, so its noon is rougher here.
  if (left_over_s(site.lat_deg) < 2 * kTolerance) {
    const DailyOffsets swapped = days_if_exchanged(clock, site);
    const double own_s = length_error_s(days);
    const double swapped_s = length_error_s(swapped);
    const bool days_show_it = own_s > (2 * swapped_s) + (20 * kMinute);
    if (days_show_it || (left_over_s(site.lat_deg) < kTolerance && swapped_s < own_s + (10 * kMinute))) {
      return exchange_of(site, days_show_it || beats_the_zone(site.lat_deg));
    }
  }
  if (left_over_s(-site.lon_deg) < kTolerance) {
    return PositionSlip{"the longitude had the other sign (" + say_number(-site.lon_deg, 2) +
                            "; west of Greenwich is negative)",
                        beats_the_zone(-site.lon_deg), sign_doubt(site)};
  }
  return std::nullopt;
}

std::optional<PositionDoubt> doubt_of_longitude(double ahead_s, Site site) {
  if (left_at_longitude_s(ahead_s, site, -site.lon_deg) >= kLargestSiteOffset) return std::nullopt;
  return sign_doubt(site);
}

Fault fault_of(const PositionSlip& slip, const StampClock& clock) {
  return {.kind = "wrong_position",
          .rows = {0, clock.size()},
          .message = "The stamps would agree with the sun if " + slip.what +
                     ". They are left as they are: correct the position, and check again."};
}

}  // namespace sundial
