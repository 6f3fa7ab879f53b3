#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "base/calendar.hpp"
#include "segments/segmentation.hpp"
#include "simulate/sensor.hpp"
#include "verdict/best.hpp"

namespace sundial {

inline double utc(int year, int month, int day, double hour = 0) {
  return midnight_s({year, month, day}) + (hour * kHour);
}

/// How to make a log under a simulated sky.
struct LogPlan {
  Site site = {39.3, -76.6};
  double zone_s = -5 * kHour;
  double start_s = utc(2024, 2, 1, 15);
  double days = 60;
  double interval_s = 900;
  bool light = true;
  std::function<double(double utc_s)> ahead_s = [](double) { return 0; };
  Period pause = {0, 0};
};

/// A log, and the true time of each row.
struct MadeLog {
  Logger logger;
  std::vector<double> utc_s;
};

inline MadeLog make_log(const LogPlan& plan) {
  MadeLog log;
  for (int tick = 0; tick * plan.interval_s < plan.days * kDay; ++tick) {
    const double utc_s = plan.start_s + (tick * plan.interval_s);
    if (!plan.pause.contains(utc_s)) log.utc_s.push_back(utc_s);
  }
  auto readings = std::make_shared<Readings>();
  if (plan.light) *readings = sense(Weather(7, plan.site, 0.4), {}, log.utc_s);
  for (const double utc_s : log.utc_s)
    readings->local.push_back(std::round(utc_s + plan.zone_s + plan.ahead_s(utc_s)));
  log.logger = {"log", readings, {.site = plan.site, .zone = Zone{.offset_s = plan.zone_s}}};
  return log;
}

/// An error that lasts from one instant to another.
inline std::function<double(double)> ahead_by(double error_s, double from_s = -kInfinity,
                                              double to_s = kInfinity) {
  return [=](double utc_s) { return from_s <= utc_s && utc_s < to_s ? error_s : 0; };
}

inline Timeline solved_alone(const Logger& logger) {
  Outcome outcome = std::move(solve_best({&logger, 1}, {}, {}).loggers.at(0));
  if (!outcome.timeline) throw InputError(*outcome.error);
  return std::move(*outcome.timeline);
}

/// "zone drift offset?": the kinds of the faults, with a mark on those that were not repaired.
inline std::string kinds_of(const Timeline& timeline) {
  std::string kinds;
  for (const SolvedSegment& segment : timeline.segments) {
    for (const Fault& fault : segment.faults)
      kinds += (kinds.empty() ? "" : " ") + fault.kind + (fault.repaired ? "" : "?");
  }
  return kinds;
}

/// A timeline against the truth.
struct Score {
  double worst_s = 0;
  double days_wrong = 0;      ///< with an error of over five minutes
  std::size_t uncovered = 0;  ///< rows whose error passes their margin
  bool rises = true;
};

inline Score score(const Timeline& timeline, const std::vector<double>& utc_s) {
  Score result;
  RowTimes times(timeline);
  double previous_s = -kInfinity;
  for (std::size_t row = 0; row < utc_s.size(); ++row) {
    const RowTime time = times.at(row);
    const double error_s = std::isnan(time.utc_s) ? kInfinity : std::abs(time.utc_s - utc_s[row]);
    result.worst_s = std::max(result.worst_s, error_s);
    if (error_s > 5 * kMinute) result.days_wrong += timeline.segmentation.segments[0].interval_s / kDay;
    if (error_s > time.time_margin_s + 1) ++result.uncovered;
    result.rises = result.rises && time.utc_s >= previous_s;
    previous_s = time.utc_s;
  }
  return result;
}

inline RowTime row_time(const Timeline& timeline, std::size_t row) { return RowTimes(timeline).at(row); }

inline bool says(const std::string& text, const std::string& words) {
  return text.find(words) != std::string::npos;
}

}  // namespace sundial
