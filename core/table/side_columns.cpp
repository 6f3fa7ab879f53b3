#include "table/side_columns.hpp"

#include <algorithm>

#include "table/columns/meanings.hpp"
#include "table/text/words.hpp"

namespace sundial {

Role role_by_names(const Sheet& sheet) {
  const auto has = [&](std::string_view patterns) { return column_mentioning(sheet, patterns).has_value(); };
  if (std::ranges::any_of(sheet.columns, names_a_quantity)) return Role::kLog;
  const auto is_other_number = [](const Column& column) {
    return column.kind == CellKind::kNumber && !mentions(column.words, kLocalNames) &&
           !mentions(column.words, kUtcNames) && !mentions(column.words, kSiteLoggerNames) &&
           !mentions(column.words, "segment");
  };
  if (has(kLocalNames) && has(kUtcNames) && std::ranges::none_of(sheet.columns, is_other_number))
    return Role::kAnchors;
  const bool placed =
      has(kLatitudeNames) && has(kLongitudeNames) && (has(kSiteLoggerNames) || has(kSitePlaceNames));
  const auto is_clock = [](const Column& column) {
    const bool timed = is_time(column.kind) || (column.kind == CellKind::kNumber &&
                                                mentions(column.words, "time|timestamp|millis|seconds"));
    return timed &&
           !mentions(
               column.words,
               "after|before|start*|end|from|to|launch*|download*|deploy*|retriev*|zone|timezone|tz|offset");
  };
  return placed && std::ranges::none_of(sheet.columns, is_clock) ? Role::kSites : Role::kLog;
}

}  // namespace sundial
