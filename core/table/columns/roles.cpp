#include "table/columns/roles.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "table/columns/logger_column.hpp"
#include "table/columns/meanings.hpp"
#include "table/columns/variables.hpp"
#include "table/rows.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"
#include "table/time/clock_choice.hpp"

namespace sundial {
namespace {

std::size_t index_of(Quantity quantity) { return static_cast<std::size_t>(quantity); }

/// Some weeks of the first logger's rows, ten minutes apart or as they come.
struct Excerpt {
  std::vector<double> times;
  std::vector<std::vector<double>> values;  ///< by column
};

Excerpt take_excerpt(const Format& format, const Table& table, const Readings& readings,
                     const std::vector<std::size_t>& columns) {
  constexpr std::size_t kRows = 4000;
  const double unit_s = readings.clock == ClockKind::kDateTime ? 1 : table.counter_unit_s.value_or(1e-3);
  const double wanted_stride =
      10 * kMinute / (steps_within(readings.local, table.logger_of_row).usual * unit_s);
  const std::size_t widest =
      std::max<std::size_t>(1, readings.size() / kRows / std::max<std::size_t>(1, table.loggers.size()));
  const std::size_t stride =
      wanted_stride > 1 ? static_cast<std::size_t>(std::min(wanted_stride, static_cast<double>(widest))) : 1;

  Excerpt excerpt{{}, std::vector<std::vector<double>>(columns.size())};
  DataRows reader(format);
  for (std::size_t row = 0, seen = 0; row < readings.size() && excerpt.times.size() < kRows; ++row) {
    const Record& record = *reader.next();
    if ((!table.logger_of_row.empty() && table.logger_of_row[row] != 0) || !format.holds_readings(record) ||
        seen++ % stride != 0)
      continue;
    excerpt.times.push_back(readings.local[row]);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const double value = parse_number(record[columns[i]], format.decimal);
      excerpt.values[i].push_back(is_missing_code(value) ? kNaN : value);
    }
  }
  if (table.newest_first) {
    std::ranges::reverse(excerpt.times);
    for (auto& values : excerpt.values) std::ranges::reverse(values);
  }
  return excerpt;
}

}  // namespace

RoleFinder::RoleFinder(const Sheet& sheet, const ReadOptions& options,
                       const std::vector<std::size_t>& time_like_columns, Table& table)
    : sheet_(sheet), options_(options), table_(table) {
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    const bool is_time =
        std::ranges::count(time_like_columns, i) + std::ranges::count(table.roles.time, i) > 0;
    if (!is_time && !sheet.columns[i].own) free_.push_back(i);
  }
}

void RoleFinder::take(std::optional<std::size_t>& role, std::optional<std::size_t> column) {
  role = column;
  if (column) std::erase(free_, *column);
}

void RoleFinder::by_name() {
  ColumnRoles& roles = table_.roles;
  if (!options_.logger_column.empty()) take(roles.logger, chosen_column(sheet_, options_.logger_column));
  for (std::size_t i = 0; i < kQuantityCount; ++i) {
    if (!options_.columns[i].empty()) take(roles.quantities[i], chosen_column(sheet_, options_.columns[i]));
  }
  take(roles.reboot, options_.reboot_column.empty() ? find_reboot_column(sheet_, free_)
                                                    : chosen_column(sheet_, options_.reboot_column));
  for (const SensorKind* kind : sensor_kinds()) {
    const Quantity quantity = kind->quantity;
    if (options_.columns[index_of(quantity)].empty())
      take(roles.quantities[index_of(quantity)], find_by_name(sheet_, free_, quantity));
  }
}

std::vector<double> RoleFinder::by_variable(const Format& format, Readings& readings) {
  auto& quantities = table_.roles.quantities;
  const auto is_chosen = [](const std::string& choice) { return !choice.empty(); };
  if (std::ranges::any_of(options_.columns, is_chosen) ||
      std::ranges::count(quantities, std::optional<std::size_t>()) < std::ssize(quantities))
    return {};
  Variables variables = read_variables(sheet_, format, free_, readings);
  for (std::size_t i = 0; i < kQuantityCount; ++i) {
    if (!readings.columns[i].empty()) take(quantities[i], variables.value_column);
  }
  if (!variables.moments.empty()) std::erase(free_, variables.name_column);
  return std::move(variables.moments);
}

void RoleFinder::find_loggers(const Format& format, std::span<const double> times) {
  std::optional<Groups> groups;
  if (table_.roles.logger) {
    groups = group_rows(format, *table_.roles.logger, times.size());
    if (!groups) {
      throw InputError("too_many_loggers",
                       "The logger column of " + table_.name +
                           " holds more than 10,000 names. Choose another (--logger-column).");
    }
  } else if (options_.logger_column.empty()) {
    groups = find_logger_column(sheet_, format, free_, times);
  }
  if (!groups) return;
  take(table_.roles.logger, groups->column);
  table_.loggers = std::move(groups->names);
  table_.logger_of_row = std::move(groups->of_row);
}

void RoleFinder::ask_for_light(const std::vector<std::size_t>& columns, const char* message) {
  Question question{"light_column", message};
  if (!table_.roles.quantities[index_of(Quantity::kLight)]) question.options.push_back({"0", "none"});
  for (const std::size_t column : columns)
    question.options.push_back({std::to_string(column + 1), display_name(sheet_, column)});
  table_.questions.push_back(std::move(question));
}

void RoleFinder::by_behaviour(const Format& format, Readings& readings, bool ask) {
  constexpr std::size_t kMostColumns = 32;
  constexpr std::size_t kFewestValues = 24;
  const auto is_open = [&](const SensorKind* kind) {
    const std::size_t index = index_of(kind->quantity);
    return kind->behaves != nullptr && !table_.roles.quantities[index] && options_.columns[index].empty();
  };
  const auto may_hold = [&](const SensorKind* kind, std::size_t i) {
    return is_anonymous(sheet_.columns[i]) || mentions(sheet_.columns[i].words, kind->names.if_it_behaves);
  };
  std::vector<std::size_t> columns = free_;
  std::erase_if(columns, [&](std::size_t i) {
    const auto wants = [&](const SensorKind* kind) { return is_open(kind) && may_hold(kind, i); };
    return sheet_.columns[i].kind != CellKind::kNumber || std::ranges::none_of(sensor_kinds(), wants) ||
           is_row_number(sheet_.columns[i]);
  });
  columns.resize(std::min(columns.size(), kMostColumns));
  if (columns.empty()) return;

  const Excerpt excerpt = take_excerpt(format, table_, readings, columns);
  for (const SensorKind* kind : sensor_kinds()) {
    if (!is_open(kind)) continue;
    const Quantity quantity = kind->quantity;
    std::optional<std::size_t>& role = table_.roles.quantities[index_of(quantity)];
    std::vector<std::size_t> fitting;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (!may_hold(kind, columns[i]) || std::ranges::count(free_, columns[i]) == 0) continue;
      const ColumnValues column(excerpt.times, readings.clock == ClockKind::kDateTime, excerpt.values[i]);
      if (column.values.size() >= kFewestValues && kind->behaves(column)) fitting.push_back(columns[i]);
    }
    if (!fitting.empty()) {
      take(role, fitting[0]);
      read_channel(format, {role, conversion_for(sheet_.columns[*role], quantity), &readings[quantity]},
                   readings.size());
      table_.notices.push_back({"column_by_behaviour", "Column " + std::to_string(*role + 1) + " of " +
                                                           table_.name + " is taken as " +
                                                           std::string(kind->name) +
                                                           ", by how its values behave."});
    }
    if (quantity != Quantity::kLight || !ask || readings.dates_only) continue;
    if (fitting.empty())
      ask_for_light(columns, "No column is named as light, or behaves like daylight. Does one hold it?");
    if (fitting.size() > 1)
      ask_for_light(fitting, "More than one column behaves like daylight. Which is the light sensor?");
  }
}

bool RoleFinder::has_measurements() const {
  return std::ranges::any_of(free_, [&](std::size_t i) {
    return sheet_.columns[i].kind == CellKind::kNumber && !is_row_number(sheet_.columns[i]);
  });
}

}  // namespace sundial
