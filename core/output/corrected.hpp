#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "base/units.hpp"
#include "base/zone.hpp"
#include "solar/sun.hpp"
#include "table/loggers.hpp"
#include "table/table.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

struct OutputOptions {
  bool solar_time = false;                  ///< adds solar_time and sun_elevation_deg
  bool tidy = false;                        ///< decimal points, no thousands separators, empty missing values
  double max_date_margin_days = kInfinity;  ///< utc_time is left empty where a margin is wider
  double max_time_margin_min = kInfinity;
};

/// What the corrected file needs of one logger.
struct LoggerTimes {
  std::function<RowTime(std::size_t row)> at;  ///< by the logger's row; empty where it could not be dated
  std::optional<Zone> zone;                    ///< for local_time
  std::optional<Site> site;                    ///< for solar_time
};

/// Writes one file's corrected CSV, a chunk at a time. It keeps its own hold on the table's text.
class CorrectedWriter {
 public:
  /// `loggers` is indexed by RowPlace::logger.
  CorrectedWriter(const Table& table, RowMap map, std::vector<LoggerTimes> loggers,
                  const OutputOptions& options = {});
  CorrectedWriter(CorrectedWriter&&) noexcept;
  CorrectedWriter& operator=(CorrectedWriter&&) noexcept;
  ~CorrectedWriter();

  /// The next whole rows, valid until the next call. Empty at the end.
  [[nodiscard]] std::string_view next();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace sundial
