#pragma once

#include <cstdint>
#include <string>

namespace sundial {

/// What a time rests on. Sources is a set of these. A kind of evidence with a word of its own gets a further
/// bit.
enum Source : std::uint32_t {  // NOLINT(performance-enum-size): it leaves room for those
  kFromLogger = 1U << 0U,
  kFromAnchors = 1U << 1U,
  kFromSun = 1U << 2U,
  kFromReference = 1U << 3U,
  kFromRain = 1U << 4U,
  kFromNeighbour = 1U << 5U,
  kFromInterpolation = 1U << 6U,
  kFromUser = 1U << 7U,
};
using Sources = unsigned;

/// The weather and whatever else tests a date, beside the stamps, the sun and people's notes.
inline constexpr Sources kFromWitnesses =
    ~Sources{kFromLogger | kFromAnchors | kFromSun | kFromInterpolation | kFromUser};

/// The words of time_source: "logger+sun".
[[nodiscard]] std::string source_names(Sources sources);
/// The reverse. Unknown words are passed over.
[[nodiscard]] Sources sources_named(const std::string& names);
/// For a sentence: "the anchors and the sun".
[[nodiscard]] std::string say_sources(Sources sources);

}  // namespace sundial
