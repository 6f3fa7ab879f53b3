#include "segments/counter_unit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "base/statistics.hpp"
#include "base/wording.hpp"
#include "segments/daily_cycle.hpp"

namespace sundial {
namespace {

struct Unit {
  double seconds = 1;
  bool usual = true;
};

constexpr std::array kTicks = {1.0, 1e-3, 1e-6, 1.0 / 1024, 1.0 / 32768};
// The intervals that people choose, for a clock that counts rows, minutes or days.
constexpr std::array<double, 21> kIntervals = {0.01, 0.1, 2,   5,   10,   15,   20,   30,   60,    120, 180,
                                               240,  300, 600, 900, 1200, 1800, 3600, 7200, 10800, kDay};

// A tick may be a quarter off, as on a failing battery.
constexpr double kMostOff = 1.36;

/// The usual unit nearest to a measured one.
Unit usual_unit(double measured_s) {
  const auto apart = [&](double unit_s) { return std::abs(std::log(unit_s / measured_s)); };
  if (const double tick_s = std::ranges::min(kTicks, {}, apart); apart(tick_s) < std::log(kMostOff))
    return {tick_s};
  if (const double interval_s = std::ranges::min(kIntervals, {}, apart); apart(interval_s) < 0.02)
    return {interval_s};
  return {measured_s, false};
}

/// The tick that makes the step from row to row an interval that people choose; or else one of at most a day.
double unit_by_step(double step) {
  const auto odd = [&](double tick_s) {
    const double interval_s = step * tick_s;
    const auto is_near = [&](double usual_s) {
      return usual_s >= 1 && std::abs(interval_s - usual_s) < 0.008 * usual_s;
    };
    if (is_near(1) || std::ranges::any_of(kIntervals, is_near)) return 0;
    return interval_s > kDay ? 2 : 1;
  };
  return std::ranges::min(kTicks, {}, odd);
}

/// The counts in one day, by the strongest rhythm of the light.
std::optional<double> day_by_light(const DailyCycle& cycle, double shortest, double longest, double step) {
  for (const double tick_s : kTicks) {
    if (kDay / tick_s < shortest || kDay / tick_s > longest) continue;
    if (const auto rhythm = cycle.rhythm_at(kDay / tick_s); rhythm.clear && rhythm.dominant)
      return rhythm.period;
  }
  DailyCycle::Rhythm best = cycle.strongest(shortest, kInfinity).value_or(DailyCycle::Rhythm());
  // A counter with large steps most likely counts ticks, whatever weak rhythm tides or weather give its
  // light.
  if (step > kLargestOddStep && !best.dominant) best = {};
  best.strength *= 0.6;  // a tick is preferred
  for (const double tick_s : kTicks) {
    const auto rhythm =
        cycle.strongest(std::max(shortest, kDay / tick_s / kMostOff), kDay / tick_s * kMostOff);
    if (rhythm && rhythm->clear && rhythm->strength > best.strength) best = *rhythm;
  }
  return best.clear ? std::optional(best.period) : std::nullopt;
}

/// Temperature also swings with the weather and the year. So it only chooses among the usual units, by a
/// rhythm that stands out from the periods on either side.
std::optional<double> day_by_temperature(const DailyCycle& cycle, double shortest, double longest,
                                         double step) {
  constexpr double kFewestDays = 5;
  std::optional<double> best;
  double best_contrast = 1.5;
  const auto consider = [&](double unit_s, double preference) {
    const double period = kDay / unit_s;
    if (period < shortest || period * kFewestDays > longest) return;
    const double beside =
        std::max(cycle.rhythm_at(period / 1.25).strength, cycle.rhythm_at(period * 1.25).strength);
    if (const double contrast = preference * cycle.rhythm_at(period).strength / beside;
        contrast > best_contrast) {
      best = period;
      best_contrast = contrast;
    }
  };
  consider(unit_by_step(step), 1.5);
  if (step > kLargestOddStep) return best;
  for (const double interval_s : kIntervals) consider(interval_s, 1);
  return best;
}

/// The counts in one day, by the rhythm of one quantity over a segment.
std::optional<double> counts_in_a_day(const Track& track, Quantity quantity) {
  constexpr double kMostSamples = 100000;
  constexpr double kFewestSamplesADay = 5;
  const Samples samples = samples_of(track, quantity, track.length_s() / kMostSamples);
  if (!(samples.interval_s > 0)) return std::nullopt;
  const DailyCycle cycle(samples);
  const double shortest = kFewestSamplesADay * samples.interval_s;
  if (quantity != Quantity::kLight)
    return day_by_temperature(cycle, shortest, track.length_s(), track.interval_s);
  const std::optional<double> day = day_by_light(cycle, shortest, track.length_s(), track.interval_s);
  return day ? std::optional(cycle.sharpen(*day)) : std::nullopt;
}

std::optional<double> unit_by_anchors(const std::vector<Anchor>& anchors) {
  std::vector<double> units_s;
  for (std::size_t i = 1; i < anchors.size(); ++i) {
    const double unit_s =
        (anchors[i].utc_s - anchors[i - 1].utc_s) / (anchors[i].local - anchors[i - 1].local);
    if (unit_s > 0 && std::isfinite(unit_s)) units_s.push_back(unit_s);
  }
  if (units_s.empty()) return std::nullopt;
  return median(units_s);
}

Track longest_track(const Logger& logger, const Segmentation& segmentation) {
  const RowRange rows =
      std::ranges::max(segmentation.segments, {}, [](const Segment& one) { return one.rows.size(); }).rows;
  const auto counts = std::span(segmentation.clock_s).subspan(rows.begin, rows.size());
  return {logger.readings.get(), rows, counts, typical_step(counts)};
}

std::optional<Unit> measure_unit(const Logger& logger, const Track& track) {
  for (const Quantity quantity : {Quantity::kLight, Quantity::kTemperature}) {
    const std::optional<double> day = counts_in_a_day(track, quantity);
    if (!day) continue;
    // A few days cannot tell a thousandth of a second from a 1024th.
    const double by_step_s = unit_by_step(track.interval_s);
    const bool brief = track.length_s() < 10 * *day;
    return brief && std::abs((by_step_s * *day / kDay) - 1) < 0.06 ? Unit{by_step_s}
                                                                   : usual_unit(kDay / *day);
  }
  if (const std::optional<double> unit_s = unit_by_anchors(logger.deployment.anchors))
    return usual_unit(*unit_s);
  return std::nullopt;
}

std::string say_unit(double unit_s) {
  if (unit_s == 1) return "a second";
  return unit_s < 0.9 ? "1/" + say_number(1 / unit_s) + " of a second"
                      : say_number(unit_s, unit_s == std::round(unit_s) ? 0 : 1) + " seconds";
}

}  // namespace

void find_counter_unit(const Logger& logger, Segmentation& segmentation) {
  const Track track = longest_track(logger, segmentation);
  if (logger.deployment.counter_unit_s) {
    segmentation.unit_s = *logger.deployment.counter_unit_s;
  } else if (const std::optional<Unit> unit = measure_unit(logger, track)) {
    segmentation.unit_s = unit->seconds;
    segmentation.unit_from_days = !unit->usual;
    if (unit->seconds != 1)
      segmentation.notices.push_back(
          {"counter_unit", "One count of the clock is found to be " + say_unit(unit->seconds) + "."});
  } else {
    segmentation.unit_s = unit_by_step(track.interval_s);
    segmentation.unit_assumed = true;
    segmentation.notices.push_back(
        {"counter_unit_assumed",
         "The log shows too few days to measure its counter by, so one count is taken to be " +
             say_unit(segmentation.unit_s) + ". If it is not, give the unit."});
  }
  if (segmentation.unit_s == 1) return;
  for (double& clock : segmentation.clock_s) clock *= segmentation.unit_s;
}

}  // namespace sundial
