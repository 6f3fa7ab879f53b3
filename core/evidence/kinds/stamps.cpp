// The logger's own date-times, with their time of day as the solver has found it.
#include <algorithm>
#include <cmath>

#include "evidence/kinds/all.hpp"
#include "evidence/own.hpp"

namespace sundial {
namespace {

std::vector<Evidence> answer(const LinkView& link) {
  if (!link.stamps) return {};
  const double middle_s = link.track.middle_s() + link.stamps->later_s;
  Evidence evidence{.log_odds_elsewhere = -kInfinity};
  for (auto day = static_cast<int>(std::floor((link.window.from_s - middle_s) / kDay));
       middle_s + (day * kDay) < link.window.to_s + kDay; ++day) {
    Candidate& candidate = evidence.candidates.emplace_back(
        Candidate{.log_odds = link.stamps->log_odds(day), .middle_utc_s = middle_s + (day * kDay)});
    if (std::isinf(link.stamps->time_sd_s)) continue;
    candidate.middle_sd_s = link.stamps->time_sd_s;
    candidate.rate_sd = 0;  // the track has had its drift taken out
  }
  return {std::move(evidence)};
}

}  // namespace

Kind kinds::stamps() { return {.word = "logger", .from_log = answer}; }

}  // namespace sundial
