#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

#include "simulate/simulate.hpp"
#include "verdict/best.hpp"

// Simulated logs and references, bent in the ways that the tests of weather matching need.
namespace sundial::scenes {

/// Changes the readings of a logger or of a reference.
template <typename Holder, typename Change>
void edit(Holder& holder, const Change& change) {
  Readings readings = *holder.readings;
  change(readings);
  holder.readings = std::make_shared<const Readings>(std::move(readings));
}

template <typename Holder>
void keep_only(Holder& holder, std::initializer_list<Quantity> kept) {
  edit(holder, [kept](Readings& readings) {
    for (std::size_t i = 0; i < kQuantityCount; ++i) {
      if (std::ranges::count(kept, static_cast<Quantity>(i)) == 0) readings.columns[i].clear();
    }
  });
}

/// Puts the stamps of some rows forward.
template <typename Holder>
void put_forward(Holder& holder, double by_s, RowRange rows = {.begin = 0, .end = SIZE_MAX}) {
  edit(holder, [&](Readings& readings) {
    for (std::size_t row = rows.begin; row < std::min(rows.end, readings.size()); ++row)
      readings.local[row] += by_s;
  });
}

inline void blank(Reference& reference, Period period) {
  edit(reference, [period](Readings& readings) {
    for (std::vector<float>& column : readings.columns) {
      for (std::size_t row = 0; row < column.size(); ++row) {
        if (period.contains(readings.local[row])) column[row] = static_cast<float>(kNaN);
      }
    }
  });
}

inline Solution solved(const std::vector<SimulatedLog>& logs, const std::vector<Reference>& references = {}) {
  std::vector<Logger> loggers;
  loggers.reserve(logs.size());
  for (const SimulatedLog& log : logs) loggers.push_back(log.logger);
  return solve_best(loggers, references, {});
}

/// One row's corrected time, and how late it is.
struct Scored : RowTime {
  double error_s = kNaN;
};

inline Scored scored(const Outcome& outcome, const SimulatedLog& log, std::size_t row) {
  const RowTime time = RowTimes(outcome.timeline.value()).at(row);
  return {time, time.utc_s - log.utc_s[row]};
}

inline Scored middle_of(const Outcome& outcome, const SimulatedLog& log) {
  return scored(outcome, log, log.utc_s.size() / 2);
}

inline testing::AssertionResult is_settled(const Scored& row, double within_s) {
  if (row.date_margin_days == 0 && std::abs(row.error_s) <= std::min(within_s, row.time_margin_s + 1))
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << row.error_s << " s off, with margins of " << row.date_margin_days
                                     << " days and " << row.time_margin_s << " s";
}

inline bool has_notice(const std::vector<Notice>& notices, const std::string& code) {
  return std::ranges::count(notices, code, &Notice::code) > 0;
}

}  // namespace sundial::scenes
