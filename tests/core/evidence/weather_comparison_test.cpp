#include "evidence/weather/weather_comparison.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "simulate/random.hpp"

namespace sundial {
namespace {

/// Of one band, in which a quarter of the hours are gaps.
WeatherGrid gappy_grid(std::size_t hours, std::uint64_t seed) {
  Random common(1);
  Random own(seed);
  std::vector<float> values(hours);
  for (float& value : values) {
    const double weather = common.normal() + own.normal();
    value = static_cast<float>(own.uniform() < 0.25 ? kNaN : weather);
  }
  WeatherGrid grid{.hours = hours};
  grid.signals[kTemperatureSignal].bands[kSlowBand] = Band(values);
  return grid;
}

TEST(Comparison, CorrelatesTheHoursThatBothHold) {
  for (const std::size_t hours : {167U, 256U, 1001U}) {
    const WeatherRecord record{.grid = gappy_grid(hours, 2)};
    Probe probe;
    probe.phases.fill(gappy_grid(hours, 3));
    const std::vector<float>& x = record.grid.signals[kTemperatureSignal].bands[kSlowBand].values();
    const std::vector<float>& y = probe.grid().signals[kTemperatureSignal].bands[kSlowBand].values();
    double xy = 0;
    double xx = 0;
    double yy = 0;
    float count = 0;
    for (std::size_t hour = 0; hour < hours; ++hour) {
      if (x[hour] == 0 || y[hour] == 0) continue;
      xy += x[hour] * y[hour];
      xx += square(x[hour]);
      yy += square(y[hour]);
      ++count;
    }
    const Agreement agreement = Comparison(probe, record).at(0, probe.all_hours());
    EXPECT_EQ(agreement.hours[0], count);
    EXPECT_NEAR(agreement.correlation[0], xy / std::sqrt(xx * yy), 1e-6);
  }
}

}  // namespace
}  // namespace sundial
