#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "job/settings.hpp"
#include "table/loggers.hpp"
#include "table/side_tables.hpp"

namespace sundial {

/// Works out which of the settings, and of a sites table's rows, hold for which logger.
class NamedSettings {
 public:
  NamedSettings(const Settings& settings, std::span<const SiteRow> sites)
      : settings_(settings), sites_(sites) {}

  /// What two files are given differently that one logger has only once, such as "positions"; or nothing.
  [[nodiscard]] std::string_view clash(const Table& one, const Table& other) const;

  /// The more particular word wins: every logger's, a sites table's, its files', then its own.
  /// The zone for every logger is left out, as it is only a fallback. Throws InputError where its files
  /// clash.
  [[nodiscard]] LoggerSettings of(const FoundLogger& logger, std::span<const LogFile> logs) const;

  /// What is said under just this name, if anything is.
  [[nodiscard]] const LoggerSettings* named(const std::string& name) const;

 private:
  struct OfFile {
    bool in_sites = false;
    LoggerSettings with_sites;
    LoggerSettings without_sites;
  };

  [[nodiscard]] LoggerSettings for_all() const;
  [[nodiscard]] const OfFile& of_file(const Table& table) const;

  const Settings& settings_;
  std::span<const SiteRow> sites_;
  mutable std::map<const Table*, OfFile> files_;
};

}  // namespace sundial
