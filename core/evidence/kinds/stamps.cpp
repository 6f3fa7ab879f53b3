// The logger's own date-times, with their time of day as the solver has found it.
#include <algorithm>
#include <cmath>

#include "evidence/kinds/all.hpp"
#include "evidence/own.hpp"

namespace sundial {
namespace {

std::vector<Evidence> answer(const SegmentView& segment) {
  if (!segment.stamps) return {};
  const double middle_s = segment.track.middle_s() + segment.stamps->later_s;
  Evidence evidence{.log_odds_elsewhere = -kInfinity};
  for (auto day = static_cast<int>(std::floor((segment.window.from_s - middle_s) / kDay));
       middle_s + (day * kDay) < segment.window.to_s + kDay; ++day) {
    Candidate& candidate = evidence.candidates.emplace_back(
        Candidate{.log_odds = segment.stamps->log_odds(day), .middle_utc_s = middle_s + (day * kDay)});
    if (std::isinf(segment.stamps->time_sd_s)) continue;
    candidate.middle_sd_s = segment.stamps->time_sd_s;
    candidate.rate_sd = 0;  // the track has had its drift taken out
  }
  return {std::move(evidence)};
}

}  // namespace

Kind kinds::stamps() { return {.word = "logger", .from_log = answer}; }

}  // namespace sundial
