#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "solar/sun.hpp"
#include "table/logger.hpp"
#include "table/loggers.hpp"
#include "table/table.hpp"

// What users note beside their logs. Every function throws InputError, naming the line and the value.
namespace sundial {

/// The anchors of one logger, from a table with columns local and utc, and optionally segment and logger.
/// `log` is the logger's first file, and `zone` that of true times without an offset. Empty where the table
/// names other loggers only.
[[nodiscard]] std::vector<Anchor> read_anchors(const std::string& name, const Bytes& bytes,
                                               const FoundLogger& logger, const Table& log,
                                               const ReadOptions& options = {},
                                               const std::optional<Zone>& zone = {});

/// One row of a sites table. Dates are YYYY-MM-DD, and what is not given is empty.
struct SiteRow {
  std::string logger;  ///< for FoundLogger::is_called
  std::optional<Site> site;
  std::string after;
  std::string before;
  std::string deployed;
  std::string retrieved;
  std::string zone;  ///< "+01:00" or "Europe/Berlin"
  std::size_t line = 0;
};

[[nodiscard]] std::vector<SiteRow> read_sites(const std::string& name, const Bytes& bytes,
                                              const ReadOptions& options = {});

/// A reading of a log's clock, written as in the log or as ISO 8601, in the unit of Readings::local.
[[nodiscard]] double parse_local(std::string_view text, const Table& log);

/// An ISO 8601 date or time, which is UTC unless it carries an offset.
[[nodiscard]] double parse_utc(std::string_view text);

}  // namespace sundial
