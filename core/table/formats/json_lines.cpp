#include "table/formats/json_lines.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "table/text/encoding.hpp"
#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

bool is_quote(char c) { return c == '"' || c == '\''; }  // Python prints a dictionary with the second

/// Takes what comes before the first of `ends` outside quotes and brackets, and that end. Empty without one.
std::optional<std::string_view> take_until(std::string_view& text, std::string_view ends) {
  int depth = 0;
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (quote != 0) {
      if (c == quote) quote = 0;
      if (c == '\\') ++at;
    } else if (depth == 0 && ends.find(c) != std::string_view::npos) {
      const std::string_view taken = trim(text.substr(0, at));
      text.remove_prefix(at + 1);
      return taken;
    } else if (is_quote(c)) {
      quote = c;
    } else {
      depth += c == '{' || c == '[' || c == '(' ? 1 : c == '}' || c == ']' || c == ')' ? -1 : 0;
    }
  }
  return std::nullopt;
}

bool is_string(std::string_view value) {
  return value.size() > 1 && is_quote(value[0]) && value.back() == value[0];
}

/// A string's text. Numbers, lists and objects stay as written, as does a string with control characters.
std::string text_of(std::string_view value) {
  if (!is_string(value)) return std::string(value);
  if (value.find('\\') != std::string_view::npos) {
    const auto json = nlohmann::json::parse(value, nullptr, false);
    const auto* text = json.get_ptr<const std::string*>();
    if (text != nullptr && std::ranges::none_of(*text, [](char c) { return c >= 0 && c < ' '; }))
      return *text;
  }
  return std::string(value.substr(1, value.size() - 2));
}

/// Takes an object's members, as far as they can be read, from the text that follows its brace.
std::vector<std::pair<std::string, std::string_view>> take_members(std::string_view& text) {
  std::vector<std::pair<std::string, std::string_view>> members;
  for (std::string_view rest = text;; text = rest) {
    const auto key = take_until(rest, ":");
    const auto value = key && is_string(*key) ? take_until(rest, ",}") : std::nullopt;
    if (!value) return members;
    members.emplace_back(text_of(*key), *value);
  }
}

/// An inner object gives a cell for each of its members: "air.temp".
void add_member(const std::string& key, std::string_view value, std::vector<NamedCell>& cells) {
  std::string_view rest = value.starts_with('{') ? value.substr(1) : "";
  const auto members = take_members(rest);
  if (members.empty() || !rest.empty()) return cells.push_back({key, text_of(value)});
  // "data" says nothing, and in a column's name it would be the Italian for a date.
  const std::string prefix = key == "data" ? "" : key + ".";
  for (const auto& [inner, text] : members) cells.push_back({prefix + inner, text_of(text)});
}

constexpr std::array kFormats = {Vendor{.family = "JSON lines", .split_line = split_object}};

}  // namespace

LineKind split_object(std::string_view line, std::vector<NamedCell>& cells) {
  if (line.starts_with('[')) line = trim(line.substr(1));
  if (!line.starts_with('{')) return LineKind::kForeign;
  line = trim(line.substr(1));
  if (line.empty() || !is_quote(line[0])) return LineKind::kForeign;
  for (const auto& [key, value] : take_members(line)) add_member(key, value, cells);
  if (line.find_first_not_of(" ,]") != std::string_view::npos)
    cells.push_back({std::string(kUnread), std::string(trim(line))});
  return LineKind::kRow;
}

std::span<const Vendor> json_lines() { return kFormats; }

}  // namespace sundial::formats
