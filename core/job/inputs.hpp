#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/series.hpp"
#include "job/input_file.hpp"
#include "job/settings.hpp"
#include "job/values.hpp"
#include "table/logger.hpp"
#include "table/loggers.hpp"

namespace sundial {

/// Why a file or a logger could not be used. The others are solved all the same.
struct Problem {
  InputError error;
  std::string file;
  std::string logger;  ///< empty where the whole file is at fault
  std::optional<Question> question;
};

/// A file that lay among the logs and is none.
struct PassedOver {
  std::string file;
  std::string reason;
};

/// What the core's host does for it, having the data or the library.
struct Host {
  ZoneFinder find_zone;
  /// The part of a file's path that a regular expression picks out; empty where it does not match.
  std::function<std::string(const std::string& pattern, const std::string& path)> match;
};

/// A file in the part that the settings give it.
struct UsedFile {
  std::string name;
  Origin origin;
  Role role = Role::kLog;
  std::shared_ptr<const Table> table;  ///< of a log or a reference that could be read
  std::size_t rows = 0;
  std::optional<RowMap> map;  ///< of a log that could be used; it indexes Inputs::found
  std::string output;         ///< the name for a log's corrected file
  std::string settled;        ///< what its siblings settled, in words
};

/// A logger that the logs hold.
struct LoggerEntry {
  std::string name;
  std::string series;  ///< as in FoundLogger
  std::string merged;  ///< the path of the merged file that holds it
  std::vector<std::string> files;
  std::vector<Notice> notices;       ///< from reading its files and its settings
  std::optional<std::size_t> index;  ///< in Inputs::loggers; nothing where its settings were unusable
};

/// The files and the settings, turned into what the methods take.
struct Inputs {
  std::vector<UsedFile> files;
  std::vector<LoggerEntry> found;
  std::vector<Logger> loggers;
  std::vector<Reference> references;
  std::vector<Problem> problems;
  std::vector<PassedOver> passed_over;
  std::vector<std::string> unmatched_sites;  ///< the rows of a sites table that name no logger
  std::vector<std::string> unused_settings;  ///< the names in the settings that no file or logger has
};

/// Reads each file, gathers the loggers, and gives each its site, its anchors and its settings.
/// Throws InputError only for settings that are wrong for every logger.
[[nodiscard]] Inputs assemble(std::span<InputFile* const> files, const Settings& settings, const Host& host,
                              const Progress& progress);

}  // namespace sundial
