#include "table/layout/facts.hpp"

#include <algorithm>
#include <cstddef>

#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

/// Where a key ends: at a colon or an equals sign, or else before the first number. Brackets hold a unit or
/// a pattern such as "hh:mm:ss", and the colons of a clock end nothing.
std::size_t end_of_key(std::string_view text) {
  std::size_t first_number = text.size();
  int depth = 0;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    const char c = text[at];
    depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    if (depth > 0) continue;
    if (c == '=' || (c == ':' && !(is_digit(text[at - 1]) && is_digit(text[at + 1])))) return at;
    if (c == ' ' && is_digit(text[at + 1])) first_number = std::min(first_number, at);
  }
  return first_number;
}

/// "Latitude 40.5 Longitude -105.1" holds two facts.
void add_coordinates(std::vector<Fact>& facts, std::string_view text) {
  const std::string folded = fold(text);
  for (const std::string_view key : {"latitude", "longitude"}) {
    const std::size_t at = folded.find(std::string(key) + " ");
    if (at == std::string::npos) continue;
    const std::string_view rest = trim(std::string_view(folded).substr(at + key.size()));
    facts.push_back({words_of(key), std::string(rest.substr(0, rest.find(' ')))});
  }
}

/// The cells after the first, such as a date and its time or a number and its unit.
std::string later_cells(const Line& line) {
  std::string text;
  for (std::size_t i = 1; i < line.cells.size(); ++i) {
    if (!line[i].empty()) text.append(text.empty() ? "" : " ").append(line[i]);
  }
  return text;
}

}  // namespace

Facts::Facts(std::span<const Line> lines, char delimiter) {
  std::vector<Fact> within_cells;
  const Line* keys = nullptr;
  const Line* above = nullptr;  // a key alone on its line
  for (const Line& line : lines) {
    words_ += words_of(line.text).substr(1);
    const auto filled =
        std::ranges::count_if(line.cells, [](const std::string& cell) { return !trim(cell).empty(); });
    const bool whole = delimiter == ' ' || filled == 1;
    const std::string_view text = delimiter == ' ' ? trim(line.text) : line[0];
    const std::size_t end = end_of_key(text);
    if (end < text.size() && (whole || text[end] != ' ')) {
      if (text[end] != ' ') add_coordinates(facts_, text);
      facts_.push_back({words_of(text.substr(0, end)), std::string(trim(text.substr(end + 1)))});
    } else if (whole && above != nullptr && above->position.line + 1 == line.position.line &&
               !text.ends_with(':')) {
      facts_.push_back({words_of((*above)[0]), std::string(text)});
    } else if (keys != nullptr && filled > 2 && !text.ends_with(':')) {
      for (std::size_t i = 0; i < line.cells.size(); ++i)
        facts_.push_back({words_of((*keys)[i]), std::string(line[i])});
    } else if (filled == 2 || (filled == 3 && (text.ends_with(':') || is_value(line.kind(1))))) {
      facts_.push_back({words_of(line[0]), later_cells(line)});
    }
    for (std::size_t i = 0; i < line.cells.size() && !whole;
         ++i) {  // "Start 2021-05-12 14:00, interval 5 min"
      if (const std::size_t at = end_of_key(line[i]); at < line[i].size() && is_letter(line[i][0]))
        within_cells.push_back({words_of(line[i].substr(0, at)), std::string(trim(line[i].substr(at + 1)))});
    }
    keys = filled > 2 && line.values() * 4 < line.cells.size() ? &line : nullptr;
    above = filled == 1 && text.ends_with(':') ? &line : nullptr;
  }
  facts_.insert(facts_.end(), within_cells.begin(), within_cells.end());
}

std::string_view Facts::find(std::string_view patterns) const {
  const auto fact = std::ranges::find_if(facts_, [&](const Fact& f) { return mentions(f.key, patterns); });
  return fact == facts_.end() ? std::string_view() : fact->value;
}

}  // namespace sundial
