#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sundial {

/// Accents, full-width forms, odd spaces and the typographic minus become ASCII. Other scripts stay UTF-8.
[[nodiscard]] std::string simplify(std::string_view text);

/// Simplified and in lower case.
[[nodiscard]] std::string fold(std::string_view text);

/// A name as folded words, each between spaces: "AirTemp_2m (°C)" gives " air temp 2 m deg c ".
[[nodiscard]] std::string words_of(std::string_view text);

/// Whether `words` hold one of the patterns in "lux|solar rad*|*licht*". A star leaves a word's end open.
[[nodiscard]] bool mentions(std::string_view words, std::string_view patterns);

/// Whether `word` is one of "am|pm".
[[nodiscard]] bool is_one_of(std::string_view word, std::string_view choices);

[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

}  // namespace sundial
