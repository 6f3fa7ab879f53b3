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
  /// `samples` are in UTC, good to `time_sd_s`.
  void add(const WeatherSamples& samples, double time_sd_s) { change(samples, time_sd_s, 1); }
  /// Undoes an add() of the same values.
  void remove(const WeatherSamples& samples, double time_sd_s) { change(samples, time_sd_s, -1); }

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
    std::array<std::array<Mean, kBandCount>, kWeatherCount> bands;
    Mean time_sd_s;
  };
  static constexpr long kPageHours = 256;
  using Page = std::array<Hour, kPageHours>;

  void change(const WeatherSamples& samples, double time_sd_s, float weight);
  template <typename Visit>
  void visit_hours(Period period, const Visit& visit) const;

  std::map<long, Page> pages_;  ///< by the first hour since 1970 that they hold
};

}  // namespace sundial
