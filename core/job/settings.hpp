#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/units.hpp"
#include "evaluate/evaluate.hpp"
#include "output/corrected.hpp"
#include "paper/options.hpp"
#include "simulate/simulate.hpp"
#include "table/logger.hpp"
#include "table/read_options.hpp"
#include "table/table.hpp"

// wasm/src/types/settings.ts describes the fields. Every function throws InputError "bad_settings".
namespace sundial {

/// A pin as the user gave it. Its row or its reading of the clock is resolved against each logger.
struct PinSetting {
  std::optional<std::size_t> row;  ///< counted from 0
  bool last_row = false;
  std::string local;
  double utc_s = 0;
  double tolerance_s = 1;
  bool constant_shift = false;
};

struct LoggerSettings {
  std::optional<double> lat_deg;
  std::optional<double> lon_deg;
  std::string after;  ///< this and the next three: YYYY-MM-DD, or empty
  std::string before;
  std::string deployed;
  std::string retrieved;
  std::string zone;
  std::optional<double> counter_unit_s;
  std::optional<std::vector<PinSetting>> pins;
  std::optional<std::vector<SegmentChoice>> choices;
  std::optional<std::vector<RowRange>> left_out;

  /// Takes every field that `other` gives.
  void override_with(const LoggerSettings& other);
};

struct FileSettings {
  Role role = Role::kLog;
  bool role_given = false;
  std::string logger;
  std::string zone;
  ReadOptions read;
};

enum class Method : std::uint8_t { kBest, kPaper };

struct Settings {
  Method method = Method::kBest;
  LoggerSettings every_logger;
  ReadOptions every_log;
  /// The date order and decimal mark that are given for all logs. They go to those that leave them open.
  ReadOptions answers;
  std::string logger_from;  ///< "folder", or a regular expression for the files' names
  std::string folder;       ///< the name of the folder from which the files' paths start
  bool merge = false;
  std::map<std::string, FileSettings> files;  ///< a log's include `every_log`
  std::map<std::string, LoggerSettings> loggers;
  OutputOptions output;
  PaperOptions paper;

  [[nodiscard]] FileSettings of_file(const std::string& name) const;
};

[[nodiscard]] Settings parse_settings(std::string_view json);
[[nodiscard]] FileSettings parse_file_settings(std::string_view json);
[[nodiscard]] SimulationOptions parse_simulation_options(std::string_view json);
[[nodiscard]] EvaluationOptions parse_evaluation_options(std::string_view json);

}  // namespace sundial
