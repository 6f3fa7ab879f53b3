#pragma once

#include <cstddef>
#include <optional>
#include <set>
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
  std::string logger;  ///< as written
  std::optional<Site> site;
  std::string after;
  std::string before;
  std::string deployed;
  std::string retrieved;
  std::string zone;  ///< "+01:00" or "Europe/Berlin"
  std::size_t line = 0;
  std::string key;  ///< the name_key of `logger`
};

/// Whether a text is a table with a latitude and a longitude.
[[nodiscard]] bool holds_positions(const Bytes& bytes);

/// `known` holds the name_key of all that the logs are called. The column with the most of those names the
/// rows. Rows that match none get their names alone, so that nothing in them is refused.
[[nodiscard]] std::vector<SiteRow> read_sites(const std::string& name, const Bytes& bytes,
                                              const ReadOptions& options = {},
                                              const std::set<std::string>& known = {});

/// A reading of a log's clock, written as in the log or as ISO 8601, in the unit of Readings::local.
[[nodiscard]] double parse_local(std::string_view text, const Table& log);

/// An ISO 8601 date or time, which is UTC unless it carries an offset.
[[nodiscard]] double parse_utc(std::string_view text);

}  // namespace sundial
