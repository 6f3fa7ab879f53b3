#include "table/text/words.hpp"

#include <algorithm>

#include "table/text/encoding.hpp"

namespace sundial {
namespace {

/// The base letters of U+00C0 to U+017F.
constexpr std::string_view kBaseLetters =
    "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo/ouuuuyty"
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"
    "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

char32_t simple_form(char32_t c) {
  if (c >= 0xC0 && c < 0x180) return static_cast<char32_t>(kBaseLetters[c - 0xC0]);
  if (c > 0xFF00 && c < 0xFF5F) return c - 0xFEE0;  // full-width ASCII
  if (c >= 0x410 && c < 0x430) return c + 0x20;     // Cyrillic capitals
  if (c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000) return ' ';
  if (c == U'−' || (c >= 0x2010 && c <= 0x2014)) return '-';
  if (c == U'µ' || c == U'μ') return 'u';
  if (c == U'²' || c == U'³') return '2' + (c - U'²');
  if (c == U'’') return '\'';
  if (c == U'º' || c == U'¡' || c == U'˚') return U'°';  // 0xA1 is the degree sign in Mac Roman
  return c;
}

bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
char lower(char c) { return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c; }

bool starts_word(char before, char c, char after) {
  if (is_digit(before) != is_digit(c) || is_high(before) != is_high(c)) return true;
  return is_upper(c) && (is_lower(before) || (is_upper(before) && is_lower(after)));
}

std::string_view take_choice(std::string_view& choices) {
  std::size_t end = 0;
  while (end < choices.size() && choices[end] != '|') ++end;
  const std::string_view choice = choices.substr(0, end);
  choices.remove_prefix(std::min(choices.size(), choice.size() + 1));
  return choice;
}

bool mentions_one(std::string_view words, std::string_view pattern) {
  const bool open_start = pattern.starts_with('*');
  const bool open_end = pattern.ends_with('*');
  if (open_start) pattern.remove_prefix(1);
  if (open_end) pattern.remove_suffix(1);
  for (std::size_t at = 0; at + pattern.size() <= words.size(); ++at) {
    if (words[at] != pattern[0] || (!open_start && at > 0 && words[at - 1] != ' ')) continue;
    const std::size_t end = at + pattern.size();
    const bool ends_word = open_end || end == words.size() || words[end] == ' ';
    if (ends_word && words.substr(at, pattern.size()) == pattern) return true;
  }
  return false;
}

}  // namespace

std::string simplify(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const char32_t c = take_character(text);
    if (c == U'℃' || c == U'℉') {
      out += c == U'℃' ? "°C" : "°F";
    } else if (c != 0xFEFF && c != 0x200E) {  // a byte-order mark, and the direction mark in Windows' dates
      append_utf8(out, simple_form(c));
    }
  }
  return out;
}

std::string fold(std::string_view text) {
  std::string out = is_ascii(text) ? std::string(text) : simplify(text);
  for (char& c : out) c = lower(c);
  return out;
}

std::string words_of(std::string_view text) {
  std::string simple = simplify(text);
  for (std::size_t at = simple.find("°"); at != std::string::npos; at = simple.find("°", at)) {
    simple.replace(at, 2, " deg ");
  }
  std::string words = " ";
  const auto end_word = [&] {
    if (words.back() != ' ') words += ' ';
  };
  for (std::size_t i = 0; i < simple.size(); ++i) {
    const char c = simple[i];
    const bool in_word = is_letter(c) || is_digit(c) || is_high(c);
    if (!in_word || (i > 0 && starts_word(simple[i - 1], c, simple[i + 1]))) end_word();
    if (in_word) words += lower(c);
    if (c == '%') words += "percent ";
  }
  end_word();
  return words;
}

bool mentions(std::string_view words, std::string_view patterns) {
  while (!patterns.empty()) {
    if (mentions_one(words, take_choice(patterns))) return true;
  }
  return false;
}

bool is_one_of(std::string_view word, std::string_view choices) {
  while (!choices.empty()) {
    if (word == take_choice(choices)) return true;
  }
  return false;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t at = text.find(separator); at != std::string_view::npos; at = text.find(separator)) {
    parts.push_back(text.substr(0, at));
    text.remove_prefix(at + 1);
  }
  parts.push_back(text);
  return parts;
}

}  // namespace sundial
