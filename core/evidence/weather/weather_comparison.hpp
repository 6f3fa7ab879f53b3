#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "evidence/weather/weather_grid.hpp"
#include "segments/piece.hpp"

namespace sundial {

/// Weather whose times are known: a reference's, or that of a site's dated loggers. Its grid is in UTC.
struct WeatherRecord {
  std::string name;
  Source source = kFromReference;
  Detail detail = Detail::kHourly;
  WeatherGrid grid;
  std::vector<float> time_sd_s;     ///< for each hour: the standard error of the record's own clock
  std::optional<double> warmest_s;  ///< the time of day, in UTC, at which its temperature peaks

  /// The mean of time_sd_s over the hours of `period` that have one. Zero where none has.
  [[nodiscard]] double time_sd_in(Period period) const;
};

/// A segment's weather, on a grid of true seconds since its middle.
struct Probe {
  /// Passing clouds no longer match at half an hour's slip, so there is a grid for each quarter of the hour.
  static constexpr std::size_t kPhases = 4;
  static constexpr double kStep = kHour / kPhases;

  std::array<WeatherGrid, kPhases> phases;
  double rate = 1;  ///< true seconds in one second of the track's clock
  Detail detail = Detail::kHourly;
  std::optional<double> warmest_s;
  /// How well its logger matched this kind of record on days that are known, as the mean of Fisher's z.
  std::optional<double> proven_match;

  [[nodiscard]] const WeatherGrid& grid() const { return phases.front(); }
  [[nodiscard]] RowRange all_hours() const { return {.begin = 0, .end = grid().hours}; }
  /// When those hours would be, were the segment's middle at `middle_utc_s`.
  [[nodiscard]] Period period_of(RowRange hours, double middle_utc_s) const;
};

/// `middle_s` is on the samples' clock.
[[nodiscard]] Probe probe_of(WeatherSamples samples, double middle_s, double rate, Detail detail);

/// One band of one quantity.
struct WeatherChannel {
  std::size_t signal = 0;
  std::size_t band = 0;
};
inline constexpr std::size_t kMostChannels = kWeatherCount * kBandCount;

/// What a correlation cannot see: the probe's mean temperature less the record's, and the logs of the ratios
/// of their spreads of temperature, and of how much their temperature and their light change from day to day.
inline constexpr std::size_t kContrasts = 4;

/// How alike a probe and a record are at one lag. The arrays follow Comparison::channels().
struct Agreement {
  std::array<float, kMostChannels> correlation{};
  std::array<float, kMostChannels> hours{};   ///< that both hold; zero where they are too few to judge
  std::array<float, kContrasts> contrasts{};  ///< NaN where either lacks what it takes

  [[nodiscard]] bool covered() const;
};

/// A probe laid against a record. Both must outlive it.
class Comparison {
 public:
  Comparison(const Probe& probe, const WeatherRecord& record);

  [[nodiscard]] const Probe& probe() const { return *probe_; }
  [[nodiscard]] const WeatherRecord& record() const { return *record_; }
  /// Those that both hold.
  [[nodiscard]] const std::vector<WeatherChannel>& channels() const { return channels_; }
  [[nodiscard]] bool shares(std::size_t signal) const;
  /// The times of the segment's middle at which the two overlap.
  [[nodiscard]] Period reach() const;

  /// Of the probe's hours in `parts`, with its middle at `middle_utc_s` to the nearest Probe::kStep.
  [[nodiscard]] Agreement at(double middle_utc_s, std::span<const RowRange> parts) const;
  [[nodiscard]] Agreement at(double middle_utc_s, RowRange hours) const {
    return at(middle_utc_s, {&hours, 1});
  }

  /// The probe's grid that lines up with the record's, and how.
  struct Alignment {
    const WeatherGrid* grid = nullptr;
    std::ptrdiff_t lag_hours = 0;  ///< from an hour of that grid to the same hour of the record
    double middle_utc_s = 0;       ///< as rounded

    [[nodiscard]] std::size_t in_record(std::size_t hour) const {
      return hour + static_cast<std::size_t>(lag_hours);
    }
  };
  [[nodiscard]] Alignment align(double middle_utc_s) const;
  /// Those of the probe's `hours` that lie within the record.
  [[nodiscard]] RowRange overlap(const Alignment& alignment, RowRange hours) const;

 private:
  const Probe* probe_;
  const WeatherRecord* record_;
  std::vector<WeatherChannel> channels_;
};

}  // namespace sundial
