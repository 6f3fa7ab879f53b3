#include "simulate/weather.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/units.hpp"

namespace sundial {
namespace {

constexpr double kWarmestDay = 203 * kDay;      // late July: the air lags the northern solstice by a month
constexpr double kOnsetDelay = 25 * kMinute;    // from sunrise until the air starts to warm
constexpr double kPeakDelay = 1.75 * kHour;     // from noon to the warmest hour, less that
constexpr double kCloudLeadsLow = 5 * kHour;    // cloud and rain arrive while the pressure still falls
constexpr double kColdFollowsLow = 12 * kHour;  // the air is warm ahead of a low, and cold behind it

struct SkyLevel {
  double elevation_deg;
  double log10_lux;
};

// Round figures for a clear sky: a thousandth of a lux at night, 3 lux at the end of civil twilight,
// 400 at sunrise and 120,000 with the sun overhead.
constexpr std::array<SkyLevel, 14> kClearSky = {{{-18, -3.1},
                                                 {-12, -2.0},
                                                 {-9, -0.8},
                                                 {-6, 0.5},
                                                 {-3, 1.78},
                                                 {-1, 2.56},
                                                 {0, 2.85},
                                                 {2, 3.28},
                                                 {5, 3.68},
                                                 {10, 4.06},
                                                 {20, 4.45},
                                                 {35, 4.75},
                                                 {60, 4.99},
                                                 {90, 5.08}}};

/// The share of the clear sky's light that comes through. `puff` decides whether broken cloud hides the sun.
double transmission(double cloud, double puff, double elevation_deg) {
  // Twilight is light from the whole sky, and cloud dims it less than it dims the sun.
  const double sun_up = std::clamp((elevation_deg + 2) / 10, 0.0, 1.0);
  const double overcast_decades = (0.6 + (0.4 * sun_up)) * cloud * cloud * cloud;
  const double broken_decades = 0.8 * sun_up * cloud * (1 - cloud) * std::clamp(0.6 + puff, -0.25, 2.0);
  return std::pow(10, -overcast_decades - broken_decades);
}

/// The daily cycle of the air, from about -1 at sunrise to 1 in the afternoon: a sine by day and an
/// exponential decay by night, after Parton and Logan. Near the poles the air keeps to a day of 4 to 18
/// hours.
double daily_cycle(Site site, double utc_s) {
  constexpr double kNightDecay = 2.2;
  const double day_s = std::clamp(day_length_s(site, utc_s), 4 * kHour, 18 * kHour);
  const double since_sunrise_s =
      within_day(solar_time_s(site, utc_s) - kOnsetDelay + (day_s / 2) - kDay) + (kDay / 2);
  const double by_day = std::sin(kTurn / 2 * std::min(since_sunrise_s, day_s) / (day_s + (2 * kPeakDelay)));
  const double night_share = std::max(0.0, since_sunrise_s - day_s) / (kDay - day_s);
  const double left =
      (std::exp(-kNightDecay * night_share) - std::exp(-kNightDecay)) / (1 - std::exp(-kNightDecay));
  return (2 * by_day * left) - 1;
}

}  // namespace

double clear_sky_lux(double sun_elevation_deg) {
  const double elevation_deg = std::clamp(sun_elevation_deg, kClearSky.front().elevation_deg, 90.0);
  const auto above = std::ranges::lower_bound(kClearSky.begin() + 1, kClearSky.end(), elevation_deg, {},
                                              &SkyLevel::elevation_deg);
  const SkyLevel& below = *(above - 1);
  const double share = (elevation_deg - below.elevation_deg) / (above->elevation_deg - below.elevation_deg);
  return std::pow(10, std::lerp(below.log10_lux, above->log10_lux, share));
}

// No scale is a whole share of a day, so that the weather has no favourite hour.
Weather::Weather(std::uint64_t seed, Site site, double cloudiness)
    : site_(site),
      cloudiness_(cloudiness),
      systems_(seed, 1, 2.7 * kDay),
      fronts_(seed, 2, 0.83 * kDay),
      banks_(seed, 3, 4.3 * kHour),
      puffs_(seed, 4, 23 * kMinute),
      showers_(seed, 5, 1.7 * kHour),
      spells_(seed, 6, 11.3 * kDay),
      gusts_(seed, 7, 2.3 * kHour),
      damp_(seed, 8, 1.3 * kDay) {}

double Weather::summer(double utc_s) const {
  return (site_.lat_deg < 0 ? -1 : 1) * std::cos(kTurn * (utc_s - kWarmestDay) / kYear);
}

double Weather::storminess(double utc_s) const {
  const double ahead_s = utc_s + kCloudLeadsLow;
  return (-0.6 * systems_.at(ahead_s)) - (0.65 * fronts_.at(ahead_s)) + (0.42 * banks_.at(utc_s)) -
         (0.2 * spells_.at(utc_s)) + (4 * (cloudiness_ - 0.5));
}

double Weather::rain_in(double storminess, double utc_s) const {
  // At middling cloudiness these give about 1,000 mm a year, and 4 mm or more on one day in six.
  constexpr double kRainBegins = 1.1;
  constexpr double kMmPerHour = 1.6;
  if (storminess <= kRainBegins || cloudiness_ == 0) return 0;
  return kMmPerHour * std::min(storminess - kRainBegins, 1.0) * std::exp(0.9 * showers_.at(utc_s));
}

double Weather::rain_mm_per_h(double utc_s) const { return rain_in(storminess(utc_s), utc_s); }

Conditions Weather::at(double utc_s) const {
  Conditions now;
  const double storm = storminess(utc_s);
  now.sun_elevation_deg = sun_elevation_deg(site_, utc_s);
  now.cloud = std::min(1.0, 10 * cloudiness_) / (1 + std::exp(-2 * storm));
  now.rain_mm_per_h = rain_in(storm, utc_s);
  now.light_lux = clear_sky_lux(now.sun_elevation_deg) *
                  transmission(now.cloud, puffs_.at(utc_s), now.sun_elevation_deg) /
                  (1 + (0.2 * now.rain_mm_per_h));

  // Seasons and fronts grow toward the poles, and the daily swing fades.
  const double polar = std::abs(std::sin(site_.lat_deg * kDegree));
  const double frontal = 0.25 + polar;
  const double daily_c = (6.5 - (3 * polar * polar)) * (1 - (0.75 * now.cloud)) * daily_cycle(site_, utc_s);
  const double behind_s = utc_s - kColdFollowsLow;
  const double airmass_c = frontal * ((2.2 * (systems_.at(behind_s - kDay) - systems_.at(utc_s))) +
                                      (1.3 * fronts_.at(behind_s)) + (2 * spells_.at(utc_s)));
  now.temperature_c = 27 - (38 * polar * polar) + (17 * polar * summer(utc_s)) + daily_c + airmass_c +
                      (0.35 * gusts_.at(utc_s));
  now.humidity_percent = std::clamp(
      58 + (28 * now.cloud) - (3.2 * daily_c) + (7 * damp_.at(utc_s)) + (12 * std::sqrt(now.rain_mm_per_h)),
      8.0, 100.0);
  const double tide = std::cos(2 * kRadiansPerSecond * (utc_s + site_.solar_offset_s() - (10 * kHour)));
  now.pressure_hpa =
      1013 + (frontal * ((7 * systems_.at(utc_s)) + (2.5 * fronts_.at(utc_s)))) + ((1 - polar) * tide);
  return now;
}

}  // namespace sundial
