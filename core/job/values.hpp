#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "base/calendar.hpp"
#include "base/zone.hpp"

// Dates and zones as people give them in settings.
namespace sundial {

/// Nothing unless the text is a real date written as YYYY-MM-DD.
[[nodiscard]] std::optional<Date> parse_date(std::string_view text);

struct TypedTime {
  double utc_s = 0;
  double tolerance_s = 0;  ///< by how finely it was typed
};

/// An ISO 8601 time to the second, minute, hour or day. Throws InputError "bad_time".
[[nodiscard]] TypedTime parse_typed_time(std::string text);

/// Gives the transitions of a named zone, or nothing for an unknown name. The core has no zone data.
using ZoneFinder = std::function<std::optional<Zone>(const std::string& name)>;

/// "+01:00", "-0330", "UTC+2", "UTC" or "Europe/Berlin". Throws InputError "bad_zone".
[[nodiscard]] Zone parse_zone(const std::string& text, const ZoneFinder& find_zone);

/// "+01:00"
[[nodiscard]] std::string format_offset(double offset_s);

}  // namespace sundial
