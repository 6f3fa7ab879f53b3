#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "segments/track.hpp"
#include "table/readings.hpp"

namespace sundial {

/// The quantities that weather leaves its mark on, alike for tens of kilometres.
inline constexpr std::array kWeatherQuantities = {Quantity::kLight, Quantity::kTemperature,
                                                  Quantity::kHumidity, Quantity::kPressure};
inline constexpr std::size_t kWeatherCount = kWeatherQuantities.size();
/// Places in kWeatherQuantities.
inline constexpr std::size_t kLightSignal = 0;
inline constexpr std::size_t kTemperatureSignal = 1;

/// Rows further apart than this hold daily values.
inline constexpr double kShortestDailyStep = 0.9 * kDay;

using WeatherSamples = std::array<Samples, kWeatherCount>;

/// None for a stamp a day with no stamp rule: its value may be of the day before it, or of the day after.
[[nodiscard]] WeatherSamples weather_samples(const Track& track);

/// Fewer than three readings a day cannot follow the daily cycle.
inline constexpr double kCoarsestHourly = 8.5 * kHour;

inline constexpr std::size_t kHoursInDay = 24;

/// Whether two records are compared hour by hour, or by their daily means.
enum class Detail : std::uint8_t { kHourly, kDaily };

[[nodiscard]] Detail detail_of(const WeatherSamples& samples);

/// Hourly values, with running sums from which any span's are found in constant time.
class Band {
 public:
  /// Whether the mean and the variance will be asked for. Their sums take as much memory as the energy's.
  enum class Means : std::uint8_t { kWanted, kUnwanted };

  Band() = default;
  /// NaN is a gap.
  explicit Band(std::vector<float> values, Means means = Means::kWanted);

  [[nodiscard]] bool empty() const { return values_.empty(); }
  /// Zero in a gap, and nowhere else.
  [[nodiscard]] const std::vector<float>& values() const { return values_; }
  [[nodiscard]] std::size_t count(RowRange hours) const {
    if (!count_.empty()) return count_[hours.end] - count_[hours.begin];
    return std::clamp(hours.end, held_.begin, held_.end) - std::clamp(hours.begin, held_.begin, held_.end);
  }
  [[nodiscard]] double energy(RowRange hours) const { return total(energy_, hours, square); }
  /// NaN where those hours are all gaps, the band is empty, or means were unwanted.
  [[nodiscard]] double mean(RowRange hours) const {
    return sum_.empty() ? kNaN : total(sum_, hours, std::identity()) / static_cast<double>(count(hours));
  }

  [[nodiscard]] double variance(RowRange hours) const {
    return empty() ? kNaN : (energy(hours) / static_cast<double>(count(hours))) - square(mean(hours));
  }

 private:
  /// A running sum is kept for one hour in so many. Over decades, touching the memory for all of them would
  /// take longer than adding up the rest.
  static constexpr std::size_t kSumHours = 4;

  template <typename Term>
  [[nodiscard]] double total(const std::vector<double>& sums, RowRange hours, const Term& term) const {
    const auto before = [&](std::size_t hour) {
      double sum = sums[hour / kSumHours];
      for (std::size_t i = hour - (hour % kSumHours); i < hour; ++i) sum += term(values_[i]);
      return sum;
    };
    return before(hours.end) - before(hours.begin);
  }

  std::vector<float> values_;
  RowRange held_;                     ///< from the first value to the last
  std::vector<std::uint32_t> count_;  ///< empty where there is no gap between those
  std::vector<double> sum_;
  std::vector<double> energy_;
};

/// Places in Signal::bands: what changes from hour to hour, within a few hours, and from day to day; and how
/// restless the readings are.
enum BandPlace : std::uint8_t { kFastBand, kMiddleBand, kSlowBand, kUnrestBand, kBandCount };

/// One quantity, hour by hour. All is empty where it was not measured.
struct Signal {
  Band level;   ///< hourly means in the file's units
  Band change;  ///< of light and temperature: by how much each hour differs from the day before
  /// The weather alone: without units, season or daily cycle, and of about unit spread in every week.
  /// They have no means.
  std::array<Band, kBandCount> bands;
};

struct WeatherGrid {
  double first_s = 0;  ///< the middle of the first hour
  std::size_t hours = 0;
  std::array<Signal, kWeatherCount> signals;

  [[nodiscard]] double time_at(std::size_t hour) const {
    return first_s + (kHour * static_cast<double>(hour));
  }
};

/// From the first of the samples to the last. Reversed where there are none.
[[nodiscard]] Period span_of(const WeatherSamples& samples);

/// The hours that cover the samples, on a grid that runs through `grid_s`.
[[nodiscard]] WeatherGrid weather_of(const WeatherSamples& samples, double grid_s, Detail detail);

/// The same for each of `grids`, which run through `grid_s` and the quarters of an hour after it.
void lay_weather(const WeatherSamples& samples, double grid_s, Detail detail, std::span<WeatherGrid> grids);

/// `count` values `step_s` apart, read off straight lines between the samples. NaN in their gaps.
[[nodiscard]] std::vector<float> resample(const Samples& samples, double first_s, double step_s,
                                          std::size_t count);

/// The mean of the values within `reach` places of each, of those that are a multiple of `stride` away.
/// NaN is left out of every mean, and stays NaN.
[[nodiscard]] std::vector<float> running_mean(const std::vector<float>& values, std::size_t reach,
                                              std::size_t stride = 1);

}  // namespace sundial
