#include "output/plots.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "paper/view.hpp"
#include "simulate/simulate.hpp"
#include "simulate/true_timeline.hpp"

namespace sundial {
namespace {

double median_difference(const Series& plot) {
  std::vector<double> differences;
  for (std::size_t i = 0; i < plot.at("day").size(); ++i) {
    const double difference = plot.at("measured_h")[i] - plot.at("model_h")[i];
    if (std::isfinite(difference)) differences.push_back(difference);
  }
  return median(differences);
}

double x_of_peak(const Series& plot, const char* x, const char* y) {
  return plot.at(x)[static_cast<std::size_t>(std::ranges::max_element(plot.at(y)) - plot.at(y).begin())];
}

TEST(Plots, TheThinnedClockShowsEveryRestart) {
  const SimulatedLog log = simulate({.days = 100, .reboots = 4}).logs[0];
  const Series clock = logger_plots(true_timeline(log)).at("clock");
  EXPECT_LT(clock.at("row").size(), 4100U);
  for (const RowRange rows : log.segments) {
    EXPECT_TRUE(std::ranges::binary_search(clock.at("row"), static_cast<double>(rows.begin + 1)));
    EXPECT_TRUE(std::ranges::binary_search(clock.at("row"), static_cast<double>(rows.end)));
  }
  EXPECT_EQ(clock.at("segment").back(), 5);
}

TEST(Plots, TheMeanDayOfTemperatureShowsAWrongZone) {
  const SimulatedLog log = simulate({.days = 40,
                                     .clock = ClockKind::kDateTime,
                                     .fault = SimulatedFault::kZone,
                                     .thermometer = Medium::kAir})
                               .logs[0];
  const Plots plots = segment_plots(log.logger, true_timeline(log), 0, {}, {});
  EXPECT_NEAR(plots.at("warming_onset").at("after_h")[0], 0, 0.5);
  EXPECT_NEAR(plots.at("warming_onset").at("before_h")[0], 3, 0.5);
  const Series& day = plots.at("daily_temperature");
  EXPECT_NEAR(x_of_peak(day, "after_sunrise_h", "before_c") - x_of_peak(day, "after_sunrise_h", "after_c"), 3,
              0.3);
}

TEST(Plots, ThePapersFiguresAgreeWithATrueTimeline) {
  const Simulation simulation = simulate({.days = 200, .interval_s = 1200, .station_years = 1});
  const SimulatedLog& log = simulation.logs[0];
  Timeline timeline = true_timeline(log);
  const Plots plots = segment_plots(log.logger, timeline, 0, {&*simulation.rain, 1}, {});
  EXPECT_NEAR(median_difference(plots.at("day_length")), 0, 0.25);
  EXPECT_NEAR(median_difference(plots.at("noon")), 0, 0.02);
  EXPECT_NEAR(x_of_peak(plots.at("correlation"), "start", "rho"), log.utc_s[0], 2.5 * kDay);
  EXPECT_EQ(x_of_peak(plots.at("rain_cosine"), "lag_days", "cosine"), 0);
  add_rho_max(log.logger, timeline);
  EXPECT_EQ(timeline.segments[0].rho_max, std::ranges::max(plots.at("correlation").at("rho")));
}

TEST(Plots, LightIsThinnedAndItsEventsLieInOrder) {
  const SimulatedLog log = simulate({.days = 100, .cloud = 0}).logs[0];
  const Timeline timeline = true_timeline(log);
  EXPECT_LE(light_plots(log.logger, timeline, 0, 0, 100).at("light").at("day").size(), 4000U);
  const Plots plots = light_plots(log.logger, timeline, 0, 10, 13);
  EXPECT_NEAR(static_cast<double>(plots.at("light").at("day").size()), 3 * 144, 1);
  const Series& events = plots.at("events");
  ASSERT_GE(events.at("noon").size(), 3U);
  const double noon_s = log.utc_s[0] + (events.at("noon")[1] * kDay);
  EXPECT_NEAR(noon_s, solar_noon_s(*log.logger.deployment.site, noon_s), 3 * kMinute);
  EXPECT_NEAR(events.at("sunset")[1] - events.at("sunrise")[1], 0.49, 0.02);
}

}  // namespace
}  // namespace sundial
