#include "timeline/dissent.hpp"

#include <algorithm>
#include <cmath>

#include "base/wording.hpp"
#include "faults/drift.hpp"
#include "faults/position.hpp"
#include "timeline/sun_opinion.hpp"
#include "timeline/write_up_anchors.hpp"

namespace sundial {
namespace {

std::string say_opinion(const Opinion& opinion) {
  return "at least " + say_span(opinion.nearest_days * kDay) +
         (opinion.nearest_days > 0 ? " later" : " earlier");
}

/// Loggers that are undated themselves may back a day too, but know no more of it than the sun and the
/// bounds.
bool dated_weather_backs(const SegmentCase& segment, const Day& day) {
  if (segment.pooled.empty()) return (day.backed_by & kFromWitnesses) != 0;
  return std::ranges::any_of(segment.evidence, [&day](const Evidence& evidence) {
    const Candidate* there = candidate_near(evidence.candidates, day.clock.middle_utc_s);
    return (evidence.source & kFromWitnesses) != 0 && there != nullptr && there->log_odds > kPlausible;
  });
}

void report_pin(const SegmentCase& segment, Site site, const Day& day, const Opinion& opinion,
                SolvedSegment& solved) {
  const double error_s = contradiction_s(day.clock, *segment.own->sun, day.clock.pivot_s);
  if (error_s == 0 && !opinion.rules_out) return;
  solved.faults.push_back(
      {"wrong_pin", segment.track.rows, error_s, kNaN, false,
       opinion.rules_out
           ? "The time that you pinned is used, but the sun puts these rows " + say_opinion(opinion) +
                 ". Check the pin's date, and that the logger was still running then."
           : "The time that you pinned is used, but by the sun it is " + say_error(error_s) +
                 ". Check the pin and its zone, and the site's position."});
  widen(solved.pieces, opinion.rules_out ? opinion.farthest_days : 0,
        error_s == 0 ? 0 : std::abs(error_s) + (15 * kMinute));
  if (error_s != 0) solved.position_doubt = doubt_of_longitude(error_s, site).value_or(PositionDoubt{});
  // As in the other hemisphere.
  if (opinion.rules_out && std::abs(opinion.nearest_days) > kHalfYearDays / 2)
    solved.position_doubt = {kHalfYearDays,
                             std::max(solved.position_doubt.time_s, noon_change_s(kHalfYearDays))};
}

/// Two anchors or pins cannot check each other, so only the sun's rate shows that one is some minutes out.
void doubt_two_notes(const OwnEvidence& own, const Day& day, SolvedSegment& solved) {
  const AnchorLine* line = noted_line(own, day);
  if (line == nullptr || line->fixes.size() != 2) return;
  const Candidate by_sun = own.sun->candidate_near(day.clock.middle_utc_s);
  const double apart = std::abs(day.clock.rate - by_sun.rate);
  const double gained_s = apart * (line->fixes.back().clock_s - line->fixes.front().clock_s);
  if (apart < 3 * by_sun.rate_sd || gained_s < kLeastDrift) return;
  solved.notices.push_back(
      {"sun_disagrees", "The two known times are used, but by the sun one of them is about " +
                            say_span(gained_s) + " out. The margin covers that. Check them."});
  widen(solved.pieces, 0, gained_s);
}

}  // namespace

void report_dissent(const LoggerCase& logger_case, const SegmentCase& segment, const Day& day,
                    SolvedSegment& solved) {
  const OwnEvidence& own = *segment.own;
  const bool weather_agrees = dated_weather_backs(segment, day);
  if (!own.sun || has_wrong_position(solved.faults)) return;
  if (own.other_hemisphere && !weather_agrees) solved.notices.push_back(*own.other_hemisphere);
  Opinion opinion = opinion_on(*own.sun, day.clock.middle_utc_s);
  // Anchors are on a wrong date less often than a pin is, so it takes more to doubt them.
  const bool anchors_hold = day.timed_by == kFromAnchors && std::abs(opinion.nearest_days) < 14;
  if (weather_agrees || anchors_hold) opinion.rules_out = false;
  const bool own_date =
      day.timed_by == kFromLogger && std::abs(day.clock.middle_utc_s - segment.track.middle_s()) < kDay / 2;

  doubt_two_notes(own, day, solved);
  if (own.pinned) {
    report_pin(segment, *logger_case.logger->deployment.site, day, opinion, solved);
  } else if (own_date) {
    if (weather_agrees || (solved.pieces.front().sources & kFromUser) != 0) return;
    solved.notices.push_back(
        {"date_from_stamps", "The date is the logger's own: the sun confirms it only to within " +
                                 say_margin(std::max(1.0, opinion.farthest_days) * kDay) + "."});
  } else if (opinion.rules_out) {
    const bool bounded = std::isfinite(logger_case.logger->deployment.bounds.from_s) ||
                         std::isfinite(logger_case.logger->deployment.bounds.to_s);
    solved.notices.push_back({"sun_disagrees", "The sun alone would put these rows " + say_opinion(opinion) +
                                                   ", and the margin covers that. Check " +
                                                   (day.timed_by == kFromAnchors
                                                        ? "the anchors' dates, and "
                                                        : (bounded ? "the dates that you gave, and " : "")) +
                                                   "the position."});
    widen(solved.pieces, opinion.farthest_days, noon_change_s(opinion.farthest_days));
  }
}

}  // namespace sundial
