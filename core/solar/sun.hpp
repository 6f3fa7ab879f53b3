#pragma once

#include "base/units.hpp"

namespace sundial {

struct Site {
  double lat_deg = 0;  ///< north is positive
  double lon_deg = 0;  ///< east is positive

  /// How far its mean solar time is ahead of UTC, and the same to the nearest hour.
  [[nodiscard]] double solar_offset_s() const { return lon_deg * kSecondsPerDegree; }
  [[nodiscard]] double nominal_zone_s() const { return kHour * std::round(solar_offset_s() / kHour); }
};

/// A hill, a tilted sensor or dim afternoons can move a site's apparent noon this far, in seconds.
inline constexpr double kLargestSiteOffset = 20 * 60;

/// Where the sun stands against the stars, which is the same for every site.
struct SunState {
  double declination_rad = 0;
  double equation_of_time_s = 0;  ///< apparent less mean solar time
};

/// The low-precision solar series of Meeus, Astronomical Algorithms, chapters 25 and 28.
/// From 1970 to 2060 it gives noon to 5 s and the elevation to 0.02 degrees.
[[nodiscard]] SunState sun_state(double utc_s);

/// Apparent solar time: seconds since 1970 on a clock that reads 12:00 whenever the sun is highest.
[[nodiscard]] double solar_time_s(Site site, double utc_s);

/// The geometric elevation of the sun's centre, without refraction.
[[nodiscard]] double sun_elevation_deg(Site site, double utc_s);

/// The solar noon nearest to `utc_s`.
[[nodiscard]] double solar_noon_s(Site site, double utc_s);

/// The elevation of the sun's centre when its upper edge is seen on a level horizon.
inline constexpr double kSunriseElevationDeg = -0.833;

/// For how long the sun stands above that on the day whose noon is `noon_utc_s`:
/// zero in polar night, a whole day under the midnight sun.
[[nodiscard]] double day_length_s(Site site, double noon_utc_s);

/// The same at midwinter, for the sun's centre on the horizon.
[[nodiscard]] double shortest_day_s(Site site);

}  // namespace sundial
