#include "job/named_settings.hpp"

#include <algorithm>
#include <tuple>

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

}  // namespace

const LoggerSettings* NamedSettings::named(const std::string& name) const {
  const auto found = settings_.loggers.find(name);
  return found == settings_.loggers.end() ? nullptr : &found->second;
}

bool NamedSettings::in_sites(const Table& table) const {
  return std::ranges::any_of(sites_, [&](const SiteRow& row) { return is_name_of(row.logger, table); });
}

LoggerSettings NamedSettings::of_file(const Table& table, bool by_sites) const {
  LoggerSettings settings = settings_.every_logger;
  for (const SiteRow& row : sites_) {
    if (by_sites && is_name_of(row.logger, table)) settings.override_with(settings_of(row));
  }
  if (const LoggerSettings* own = named(table.name)) settings.override_with(*own);
  settings.override_with({.zone = settings_.of_file(table.name).zone});
  return settings;
}

std::string_view NamedSettings::clash(const Table& one, const Table& other) const {
  // A logger takes its first file's name, so a row for only one of them is the whole logger's.
  const bool by_sites = in_sites(one) && in_sites(other);
  const LoggerSettings a = of_file(one, by_sites);
  const LoggerSettings b = of_file(other, by_sites);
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
  LoggerSettings settings = settings_.every_logger;
  for (const SiteRow& row : sites_) {
    if (logger.is_called(row.logger)) settings.override_with(settings_of(row));
  }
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
