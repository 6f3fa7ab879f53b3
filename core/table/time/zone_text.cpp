#include "table/time/zone_text.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "base/units.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

struct Abbreviation {
  std::string_view words;
  double offset_h;
};

/// Each names several zones.
constexpr std::string_view kOpenAbbreviations = "ist|ast";

// CST is taken as North America's.
constexpr std::array<Abbreviation, 20> kAbbreviations = {{
    {"hst", -10},
    {"akst", -9},
    {"akdt|pst", -8},
    {"pdt|mst", -7},
    {"mdt|cst", -6},
    {"cdt|est|cot", -5},
    {"edt|clt", -4},
    {"adt|brt|clst", -3},
    {"utc|gmt|zulu", 0},
    {"cet|mez|bst", 1},
    {"cest|mesz|eet|sast", 2},
    {"eest|msk", 3},
    {"awst|sgt|hkt", 8},
    {"jst|kst", 9},
    {"acst", 9.5},
    {"aest", 10},
    {"acdt", 10.5},
    {"aedt", 11},
    {"nzst", 12},
    {"nzdt", 13},
}};

int take_digits(std::string_view& text, std::size_t count) {
  int value = 0;
  for (; count > 0 && !text.empty() && is_digit(text[0]); --count, text.remove_prefix(1)) {
    value = (value * 10) + (text[0] - '0');
  }
  return value;
}

}  // namespace

std::optional<double> take_offset(std::string_view& text) {
  if (text.size() < 2 || (text[0] != '+' && text[0] != '-') || !is_digit(text[1])) return std::nullopt;
  std::string_view rest = text.substr(1);
  const auto digits = std::ranges::find_if_not(rest, is_digit) - rest.begin();
  const int hours = take_digits(rest, digits == 3 ? 1 : 2);
  if (rest.starts_with(':')) rest.remove_prefix(1);
  const int minutes = take_digits(rest, 2);
  if (digits > 4 || hours > 14 || minutes > 59 || rest.starts_with('.')) return std::nullopt;
  const double offset_s = (hours * kHour) + (minutes * kMinute);
  const bool west = text[0] == '-' && offset_s > 0;
  text = rest;
  return west ? -offset_s : offset_s;
}

std::optional<double> abbreviated_offset(std::string_view word) {
  for (const Abbreviation& abbreviation : kAbbreviations) {
    if (is_one_of(word, abbreviation.words)) return abbreviation.offset_h * kHour;
  }
  return std::nullopt;
}

std::optional<double> stated_offset(std::string_view heading) {
  std::string text = fold(heading);
  std::erase(text, ' ');
  for (const std::string_view lead : {"gmt", "utc", "("}) {
    const std::size_t at = text.find(lead);
    if (at == std::string::npos) continue;
    std::string_view rest = std::string_view(text).substr(at + lead.size());
    if (const auto offset_s = take_offset(rest)) return offset_s;
  }
  // R and pandas turn "GMT+02:00" and "GMT-02:00" alike into "GMT.02.00": the sign is lost.
  const std::string words = words_of(heading);
  if (mentions(words, "gmt 0*|gmt 1*|utc 0*|utc 1*") && !mentions(words, "gmt 00|utc 00"))
    return std::nullopt;
  if (mentions(words, kOpenAbbreviations)) return std::nullopt;
  std::optional<double> found;
  for (const std::string_view word : split(words, ' ')) {
    const auto offset_s = abbreviated_offset(word.ends_with("utc") ? "utc" : word);  // DATETIMEUTC
    if (offset_s && found && offset_s != found) return std::nullopt;
    if (offset_s) found = offset_s;
  }
  return found;
}

bool names_zone(std::string_view heading) {
  const std::string words = words_of(heading);
  return mentions(words, kOpenAbbreviations) ||
         mentions(words,
                  "standard time|daylight time|summer "
                  "time|*normalzeit|*sommerzeit|africa|america|asia|australia|europe|pacific|eastern|central|"
                  "mountain") ||
         std::ranges::any_of(kAbbreviations, [&](const Abbreviation& a) { return mentions(words, a.words); });
}

}  // namespace sundial
