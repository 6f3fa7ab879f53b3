// What the user vouches for: pinned times, a chosen date, and the days of deployment and retrieval.
#include <cmath>

#include "evidence/kinds/all.hpp"
#include "evidence/own.hpp"
#include "table/logger.hpp"

namespace sundial {
namespace {

/// Days around one time of the track's middle. They carry no time of day.
Evidence days_around(double middle_utc_s, int reach, double log_odds) {
  Evidence evidence;
  for (int day = -reach; day <= reach; ++day) {
    evidence.candidates.push_back({.log_odds = log_odds, .middle_utc_s = middle_utc_s + (day * kDay)});
  }
  return evidence;
}

/// Where the light shows the move out of doors and the user names its day, the two belong together.
void add_deployment_days(const LinkView& link, std::vector<Evidence>& evidence) {
  constexpr double kLogOdds = 5;
  const Period named = link.deployment.in_field;
  const Period seen = link.own.field_clock_s;
  for (const double shift_s :
       {named.from_s + (kDay / 2) - seen.from_s, named.to_s - (kDay / 2) - seen.to_s}) {
    if (std::isfinite(shift_s)) evidence.push_back(days_around(link.track.middle_s() + shift_s, 1, kLogOdds));
  }
}

std::vector<Evidence> answer(const LinkView& link) {
  const OwnEvidence& own = link.own;
  std::vector<Evidence> evidence;
  if (Evidence pins = evidence_of(own.offers, true, link.window); !pins.candidates.empty())
    evidence.push_back(std::move(pins));
  if (own.chosen_start_s) {
    // The choice rules out the rival dates. The margin still tells how loose the chosen one is.
    constexpr int kReachDays = 20;
    constexpr double kChoiceLogOdds = 200;
    evidence.push_back(
        days_around(*own.chosen_start_s + (link.track.length_s() / 2), kReachDays, kChoiceLogOdds));
  }
  add_deployment_days(link, evidence);
  return evidence;
}

}  // namespace

Kind kinds::user() { return {.word = "user", .from_log = answer}; }

}  // namespace sundial
