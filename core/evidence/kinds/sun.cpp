// The dawns and dusks, as evidence/sun/ has fitted them.
#include "evidence/kinds/all.hpp"
#include "evidence/own.hpp"

namespace sundial {
namespace {

std::vector<Evidence> answer(const SegmentView& segment) {
  std::vector<Evidence> evidence;
  if (segment.own.sun) evidence.push_back(segment.own.sun->evidence(segment.window));
  return evidence;
}

}  // namespace

Kind kinds::sun() { return {.word = "sun", .from_log = answer}; }

}  // namespace sundial
