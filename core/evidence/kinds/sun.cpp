// The dawns and dusks, as evidence/sun/ has fitted them.
#include "evidence/kinds/all.hpp"
#include "evidence/own.hpp"

namespace sundial {
namespace {

std::vector<Evidence> answer(const Question& question) {
  std::vector<Evidence> evidence;
  if (question.own.sun) evidence.push_back(question.own.sun->evidence(question.window));
  return evidence;
}

}  // namespace

Kind kinds::sun() { return {.word = "sun", .from_log = answer}; }

}  // namespace sundial
