#pragma once

#include <optional>
#include <string_view>

namespace sundial {

/// Takes "+01:00", "-0800" or "+2" off the front of `text`. Seconds east of UTC.
[[nodiscard]] std::optional<double> take_offset(std::string_view& text);

/// The offset of a lower-case abbreviation such as "cest".
[[nodiscard]] std::optional<double> abbreviated_offset(std::string_view word);

/// The offset that a heading states: "Date Time, GMT+02:00", "Date-Time (PDT)" or "time_utc".
/// Empty where it names two, as "CET/CEST" does.
[[nodiscard]] std::optional<double> stated_offset(std::string_view heading);

/// Whether a heading names a zone, with an offset or not. A full name gives none: HOBOconnect writes "Pacific
/// Standard Time" above stamps in daylight time too.
[[nodiscard]] bool names_zone(std::string_view heading);

}  // namespace sundial
