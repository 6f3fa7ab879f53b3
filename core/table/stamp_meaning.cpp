#include "table/stamp_meaning.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <vector>

#include "table/text/encoding.hpp"
#include "table/text/words.hpp"
#include "table/time/zone_text.hpp"

namespace sundial {
namespace {

StampRule stated_rule(const Column& column, const std::string& time_words, const Vendor& vendor) {
  if (mentions(column.words, "smp|instant*")) return StampRule::kInstant;
  if (mentions(time_words, "start|begin*|from")) return StampRule::kStart;
  if (mentions(time_words, "end|ending|ende")) return StampRule::kEnd;
  if (mentions(time_words, "mid|middle|midpoint|centre|center")) return StampRule::kMiddle;
  const bool averaged =
      mentions(column.words, "avg|mean|tot|sum|max|min|radiation|irradiance|precipitation|rain");
  return averaged || !vendor.rule_is_for_averages ? vendor.stamp_rule : StampRule::kInstant;
}

}  // namespace

std::string time_heading(const Sheet& sheet, const Table& table) {
  std::string heading;
  for (const std::size_t column : table.roles.time) heading += sheet.columns[column].heading + " ";
  return heading;
}

void set_stamp_rules(const Sheet& sheet, const Table& table, const Vendor& vendor, Readings& readings) {
  const std::string time_words = words_of(time_heading(sheet, table));
  readings.stamp_rule = stated_rule({.words = " mean "}, time_words, vendor);
  for (std::size_t i = kQuantityCount; i-- > 0;) {
    if (const auto column = table.roles.quantities[i])
      readings.stamp_rule = readings.own_rules[i] = stated_rule(sheet.columns[*column], time_words, vendor);
  }
  std::ranges::replace(readings.own_rules, readings.stamp_rule, StampRule::kUnknown);
}

void add_samplings(const Sheet& sheet, const RowFindings& found, std::optional<double> offset_s,
                   Readings& readings) {
  std::vector<LaterHeader> headers = {{0, stated_schedule(sheet.facts)}};
  headers.insert(headers.end(), found.later_headers.begin(), found.later_headers.end());
  for (std::size_t i = 0; i < headers.size() && readings.clock == ClockKind::kDateTime; ++i) {
    const auto& [row, stated] = headers[i];
    Sampling sampling{
        {row, i + 1 < headers.size() ? headers[i + 1].row : readings.size()}, kNaN, stated.interval_s};
    if (sampling.rows.size() == 0) continue;
    if (const std::optional<Stamp>& start = stated.start) {
      sampling.start_s = found.dates.reading.midnight_of(*start->date) + start->seconds;
      if (!std::isnan(start->offset_s)) sampling.start_s += offset_s.value_or(kNaN) - start->offset_s;
    }
    if (!std::isnan(sampling.start_s) || !std::isnan(sampling.interval_s))
      readings.samplings.push_back(sampling);
  }
}

std::optional<double> stated_zone(const Sheet& sheet, const Table& table, const Vendor& vendor,
                                  const Format& format) {
  if (format.clock.kind == ClockKind::kCounter) return std::nullopt;
  if (format.clock.unix_time) return 0;
  if (vendor.offset_in_year != nullptr) return std::nullopt;
  const auto offset_s = stated_offset(time_heading(sheet, table));
  return offset_s ? offset_s : vendor.utc_offset_s;
}

void settle_offset(const RowFindings& found, bool in_preamble, Format& format, Table& table) {
  if (!format.offsets.empty()) table.metadata.utc_offset_s = format.offsets.front().offset_s;
  if (found.utc_offset_s) table.metadata.utc_offset_s = found.utc_offset_s;
  if (found.utc_offset_s || found.dates_only || (format.offsets.size() == 1 && !in_preamble))
    format.offsets.clear();
  if (format.offsets.size() < 2) return;
  table.notices.push_back(
      {"offset_changes", table.name + " states different offsets from UTC, from row " +
                             std::to_string(format.offsets[1].row + 1) +
                             " on. Each stamp is read in its own, which the corrected file "
                             "keeps as stamp_offset_min."});
}

void note_named_zone(const Sheet& sheet, Table& table) {
  const std::string_view mission = sheet.facts.find("mission start*");
  const std::string heading = mission.empty() ? time_heading(sheet, table) : std::string(mission);
  if (table.metadata.utc_offset_s || table.readings->clock == ClockKind::kCounter ||
      (mission.empty() && !names_zone(heading)))
    return;
  table.notices.push_back(
      {"zone_named", "The heading \"" + excerpt(trim(heading)) + "\" in " + table.name +
                         " is not used, as it does not say which offset from UTC the stamps have. "
                         "Name the zone (--zone) where the stamps follow daylight saving, or else "
                         "give their offset (--utc-offset)."});
}

}  // namespace sundial
