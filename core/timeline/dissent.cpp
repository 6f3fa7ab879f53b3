#include "timeline/dissent.hpp"

#include <algorithm>
#include <cmath>

#include "faults/drift.hpp"
#include "faults/position.hpp"
#include "faults/wording.hpp"
#include "timeline/write_up_anchors.hpp"

namespace sundial {
namespace {

// In log odds against the sun's best date. On real records, under one true date in a hundred is this far
// down.
constexpr double kRuledOut = 6.5;
// The dates within this of the best are those that the sun finds plausible.
constexpr double kPlausible = 2.5;

/// What the sun alone says of a date, against the rest of its year.
struct Opinion {
  bool rules_out = false;
  double nearest_days = 0;   ///< to the nearest plausible date; positive where that is later
  double farthest_days = 0;  ///< to the far end of the run of dates that are not ruled out there
};

Opinion opinion_on(const Sunlight& sun, double middle_utc_s) {
  const Evidence year = sun.evidence({middle_utc_s - (kYear / 2), middle_utc_s + (kYear / 2)});
  const std::vector<Candidate>& days = year.candidates;
  const double top = std::ranges::max(days, {}, &Candidate::log_odds).log_odds;
  const auto days_away = [&](const Candidate& day) {
    return std::round((day.middle_utc_s - middle_utc_s) / kDay);
  };
  const auto nearest = std::ranges::min_element(days, {}, [&](const Candidate& day) {
    return day.log_odds > top - kPlausible ? std::abs(days_away(day)) : kInfinity;
  });
  const auto unlikely = [&](const Candidate& day) { return day.log_odds < top - (2 * kPlausible); };
  const auto last = std::find_if(nearest, days.end(), unlikely) - 1;
  const auto first = std::find_if(std::make_reverse_iterator(nearest), days.rend(), unlikely).base();
  return {sun.candidate_near(middle_utc_s).log_odds < top - kRuledOut, days_away(*nearest),
          std::max(std::abs(days_away(*first)), std::abs(days_away(*last)))};
}

std::string say_opinion(const Opinion& opinion) {
  return "at least " + say_span(opinion.nearest_days * kDay) +
         (opinion.nearest_days > 0 ? " later" : " earlier");
}

void widen(std::span<Piece> pieces, double days, double time_s) {
  for (Piece& piece : pieces) {
    piece.status = Status::kUncertain;
    piece.date_margin_days = std::fmax(piece.date_margin_days, days);
    for (double& margin_s : piece.time_margin_s)
      margin_s = std::min(kDay / 2, std::fmax(margin_s, 0) + time_s);
  }
}

// Noon differs by up to 31 minutes between dates, and by up to 30 s from one day to the next.
double noon_change_s(double days) { return std::min(31 * kMinute, 30 * days); }

/// Loggers that are undated themselves may back a day too, but know no more of it than the sun and the
/// bounds.
bool dated_weather_backs(const SegmentCase& segment, const Day& day) {
  if (segment.pooled.empty()) return (day.backed_by & (kFromReference | kFromNeighbour | kFromRain)) != 0;
  return std::ranges::any_of(segment.evidence, [&day](const Evidence& evidence) {
    const Candidate* there = candidate_near(evidence.candidates, day.clock.middle_utc_s);
    return (evidence.source & (kFromReference | kFromNeighbour | kFromRain)) != 0 && there != nullptr &&
           there->log_odds > kPlausible;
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
  const bool explained =
      std::ranges::count(audit.faults, "wrong_position", &Fault::kind) > 0 ||
      std::ranges::any_of(audit.slips, [](const DateSlip& slip) { return slip.log_prior > 0; });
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
  own.fits_other_hemisphere =
      mirrored && mirrored->best_log_likelihood() > own.sun->best_log_likelihood() + kLogOdds;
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

void report_dissent(const LoggerCase& logger_case, const SegmentCase& segment, const Day& day,
                    SolvedSegment& solved) {
  const OwnEvidence& own = *segment.own;
  const bool weather_agrees = dated_weather_backs(segment, day);
  if (!own.sun || std::ranges::count(solved.faults, "wrong_position", &Fault::kind) > 0) return;
  if (own.fits_other_hemisphere && !weather_agrees) {
    solved.notices.push_back(
        {"other_hemisphere", "Noon moves through this log more as it would " +
                                 say_other_latitude(*logger_case.logger->deployment.site) +
                                 " If it is wrong, these dates are half a year off."});
  }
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
