#include "simulate/simulate.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "simulate/random.hpp"
#include "simulate/sensor.hpp"
#include "simulate/weather.hpp"

namespace sundial {
namespace {

constexpr double kResetClock = 946684800;    // 2000-01-01, where a clock chip restarts
constexpr double kLaptopError = 10 * kHour;  // as befell the paper's authors
constexpr double kMostRows = 2e7;

void require(bool holds, const std::string& rule) {
  if (!holds) throw InputError("bad_settings", "The simulation cannot be made: " + rule + ".");
}

bool between(double value, double low, double high) { return low <= value && value <= high; }

void check(const SimulationOptions& options) {
  require(between(options.site.lat_deg, -90, 90), "the latitude must lie between -90 and 90");
  require(between(options.site.lon_deg, -180, 180), "the longitude must lie between -180 and 180");
  require(is_valid(options.start) && between(options.start.year, 1970, 2100),
          "the start must be a date from 1970 to 2100");
  require(between(options.days, 0, 100 * 365) && options.days > 0,
          "the length must be from over 0 to 36,500 days");
  require(between(options.interval_s, 1, kDay), "the interval must be from 1 to 86,400 seconds");
  require(between(options.cloud, 0, 1) && between(options.canopy, 0, 1),
          "cloud and canopy must be from 0 to 1");
  require(options.floor_lux >= 0 && options.saturation_lux > options.floor_lux,
          "the sensor's floor must be 0 or more, and below its saturation");
  require(between(options.drift_ppm, -250e3, 250e3), "the drift must lie within 250,000 ppm of zero");
  require(between(options.loggers, 1, 1000), "there must be from 1 to 1,000 loggers");
  const double rows = options.days * kDay / options.interval_s;
  require(rows * options.loggers <= kMostRows, "it would have over 20 million rows, so shorten it");
  require(between(options.reboots, 0, (rows / 20) + 0.5), "there must be from 0 reboots to one in 20 rows");
  require(between(options.anchors, 0, 1e6) && between(options.bad_anchors, 0, options.anchors),
          "there must be from 0 to a million anchors, and the bad ones count among them");
  require(between(options.station_years, 0, 100), "the station's record must be from 0 to 100 years");
  require(options.fault == SimulatedFault::kNone || options.clock == ClockKind::kDateTime,
          "only a date-time clock can have a fault, so choose that clock");
}

/// The spans for which a logger is alive. A third of its reboots are brief, and the rest take up to ten days.
std::vector<Period> lives_within(Period whole, int reboots, Random& random) {
  std::vector<double> shares;
  double total = 0;
  for (int life = 0; life <= reboots; ++life) total += shares.emplace_back(random.uniform(0.3, 1.7));
  std::vector<Period> lives;
  double slot_start_s = whole.from_s;
  for (const double share : shares) {
    const double slot_s = (whole.to_s - whole.from_s) * share / total;
    const double longest_s = std::min(random.uniform() < 1.0 / 3 ? kHour : 10 * kDay, slot_s / 3);
    const double down_s = lives.empty() ? 0 : random.uniform(0.1, 1) * longest_s;
    lives.push_back({std::ceil(slot_start_s + down_s), slot_start_s + slot_s});
    slot_start_s += slot_s;
  }
  return lives;
}

/// 02:00 on the last Sunday of a month of 31 days, which is Europe's rule for daylight saving.
double last_sunday_s(int year, int month) {
  const std::int64_t last = days_from_date({year, month, 31});
  return (static_cast<double>(last - ((last + 4) % 7)) * kDay) + (2 * kHour);
}

/// By how much the fault puts a stamp ahead. `visit_s` is when, on the same clock, somebody set it anew.
double fault_s(const SimulationOptions& options, double local_s, double visit_s) {
  switch (options.fault) {
    case SimulatedFault::kZone:
      return (options.site.lon_deg < 0 ? 3 : -3) * kHour;
    case SimulatedFault::kDaylightSaving: {
      const int year = date_at(local_s).year;
      const bool northern_summer = last_sunday_s(year, 3) <= local_s && local_s < last_sunday_s(year, 10);
      return northern_summer == (options.site.lat_deg >= 0) ? kHour : 0;
    }
    case SimulatedFault::kAmPm:
      return local_s >= visit_s ? 12 * kHour : 0;
    case SimulatedFault::kStep:
      return local_s >= visit_s ? 37 * kMinute : 0;
    case SimulatedFault::kNone:
      break;
  }
  return 0;
}

/// Runs the logger's clock: fills in the truth, and returns what the clock said at each sample.
std::vector<double> run_clock(const SimulationOptions& options, Period whole, double utc_offset_s,
                              Random& random, SimulatedLog& log) {
  const double rate = 1 + (options.drift_ppm * kPpm);
  std::vector<double> local;
  for (const Period& life : lives_within(whole, options.reboots, random)) {
    const bool stamped = options.clock == ClockKind::kDateTime;
    const bool set = stamped && local.empty();
    const double zero = set ? life.from_s + utc_offset_s : stamped ? kResetClock : 0;
    const double visit_s = zero + (0.4 * (life.to_s - life.from_s));
    const double boot_s = set ? 0 : 2;  // from power-on to the first sample
    const std::size_t first_row = local.size();
    for (std::size_t tick = 0;; ++tick) {
      const double elapsed_s = std::round(boot_s + (static_cast<double>(tick) * options.interval_s));
      const double utc_s = life.from_s + (elapsed_s / rate);
      if (tick > 0 && utc_s >= life.to_s) break;
      log.utc_s.push_back(utc_s);
      local.push_back(zero + elapsed_s + (set ? fault_s(options, zero + elapsed_s, visit_s) : 0));
    }
    log.segments.push_back({first_row, local.size()});
  }
  return local;
}

/// Anchors spread over the log and good to a second, but for the bad ones.
std::vector<Anchor> note_anchors(const SimulationOptions& options, const SimulatedLog& log, Random& random) {
  std::vector<Anchor> anchors;
  int bad_left = options.bad_anchors;
  std::size_t segment = 0;
  for (int index = 0; index < options.anchors; ++index) {
    const double share = (index + random.uniform()) / options.anchors;
    const auto row = static_cast<std::size_t>(share * static_cast<double>(log.utc_s.size()));
    while (!log.segments[segment].contains(row)) ++segment;
    const bool bad = random.uniform() * (options.anchors - index) < bad_left;
    bad_left -= bad ? 1 : 0;
    anchors.push_back(
        {log.logger.readings->local[row], std::round(log.utc_s[row]) + (bad ? kLaptopError : 0), segment});
  }
  return anchors;
}

SimulatedLog simulate_log(SimulationOptions options, int index, const Weather& weather,
                          const Simulation& site) {
  Random random(options.seed, 100 + static_cast<std::uint64_t>(index));
  if (index > 0) options.drift_ppm += 10 * random.normal();  // no two crystals are alike
  // Launched during the first day's working hours, at a round time.
  const double launch_s =
      midnight_s(options.start) + (std::round(random.uniform(8, 16)) * kHour) - site.utc_offset_s;
  SimulatedLog log;
  std::vector<double> local =
      run_clock(options, {launch_s, launch_s + (options.days * kDay)}, site.utc_offset_s, random, log);
  const Sensor sensor{random.bits(), options.canopy, options.floor_lux, options.saturation_lux};
  Readings readings = options.thermometer == Medium::kUnknown
                          ? sense(weather, sensor, log.utc_s)
                          : sense_temperature(weather, sensor, options.thermometer, log.utc_s);
  readings.clock = options.clock;
  readings.local = std::move(local);

  log.logger.name = "logger-" + std::to_string(index + 1);
  log.logger.readings = std::make_shared<const Readings>(std::move(readings));
  Deployment& deployment = log.logger.deployment;
  deployment.site = options.site;
  if (options.clock == ClockKind::kDateTime) deployment.zone = Zone{.offset_s = site.utc_offset_s};
  deployment.bounds = {site.after_s - kDay, site.before_s + (2 * kDay)};
  deployment.anchors = note_anchors(options, log, random);
  return log;
}

/// Adds a weather station near the loggers, and the daily totals of its rain gauge.
void add_references(const SimulationOptions& options, const Weather& weather, Simulation& simulation) {
  const double logs_from_s = midnight_s(options.start) - (2 * kDay);
  const double logs_days = std::ceil(options.days) + 5;
  const double days = std::max(std::round(options.station_years * kYear / kDay), logs_days);
  // The record runs on to the user's later bound where it is long enough, and the rest of it lies before.
  const double days_after = std::min(std::floor((days - logs_days) / 2), 365.0);
  const double first_midnight_s = logs_from_s - ((days - logs_days - days_after) * kDay);

  std::vector<double> hours(static_cast<std::size_t>(days) * 24);
  for (std::size_t hour = 0; hour < hours.size(); ++hour) {
    hours[hour] = first_midnight_s - simulation.utc_offset_s + (static_cast<double>(hour + 1) * kHour);
  }
  Readings station = sense(weather, {.seed = Random(options.seed, 20).bits()}, hours);
  station[Quantity::kSoilMoisture].clear();
  Readings daily{.dates_only = true};
  for (std::size_t hour = 0; hour < hours.size(); ++hour) {
    const double tenths_mm = std::round(10 * weather.rain_mm_per_h(hours[hour] - (kHour / 2)));
    station[Quantity::kRain].push_back(static_cast<float>(tenths_mm / 10));
    if (hour % 24 == 0) {
      daily.local.push_back(first_midnight_s + (static_cast<double>(hour) * kHour));
      daily[Quantity::kRain].push_back(0);
    }
    daily[Quantity::kRain].back() += station[Quantity::kRain].back();
  }
  station.local = std::move(hours);
  simulation.station = {"station", std::make_shared<const Readings>(std::move(station)), Zone{},
                        options.site};
  simulation.rain = {"rain", std::make_shared<const Readings>(std::move(daily)), std::nullopt, options.site};
}

}  // namespace

Simulation simulate(const SimulationOptions& options) {
  check(options);
  Simulation simulation;
  simulation.utc_offset_s = options.site.nominal_zone_s();
  // The start may fall anywhere in a span just short of a year, so that no date has a twin in another year.
  constexpr double kOpenDays = 356;
  const double early_days = std::round(Random(options.seed, 21).uniform(30, kOpenDays - 30));
  simulation.after_s = midnight_s(options.start) - (early_days * kDay);
  simulation.before_s = simulation.after_s + ((kOpenDays + std::ceil(options.days)) * kDay);

  const Weather weather(options.seed, options.site, options.cloud);
  for (int index = 0; index < options.loggers; ++index) {
    simulation.logs.push_back(simulate_log(options, index, weather, simulation));
  }
  if (options.station_years > 0) add_references(options, weather, simulation);
  return simulation;
}

}  // namespace sundial
