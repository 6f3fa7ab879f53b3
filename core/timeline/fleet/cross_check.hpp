#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "evidence/weather/weather_comparison.hpp"
#include "timeline/solver.hpp"

namespace sundial {

/// How far a record's word counts against a log's.
enum class Authority : std::uint8_t {
  kTrusted,   ///< its clock is known to be good: agreement confirms the log, and a difference is repaired
  kMajority,  ///< several clocks no better than the log's: they can undo a step, and confirm nothing
  kPeer,      ///< one such clock: a difference is told, since either may be wrong
};

/// For a record whose time of day is surer than its date: how far its word counts over `period`, against a
/// log that puts those days `later_s` later.
using DateAuthority = std::function<Authority(Period period, double later_s)>;

/// Tests the times of a segment whose date is not open against a record, week by week, and amends its pieces,
/// faults and notices. False, and nothing is changed, where the two match nowhere.
bool cross_check(LoggerCase& logger_case, std::size_t segment, const WeatherRecord& record,
                 Authority authority, const DateAuthority& on_dates = {});

}  // namespace sundial
