// The clock was set in another zone. With no zone stated, these are the zones that it may be in.
#include <array>
#include <cmath>

#include "base/priors.hpp"
#include "base/wording.hpp"
#include "faults/kinds/all.hpp"

namespace sundial {
namespace {

/// The zones that are not whole hours, in hours east of UTC.
constexpr std::array kOddZonesH = {-9.5, -3.5, -2.5, 3.5, 4.5, 5.5, 5.75, 6.5, 8.75, 9.5, 10.5, 12.75};
constexpr int kWestmostZoneH = -11;
constexpr int kEastmostZoneH = 14;

double share_of_zone(double zone_s, const std::optional<Site>& site) {
  return prior::zone_at(zone_s, site ? site->solar_offset_s() : kNaN);
}

std::vector<double> zones_s() {
  std::vector<double> zones;
  for (int hours = kWestmostZoneH; hours <= kEastmostZoneH; ++hours) zones.push_back(hours * kHour);
  for (const double hours : kOddZonesH) zones.push_back(hours * kHour);
  return zones;
}

double odds_of_error(double error_s, double zone_s, const BreakView& view) {
  const double meant_s = view.zone_s();
  double odds = std::abs(error_s) == kHour ? prior::kOneHour : prior::kOtherZone;
  if (std::remainder(zone_s, kHour) != 0) odds /= std::abs(error_s) < kHour ? 1 : 20;
  // Few computers come from the far side of the date line, and fewer from the islands just beyond it.
  if (std::abs(error_s) > 12 * kHour) odds /= std::abs(error_s) > 20 * kHour ? 100 : 10;
  if (zone_s == 0) odds += prior::kUtcForLocal;
  if (meant_s == 0 && view.deployment.site)
    odds += prior::kUtcForLocal * share_of_zone(zone_s, view.deployment.site);
  return odds * (view.deployment.zone_from_neighbours ? prior::kBorrowedZone : 1);
}

double days_with_zone(int days, double shift_s) {
  if (days == 0) return 1;
  return std::abs(shift_s) > 3 * kHour && std::abs(days) <= 2 ? prior::kDateWithZone / 4 : 0;
}

std::vector<Explanation> explain(const BreakView& view) {
  std::vector<Explanation> ways;
  if (view.counter) return ways;
  if (view.is_launch() && !view.deployment.zone) {
    for (const double zone_s : zones_s()) {
      const std::optional<Site>& site = view.deployment.site;
      Explanation& way = ways.emplace_back(
          Explanation{.odds = share_of_zone(zone_s, site), .shift_s = zone_s, .is_zone = true});
      // A zone from the far side of the globe may as well be a near one, with AM and PM swapped.
      const double from_sun_s = site && zone_s != 0 ? zone_s - site->solar_offset_s() : 0;
      if (std::abs(from_sun_s) > 8 * kHour)
        way.days = [other = from_sun_s > 0 ? -1 : 1](int days, double) {
          return days == 0 ? 0.7 : (days == other ? 0.3 : 0);
        };
    }
    return ways;
  }
  const double meant_s = view.zone_s();
  std::vector<double> zones = zones_s();
  // An offset that is applied twice, or with the wrong sign, gives stamps in a zone that does not exist.
  for (int hours = -11; hours <= 11; ++hours) {
    const double zone_s = meant_s + (hours * kHour);
    if (zone_s < kWestmostZoneH * kHour || zone_s > kEastmostZoneH * kHour ||
        std::remainder(zone_s, kHour) != 0)
      zones.push_back(zone_s);
  }
  for (const double zone_s : zones) {
    const double error_s = zone_s - meant_s;
    const bool likely_later =
        std::remainder(error_s, kHour) == 0 && std::abs(error_s) > kHour && std::abs(error_s) < 12 * kHour;
    if (error_s == 0 || (std::abs(error_s) == 12 * kHour && zone_s != 0) ||
        !(view.is_launch() || likely_later))
      continue;
    ways.push_back({.odds = view.chance_of_setting() * odds_of_error(error_s, zone_s, view),
                    .shift_s = error_s,
                    .days = view.is_launch() ? days_with_zone : nullptr,
                    .reason = view.is_launch() ? "the stamps behave as " + say_zone(zone_s) +
                                                     ", and not as " + say_zone(meant_s)
                                               : "it was set in another zone"});
  }
  return ways;
}

}  // namespace

FaultKind fault_kinds::zone() { return {.kind = "zone", .explain = explain}; }

}  // namespace sundial
