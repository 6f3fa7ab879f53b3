#pragma once

#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "base/calendar.hpp"
#include "output/corrected.hpp"
#include "table/loggers.hpp"
#include "table/table.hpp"

namespace sundial::test {

struct Case {
  const char* name;
  const char* text;
  const char* expected;  ///< the rows, the last time, the zone, and the last readings with their columns
};

inline Bytes bytes_of(std::string text) { return std::make_shared<const std::string>(std::move(text)); }

inline Table read(std::string text, const ReadOptions& options = {}, std::string name = "log.csv") {
  return read_table(std::move(name), bytes_of(std::move(text)), options);
}

/// The code of the InputError that `work` throws; empty where it throws none.
template <class Work>
std::string refusal(Work work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.code();
  }
  return {};
}

inline std::vector<std::string> times_of(const Readings& readings) {
  std::vector<std::string> times;
  times.reserve(readings.size());
  for (const double time : readings.local) times.push_back(std::isnan(time) ? "" : format_date_time(time));
  return times;
}

/// The corrected file of a table whose clocks were right, and in UTC.
inline std::string corrected(const Table& table, const OutputOptions& options = {},
                             const std::optional<Zone>& zone = {}) {
  const LogFile file{&table};
  const FoundLoggers found = find_loggers({&file, 1});
  std::vector<LoggerTimes> times;
  for (const FoundLogger& logger : found.loggers) {
    const auto at = [&logger](std::size_t row) {
      return RowTime{logger.readings->local[row], Status::kKept, kFromLogger, 0, 60};
    };
    times.push_back({at, zone, Site{52.5, 13.4}});
  }
  CorrectedWriter writer(table, found.maps[0], times, options);
  std::string text;
  for (auto chunk = writer.next(); !chunk.empty(); chunk = writer.next()) text += chunk;
  return text;
}

}  // namespace sundial::test
