#include "faults/baseline.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace sundial {
namespace {

/// The zones that are not whole hours, in hours east of UTC.
constexpr std::array kOddZonesH = {-9.5, -3.5, -2.5, 3.5, 4.5, 5.5, 5.75, 6.5, 8.75, 9.5, 10.5, 12.75};

/// One turn of the day that holds nearly everyone. Each of the few zones beyond has a twin, a day away,
/// within.
constexpr int kWestmostZoneH = -10;
constexpr int kEastmostZoneH = 13;
/// An error up to this is a slip of the hand or a neighbouring zone, and never one from across the date line.
constexpr double kNearbyZone = 3 * kHour;

bool has_twin(double zone_s) { return zone_s <= kWestmostZoneH * kHour || zone_s >= kEastmostZoneH * kHour; }

/// A size that a clock's error, or a zone, is known to take, and how common it is.
struct Known {
  double size_s = 0;
  double prior = 0;
};

/// One way to read a stretch's offset.
struct Reading {
  const Stretch* stretch = nullptr;
  double known_s = 0;
  double averaging_s = 0;
  double site_s = 0;
  double weight = 0;
};

/// A clock set by hand is mostly minutes out, and seldom hours.
double hand_set_density(double error_s) { return 0.05 / kHour / square(1 + (std::abs(error_s) / kHour)); }

/// One clock in a hundred shows any time at all. Whether that has one chance in twenty against a reading's
/// weight.
bool could_be_unset(double weight) { return 0.01 / kDay > weight / 20; }

std::vector<Known> known_errors(const StampClock& clock) {
  const double zone_s = clock.zone_spans().front().offset_s;
  std::vector<Known> known = {{0, 0.7}};
  // Half-hourly rows that are stamped one interval off.
  if (clock.stamps().interval_s == kHour / 2)
    known.insert(known.end(), {{kHour / 2, 0.03}, {-kHour / 2, 0.03}});
  // A logger on an odd zone nearby, or one that came from there.
  for (const double hours : kOddZonesH) {
    const double error_s = (hours * kHour) - zone_s;
    if (error_s != 0 && std::abs(error_s) < 12 * kHour)
      known.push_back({error_s, std::abs(error_s) < kHour ? 0.015 : 0.001});
  }
  for (int hours = -11; hours <= 12; ++hours) {
    if (hours != 0) known.push_back({hours * kHour, std::abs(hours) == 1 ? 0.05 : 0.015});
    // A logger on a whole-hour zone, where an odd one was meant.
    if (std::remainder(zone_s, kHour) != 0)
      known.push_back({within_day((hours * kHour) - zone_s), hours == 0 ? 0.05 : 0.005});
  }
  return known;
}

std::vector<Known> known_zones(Site site) {
  const double solar_s = site.solar_offset_s();
  std::vector<Known> known;
  for (int hours = kWestmostZoneH; hours <= kEastmostZoneH; ++hours) {
    const double apart_s = std::abs(within_day((hours * kHour) - solar_s));
    known.push_back({hours * kHour, hours == 0 || apart_s < 2.5 * kHour ? 0.2 : 0.005});
  }
  for (const double hours : kOddZonesH) {
    if (std::abs((hours * kHour) - solar_s) < 1.5 * kHour) known.push_back({hours * kHour, 0.03});
  }
  return known;
}

/// Loggers are mostly launched with the right time, and a long stretch is measured better.
double stretch_prior(const Stretch& stretch, const StampClock& clock) {
  return (stretch.step ? 0.2 : 1) *
         (0.2 + (static_cast<double>(stretch.rows.size()) / static_cast<double>(clock.size())));
}

/// Each stretch read as each known size, under each rule of stamping that the file leaves open.
std::vector<Reading> readings_of(const History& history, const StampClock& clock,
                                 const std::vector<Known>& known) {
  std::vector<Known> rules = {{0, 1}};
  const Track& stamps = clock.stamps();
  if (may_be_stamped_at_an_end(stamps)) {
    rules.insert(rules.end(), {{stamps.interval_s / 2, 0.2}, {-stamps.interval_s / 2, 0.2}});
  }
  std::vector<Reading> readings;
  for (const Stretch& stretch : history.stretches) {
    // A drift runs on through a change of whole hours, so only where the clock was set is it free of it.
    const Stretch& set = history.stretches[stretch.setting];
    const double offset_s =
        stretch.offset_s -
        (history.rate() * (clock.claimed_s(stretch.rows.begin) - clock.claimed_s(set.rows.begin)));

    for (const Known& size : known) {
      for (const Known& rule : rules) {
        if (rule.size_s != 0 && std::remainder(size.size_s, kHour) != 0) continue;
        const double site_s = within_day(offset_s - size.size_s - rule.size_s);
        const double scale_s = std::hypot(kUsualSiteOffset, history.sd_of_offset_s(site_s), stretch.sd_s);
        const double weight =
            stretch_prior(stretch, clock) * size.prior * rule.prior * site_density(site_s, scale_s);
        readings.push_back({&stretch, offset_s - site_s - rule.size_s, rule.size_s, site_s, weight});
      }
    }
  }
  return readings;
}

/// How far the times would move under the farthest reading that is worth a doubt.
double rival_reach_s(const std::vector<Reading>& readings, const Reading& best) {
  double reach_s = 0;
  for (const Reading& rival : readings) {
    if (rival.weight < 0.1 * best.weight || (rival.stretch == best.stretch && best.known_s == 0)) continue;
    reach_s = std::max(reach_s, std::abs(rival.site_s + rival.averaging_s - best.site_s - best.averaging_s));
  }
  return reach_s;
}

}  // namespace

double site_density(double site_s, double scale_s) {
  return 0.368 / scale_s / square(1 + (square(site_s / scale_s) / 3));
}

bool may_be_stamped_at_an_end(const Track& stamps) {
  return stamps.readings->stamp_rule == StampRule::kUnknown && stamps.interval_s >= 10 * kMinute &&
         stamps.interval_s <= 2 * kHour;
}

double Baseline::error_s(const Stretch& stretch) const {
  return std::round(stretch.offset_s - site_s - averaging_s - days_s);
}

Baseline find_baseline(const History& history, const StampClock& clock) {
  std::vector<Reading> readings = readings_of(history, clock, known_errors(clock));
  const auto site_could = [&](double site_s) {
    return std::abs(site_s) <= kLargestSiteOffset + (2 * history.sd_of_offset_s(site_s));
  };
  const auto is_small = [&](const Reading& reading) {
    return std::abs(within_day(reading.known_s)) < 1 && site_could(reading.site_s + reading.averaging_s);
  };
  // A steady offset that the site could have made is never put down to the clock.
  const bool small = std::ranges::any_of(readings, is_small);
  std::erase_if(readings, [&](const Reading& reading) {
    if (!site_could(reading.site_s)) return true;
    return small && history.stretches.size() == 1 && std::abs(within_day(reading.known_s)) >= 1;
  });
  const Stretch& first = history.stretches.front();
  const double by_hand =
      small ? 0 : stretch_prior(first, clock) * hand_set_density(within_day(first.offset_s));
  const auto best = std::ranges::max_element(readings, {}, &Reading::weight);
  if (best == readings.end() || best->weight < by_hand) {
    const double sd_s = std::hypot(history.sd_of_offset_s(within_day(first.offset_s)), 1.5 * kUsualSiteOffset,
                                   2 * history.wander_s);
    return {.days_s = first.offset_s - within_day(first.offset_s),
            .margin_s = (2 * sd_s) + std::abs(history.lean_s),
            .maybe_unset = !small && could_be_unset(by_hand)};
  }

  // Twelve hours can go either way. Stamps in UTC are the likelier, and else an afternoon set as the morning.
  double known_s = std::round(within_day(best->known_s));
  if (std::abs(known_s) == 12 * kHour)
    known_s = clock.zone_spans().front().offset_s == -12 * kHour ? 12 * kHour : -12 * kHour;
  if (const double as_utc_s = -clock.zone_spans().front().offset_s; within_day(as_utc_s - known_s) == 0)
    known_s = as_utc_s;
  const double seen_s =
      std::abs(best->site_s + best->averaging_s) + (2 * std::hypot(history.level_sd_s, kUsualSiteOffset / 3));
  return {.setting = best->stretch->setting,
          .site_s = best->site_s,
          .averaging_s = best->averaging_s,
          .days_s = kDay * std::round((best->known_s - known_s) / kDay),
          .margin_s = std::max(seen_s, rival_reach_s(readings, *best) + (2 * history.level_sd_s)),
          .maybe_unset = !small && could_be_unset(best->weight + by_hand)};
}

Baseline in_a_real_zone(Baseline baseline, const History& history, const StampClock& clock) {
  const auto is_near = [&](const Stretch& stretch) {
    return std::abs(baseline.error_s(stretch)) <= kNearbyZone;
  };
  if (!baseline.setting || std::ranges::any_of(history.stretches, is_near)) return baseline;
  const double error_s = baseline.error_s(history.stretches[*baseline.setting]);
  const double zone_s = clock.zone_spans().front().offset_s + error_s;
  if (std::abs(error_s) == 12 * kHour || !has_twin(zone_s)) return baseline;
  baseline.day_open = true;
  if (std::abs(error_s) < kEitherWayRound) return baseline;
  if (zone_s < kWestmostZoneH * kHour) baseline.days_s -= kDay;
  if (zone_s > kEastmostZoneH * kHour) baseline.days_s += kDay;
  return baseline;
}

bool leaves_day_open(double zone_s, Site site) {
  // Twelve hours, less what a civil zone may differ from solar time.
  constexpr double kAcrossTheGlobe = 10.5 * kHour;
  const double apart_s = std::abs(zone_s - site.solar_offset_s());
  return apart_s >= kAcrossTheGlobe || (has_twin(zone_s) && apart_s > kNearbyZone);
}

ShownZone zone_shown(const History& history, const StampClock& clock, Site site) {
  const std::vector<Known> zones = known_zones(site);
  const std::vector<Reading> readings = readings_of(history, clock, zones);
  const Reading& best = *std::ranges::max_element(readings, {}, &Reading::weight);
  const auto rank = [&](const Known& zone) {
    return std::abs(within_day(zone.size_s - best.known_s)) - zone.prior;
  };
  const double zone_s = std::ranges::min(zones, {}, rank).size_s;
  const auto in_winter = [&](const Stretch& stretch) {
    return stretch.setting == best.stretch->setting &&
           std::abs(stretch.offset_s - best.stretch->offset_s + kHour) < kHour / 4 && stretch.step &&
           stretch.step->size_s == -kHour;
  };
  const Stretch& first = history.stretches.front();
  const bool began_in_winter =
      best.stretch->step && best.stretch->step->size_s == kHour && first.setting == best.stretch->setting;
  const bool summer = began_in_winter || std::ranges::any_of(history.stretches, in_winter);
  return {summer ? zone_s - kHour : zone_s, could_be_unset(best.weight)};
}

double nearest_zone_s(double offset_s) {
  for (const double hours : kOddZonesH) {
    if (std::abs((hours * kHour) - offset_s) < 5 * kMinute) return hours * kHour;
  }
  return kHour * std::round(offset_s / kHour);
}

}  // namespace sundial
