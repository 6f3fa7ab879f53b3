#pragma once

#include <string>

#include "segments/piece.hpp"

namespace sundial {

/// The weather and whatever else tests a date, beside the stamps, the sun and people's notes.
inline constexpr Sources kFromOtherRecords =
    ~Sources{kFromLogger | kFromAnchors | kFromSun | kFromInterpolation | kFromUser | kFromTemperature};

/// The words of time_source: "logger+sun".
[[nodiscard]] std::string source_names(Sources sources);
/// The reverse. Unknown words are passed over.
[[nodiscard]] Sources sources_named(const std::string& names);
/// For a sentence: "the anchors and the sun".
[[nodiscard]] std::string say_sources(Sources sources);

}  // namespace sundial
