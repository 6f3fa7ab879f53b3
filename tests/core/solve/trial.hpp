#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <string>

#include "simulate/simulate.hpp"
#include "verdict/best.hpp"

namespace sundial {

/// How one solved row compares with the truth.
struct Miss {
  RowTime time;
  double seconds = 0;

  [[nodiscard]] double days() const { return std::abs(std::round(seconds / kDay)); }
  [[nodiscard]] double minutes() const { return std::abs(within_day(seconds)) / kMinute; }
  [[nodiscard]] bool date_covered() const { return days() <= time.date_margin_days; }
  [[nodiscard]] bool time_covered() const { return minutes() * kMinute <= time.time_margin_s; }
};

/// A simulated log that a test may break further before it is solved.
struct Trial {
  explicit Trial(const SimulationOptions& options) {
    const SimulatedLog log = simulate(options).logs.front();
    readings = *log.logger.readings;
    deployment = log.logger.deployment;
    utc_s = log.utc_s;
    segments = log.segments;
  }

  void change_light(const std::function<double(double light, double utc_s)>& change) {
    std::vector<float>& light = readings[Quantity::kLight];
    for (std::size_t row = 0; row < light.size(); ++row)
      light[row] = static_cast<float>(change(light[row], utc_s[row]));
  }

  const Timeline& solve() {
    const Logger logger{"log", std::make_shared<Readings>(readings), deployment};
    const Outcome outcome = solve_best({&logger, 1}, {}, {}).loggers.at(0);
    if (outcome.error) throw InputError(*outcome.error);
    return timeline = *outcome.timeline;
  }

  [[nodiscard]] Miss miss(std::size_t row) const {
    const RowTime time = RowTimes(timeline).at(row);
    return {time, time.utc_s - utc_s[row]};
  }
  [[nodiscard]] Miss middle() const { return miss(utc_s.size() / 2); }
  [[nodiscard]] double day_of(double time_s) const { return (time_s - utc_s.front()) / kDay; }
  /// The hour by the site's mean sun.
  [[nodiscard]] double hour_of(double time_s) const {
    return std::fmod(time_s + (deployment.site->lon_deg * 240), kDay) / kHour;
  }

  [[nodiscard]] double worst_s() const {
    RowTimes times(timeline);
    double worst = 0;
    for (std::size_t row = 0; row < utc_s.size(); ++row) {
      const double error_s = std::abs(times.at(row).utc_s - utc_s[row]);
      if (!(error_s <= worst)) worst = std::isnan(error_s) ? kInfinity : error_s;
    }
    return worst;
  }

  [[nodiscard]] bool has_fault(const std::string& kind) const {
    return std::ranges::any_of(timeline.segments, [&](const SolvedSegment& segment) {
      return std::ranges::count(segment.faults, kind, &Fault::kind) > 0;
    });
  }

  /// The code of the error that solving ends in; empty where it succeeds.
  std::string refusal() {
    try {
      solve();
    } catch (const InputError& error) {
      return error.code();
    }
    return "";
  }

  Readings readings;
  Deployment deployment;
  std::vector<double> utc_s;
  std::vector<RowRange> segments;
  Timeline timeline;
};

}  // namespace sundial
