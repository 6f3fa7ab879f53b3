#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <string>

#include "evidence/weather/weather_comparison.hpp"

namespace sundial {

/// The weather of one site, as the mean of its loggers'. Each log is matched against this one record and not
/// against each of the others, so the work grows with the number of loggers and no faster.
class Composite {
 public:
  /// One segment's weather, ready to be added.
  struct Part {
    /// `samples` are in UTC, good to `sd_s`.
    Part(const WeatherSamples& samples, double sd_s)
        : grid(weather_of(samples, 0, Detail::kHourly)), span(span_of(samples)), time_sd_s(sd_s) {}

    WeatherGrid grid;
    Period span;
    double time_sd_s;
  };

  void add(const Part& part) { change(part, 1); }
  /// Undoes an add() of the same part.
  void remove(const Part& part) { change(part, -1); }

  /// The hours within `period` that some logger holds, each counted once for each logger up to `most`.
  [[nodiscard]] double logger_hours(Period period, float most) const;

  /// Of the part within `period`.
  [[nodiscard]] WeatherRecord record(std::string name, Period period = {}) const;

 private:
  struct Mean {
    float sum = 0;
    float count = 0;
  };
  struct Hour {
    std::array<Mean, kWeatherCount> levels;
    std::array<Mean, kWeatherCount> changes;
    std::array<std::array<Mean, kBandCount>, kWeatherCount> bands;
    Mean time_sd_s;
  };
  static constexpr long kPageHours = 256;
  using Page = std::array<Hour, kPageHours>;

  void change(const Part& part, float weight);
  template <typename Visit>
  void visit_hours(Period period, const Visit& visit) const;

  std::map<long, Page> pages_;  ///< by the first hour since 1970 that they hold
};

}  // namespace sundial
