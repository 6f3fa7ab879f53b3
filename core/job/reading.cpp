#include "job/reading.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "job/siblings.hpp"
#include "table/side_columns.hpp"
#include "table/side_tables.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

/// The errors of a file that holds no log at all, as against a log that cannot be read as it is.
constexpr std::string_view kNoLogCodes =
    "no_data|no_time_column|no_readings|empty_file|binary_file|binary_hobo|endless_line|too_many_columns";

struct Reading {
  InputFile* file = nullptr;
  FileSettings settings;
  std::shared_ptr<const Table> table;
  std::optional<InputError> error;
  std::string settled;

  [[nodiscard]] bool is_log() const { return settings.role == Role::kLog; }
  [[nodiscard]] bool asks(const char* setting) const {
    return is_log() && table && leaves_open(*table, setting);
  }

  void read() {
    table.reset();
    error.reset();
    try {
      table = file->table(settings.read);
    } catch (const InputError& failure) {
      error = failure;
    }
  }
};

/// An answer for all logs goes to those that ask for it. Where none does, it overrules what was detected.
template <typename Value>
void give_answer(std::span<Reading> readings, const char* setting, std::optional<Value> ReadOptions::* field,
                 const ReadOptions& answers) {
  if (!(answers.*field)) return;
  const bool asked =
      std::ranges::any_of(readings, [&](const Reading& reading) { return reading.asks(setting); });
  for (Reading& reading : readings) {
    if (!reading.is_log() || reading.settings.read.*field || (asked && !reading.asks(setting))) continue;
    reading.settings.read.*field = answers.*field;
    reading.read();
  }
}

void ask_siblings(std::span<Reading> readings) {
  const auto is_open = [](const Reading& reading) {
    return reading.asks("date_order") || reading.asks("decimal");
  };
  if (std::ranges::none_of(readings, is_open)) return;
  std::vector<Conventions> siblings;
  for (const Reading& reading : readings) {
    if (reading.is_log() && reading.table && !reading.table->roles.time.empty())
      siblings.push_back(conventions_of(*reading.table));
  }
  for (Reading& reading : readings) {
    if (is_open(reading))
      reading.settled = settle_by_siblings(*reading.file, *reading.table, siblings, reading.settings.read);
  }
  for (Reading& reading : readings) {
    if (!reading.settled.empty()) reading.read();
  }
}

bool has_sensor(const Table& table) {
  return std::ranges::any_of(table.roles.quantities, [](const auto& column) { return column.has_value(); });
}

/// A table of sites may well have dates, such as those of visits, but it has few rows for each position.
bool looks_like_sites(const Table& table) {
  constexpr std::size_t kMostVisits = 2000;
  const auto has = [&](std::string_view names) {
    return std::ranges::any_of(table.columns,
                               [&](const std::string& name) { return mentions(words_of(name), names); });
  };
  return table.likely_role == Role::kSites ||
         (has(kLatitudeNames) && has(kLongitudeNames) && !has_sensor(table) && table.rows() < kMostVisits);
}

/// Why a file that was found in a folder is no log. Nothing where it is one.
std::string why_no_log(const Reading& reading) {
  constexpr std::size_t kFewestRows = 24;
  if (reading.error) return is_one_of(reading.error->code(), kNoLogCodes) ? reading.error->what() : "";
  const Table& table = *reading.table;
  if (looks_like_sites(table)) return "It looks like a table of sites, and another was given as that.";
  if (table.likely_role == Role::kAnchors)
    return "It looks like anchor points. To date logs by them, give it that role (--anchors).";
  const bool like_notes = table.readings->clock == ClockKind::kCounter || table.readings->dates_only ||
                          table.rows() < kFewestRows;
  return like_notes && !has_sensor(table)
             ? "It has no readings of a known sensor. If it is a log, give it by name."
             : "";
}

void check_usable(const Table& table) {
  require_answers(table);
  if (!table.roles.time.empty()) return;
  throw InputError(
      "no_time_column",
      table.name + " has no times, and looks like a table of sites. Give it that role (--sites).");
}

void add_file(Reading& reading, Inputs& inputs) {
  const InputFile& file = *reading.file;
  UsedFile& used = inputs.files.emplace_back(UsedFile{.name = file.name(),
                                                      .origin = file.origin(),
                                                      .role = reading.settings.role,
                                                      .settled = reading.settled});
  if (reading.error) inputs.problems.push_back({*reading.error, file.name()});
  if (!reading.table) return;
  used.rows = reading.table->rows();
  try {
    check_usable(*reading.table);
    used.table = std::move(reading.table);
  } catch (const InputError& error) {
    Problem& problem = inputs.problems.emplace_back(Problem{error, file.name()});
    const std::vector<Question>& questions = reading.table->questions;
    if (const auto open = std::ranges::find(questions, true, &Question::blocking); open != questions.end())
      problem.question = *open;
  }
}

}  // namespace

std::vector<InputFile*> read_files(std::span<InputFile* const> files, const Settings& settings,
                                   const Progress& progress, Inputs& inputs) {
  std::vector<Reading> readings;
  for (InputFile* file : files) readings.push_back({file, settings.of_file(file->name())});
  const bool one_log = std::ranges::count_if(readings, &Reading::is_log) == 1;
  for (std::size_t i = 0; i < readings.size(); ++i) {
    progress("Reading", static_cast<double>(i) / static_cast<double>(readings.size()));
    FileSettings& own = readings[i].settings;
    if (one_log && readings[i].is_log()) {
      if (!own.read.date_order) own.read.date_order = settings.answers.date_order;
      if (!own.read.decimal) own.read.decimal = settings.answers.decimal;
    }
    if (own.role == Role::kLog || own.role == Role::kReference) readings[i].read();
  }
  give_answer(std::span(readings), "date_order", &ReadOptions::date_order, settings.answers);
  give_answer(std::span(readings), "decimal", &ReadOptions::decimal, settings.answers);
  ask_siblings(readings);

  const bool sites_given = std::ranges::any_of(
      readings, [](const Reading& reading) { return reading.settings.role == Role::kSites; });
  std::vector<InputFile*> sources;
  for (Reading& reading : readings) {
    if (reading.file->origin().found && !reading.settings.role_given) {
      const bool sites = reading.table
                             ? looks_like_sites(*reading.table)
                             : !why_no_log(reading).empty() && holds_positions(reading.file->text());
      if (sites && !sites_given) {
        reading = {reading.file, {.role = Role::kSites}};
      } else if (std::string reason = why_no_log(reading); !reason.empty()) {
        inputs.passed_over.push_back({reading.file->name(), std::move(reason)});
        continue;
      }
    }
    add_file(reading, inputs);
    sources.push_back(reading.file);
  }
  return sources;
}

}  // namespace sundial
