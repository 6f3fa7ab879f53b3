#pragma once

#include <string_view>

#include "table/layout/sheet.hpp"

namespace sundial {

/// Patterns, for `mentions`, of the names of a date and of a time of day.
inline constexpr std::string_view kDateWords =
    "date*|datum*|data|dato|dag|day|dia|fecha|jour|tag|giorno|pvm|paiva*|tarih|yyyymmdd|дата|日期*|日付|日時|"
    "날짜";
inline constexpr std::string_view kTimeWords =
    "time|times|timestamp*|datetime|stamp|ts|tmstamp|utc|gmt|clock|rtc|*zeit*|heure|temps|horodat*|hora|"
    "horario|ora|"
    "orario|tijd*|tid|tidspunkt|aika|cas|czas|ido|saat|время|*时间*|*時間*|時刻|日時|시간|hh mm";

/// Campbell's names stand three lines above the data; a rule and a comment may come between as well.
inline constexpr std::size_t kHeaderReach = 6;

/// Whether a column's name is that of a date or a time.
[[nodiscard]] bool names_time(std::string_view name);

/// Finds the header among the lines above the data, and makes the sheet's columns with their names.
void read_header(Sheet& sheet);

}  // namespace sundial
