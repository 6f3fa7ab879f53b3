#include "solve/fleet/reference_clock.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

#include "base/batches.hpp"
#include "base/phasor.hpp"
#include "base/priors.hpp"
#include "base/statistics.hpp"
#include "base/wording.hpp"
#include "solve/margins.hpp"
#include "solve/solver.hpp"
#include "solve/time_margins.hpp"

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
  Phasor phasor(noon_s, kDay, interval_s);
  std::complex<double> sum;
  for (std::size_t row = rows.begin; row < rows.end; ++row) {
    const std::complex<double> place = phasor.at(utc_s[row]);
    if (light[row] > kLitShare * brightest) sum += place;
  }
  return phasor.after_noon_s(sum);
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

Track stamps_of(const Reference& reference, const Segmentation& segmentation, const Segment& segment) {
  return {.readings = reference.readings.get(),
          .rows = segment.rows,
          .clock_s = std::span(segmentation.clock_s).subspan(segment.rows.begin, segment.rows.size()),
          .interval_s = segment.interval_s};
}

}  // namespace

void check_clock(const Reference& reference, const std::optional<Site>& site, Timing& timing) {
  /// Stamps in no known zone may be local time or UTC.
  constexpr double kUnknownZoneSd = 5 * kHour;
  if (!reference.zone) timing.sd_s = kUnknownZoneSd;
  if (!site) return;
  const Readings& readings = *reference.readings;
  // Weighing decades would take longer than the search, and is spared where nothing looks amiss.
  constexpr double kLong = 5 * kYear;
  constexpr double kQuickLookSd = 10 * kMinute;
  const double interval_s = typical_step(readings.local);
  if (!readings[Quantity::kLight].empty() && interval_s * static_cast<double>(readings.size()) > kLong &&
      noons_look_right(readings, timing.utc_s, {0, readings.size()}, *site, interval_s)) {
    timing.sd_s = kQuickLookSd;
    timing.seen_by_sun = true;
    timing.error =
        DayProfile([](double error_s) { return prior::mixture(prior::kSiteOffsetS, error_s, kQuickLookSd); });
    return;
  }
  auto checked = std::make_shared<CheckedReference>(
      Logger{reference.name, reference.readings, {.site = site, .zone = reference.zone}});
  checked->state = solve_time_of_day(checked->logger);
  std::size_t most_rows = 0;
  for (const SegmentState& segment : checked->state.segments) {
    if (!segment.time) continue;
    const TimeOfDay& time = *segment.time;
    const HistoryProblem& problem = time.problem();
    if (!problem.noons && problem.offsets.empty()) continue;
    for (std::size_t span = 0; span < problem.breaks.size(); ++span) {
      for_each_row(problem.span(span), [&](std::size_t row) {
        double& utc_s = timing.utc_s[segment.raw.rows.begin + row];
        if (std::isfinite(utc_s))
          utc_s = segment.clock->claimed_s(row) - time.error_s(span, segment.clock->claimed_s(row));
      });
      if (time.repair(span).chance_right < 1 - kDisputed || time.drift() != 0) timing.faulty = checked;
    }
    if (segment.raw.size() <= most_rows) continue;
    most_rows = segment.raw.size();
    const std::size_t span = problem.span_of(RowRange{0, segment.raw.size()});
    // A station keeps better time than the histories of a logger allow for, so only a likely fault counts.
    const bool doubted = !reference.zone || time.repair(span).chance_right < 1 - kDisputed;
    timing.sd_s = std::max(kStationSd, doubted ? rival_margin_s(time, span, problem.start_s(span)) / 2 : 0);
    timing.seen_by_sun = problem.noons.has_value();
    timing.error = remaining_error(time);
  }
}

void check_daylight_saving(const Reference& reference, const Zone& zone, Timing& timing,
                           std::vector<Notice>& notices) {
  const Segmentation segmentation =
      split_into_segments({.name = reference.name, .readings = reference.readings});
  for (const Segment& segment : segmentation.segments) {
    if (!segment.stamps_plausible) continue;
    const Track stamps = stamps_of(reference, segmentation, segment);
    const StampClock clock(stamps, zone);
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
