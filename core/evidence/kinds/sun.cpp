// The dawns and dusks, as evidence/sun/ has fitted them.
#include "evidence/kinds/all.hpp"
#include "evidence/own.hpp"

namespace sundial {
namespace {

std::vector<Evidence> answer(const LinkView& link) {
  std::vector<Evidence> evidence;
  if (link.own.sun) evidence.push_back(link.own.sun->evidence(link.window));
  return evidence;
}

}  // namespace

Kind kinds::sun() { return {.word = "sun", .from_log = answer}; }

}  // namespace sundial
