// The lines of anchor points that evidence/anchors/ has offered to the segment.
#include <algorithm>

#include "evidence/kinds/all.hpp"
#include "evidence/own.hpp"

namespace sundial {
namespace {

std::vector<Evidence> answer(const SegmentView& segment) {
  if (segment.own.offers.empty()) return {};
  Evidence evidence;
  for (const AnchorOffer& offer : segment.own.offers) evidence.candidates.push_back(offer.clock);
  std::ranges::stable_sort(evidence.candidates, {}, &Candidate::middle_utc_s);
  return {evidence};
}

}  // namespace

Kind kinds::anchors() { return {.word = "anchors", .from_log = answer}; }

}  // namespace sundial
