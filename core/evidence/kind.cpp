#include "evidence/kind.hpp"

#include <algorithm>
#include <utility>

#include "evidence/kinds/all.hpp"

namespace sundial {

KindList::KindList(std::span<Kind (*const)()> kinds)
    : names_{{kFromLogger, "logger", "the logger's own clock"},
             {kFromAnchors, "anchors", "the anchors"},
             {kFromSun, "sun", "the sun"},
             {kFromReference, "reference", "the reference"},
             {kFromRain, "rain", "the rain"},
             {kFromNeighbour, "neighbour", "the other loggers"},
             {kFromInterpolation, "interpolated", "the order of the segments"},
             {kFromUser, "user", "the times that you gave"},
             {kFromTemperature, "temperature", "the daily warming"}} {
  for (const auto describe : kinds) {
    const Kind kind = describe();
    if (std::ranges::count(names_, kind.word, &Name::word) == 0)
      names_.push_back({static_cast<Source>(names_.back().source << 1U), kind.word, kind.phrase});
    entries_.push_back({kind, std::ranges::find(names_, kind.word, &Name::word)->source});
  }
}

std::vector<Evidence> KindList::ask(const LinkView& link) const {
  std::vector<Evidence> evidence;
  for (const auto& [kind, source] : entries_) {
    if (kind.from_log == nullptr) continue;
    for (Evidence& answer : kind.from_log(link)) evidence.emplace_back(std::move(answer)).source = source;
  }
  return evidence;
}

const KindList& all_kinds() {
  static const KindList list(kinds::kAll);
  return list;
}

}  // namespace sundial
