#include "evidence/weather/weather_grid.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "simulate/random.hpp"

namespace sundial {
namespace {

/// The first and the last two values are gaps, as is that share of the rest.
std::vector<float> with_gaps(std::size_t count, double share) {
  Random random(1);
  std::vector<float> values(count, static_cast<float>(kNaN));
  for (std::size_t i = 1; i + 2 < count; ++i) {
    if (random.uniform() >= share) values[i] = i % 9 == 0 ? 0 : static_cast<float>(random.normal());
  }
  return values;
}

double mean_around(const std::vector<float>& values, std::size_t middle, std::size_t reach,
                   std::size_t stride) {
  double sum = 0;
  double count = 0;
  const std::size_t first = middle - (stride * std::min(reach, middle / stride));
  for (std::size_t i = first; i < values.size() && i <= middle + (reach * stride); i += stride) {
    if (std::isnan(values[i])) continue;
    sum += values[i];
    ++count;
  }
  return sum / count;
}

TEST(RunningMean, IsTheMeanOfEachWindow) {
  for (const double share : {0.0, 0.002, 0.3}) {
    for (const auto [count, reach, stride] :
         {std::array<std::size_t, 3>{1500, 1, 1}, {1500, 84, 1}, {13'000, 7, 24}, {40, 7, 24}, {9, 0, 1}}) {
      const std::vector<float> values = with_gaps(count, share);
      const std::vector<float> means = running_mean(values, reach, stride);
      for (std::size_t i = 0; i < count; ++i) {
        ASSERT_EQ(std::isnan(means[i]), std::isnan(values[i])) << i;
        if (std::isnan(values[i])) continue;
        ASSERT_NEAR(means[i], mean_around(values, i, reach, stride), 1e-6) << i;
      }
    }
  }
}

TEST(Band, SumsAnySpanWithGapsInsideItOrNone) {
  for (const double share : {0.0, 0.1, 1.0}) {
    const std::vector<float> values = with_gaps(1200, share);
    const Band band(values);
    for (const RowRange hours : {RowRange{0, 1200}, {0, 1}, {1, 2}, {500, 700}, {1197, 1200}, {1199, 1200}}) {
      std::size_t count = 0;
      double sum = 0;
      double energy = 0;
      for (std::size_t i = hours.begin; i < hours.end; ++i) {
        if (std::isnan(values[i])) continue;
        ++count;
        sum += values[i];
        energy += square(values[i]);
      }
      EXPECT_EQ(band.count(hours), count);
      EXPECT_NEAR(band.energy(hours), energy, 1e-6);
      if (count == 0) continue;
      EXPECT_NEAR(band.mean(hours), sum / static_cast<double>(count), 1e-5);
    }
  }
}

}  // namespace
}  // namespace sundial
