#include "table/text/encoding.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/batches.hpp"
#include "base/error.hpp"
#include "table/limits.hpp"

namespace sundial {
namespace {

constexpr char32_t kReplacement = 0xFFFD;
constexpr std::size_t kProbeBytes = 4096;

struct Signature {
  std::string_view start;
  const char* code;
  const char* message;
};

constexpr std::array kSignatures = {
    Signature{"PK\x03\x04", "binary_file", " is an archive within an archive. Unpack it first."},
    Signature{"\x1F\x8B", "binary_file", " is an archive within an archive. Unpack it first."},
    Signature{"%PDF-", "binary_file", " is a PDF. Export the readings as CSV from the logger's software."},
    Signature{"\"TOB", "binary_file",
              " is a binary Campbell table. Convert it to TOA5 with CardConvert in LoggerNet or PC400."},
};

/// Random bytes are one tenth control characters. NULs do not count: a power loss leaves them in text.
bool is_binary(std::string_view text) {
  const std::string_view probe = text.substr(0, kProbeBytes);
  const auto controls =
      std::ranges::count_if(probe, [](char c) { return (c > 0 && c < '\t') || (c > '\r' && c < 26); });
  return controls > 2 && static_cast<std::size_t>(controls) * 40 > probe.size();
}

void refuse_unless_text(const std::string& name, std::string_view text) {
  for (const Signature& signature : kSignatures) {
    if (text.starts_with(signature.start)) throw InputError(signature.code, name + signature.message);
  }
  const bool binary = is_binary(text);
  if (name.ends_with(".hobo") || name.ends_with(".hproj") || (binary && text.starts_with("HOBO"))) {
    throw InputError("binary_hobo", name + " is in Onset's binary format. Open it in HOBOware or " +
                                        "HOBOconnect, and export it as CSV or xlsx.");
  }
  if (binary) {
    throw InputError("binary_file", name + " is not text. Export it as CSV from the logger's software.");
  }
  if (trim(text.starts_with("\xEF\xBB\xBF") ? text.substr(3) : text).empty()) {
    throw InputError("empty_file", name + " is empty. Export or copy it again.");
  }
}

}  // namespace

Bytes open_text(const std::string& name, Bytes bytes) {
  if (bytes->size() > kMaxFileBytes) {
    throw InputError("too_large", name + " is larger than 1 GB. Split it into several files.");
  }
  refuse_unless_text(name, *bytes);
  return bytes;
}

char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<std::uint8_t>(text.front());
  const std::size_t length = lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (length > 1 && length <= text.size()) {
    constexpr std::array<char32_t, 5> kLeast = {0, 0, 0x80, 0x800, 0x10000};
    char32_t character = lead & (0xFFU >> (length + 1));
    bool whole = true;
    for (const char next : text.substr(1, length - 1)) {
      whole = whole && static_cast<std::uint8_t>(next) >> 6U == 2;
      character = (character << 6U) | (static_cast<std::uint8_t>(next) & 0x3FU);
    }
    if (whole && character >= kLeast[length] && character <= 0x10FFFF && character >> 11U != 0x1B) {
      text.remove_prefix(length);
      return character;
    }
  }
  text.remove_prefix(1);
  return lead < 0x80 ? lead : kReplacement;
}

void append_utf8(std::string& out, char32_t character) {
  constexpr std::array<unsigned, 4> kLead = {0, 0xC0, 0xE0, 0xF0};
  unsigned trailing = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  out += static_cast<char>(kLead[trailing] | (character >> (6 * trailing)));
  while (trailing-- > 0) out += static_cast<char>(0x80U | ((character >> (6 * trailing)) & 0x3FU));
}

bool is_ascii(std::string_view text) {
  constexpr std::size_t kBlock = 1U << 14U;
  std::uint8_t bits = 0;
  const auto gather = [&](RowRange block) {
    std::uint8_t own = 0;  // no early exit, so that the loop is vectorised
    for (std::size_t at = block.begin; at < block.end; ++at) own |= static_cast<std::uint8_t>(text[at]);
    bits |= own;
  };
  in_batches({0, text.size()}, gather, kBlock);
  return bits < 0x80;
}

std::string excerpt(std::string_view text, std::size_t max_bytes) {
  text = trim(text);
  std::string out;
  while (!text.empty() && out.size() < max_bytes) {
    if (const char32_t character = take_character(text); character != 0) append_utf8(out, character);
  }
  return text.empty() ? out : out + "…";
}

}  // namespace sundial
