#include "solve/position.hpp"

#include <algorithm>
#include <cmath>

#include "base/wording.hpp"
#include "solve/own_evidence.hpp"
#include "solve/stamped_dates.hpp"

namespace sundial {
namespace {

/// The other hemisphere moves a date by half a year, and the sun finds that date only to within weeks.
constexpr double kOtherSeasonDays = 200;
/// In log odds against the sun's best date. On real records, under one true date in a hundred is this far
/// down.
constexpr double kRuledOutBySun = 6.5;

PositionSlip other_latitude(Site site) {
  return {"the latitude had the other sign (" + say_number(-site.lat_deg, 2) + "; south is negative)",
          kOtherSeasonDays, noon_change_s(kOtherSeasonDays)};
}

PositionSlip other_longitude(Site site) {
  const double moved_s = std::abs(within_day(2 * site.solar_offset_s()));
  // Many hours may as well go the other way round the day.
  return {"the longitude had the other sign (" + say_number(-site.lon_deg, 2) +
              "; west of Greenwich is negative)",
          moved_s > 9 * kHour ? 1.0 : 0.0, moved_s};
}

/// The histories of stamps have weighed the sign of the longitude.
std::optional<PositionSlip> by_histories(const TimeOfDay& time, Site site) {
  constexpr double kWorthCovering = 0.05;
  if (time.probability([](const History& history) { return history.sun_shift_s != 0; }) < kWorthCovering)
    return std::nullopt;
  return other_longitude(site);
}

/// The true time of a link's middle as its stamps or its notes state it, where they are to be trusted.
std::optional<double> stated_middle_s(const LoggerState& state, const Link& link) {
  if (!link.own.offers.empty()) return link.own.offers.front().clock.middle_utc_s;
  const std::optional<StampedDate> date = stamped_date(state, link);
  const bool trusted = date && link.spans.begin == 0 && date->log_odds(0) > std::log(0.5) &&
                       link.inside.contains(link.track.middle_s());
  return trusted ? std::optional(link.track.middle_s()) : std::nullopt;
}

std::optional<PositionSlip> by_day_length(const LoggerState& state, const Link& link, Site site) {
  const Site mirrored{-site.lat_deg, site.lon_deg};
  const Sunlight& sun = *link.own.sun;
  if (const std::optional<double> middle_s = stated_middle_s(state, link)) {
    const Evidence year = sun.evidence({*middle_s - (kYear / 2), *middle_s + (kYear / 2)});
    if (sun.candidate_near(*middle_s).log_odds > likeliest(year.candidates)->log_odds - kRuledOutBySun)
      return std::nullopt;
    const std::optional<Sunlight> other = fit_sun(state, link, mirrored);
    return other && other->candidate_near(*middle_s).log_odds >= 1 ? std::optional(other_latitude(site))
                                                                   : std::nullopt;
  }
  // With no date to go by, the other hemisphere has the same days half a year on. Only the equation of time
  // differs, which takes months to show. Under one real log in a hundred passes this at its own latitude.
  constexpr double kShortest = 80 * kDay;
  constexpr double kLogOdds = 10;
  const bool dated = std::ranges::any_of(
      state.segments, [](const SegmentState& one) { return one.clock || !one.notes.empty(); });
  if (dated || link.track.length_s() < kShortest) return std::nullopt;
  const std::optional<Sunlight> other = fit_sun(state, link, mirrored);
  return other && other->best_log_likelihood() > sun.best_log_likelihood() + kLogOdds
             ? std::optional(other_latitude(site))
             : std::nullopt;
}

/// Notes on a counter that were moved to suit the sun would be right at the opposite longitude.
std::optional<PositionSlip> by_notes(const Link& link, Site site) {
  const double shift_s = within_day(2 * site.solar_offset_s());
  const auto fits = [&](const AnchorOffer& offer) {
    return offer.shift_s != 0 && std::abs(within_day(offer.shift_s + shift_s)) < kLargestSiteOffset;
  };
  if (std::ranges::none_of(link.own.offers, fits)) return std::nullopt;
  return other_longitude(site);
}

}  // namespace

std::optional<PositionSlip> find_exchanged_position(const SegmentState& segment, Site site) {
  const Site other{site.lon_deg, site.lat_deg};
  const auto misfit_s = [](std::span<const Noon> noons) {
    std::vector<Weighted> misfits_s;
    for (const Noon& noon : noons) {
      if (std::isfinite(noon.misfit_s)) misfits_s.push_back({std::abs(noon.misfit_s)});
    }
    return misfits_s.size() < 3 ? kInfinity : median_offset_s(misfits_s);
  };
  const double own_s = misfit_s(segment.signs.days.noons);
  const double shift_s = within_day(site.solar_offset_s() - other.solar_offset_s());
  if (std::abs(site.lon_deg) > 90 || own_s < kLargestSiteOffset || std::abs(shift_s) < kLargestSiteOffset ||
      segment.raw[Quantity::kLight].empty())
    return std::nullopt;
  const std::vector<Noon> noons =
      daily_offsets(twilight_offsets(observe_daylight(segment.clock->track(), other), other, 0)).noons;
  std::vector<Weighted> offsets_s;
  for (const Noon& noon : noons) offsets_s.push_back({noon.offset_s, 1 / noon.sd_s});
  // An hour more or less may be daylight saving.
  if (!(misfit_s(noons) < own_s / 2) || std::abs(median_offset_s(offsets_s)) > kHour + kLargestSiteOffset)
    return std::nullopt;
  return PositionSlip{"latitude and longitude were the other way round (" + say_number(other.lat_deg, 2) +
                          ", " + say_number(other.lon_deg, 2) + ")",
                      kOtherSeasonDays, std::abs(shift_s)};
}

std::optional<PositionSlip> find_position_slip(const LoggerState& state) {
  const std::optional<Site>& site = state.logger->deployment.site;
  std::optional<PositionSlip> slip;
  if (!site) return slip;
  for (const SegmentState& segment : state.segments) {
    if (!slip && segment.time) slip = by_histories(*segment.time, *site);
    if (!slip) slip = segment.exchanged;
  }
  for (const Link& link : state.links) {
    if (!slip && link.own.sun) slip = by_notes(link, *site);
    if (!slip && link.own.sun) slip = by_day_length(state, link, *site);
  }
  return slip;
}

}  // namespace sundial
