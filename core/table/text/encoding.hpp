#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "table/table.hpp"

namespace sundial {

/// The same bytes, which are UTF-8: the caller decodes files in any other encoding.
/// Throws InputError for a file that is empty, binary or too large.
[[nodiscard]] Bytes open_text(const std::string& name, Bytes bytes);

/// Takes one character off the front of non-empty `text`. A byte that is not UTF-8 gives U+FFFD.
[[nodiscard]] char32_t take_character(std::string_view& text);

void append_utf8(std::string& out, char32_t character);
[[nodiscard]] bool is_ascii(std::string_view text);

/// Trimmed, and cut to about `max_bytes` with an ellipsis.
[[nodiscard]] std::string excerpt(std::string_view text, std::size_t max_bytes = 60);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_high(char c) { return static_cast<unsigned char>(c) >= 0x80; }

/// Without the spaces and control characters at either end.
inline std::string_view trim(std::string_view text) {
  while (!text.empty() && static_cast<unsigned char>(text.front()) <= ' ') text.remove_prefix(1);
  while (!text.empty() && static_cast<unsigned char>(text.back()) <= ' ') text.remove_suffix(1);
  return text;
}

}  // namespace sundial
