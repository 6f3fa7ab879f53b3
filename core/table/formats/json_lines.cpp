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

/// An object that is cut short or garbled is still a row. What is left of it goes to the column "unread".
LineKind split_object(std::string_view line, std::vector<NamedCell>& cells) {
  if (line.starts_with('[')) line = trim(line.substr(1));
  if (!line.starts_with('{')) return LineKind::kForeign;
  line = trim(line.substr(1));
  if (line.empty() || !is_quote(line[0])) return LineKind::kForeign;
  for (std::string_view rest = line;; line = rest) {
    const auto key = take_until(rest, ":");
    const auto value = key && is_string(*key) ? take_until(rest, ",}") : std::nullopt;
    if (!value) break;
    cells.push_back({text_of(*key), text_of(*value)});
  }
  if (line.find_first_not_of(" ,]") != std::string_view::npos)
    cells.push_back({"unread", std::string(trim(line))});
  return LineKind::kRow;
}

constexpr std::array kFormats = {Vendor{.family = "JSON lines", .split_line = split_object}};

}  // namespace

std::span<const Vendor> json_lines() { return kFormats; }

}  // namespace sundial::formats
