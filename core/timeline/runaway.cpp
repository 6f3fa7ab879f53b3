#include "timeline/runaway.hpp"

#include <algorithm>
#include <cmath>

#include "timeline/own_evidence.hpp"

namespace sundial {
namespace {

/// Whether noon still moves by hours on the mended clock, beyond all doubt.
bool noon_swings(const Sunlight& sun, const Track& track) {
  constexpr double kLeastSwing = 3 * kHour;
  const Candidate clock = sun.candidate_near(track.middle_s());
  std::vector<Bend> bends = sun.bends(clock);
  if (bends.empty()) bends = {{track.clock_s.front()}, {track.clock_s.back()}};
  double least_s = kInfinity;
  double most_s = -kInfinity;
  for (const Bend& bend : bends) {
    const double late_s = bend.bend_s + ((clock.rate - 1) * (bend.clock_s - track.middle_s()));
    const double doubt_s = 3 * (bend.sd_s + (clock.rate_sd * track.length_s()));
    least_s = std::min(least_s, late_s + doubt_s);
    most_s = std::max(most_s, late_s - doubt_s);
  }
  return most_s - least_s > kLeastSwing;
}

/// Whether the stamps' own days are of the wrong length, over more than the fortnight in which a tide can
/// lead the light.
bool days_are_off(const Track& raw, Site site) {
  constexpr double kMostError = 0.02;
  constexpr std::size_t kFewestTwilights = 40;
  const Daylight daylight = observe_daylight(raw, site);
  return daylight.twilights.size() >= kFewestTwilights &&
         std::abs((daylight.period_s / kDay) - 1) > kMostError;
}

bool ran_away(const LoggerCase& logger_case, std::size_t index) {
  const SegmentCase& segment = logger_case.segments[index];
  const std::optional<Site>& site = logger_case.logger->deployment.site;
  if (!site || !segment.audit || segment.audit->vouched_for()) return false;
  if (segment.own->sun && noon_swings(*segment.own->sun, segment.track)) return true;
  // Steps that were fitted to a runaway can leave a track that fits no sun at all.
  return std::ranges::count(segment.audit->faults, "step", &Fault::kind) > 0 &&
         days_are_off(raw_track(logger_case, index), *site);
}

}  // namespace

void give_up_runaway_stamps(LoggerCase& logger_case) {
  bool any = false;
  for (std::size_t index = 0; index < logger_case.segments.size(); ++index) {
    if (!ran_away(logger_case, index)) continue;
    SegmentCase& segment = logger_case.segments[index];
    segment.own->ran_away = any = true;
    segment.audit = take_stamps(raw_track(logger_case, index), logger_case.logger->deployment);
    open_track(logger_case, index);
  }
  if (any) fit_suns(logger_case);
}

}  // namespace sundial
