#include "timeline/position_doubts.hpp"

#include <algorithm>

#include "base/wording.hpp"
#include "faults/slips.hpp"
#include "timeline/sun_opinion.hpp"

namespace sundial {
namespace {

std::optional<Sunlight> fit_mirrored(const LoggerCase& logger_case, const SegmentCase& segment, Site site) {
  return fit_sun(logger_case, segment.own->daylight, segment.track.middle_s(), {-site.lat_deg, site.lon_deg});
}

std::string say_other_latitude(Site site) {
  return "at latitude " + say_number(-site.lat_deg, 2) + ", not " + say_number(site.lat_deg, 2) +
         ". Check the latitude's sign: south is negative.";
}

/// Where the sun refutes the stamps and the opposite latitude would confirm them, says so and keeps them.
void check_stamps_hemisphere(const LoggerCase& logger_case, SegmentCase& segment, Site site) {
  const double middle_s = segment.track.middle_s();
  Audit& audit = *segment.audit;
  const bool explained = has_wrong_position(audit.faults) || std::ranges::any_of(audit.slips, is_shown);
  if (explained || !opinion_on(*segment.own->sun, middle_s).rules_out) return;
  const std::optional<Sunlight> mirrored = fit_mirrored(logger_case, segment, site);
  if (!mirrored || mirrored->candidate_near(middle_s).log_odds < 1) return;
  audit.faults.push_back({.kind = "wrong_position",
                          .rows = segment.track.rows,
                          .message = "The days are as long as they would be " + say_other_latitude(site) +
                                     " If it is right, the dates are months off."});
  audit.position_doubt = {kHalfYearDays, noon_change_s(kHalfYearDays)};
}

/// With no date to go by, the other hemisphere has the same days half a year on. Only the equation of time
/// differs, which takes months to show.
void check_undated_hemisphere(const LoggerCase& logger_case, SegmentCase& segment, Site site) {
  constexpr double kShortest = 80 * kDay;
  // Under one real log in a hundred passes this at its own latitude.
  constexpr double kLogOdds = 10;
  if (segment.track.length_s() < kShortest) return;
  const std::optional<Sunlight> mirrored = fit_mirrored(logger_case, segment, site);
  OwnEvidence& own = *segment.own;
  if (!mirrored || mirrored->best_log_likelihood() < own.sun->best_log_likelihood() + kLogOdds) return;
  own.other_hemisphere = {"other_hemisphere", "Noon moves through this log more as it would " +
                                                  say_other_latitude(site) +
                                                  " If it is wrong, these dates are half a year off."};
}

}  // namespace

void check_hemisphere(LoggerCase& logger_case) {
  const Deployment& deployment = logger_case.logger->deployment;
  const bool dated =
      !deployment.anchors.empty() || !deployment.pins.empty() ||
      std::ranges::any_of(logger_case.segments, [](const SegmentCase& one) { return one.audit.has_value(); });
  for (SegmentCase& segment : logger_case.segments) {
    if (!segment.own->sun) continue;
    if (segment.audit) check_stamps_hemisphere(logger_case, segment, *deployment.site);
    if (!dated) check_undated_hemisphere(logger_case, segment, *deployment.site);
  }
}

void doubt_position(Timeline& timeline) {
  PositionDoubt most;
  for (const SolvedSegment& segment : timeline.segments)
    most = {std::max(most.days, segment.position_doubt.days),
            std::max(most.time_s, segment.position_doubt.time_s)};
  if (most.time_s == 0) return;
  for (SolvedSegment& segment : timeline.segments) {
    for (Piece& piece : segment.pieces) {
      if ((piece.sources & kFromSun) != 0 && (piece.sources & kFromUser) == 0)
        widen({&piece, 1}, piece.date_margin_days + most.days, most.time_s);
    }
  }
}

}  // namespace sundial
