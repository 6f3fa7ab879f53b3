#include "evidence/sources.hpp"

#include <vector>

#include "evidence/kind.hpp"

namespace sundial {

std::string source_names(Sources sources) {
  std::string names;
  for (const KindList::Name& name : all_kinds().names()) {
    if ((sources & name.source) != 0) names.append(names.empty() ? "" : "+").append(name.word);
  }
  return names;
}

Sources sources_named(const std::string& names) {
  const std::string listed = "+" + names + "+";
  Sources sources = 0;
  for (const KindList::Name& name : all_kinds().names()) {
    if (listed.find("+" + std::string(name.word) + "+") != std::string::npos) sources |= name.source;
  }
  return sources;
}

std::string say_sources(Sources sources) {
  // The logger goes without saying where anything else speaks, and the user's word comes first.
  const Sources others = sources & ~Sources{kFromLogger};
  const Sources told = others != 0 ? others : kFromLogger;
  std::vector<std::string_view> phrases;
  for (const KindList::Name& name : all_kinds().names()) {
    if ((told & name.source) != 0)
      phrases.insert(name.source == kFromUser ? phrases.begin() : phrases.end(), name.phrase);
  }
  std::string text;
  for (std::size_t i = 0; i < phrases.size(); ++i) {
    if (i > 0) text += i + 1 < phrases.size() ? ", " : " and ";
    text += phrases[i];
  }
  return text;
}

}  // namespace sundial
