#include "simulate/simulate.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>
#include <string>

#include "base/error.hpp"
#include "simulate/files.hpp"
#include "simulate/weather.hpp"

namespace sundial {
namespace {

/// By how much each stamp is ahead of the zone's true time.
double stamp_error_s(const Simulation& simulation, std::size_t row) {
  const SimulatedLog& log = simulation.logs[0];
  return log.logger.readings->local[row] - simulation.utc_offset_s - log.utc_s[row];
}

TEST(Weather, TwilightFallsAboutTenfoldInTwoAndAHalfDegrees) {
  for (const double elevation_deg : {-2.0, -4.0, -6.0, -8.0}) {
    EXPECT_NEAR(std::log10(clear_sky_lux(elevation_deg) / clear_sky_lux(elevation_deg - 2.5)), 1, 0.1);
  }
}

TEST(Weather, RainsLikeATemperateSite) {
  const Simulation simulation = simulate({.days = 1, .station_years = 4});
  const std::vector<float>& rain_mm = (*simulation.rain->readings)[Quantity::kRain];
  EXPECT_NEAR(std::accumulate(rain_mm.begin(), rain_mm.end(), 0.0) / 4, 1000, 300);
  const auto wet_days = std::ranges::count_if(rain_mm, [](float mm) { return mm >= 4; });
  EXPECT_NEAR(static_cast<double>(wet_days) / static_cast<double>(rain_mm.size()), 1.0 / 6, 0.05);
}

TEST(Weather, SeasonsAreOppositeInTheSouth) {
  const double july_s = midnight_s({2023, 7, 20});
  EXPECT_GT(Weather(1, {50, 0}, 0.5).at(july_s).temperature_c,
            Weather(1, {-50, 0}, 0.5).at(july_s).temperature_c + 15);
}

TEST(Simulate, ASeedGivesItsOwnBytes) {
  const auto text = [](std::uint64_t seed) { return files_of(simulate({.seed = seed, .days = 3}))[0].text; };
  EXPECT_EQ(text(1), text(1));
  EXPECT_NE(text(1), text(2));
}

TEST(Simulate, LightKeepsToTheSensorsStepsAndRange) {
  const Simulation simulation = simulate({.days = 5, .floor_lux = 10, .saturation_lux = 5000});
  const std::vector<float>& light = (*simulation.logs[0].logger.readings)[Quantity::kLight];
  EXPECT_EQ(std::ranges::min(light), 0);
  EXPECT_EQ(std::ranges::max(light), 5000);
  EXPECT_TRUE(std::ranges::all_of(light, [](float lux) { return std::fmod(lux, 10) == 0; }));
}

TEST(Simulate, LeavesDarkenTheSummer) {
  const auto share_under_canopy = [](Date start) {
    const auto total = [start](double canopy) {
      const Simulation simulation = simulate({.start = start, .days = 5, .canopy = canopy});
      const std::vector<float>& light = (*simulation.logs[0].logger.readings)[Quantity::kLight];
      return std::accumulate(light.begin(), light.end(), 0.0);
    };
    return total(1) / total(0);
  };
  EXPECT_LT(share_under_canopy({2023, 7, 1}), share_under_canopy({2023, 1, 1}) / 5);
}

TEST(Simulate, RebootsRestartACounterThatDrifts) {
  const SimulatedLog log = simulate({.days = 40, .drift_ppm = 100, .reboots = 3}).logs[0];
  const std::vector<double>& local = log.logger.readings->local;
  ASSERT_EQ(log.segments.size(), 4U);
  EXPECT_TRUE(std::ranges::is_sorted(log.utc_s));
  EXPECT_TRUE(log.logger.deployment.bounds.contains(log.utc_s.front()));
  EXPECT_TRUE(log.logger.deployment.bounds.contains(log.utc_s.back()));
  for (const auto [begin, end] : log.segments) {
    EXPECT_LT(local[begin], 10);
    EXPECT_NEAR((local[end - 1] - local[begin]) / (log.utc_s[end - 1] - log.utc_s[begin]), 1.0001, 1e-9);
  }
}

TEST(Simulate, FaultsMoveTheStamps) {
  const auto errors = [](SimulatedFault fault) {
    const Simulation simulation = simulate(
        {.days = 40, .interval_s = kHour, .drift_ppm = 0, .clock = ClockKind::kDateTime, .fault = fault});
    return std::pair(stamp_error_s(simulation, 0), stamp_error_s(simulation, 900));
  };
  EXPECT_EQ(errors(SimulatedFault::kNone), std::pair(0.0, 0.0));
  EXPECT_EQ(errors(SimulatedFault::kZone), std::pair(3 * kHour, 3 * kHour));
  EXPECT_EQ(errors(SimulatedFault::kDaylightSaving), std::pair(0.0, kHour));
  EXPECT_EQ(errors(SimulatedFault::kAmPm), std::pair(0.0, 12 * kHour));
  EXPECT_EQ(errors(SimulatedFault::kStep), std::pair(0.0, 37 * kMinute));
}

TEST(Simulate, JustTheBadAnchorsAreTenHoursOff) {
  const SimulatedLog log = simulate({.days = 20, .drift_ppm = 0, .anchors = 12, .bad_anchors = 4}).logs[0];
  const double zero_s = log.utc_s[0] - log.logger.readings->local[0];
  const auto count_off_by = [&](double error_s) {
    return std::ranges::count_if(log.logger.deployment.anchors, [&](const Anchor& anchor) {
      return std::abs(anchor.utc_s - anchor.local - zero_s - error_s) < 1;
    });
  };
  EXPECT_EQ(count_off_by(0), 8);
  EXPECT_EQ(count_off_by(10 * kHour), 4);
}

TEST(Simulate, LoggersAndStationShareTheWeather) {
  const Simulation simulation =
      simulate({.days = 10, .interval_s = kHour, .drift_ppm = 0, .loggers = 2, .station_years = 0.1});
  const Readings& station = *simulation.station->readings;
  for (const SimulatedLog& log : simulation.logs) {
    for (std::size_t row = 0; row < log.utc_s.size(); ++row) {
      const auto hour = static_cast<std::size_t>(std::lround((log.utc_s[row] - station.local[0]) / kHour));
      ASSERT_NEAR((*log.logger.readings)[Quantity::kPressure][row], station[Quantity::kPressure].at(hour),
                  0.6);
    }
  }
}

TEST(Simulate, WritesEveryFileWithARowForEachReading) {
  const Simulation simulation = simulate({.days = 2, .anchors = 3, .station_years = 0.1});
  std::string names;
  for (const SimulatedFile& file : files_of(simulation)) names += file.name + " ";
  EXPECT_EQ(names, "logger-1.csv logger-1.truth.csv anchors.csv station.csv rain.csv ");
  const std::string text = files_of(simulation)[0].text;
  EXPECT_TRUE(
      text.starts_with("seconds,light_lux,temperature_c,humidity_percent,pressure_hpa,soil_moisture\n2,"));
  EXPECT_EQ(std::ranges::count(text, '\n'), simulation.logs[0].utc_s.size() + 1);
}

TEST(Simulate, SoilLagsTheAirMoreThanWaterDoes) {
  double earlier_s = 12 * kHour;
  for (const Medium medium : {Medium::kAir, Medium::kWater, Medium::kSoil}) {
    const Simulation simulation =
        simulate({.site = {40, 0}, .start = {2023, 6, 1}, .days = 30, .thermometer = medium});
    const SimulatedLog& log = simulation.logs[0];
    EXPECT_TRUE((*log.logger.readings)[Quantity::kLight].empty());
    std::complex<double> cycle;
    for (std::size_t row = 0; row < log.utc_s.size(); ++row)
      cycle += std::polar(1.0, log.utc_s[row] * kRadiansPerSecond) *
               double{(*log.logger.readings)[Quantity::kTemperature][row]};
    const double warmest_s = (std::arg(-cycle) / kRadiansPerSecond) + (12 * kHour);
    EXPECT_NEAR(warmest_s - earlier_s, 2.5 * kHour, 1.7 * kHour);
    earlier_s = warmest_s;
  }
}

TEST(Simulate, RefusesOptionsOutOfRange) {
  EXPECT_THROW((void)simulate({.site = {95, 0}}), InputError);
  EXPECT_THROW((void)simulate({.interval_s = 0}), InputError);
  EXPECT_THROW((void)simulate({.days = 3000, .interval_s = 1}), InputError);
  EXPECT_THROW((void)simulate({.fault = SimulatedFault::kZone}), InputError);
  EXPECT_THROW((void)simulate({.anchors = 1, .bad_anchors = 2}), InputError);
}

}  // namespace
}  // namespace sundial
