#pragma once

#include <string_view>

#include "table/layout/sheet.hpp"
#include "table/table.hpp"

// Patterns, for `mentions`, of the columns of anchors and sites tables.
namespace sundial {

inline constexpr std::string_view kLocalNames =
    "local*|logger time|logger clock|device time|counter|millis|seconds|rtc";
inline constexpr std::string_view kUtcNames = "utc|gmt|true*|actual*|gps*";
inline constexpr std::string_view kSiteLoggerNames = "logger*|serial*|sn|file*|device*|sensor*";
inline constexpr std::string_view kSitePlaceNames = "id|name|site*|station*|plot";
inline constexpr std::string_view kLatitudeNames = "lat|latitud*|breite*";
inline constexpr std::string_view kLongitudeNames = "lon|lng|long|longitud*|lange*";

/// Whether a sheet is a table of anchors or of sites, by its columns' names. Otherwise it is a log.
[[nodiscard]] Role role_by_names(const Sheet& sheet);

}  // namespace sundial
