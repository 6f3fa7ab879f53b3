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
inline constexpr std::string_view kYearNames = "year|yr|yyyy|yy|jahr|annee|an|ano|anno|jaar|rok|ar|年";
inline constexpr std::string_view kMonthNames = "month|mo|mon|mm|monat|mois|mes|mese|maand|mesic|月";

/// Campbell's names stand three lines above the data; a rule and a comment may come between as well.
inline constexpr std::size_t kHeaderReach = 6;

/// Whether a column's name is that of a date or a time.
[[nodiscard]] bool names_time(std::string_view name);

/// Whether a name is rather a unit, as "degC" or Campbell's "TS" is.
[[nodiscard]] bool is_unit(std::string_view name);

/// Finds the header among the lines above the data, and makes the sheet's columns with their names.
void read_header(Sheet& sheet);

}  // namespace sundial
