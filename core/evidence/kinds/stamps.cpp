// The logger's own date-times, as their audit has mended them.
#include <algorithm>
#include <cmath>

#include "evidence/kinds/all.hpp"
#include "evidence/own.hpp"

namespace sundial {
namespace {

// Against any one other day. Of a thousand plausible clocks about one is on a wrong date, by any amount.
constexpr double kStampsLogOdds = 14;

/// A clock that ran away was most likely right when it started. That gives the day, and leaves the time to
/// the sun.
Evidence by_launch(const Track& track, const Sunlight& sun) {
  // It may have been running wrong before its first row.
  constexpr int kReachDays = 3;
  const Candidate clock = sun.candidate_near(track.middle_s());
  const double start_s =
      clock.utc_at(-track.length_s() / 2) + bend_at(sun.bends(clock), track.clock_s.front());
  const double middle_utc_s =
      clock.middle_utc_s + (kDay * std::round((track.clock_s.front() - start_s) / kDay));
  Evidence evidence;
  for (int day = -kReachDays; day <= kReachDays; ++day) {
    evidence.candidates.push_back({.log_odds = kStampsLogOdds - (day == 0 ? 0 : 3 + std::abs(day)),
                                   .middle_utc_s = middle_utc_s + (day * kDay)});
  }
  return evidence;
}

Evidence by_stamps(const Track& track, const StampedDate& date) {
  const Candidate stated{.log_odds = date.kept ? kUserLogOdds : kStampsLogOdds,
                         .middle_utc_s = track.middle_s(),
                         .middle_sd_s = kMinute,
                         .rate_sd = 20 * kPpm};
  Evidence evidence{.candidates = {stated}};
  for (const DateSlip& slip : date.slips) {
    evidence.candidates.push_back(stated);
    evidence.candidates.back().log_odds = kStampsLogOdds + slip.log_prior;
    evidence.candidates.back().middle_utc_s += slip.shift_s;
  }
  std::ranges::stable_sort(evidence.candidates, {}, &Candidate::middle_utc_s);
  return evidence;
}

std::vector<Evidence> answer(const SegmentView& segment) {
  if (!segment.stamps) return {};
  if (segment.own.ran_away && segment.own.sun) return {by_launch(segment.track, *segment.own.sun)};
  return {by_stamps(segment.track, *segment.stamps)};
}

}  // namespace

Kind kinds::stamps() { return {.word = "logger", .from_log = answer}; }

}  // namespace sundial
