#pragma once

#include <cstdint>

#include "simulate/random.hpp"
#include "solar/sun.hpp"

namespace sundial {

/// The open air at one instant.
struct Conditions {
  double sun_elevation_deg = 0;
  double cloud = 0;  ///< from 0, clear, to 1, a heavy overcast
  double light_lux = 0;
  double temperature_c = 0;
  double humidity_percent = 0;
  double pressure_hpa = 0;
  double rain_mm_per_h = 0;
};

/// The light on level ground under a clear sky, from night through twilight to noon.
[[nodiscard]] double clear_sky_lux(double sun_elevation_deg);

/// Made-up weather for one site and all time. Fronts bring falling pressure, cloud, rain, and then cold.
class Weather {
 public:
  /// `cloudiness` runs from 0, never a cloud, to 1, never the sun.
  Weather(std::uint64_t seed, Site site, double cloudiness);

  [[nodiscard]] Conditions at(double utc_s) const;
  /// As at(), and cheaper.
  [[nodiscard]] double rain_mm_per_h(double utc_s) const;
  /// From -1 in the depth of the site's winter to 1 at the height of its summer.
  [[nodiscard]] double summer(double utc_s) const;
  [[nodiscard]] Site site() const { return site_; }

 private:
  [[nodiscard]] double storminess(double utc_s) const;
  [[nodiscard]] double rain_in(double storminess, double utc_s) const;

  Site site_;
  double cloudiness_;
  Noise systems_, fronts_, banks_, puffs_, showers_, spells_, gusts_, damp_;
};

}  // namespace sundial
