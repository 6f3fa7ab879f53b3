#include "solar/sun.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/units.hpp"

namespace sundial {
namespace {

constexpr double kJ2000 = 946728000;  // 2000-01-01T12:00:00Z
constexpr double kCentury = 36525 * kDay;
// Terrestrial less universal time. Its true 40 to 95 s over our years move the sun by under 0.0004 degrees.
constexpr double kDeltaT = 69;
constexpr double kObliquityDeg = 23.439291;

/// The angles are in radians.
double time_above_s(double lat, double declination, double elevation) {
  const double cosine = (std::sin(elevation) - (std::sin(lat) * std::sin(declination))) /
                        (std::cos(lat) * std::cos(declination));
  return std::acos(std::clamp(cosine, -1.0, 1.0)) / std::numbers::pi * kDay;
}

}  // namespace

SunState sun_state(double utc_s) {
  const double t = (utc_s + kDeltaT - kJ2000) / kCentury;
  const double mean_longitude_deg = 280.46646 + (t * (36000.76983 + (t * 0.0003032)));
  const double anomaly = (357.52911 + (t * (35999.05029 - (t * 0.0001537)))) * kDegree;
  const double centre_deg = ((1.914602 - (t * 0.004817)) * std::sin(anomaly)) +
                            ((0.019993 - (t * 0.000101)) * std::sin(2 * anomaly)) +
                            (0.000289 * std::sin(3 * anomaly));
  const double node = (125.04 - (1934.136 * t)) * kDegree;
  const double nutation_deg = -0.00478 * std::sin(node);
  const double longitude = (mean_longitude_deg + centre_deg - 0.00569 + nutation_deg) * kDegree;
  const double obliquity = (kObliquityDeg - (0.0130042 * t) + (0.00256 * std::cos(node))) * kDegree;
  const double ascension_deg =
      std::atan2(std::cos(obliquity) * std::sin(longitude), std::cos(longitude)) / kDegree;
  const double equation_deg =
      mean_longitude_deg - 0.0057183 - ascension_deg + (nutation_deg * std::cos(obliquity));
  return {std::asin(std::sin(obliquity) * std::sin(longitude)), within_day(equation_deg * kSecondsPerDegree)};
}

double solar_time_s(Site site, double utc_s) {
  return utc_s + site.solar_offset_s() + sun_state(utc_s).equation_of_time_s;
}

double sun_elevation_deg(Site site, double utc_s) {
  const SunState sun = sun_state(utc_s);
  const double since_noon_s = within_day(utc_s + site.solar_offset_s() + sun.equation_of_time_s - (kDay / 2));
  const double lat = site.lat_deg * kDegree;
  const double sine =
      (std::sin(lat) * std::sin(sun.declination_rad)) +
      (std::cos(lat) * std::cos(sun.declination_rad) * std::cos(since_noon_s / kSecondsPerDegree * kDegree));
  return std::asin(std::clamp(sine, -1.0, 1.0)) / kDegree;
}

double solar_noon_s(Site site, double utc_s) {
  double noon_s = utc_s;
  for (int pass = 0; pass < 2; ++pass) noon_s -= within_day(solar_time_s(site, noon_s) - (kDay / 2));
  return noon_s;
}

double day_length_s(Site site, double noon_utc_s) {
  return time_above_s(site.lat_deg * kDegree, sun_state(noon_utc_s).declination_rad,
                      kSunriseElevationDeg * kDegree);
}

double shortest_day_s(Site site) {
  return time_above_s(std::abs(site.lat_deg) * kDegree, -kObliquityDeg * kDegree, 0);
}

}  // namespace sundial
