#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/units.hpp"
#include "table/downloads.hpp"
#include "table/readings.hpp"
#include "table/table.hpp"

namespace sundial {

struct LogFile {
  const Table* table = nullptr;
  std::string logger;  ///< files that the user gives the same name are downloads of one logger
  std::string group;  ///< from its path. Like a serial number, it joins files unless they cannot be one clock
  std::optional<double> assumed_offset_s;  ///< the zone of its stamps, where it states none
};

/// One logger's readings in recording order, gathered from the files that hold them.
struct FoundLogger {
  std::string name;    ///< distinct: the user's name, the logger column's value, or the first file's stem
  std::string series;  ///< names its merged file, which the loggers of one group share
  std::set<std::string> aliases;  ///< what a sites or anchors table may call it, each as a name_key
  std::string overlaps;  ///< a file of its serial number or group that has other readings for the same days
  std::vector<std::size_t> files;  ///< indices of its LogFiles; the first gives its metadata and its zone
  std::shared_ptr<const Readings> readings;
  std::size_t repeated_rows = 0;    ///< those that repeat earlier ones of their own file, and are held once
  std::vector<Download> downloads;  ///< beside `files`
  std::vector<std::size_t> resumed_rows;  ///< where a download starts that shares no row with the one before
  bool in_given_order = false;            ///< as in Joined
  bool sorted = false;  ///< a file's rows were not in order of time, and are counted in that order

  /// Whether `text` is its name or an alias, ignoring case.
  [[nodiscard]] bool is_called(const std::string& text) const;

  /// Which of its downloads, each in its own zone, shows this reading of the clock.
  [[nodiscard]] std::size_t download_showing(double local) const;
};

/// The span of all but the outermost of the stamps of a clock that was set. Empty where there are none.
[[nodiscard]] Period usual_span(const Readings& readings);

/// A name without what people and spreadsheets vary: case, outer spaces, and a number's leading zeros.
[[nodiscard]] std::string name_key(std::string_view text);

/// The keys of a file's serial number, its folders, and its name with or without those and its ending.
[[nodiscard]] std::set<std::string> names_of(const Table& table);

/// "a/b" for "a/b/log.csv", and nothing for "log.csv".
[[nodiscard]] std::string_view folder_of(std::string_view path);

struct RowPlace {
  std::uint32_t logger = 0;  ///< an index of FoundLoggers::loggers
  std::uint32_t row = 0;     ///< in that logger's readings
};

/// Where each data row of one file went.
struct RowMap {
  std::vector<RowPlace> places;   ///< by file row; empty where the file is all of one logger
  std::uint32_t logger = 0;       ///< that one logger
  std::size_t reversed_rows = 0;  ///< its number of rows where the file lists them newest first; otherwise 0

  [[nodiscard]] RowPlace at(std::size_t file_row) const {
    if (!places.empty()) return places[file_row];
    return {logger, static_cast<std::uint32_t>(reversed_rows > 0 ? reversed_rows - 1 - file_row : file_row)};
  }
};

struct FoundLoggers {
  std::vector<FoundLogger> loggers;
  std::vector<RowMap> maps;  ///< one for each LogFile
};

/// Splits long tables, and joins the downloads of one logger, whose shared rows are held once.
/// Files that are `apart` are not joined by their serial number.
[[nodiscard]] FoundLoggers find_loggers(std::span<const LogFile> files,
                                        const std::function<bool(const Table&, const Table&)>& apart = {});

/// "<stem>.corrected.csv" for each name: distinct even where case is ignored, and in its own folders
/// unless those would lead out of the output's.
[[nodiscard]] std::vector<std::string> output_names(std::span<const std::string> file_names);

/// "merged/<name>.csv" for each name, likewise distinct.
[[nodiscard]] std::vector<std::string> merged_names(std::span<const std::string> series);

}  // namespace sundial
