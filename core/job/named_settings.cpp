#include "job/named_settings.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "base/calendar.hpp"

namespace sundial {
namespace {

LoggerSettings settings_of(const SiteRow& row) {
  LoggerSettings settings{.after = row.after,
                          .before = row.before,
                          .deployed = row.deployed,
                          .retrieved = row.retrieved,
                          .zone = row.zone};
  if (row.site) {
    settings.lat_deg = row.site->lat_deg;
    settings.lon_deg = row.site->lon_deg;
  }
  return settings;
}

/// Whether two rows give one thing differently.
bool disagree(const SiteRow& a, const SiteRow& b) {
  const auto differ = [&](std::string SiteRow::* field) {
    return !(a.*field).empty() && !(b.*field).empty() && a.*field != b.*field;
  };
  return (a.site && b.site && (a.site->lat_deg != b.site->lat_deg || a.site->lon_deg != b.site->lon_deg)) ||
         std::ranges::any_of(std::array{&SiteRow::after, &SiteRow::before, &SiteRow::deployed,
                                        &SiteRow::retrieved, &SiteRow::zone},
                             differ);
}

/// Whether the row's dates leave out all of a log but the day at either end.
bool is_of_other_days(const SiteRow& row, const Readings& readings) {
  const Period span = usual_span(readings);
  if (readings.clock == ClockKind::kCounter || span.empty()) return false;
  const std::string first = std::max(row.after, row.deployed);
  const std::string last = row.retrieved.empty() ? row.before : row.retrieved;
  return (!first.empty() && first > format_date(span.to_s - kDay)) ||
         (!last.empty() && last < format_date(span.from_s + kDay));
}

/// The first two of the rows that disagree.
std::optional<std::pair<SiteRow, SiteRow>> dispute_in(std::span<const SiteRow> rows) {
  for (std::size_t later = 1; later < rows.size(); ++later) {
    for (const SiteRow& earlier : rows.first(later)) {
      if (disagree(earlier, rows[later])) return std::pair(earlier, rows[later]);
    }
  }
  return std::nullopt;
}

/// A logger that was deployed more than once has a row for each time, and its stamps tell which is meant.
template <typename Names>
std::vector<SiteRow> rows_for(std::span<const SiteRow> sites, const Readings& readings, const Names& names) {
  std::vector<SiteRow> rows;
  std::ranges::copy_if(sites, std::back_inserter(rows), names, &SiteRow::key);
  if (!dispute_in(rows)) return rows;
  std::vector<SiteRow> in_time = rows;
  std::erase_if(in_time, [&](const SiteRow& row) { return is_of_other_days(row, readings); });
  return in_time.empty() ? rows : in_time;
}

}  // namespace

const LoggerSettings* NamedSettings::named(const std::string& name) const {
  const auto found = settings_.loggers.find(name);
  return found == settings_.loggers.end() ? nullptr : &found->second;
}

LoggerSettings NamedSettings::for_all() const {
  LoggerSettings settings = settings_.every_logger;
  settings.zone.clear();
  return settings;
}

const NamedSettings::OfFile& NamedSettings::of_file(const Table& table) const {
  if (const auto known = files_.find(&table); known != files_.end()) return known->second;
  const std::set<std::string> names = names_of(table);
  const std::vector<SiteRow> rows =
      rows_for(sites_, *table.readings, [&](const std::string& key) { return names.contains(key); });
  OfFile file{!rows.empty(), for_all(), for_all()};
  for (const SiteRow& row : rows) file.with_sites.override_with(settings_of(row));
  for (LoggerSettings* settings : {&file.with_sites, &file.without_sites}) {
    if (const LoggerSettings* own = named(table.name)) settings->override_with(*own);
    settings->override_with({.zone = settings_.of_file(table.name).zone});
  }
  return files_[&table] = std::move(file);
}

std::string_view NamedSettings::clash(const Table& one, const Table& other) const {
  // A logger takes its first file's name, so a row for only one of them is the whole logger's.
  const OfFile& first = of_file(one);
  const OfFile& second = of_file(other);
  const bool by_sites = first.in_sites && second.in_sites;
  const LoggerSettings& a = by_sites ? first.with_sites : first.without_sites;
  const LoggerSettings& b = by_sites ? second.with_sites : second.without_sites;
  if (std::tie(a.lat_deg, a.lon_deg) != std::tie(b.lat_deg, b.lon_deg)) return "positions";
  if (a.zone != b.zone) return "zones";
  if (std::tie(a.after, a.before, a.deployed, a.retrieved) !=
      std::tie(b.after, b.before, b.deployed, b.retrieved))
    return "dates";
  if (a.counter_unit_s != b.counter_unit_s) return "units for the counter";
  return {};
}

LoggerSettings NamedSettings::of(const FoundLogger& logger, std::span<const LogFile> logs) const {
  const Table& first = *logs[logger.files.front()].table;
  LoggerSettings settings = for_all();
  const std::vector<SiteRow> rows = rows_for(
      sites_, *logger.readings, [&](const std::string& key) { return logger.aliases.contains(key); });
  if (const auto dispute = dispute_in(rows)) {
    throw InputError("bad_settings", "Lines " + std::to_string(dispute->first.line) + " and " +
                                         std::to_string(dispute->second.line) +
                                         " of the sites table both fit " + logger.name +
                                         ", and disagree. Delete the one that is wrong. If they are two "
                                         "deployments, keep each in a file with a logger name of its own, "
                                         "and give that name or its dates in the table.");
  }
  for (const SiteRow& row : rows) settings.override_with(settings_of(row));
  for (const std::size_t file : logger.files) {
    const Table& table = *logs[file].table;
    for (const std::size_t earlier : logger.files) {
      if (earlier == file) break;
      const std::string_view what = clash(*logs[earlier].table, table);
      if (what.empty()) continue;
      throw InputError("bad_settings", logs[earlier].table->name + " and " + table.name +
                                           " are joined as one logger, and were given different " +
                                           std::string(what) +
                                           ". Give both the same, or give them different logger names.");
    }
    const LoggerSettings* own = named(table.name);
    if (own == nullptr) continue;
    if (own->choices && logger.files.size() > 1 && table.name != logger.name) {
      throw InputError("bad_settings", table.name + " is one of several downloads of " + logger.name +
                                           ", whose segments are counted together. Make the choice for " +
                                           logger.name + ", and not for the file.");
    }
    settings.override_with(*own);
  }
  settings.override_with({.zone = settings_.of_file(first.name).zone});
  if (const LoggerSettings* own = named(logger.name)) settings.override_with(*own);
  return settings;
}

}  // namespace sundial
