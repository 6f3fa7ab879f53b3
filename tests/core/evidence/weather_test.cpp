#include "evidence/weather/weather.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <random>

#include "base/statistics.hpp"
#include "evidence/weather/warmth.hpp"
#include "evidence/weather/weather_chance.hpp"
#include "solve/fleet/reference.hpp"
#include "solve/weather_scenes.hpp"

namespace sundial::scenes {
namespace {

Track track_of(const Readings& readings, std::span<const double> clock_s) {
  return {.readings = &readings,
          .rows = {.begin = 0, .end = readings.size()},
          .clock_s = clock_s,
          .interval_s = clock_s[1] - clock_s[0]};
}

TEST(WeatherOdds, AverageNoMoreThanOneUnderANormalScore) {
  for (const double expected : {1.0, 3.0, 10.0}) {
    constexpr double kStep = 0.01;
    double mean = 0;
    for (int step = -800; step < 800; ++step) {
      mean += kStep * std::exp(log_odds_of_score(step * kStep, expected) - (square(step * kStep) / 2)) /
              std::sqrt(2 * std::numbers::pi);
    }
    EXPECT_LE(mean, 1);
    EXPECT_GT(mean, 0.3);
  }
}

TEST(WeatherOdds, AverageAboutOneAgainstOtherWeather) {
  Wants wants;
  wants.quantities[static_cast<std::size_t>(Quantity::kTemperature)] = true;
  const WeatherRecord record =
      *prepare_reference(*simulate({.seed = 100, .days = 7, .station_years = 2}).station, wants).hourly;
  double sum = 0;
  double days = 0;
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    const SimulatedLog log = simulate({.seed = seed, .days = 7, .interval_s = 1800}).logs[0];
    const Track track = track_of(*log.logger.readings, log.logger.readings->local);
    const Probe probe = probe_of(weather_samples(track), track.middle_s(), 1, Detail::kHourly);
    for (const Candidate& day : match_weather(Comparison(probe, record), {}).evidence.candidates) {
      sum += std::exp(day.log_odds);
      ++days;
    }
  }
  EXPECT_GT(days, 8 * 700);
  EXPECT_GT(sum / days, 0.15);
  EXPECT_LT(sum / days, 1.5);
}

TEST(WeatherOdds, StayHonestForLightWhoseTimeOfDayIsUnknown) {
  Wants wants;
  wants.quantities[static_cast<std::size_t>(Quantity::kLight)] = true;
  const Site north{55, 0};
  const WeatherRecord record =
      *prepare_reference(*simulate({.seed = 100, .site = north, .days = 7, .station_years = 1}).station,
                         wants)
           .hourly;
  const SimulatedLog log =
      simulate({.site = north, .start = {2022, 12, 10}, .days = 7, .floor_lux = 500}).logs[0];
  const Track track = track_of(*log.logger.readings, log.logger.readings->local);
  for (const double moved_s : {0.0, kDay / 2}) {
    const Probe probe = probe_of(weather_samples(track), track.middle_s() + moved_s, 1, Detail::kHourly);
    EXPECT_LT(likeliest(match_weather(Comparison(probe, record), {}).evidence.candidates)->log_odds, 8);
  }
}

TEST(WeatherOdds, AProvenMatchThatFailsRulesADayOut) {
  const SimulatedLog known = simulate({.seed = 100, .days = 200, .interval_s = 1800}).logs[0];
  const WeatherRecord record{
      .grid = weather_of(weather_samples(track_of(*known.logger.readings, known.utc_s)), 0, Detail::kHourly)};
  const SimulatedLog log = simulate({.days = 4, .interval_s = 1800}).logs[0];
  const Track track = track_of(*log.logger.readings, log.utc_s);
  Probe probe = probe_of(weather_samples(track), track.middle_s(), 1, Detail::kHourly);
  const auto usual_odds = [&] {
    std::vector<double> log_odds;
    for (const Candidate& day : match_weather(Comparison(probe, record), {}).evidence.candidates)
      log_odds.push_back(day.log_odds);
    return std::exp(median(log_odds));
  };
  const double unproven = usual_odds();
  probe.proven_match = 1;
  EXPECT_LT(usual_odds(), unproven / 2);
}

TEST(WeatherGrid, FlickerMatchesUnderBrokenCloudThatIsNotInStep) {
  // Cloud is broken on the same days at both loggers, and shades each at random.
  const auto bands_of = [](unsigned seed) {
    std::mt19937 random(seed);
    WeatherSamples samples;
    Samples& light = samples[kLightSignal] = {.interval_s = 15 * kMinute};
    for (int step = 0; step < 20 * 96; ++step) {
      const bool broken = (step / 96) % 3 == 0;
      const double sun = std::max(0.0, -std::cos(step * 2 * std::numbers::pi / 96));
      light.clock_s.push_back(step * light.interval_s);
      light.values.push_back(sun * (1 + ((static_cast<double>(random() % 100) - 50) / (broken ? 70 : 2000))));
    }
    return weather_of(samples, 0, Detail::kHourly).signals[kLightSignal].bands;
  };
  const auto one = bands_of(1);
  const auto other = bands_of(2);
  const auto correlation = [&](std::size_t band) {
    const std::vector<float>& values = one[band].values();
    const RowRange all{0, values.size()};
    return std::inner_product(values.begin(), values.end(), other[band].values().begin(), 0.0) /
           std::sqrt(one[band].energy(all) * other[band].energy(all));
  };
  EXPECT_GT(correlation(kUnrestBand), 0.7);
  EXPECT_LT(correlation(kFastBand), 0.3);
}

TEST(WeatherGrid, AQuantityThatNoLoggerHoldsHasNoMean) {
  EXPECT_TRUE(std::isnan(Band(std::vector<float>()).mean({.begin = 100, .end = 200})));
}

TEST(WeatherGrid, AStuckSensorIsAGap) {
  SimulatedLog log = simulate({.days = 10, .interval_s = kHour}).logs[0];
  edit(log.logger,
       [](Readings& readings) { std::fill_n(readings[Quantity::kTemperature].begin() + 72, 72, -40.0F); });
  const WeatherGrid grid =
      weather_of(weather_samples(track_of(*log.logger.readings, log.utc_s)), 0, Detail::kHourly);
  const Band& level = grid.signals[kTemperatureSignal].level;
  EXPECT_EQ(level.count({.begin = 76, .end = 140}), 0);
  EXPECT_EQ(level.count({.begin = 150, .end = 200}), 50);
}

TEST(Warmth, SaysNothingWithoutADailyCycle) {
  SimulatedLog log = simulate({.days = 40, .interval_s = kHour}).logs[0];
  edit(log.logger, [](Readings& readings) {
    for (std::size_t row = 0; row < readings.size(); ++row)
      readings[Quantity::kTemperature][row] = std::sin(static_cast<float>(row) / 9);
  });
  EXPECT_FALSE(
      daily_peak_s(samples_of(track_of(*log.logger.readings, log.utc_s), Quantity::kTemperature, kHour)));
}

}  // namespace
}  // namespace sundial::scenes
