#include "timeline/fleet/reference_clock.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

#include "base/hand.hpp"
#include "base/wording.hpp"
#include "faults/audit.hpp"
#include "faults/stamp_clock.hpp"
#include "segments/segmentation.hpp"

namespace sundial {
namespace {

/// How far the middle of the daylight in these rows lies from the sun's noon. NaN where a time is unreadable.
[[gnu::noinline]] double noon_offset_s(const Readings& readings, const std::vector<double>& utc_s,
                                       RowRange rows, Site site, double interval_s) {
  constexpr float kLitShare = 0.02F;  // of the brightest reading
  const std::vector<float>& light = readings[Quantity::kLight];
  float brightest = 0;
  for (std::size_t row = rows.begin; row < rows.end; ++row) brightest = std::max(brightest, light[row]);
  const double middle_s = utc_s[rows.begin + (rows.size() / 2)];
  if (std::isnan(middle_s)) return kNaN;
  const double noon_s = solar_noon_s(site, middle_s) - readings.stamp_to_middle_s(interval_s);
  Hand hand(noon_s, kDay, interval_s);
  std::complex<double> sum;
  for (std::size_t row = rows.begin; row < rows.end; ++row) {
    const std::complex<double> place = hand.at(utc_s[row]);
    if (light[row] > kLitShare * brightest) sum += place;
  }
  return hand.after_noon_s(sum);
}

/// A quick look: whether in every fortnight of these rows the daylight is centred on the sun's noon.
bool noons_look_right(const Readings& readings, const std::vector<double>& utc_s, RowRange rows, Site site,
                      double interval_s) {
  constexpr double kFortnight = 14 * kDay;
  constexpr double kWorst = 25 * kMinute;  // hourly readings place it to a quarter of an hour
  const auto step = static_cast<std::size_t>(std::max(1.0, kFortnight / interval_s));
  for (std::size_t begin = rows.begin; begin + step <= rows.end; begin += step) {
    if (!(std::abs(noon_offset_s(readings, utc_s, {begin, begin + step}, site, interval_s)) <= kWorst))
      return false;
  }
  return true;
}

/// Returns how many rows the sun tested. If it tested any, the zone and the repairs that it shows are taken
/// to hold for all, through a polar night or a dead sensor too.
std::size_t take_times(const Audit& audit, std::span<const double> clock_s, std::span<double> utc_s) {
  std::size_t tested = 0;
  for (const Piece& piece : audit.pieces)
    tested += piece.status >= Status::kCorrected ? piece.rows.size() : 0;
  if (tested == 0) return 0;
  for (const Piece& piece : audit.pieces) {
    for (std::size_t row = piece.rows.begin; row < piece.rows.end; ++row)
      utc_s[row] = piece.utc_at(clock_s[row]);
  }
  return tested;
}

Track stamps_of(const Reference& reference, const Segmentation& segmentation, const Segment& segment) {
  return {.readings = reference.readings.get(),
          .rows = segment.rows,
          .clock_s = std::span(segmentation.clock_s).subspan(segment.rows.begin, segment.rows.size()),
          .interval_s = segment.interval_s};
}

}  // namespace

double check_by_sun(const Reference& reference, Site site, Timing& timing, std::vector<Notice>& notices) {
  const Logger logger{.name = reference.name,
                      .readings = reference.readings,
                      .deployment = {.site = site, .zone = reference.zone}};
  const Segmentation segmentation = split_into_segments(logger);
  std::size_t tested = 0;
  std::string faults;
  for (const Segment& segment : segmentation.segments) {
    if (!segment.stamps_plausible) continue;
    // The audit of decades would take longer than the search, and is spared where nothing looks amiss.
    constexpr double kLong = 5 * kYear;
    constexpr double kQuickLookSd = 10 * kMinute;
    if (segment.interval_s * static_cast<double>(segment.rows.size()) > kLong &&
        noons_look_right(*reference.readings, timing.utc_s, segment.rows, site, segment.interval_s)) {
      tested += segment.rows.size();
      timing.sd_s = std::max(timing.sd_s, kQuickLookSd);
      continue;
    }
    const Audit audit = audit_stamps(stamps_of(reference, segmentation, segment), logger.deployment);
    tested += take_times(audit, segmentation.clock_s, timing.utc_s);
    for (const Fault& fault : audit.faults) {
      faults += " " + fault.message;
      if (!fault.repaired && std::abs(fault.size_s) < kDay)
        timing.sd_s = std::max(timing.sd_s, std::abs(fault.size_s));
    }
  }
  if (!faults.empty()) {
    notices.push_back({.code = "reference_clock",
                       .message = "The sun finds fault with the clock of " + reference.name + "." + faults});
  }
  return static_cast<double>(tested) / static_cast<double>(timing.utc_s.size());
}

void check_daylight_saving(const Reference& reference, const Zone& zone, Timing& timing,
                           std::vector<Notice>& notices) {
  const Segmentation segmentation =
      split_into_segments({.name = reference.name, .readings = reference.readings});
  for (const Segment& segment : segmentation.segments) {
    if (!segment.stamps_plausible) continue;
    const Track stamps = stamps_of(reference, segmentation, segment);
    const StampClock clock(stamps, zone, 0);
    for (std::size_t row = 0; row < clock.size(); ++row) {
      if (double& utc_s = timing.utc_s[segment.rows.begin + row]; std::isfinite(utc_s))
        utc_s = clock.claimed_s(row);
    }
    const double offset_s = clock.zone_spans().front().offset_s;
    const bool in_summer = offset_s > std::min(zone.offset_at(clock.claimed_s(0) + (kYear / 3)),
                                               zone.offset_at(clock.claimed_s(0) - (kYear / 3)));
    if (clock.follows_zone() && (clock.zone_spans().size() > 1 || !in_summer)) continue;
    if (in_summer) timing.sd_s = std::max(timing.sd_s, kHour / 2);
    if (std::ranges::count(notices, "zone_not_followed", &Notice::code) > 0) continue;
    notices.push_back({.code = "zone_not_followed",
                       .message = "The stamps of " + reference.name +
                                  " show no change for daylight saving, and all are read as " +
                                  say_zone(offset_s) +
                                  (in_summer ? ". They may be on standard time, which the margins allow for. "
                                               "Give their offset to narrow them."
                                             : ".")});
  }
}

}  // namespace sundial
