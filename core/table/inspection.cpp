#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "base/calendar.hpp"
#include "table/columns/logger_column.hpp"
#include "table/format.hpp"
#include "table/sensor_kind.hpp"
#include "table/table.hpp"
#include "table/text/numbers.hpp"

namespace sundial {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::size_t kPreviewRows = 8;
constexpr std::array<const char*, 5> kRuleNames = {"", "instant", "start", "middle", "end"};
constexpr std::array kRoleNames = {"log", "reference", "anchors", "sites"};

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }
Json column_or_null(std::optional<std::size_t> column) { return column ? Json(*column + 1) : Json(); }

/// A whole number is written without a point, and NaN as null.
Json number(double value) {
  return value == std::floor(value) && std::abs(value) < 9e15 ? Json(static_cast<std::int64_t>(value))
                                                              : Json(value);
}

template <class Iterator>
Json first_readable(const Table& table, const Iterator& begin, const Iterator& end) {
  const auto time = std::find_if(begin, end, [](double t) { return !std::isnan(t); });
  if (time == end) return "";
  return table.readings->clock == ClockKind::kCounter ? number(*time)
                                                      : Json(format_date_time(std::floor(*time + 1e-4)));
}

/// To the seven digits that a float holds.
double light_max(const std::vector<float>& light) {
  double most = -kInfinity;
  for (const float value : light) most = value > most ? value : most;
  if (most <= 0) return std::isinf(most) ? kNaN : most;
  const double scale = std::pow(10, std::max(0.0, 6 - std::floor(std::log10(most))));
  return std::round(most * scale) / scale;
}

Json questions_of(const Table& table) {
  Json questions = Json::array();
  for (const Question& question : table.questions) {
    Json options = Json::array();
    for (const auto& [value, label] : question.options) {
      const double column = parse_number(value, DecimalMark::kPoint);
      options.push_back({{"value", std::isnan(column) ? Json(value) : number(column)}, {"label", label}});
    }
    questions.push_back({{"setting", question.setting},
                         {"flag", question.flag()},
                         {"message", question.message},
                         {"options", options},
                         {"blocking", question.blocking}});
  }
  return questions;
}

Json preview_of(const Table& table) {
  Json preview = Json::array();
  DataRows rows(*table.format);
  for (std::size_t row = 0; row < std::min(kPreviewRows, table.rows()); ++row) {
    const Record& record = *rows.next();
    Json cells = Json::array();
    for (std::size_t i = 0; i < table.columns.size(); ++i) cells.push_back(excerpt(record[i], 200));
    preview.push_back(cells);
  }
  return preview;
}

void add_clock(Json& json, const Table& table) {
  const Readings& readings = *table.readings;
  const bool counter = readings.clock == ClockKind::kCounter;
  const Json earliest = first_readable(table, readings.local.begin(), readings.local.end());
  const Json latest = first_readable(table, readings.local.rbegin(), readings.local.rend());
  json["clock"] = counter ? "counter" : "datetime";
  json["first_time"] = table.newest_first ? latest : earliest;
  json["last_time"] = table.newest_first ? earliest : latest;
  json["utc_offset_min"] = number(table.metadata.utc_offset_s.value_or(kNaN) / kMinute);
  const double step_s = steps_within(readings.local, table.logger_of_row).usual *
                        (counter ? table.counter_unit_s.value_or(kNaN) : 1);
  json["interval_s"] = number(std::round(step_s * 1000) / 1000);
}

void add_columns(Json& json, const Table& table) {
  json["time_columns"] = Json::array();
  for (const std::size_t column : table.roles.time) json["time_columns"].push_back(column + 1);
  json["logger_column"] = column_or_null(table.roles.logger);
  json["reboot_column"] = column_or_null(table.roles.reboot);
  for (std::size_t i = 0; i < kQuantityCount; ++i) {
    json[column_key(sensor_kind(static_cast<Quantity>(i)))] = column_or_null(table.roles.quantities[i]);
  }
  json["light_max"] = number(light_max((*table.readings)[Quantity::kLight]));
}

void add_metadata(Json& json, const Metadata& metadata) {
  json["family"] = text_or_null(metadata.family);
  json["serial"] = text_or_null(metadata.serial);
  json["lat"] = number(metadata.site ? metadata.site->lat_deg : kNaN);
  json["lon"] = number(metadata.site ? metadata.site->lon_deg : kNaN);
  json["stated_pins"] = Json::array();
  for (const StatedPin& pin : metadata.pins) {
    json["stated_pins"].push_back({{"local", format_date_time(pin.local_s)},
                                   {"utc", format_utc(pin.utc_s - metadata.utc_offset_s.value_or(0))}});
  }
}

}  // namespace

std::string inspection_json(const Table& table) {
  Json json = {{"name", table.name}, {"rows", table.rows()}};
  add_clock(json, table);
  add_columns(json, table);
  json["questions"] = questions_of(table);
  json["stamp_rule"] = text_or_null(kRuleNames[static_cast<std::size_t>(table.readings->stamp_rule)]);
  add_metadata(json, table.metadata);
  json["likely_role"] = kRoleNames[static_cast<std::size_t>(table.likely_role)];
  json["loggers"] = table.loggers;
  json["columns"] = table.columns;
  json["preview"] = preview_of(table);
  json["other_lines"] = table.other_line_count;
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace sundial
