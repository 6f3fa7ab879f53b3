#include "job/settings.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "job/fields.hpp"
#include "job/values.hpp"
#include "table/sensor_kind.hpp"
#include "table/side_tables.hpp"

namespace sundial {
namespace {

/// The most that a row, a segment or any other count may be: it fits an int.
constexpr double kLargestCount = 2e9;
constexpr double kLargestSeed = 4294967295.0;

template <typename Value, typename Given>
void take(Value& value, const std::optional<Given>& given) {
  if (given) value = static_cast<Value>(*given);
}

template <typename Value>
void take(std::optional<Value>& value, const std::optional<Value>& given) {
  if (given) value = given;
}

void take(std::string& value, const std::string& given) {
  if (!given.empty()) value = given;
}

/// `words` are in the order of the enumeration, from its value `first` on.
template <typename Enum>
std::optional<Enum> read_enum(Fields& fields, const char* key, std::initializer_list<const char*> words,
                              Enum first = {}) {
  const std::optional<std::size_t> place = fields.word(key, words);
  if (!place) return std::nullopt;
  return static_cast<Enum>(*place + static_cast<std::size_t>(first));
}

std::string read_date(Fields& fields, const char* key) {
  std::string text = fields.text(key);
  if (!text.empty() && !parse_date(text)) fields.refuse(key, "a date written as YYYY-MM-DD");
  return text;
}

std::optional<double> read_latitude(Fields& fields) {
  const std::optional<double> lat_deg = fields.number("lat");
  if (lat_deg && std::abs(*lat_deg) > 90) {
    fields.refuse("lat",
                  "a latitude from -90 (south) to 90 (north); perhaps it changed places with the longitude");
  }
  return lat_deg;
}

std::optional<double> read_longitude(Fields& fields) {
  const std::optional<double> lon_deg = fields.number("lon");
  if (lon_deg && std::abs(*lon_deg) > 180) fields.refuse("lon", "a longitude from -180 (west) to 180 (east)");
  return lon_deg;
}

/// The user counts from 1, and the core from 0.
std::size_t read_index(Fields& fields, const char* key) {
  const std::optional<std::size_t> number = fields.whole(key, 1, kLargestCount);
  if (!number) fields.refuse(key, "a number counted from 1");
  return *number - 1;
}

PinSetting read_pin(Fields& fields) {
  PinSetting pin{.local = fields.text("local")};
  const std::string row = fields.text("row");
  if (row.empty() == pin.local.empty()) fields.refuse("row", "given, or else \"local\", but not both");
  if (row == "last") {
    pin.last_row = true;
  } else if (!row.empty()) {
    std::size_t number = 1;
    const char* end = row.data() + row.size();
    const auto [stop, error] = std::from_chars(row.data(), end, number);
    if (row != "first" && (error != std::errc() || stop != end || number == 0)) {
      fields.refuse("row", "\"first\", \"last\" or a row counted from 1");
    }
    pin.row = number - 1;
  }
  const std::string utc = fields.text("utc");
  if (utc.empty()) fields.refuse("utc", "the true time, such as 2024-05-17T04:20:07Z");
  const TypedTime time = parse_typed_time(utc);
  pin.utc_s = time.utc_s;
  pin.tolerance_s = fields.number("tolerance_s", 0, kYear).value_or(time.tolerance_s);
  pin.constant_shift = fields.word("mode", {"drift", "shift"}) == 1U;
  return pin;
}

SegmentChoice read_choice(Fields& fields) {
  SegmentChoice choice{.segment = read_index(fields, "segment"), .keep_clock = fields.flag("keep_clock")};
  if (const std::string start = fields.text("start"); !start.empty()) choice.start_utc_s = parse_utc(start);
  return choice;
}

RowRange read_rows(Fields& fields) {
  const RowRange rows{read_index(fields, "first_row"), read_index(fields, "last_row") + 1};
  if (rows.end <= rows.begin) fields.refuse("last_row", "no less than \"first_row\"");
  return rows;
}

template <typename Item>
std::optional<std::vector<Item>> read_list(Fields& fields, const char* key, Item (*read_item)(Fields&)) {
  std::optional<std::vector<Fields>> list = fields.list(key);
  if (!list) return std::nullopt;
  std::vector<Item> items;
  for (Fields& item : *list) {
    items.push_back(read_item(item));
    item.finish();
  }
  return items;
}

LoggerSettings read_logger(Fields& fields) {
  return {.lat_deg = read_latitude(fields),
          .lon_deg = read_longitude(fields),
          .after = read_date(fields, "after"),
          .before = read_date(fields, "before"),
          .deployed = read_date(fields, "deployed"),
          .retrieved = read_date(fields, "retrieved"),
          .zone = fields.text("zone"),
          .counter_unit_s = fields.number("counter_unit_s", 1e-9, kDay),
          .pins = read_list(fields, "pins", read_pin),
          .choices = read_list(fields, "choices", read_choice),
          .left_out = read_list(fields, "left_out", read_rows)};
}

ReadOptions read_options(Fields& fields, ReadOptions options) {
  take(options.time_column, fields.text("time_column"));
  take(options.logger_column, fields.text("logger_column"));
  take(options.reboot_column, fields.text("reboot_column"));
  for (const SensorKind* kind : sensor_kinds())
    take(options.columns[static_cast<std::size_t>(kind->quantity)], fields.text(column_key(*kind).c_str()));
  take(options.date_order, read_enum<DateOrder>(fields, "date_order", {"dmy", "mdy", "ymd"}));
  take(options.decimal, read_enum<DecimalMark>(fields, "decimal", {"point", "comma"}));
  take(options.stamp_rule,
       read_enum(fields, "stamp_rule", {"instant", "start", "middle", "end"}, StampRule::kInstant));
  return options;
}

FileSettings read_file(Fields& fields, const ReadOptions& every_log) {
  FileSettings file{.logger = fields.text("logger"), .zone = fields.text("zone")};
  const auto role = fields.word("role", {"log", "reference", "anchors", "sites"});
  take(file.role, role);
  file.role_given = role.has_value();
  file.read = read_options(fields, file.role == Role::kLog ? every_log : ReadOptions{});
  file.read.as_reference = file.role == Role::kReference;
  fields.finish();
  return file;
}

OutputOptions read_output(Fields& fields) {
  OutputOptions output{.solar_time = fields.flag("solar_time"), .tidy = fields.flag("tidy")};
  take(output.max_date_margin_days, fields.number("max_date_margin_days", 0, kInfinity));
  take(output.max_time_margin_min, fields.number("max_time_margin_min", 0, kInfinity));
  fields.finish();
  return output;
}

PaperOptions read_paper(Fields fields) {
  PaperOptions paper;
  take(paper.rain_threshold_mm, fields.number("rain_threshold_mm"));
  take(paper.hough_bin_s, fields.number("hough_bin_s"));
  take(paper.delta_high_s, fields.number("delta_high_s"));
  take(paper.delta_low_s, fields.number("delta_low_s"));
  fields.finish();
  return paper;
}

}  // namespace

void LoggerSettings::override_with(const LoggerSettings& other) {
  take(lat_deg, other.lat_deg);
  take(lon_deg, other.lon_deg);
  take(after, other.after);
  take(before, other.before);
  take(deployed, other.deployed);
  take(retrieved, other.retrieved);
  take(zone, other.zone);
  take(counter_unit_s, other.counter_unit_s);
  take(pins, other.pins);
  take(choices, other.choices);
  take(left_out, other.left_out);
}

FileSettings Settings::of_file(const std::string& name) const {
  const auto found = files.find(name);
  return found == files.end() ? FileSettings{.read = every_log} : found->second;
}

Settings parse_settings(std::string_view json) {
  Fields fields = Fields::parse(json);
  Fields output = fields.object("output");
  Settings settings{.every_logger = read_logger(fields),
                    .every_log = read_options(fields, {}),
                    .logger_from = fields.text("logger_from"),
                    .folder = fields.text("folder"),
                    .merge = output.flag("merge"),
                    .output = read_output(output),
                    .paper = read_paper(fields.object("paper"))};
  std::swap(settings.answers.date_order, settings.every_log.date_order);
  std::swap(settings.answers.decimal, settings.every_log.decimal);
  take(settings.method, fields.word("method", {"best", "paper"}));
  for (auto& [name, file] : fields.entries("files"))
    settings.files[name] = read_file(file, settings.every_log);
  for (auto& [name, logger] : fields.entries("loggers")) {
    settings.loggers[name] = read_logger(logger);
    logger.finish();
  }
  fields.finish();
  return settings;
}

FileSettings parse_file_settings(std::string_view json) {
  Fields fields = Fields::parse(json);
  return read_file(fields, {});
}

SimulationOptions parse_simulation_options(std::string_view json) {
  Fields fields = Fields::parse(json);
  SimulationOptions options;
  take(options.seed, fields.whole("seed", 0, kLargestSeed));
  take(options.site.lat_deg, read_latitude(fields));
  take(options.site.lon_deg, read_longitude(fields));
  take(options.start, parse_date(read_date(fields, "start")));
  take(options.days, fields.number("days"));
  take(options.interval_s, fields.number("interval_s"));
  take(options.cloud, fields.number("cloud"));
  take(options.canopy, fields.number("canopy"));
  take(options.floor_lux, fields.number("floor_lux"));
  take(options.saturation_lux, fields.number("saturation_lux"));
  take(options.drift_ppm, fields.number("drift_ppm"));
  take(options.reboots, fields.whole("reboots", 0, kLargestCount));
  take(options.thermometer, fields.word("sensors", {"all", "air", "soil", "water"}));
  if (options.thermometer != Medium::kUnknown) options.clock = ClockKind::kDateTime;
  take(options.clock, fields.word("clock", {"datetime", "counter"}));
  take(options.fault, fields.word("fault", {"none", "zone", "daylight_saving", "am_pm", "step"}));
  take(options.anchors, fields.whole("anchors", 0, kLargestCount));
  take(options.bad_anchors, fields.whole("bad_anchors", 0, kLargestCount));
  take(options.loggers, fields.whole("loggers", 1, kLargestCount));
  take(options.station_years, fields.number("station_years"));
  fields.finish();
  return options;
}

EvaluationOptions parse_evaluation_options(std::string_view json) {
  Fields fields = Fields::parse(json);
  EvaluationOptions options;
  take(options.lengths_days, fields.numbers("lengths_days"));
  take(options.trials, fields.whole("trials", 1, kLargestCount));
  take(options.seed, fields.whole("seed", 0, kLargestSeed));
  fields.finish();
  return options;
}

}  // namespace sundial
