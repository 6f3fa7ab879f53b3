#include "table/layout/preamble_echo.hpp"

#include <algorithm>

#include "table/text/encoding.hpp"

namespace sundial {
namespace {

/// A line without its numbers. One that does not start with a word keeps them, or any row might match it.
std::string pattern_of(std::string_view line) {
  std::string pattern(trim(line));
  const auto first = std::ranges::find_if(pattern, [](char c) { return is_letter(c) || is_digit(c); });
  if (first != pattern.end() && is_letter(*first))
    std::erase_if(pattern, [](char c) { return is_digit(c) || c == '.' || c == '-'; });
  return pattern;
}

std::string_view key_of(std::string_view line) {
  line = line.substr(std::min(line.size(), line.find_first_not_of("\"# ")));
  return trim(line.substr(0, line.find_first_of("0123456789:=,;\t\"")));
}

}  // namespace

PreambleEcho::PreambleEcho(const Sheet& sheet) {
  for (const Line& line : sheet.preamble) {
    if (line.position.line > sheet.header_line) break;
    patterns_.insert(pattern_of(line.text));
    if (!key_of(line.text).empty()) keys_.emplace(key_of(line.text));
  }
}

bool PreambleEcho::holds_key(std::string_view line) const { return keys_.contains(key_of(line)); }

bool PreambleEcho::holds(std::string_view line) const {
  return !patterns_.empty() && patterns_.contains(pattern_of(line));
}

}  // namespace sundial
