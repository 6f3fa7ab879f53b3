// The lines of anchor points that evidence/anchors/ has offered to the segment.
#include <algorithm>

#include "evidence/kinds/all.hpp"
#include "evidence/own.hpp"

namespace sundial {
namespace {

std::vector<Evidence> answer(const LinkView& link) {
  Evidence evidence = evidence_of(link.own.offers, false, link.window);
  if (evidence.candidates.empty()) return {};
  return {std::move(evidence)};
}

}  // namespace

Kind kinds::anchors() { return {.word = "anchors", .from_log = answer}; }

}  // namespace sundial
