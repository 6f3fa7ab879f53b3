#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "segments/track.hpp"
#include "solar/sun.hpp"

namespace sundial {

/// The bands of elevation above an edge in which the sky's brightness is measured.
inline constexpr std::size_t kBands = 4;

/// One dawn or dusk: a moment, and what the light alone says of the sun's elevation then.
struct Twilight {
  double clock_s = 0;
  std::size_t day = 0;
  bool dawn = false;
  double elevation_deg = 0;          ///< by the sky curve, at the gain of the surrounding days
  double offset_lift_deg = 0;        ///< how much higher, were the sensor's zero too low
  double degrees_per_fold = 0;       ///< of the sky curve there
  double blur_deg = 0;               ///< the doubt of an edge that fell between two samples
  double log_gain = 0;               ///< of the surrounding days: sensor, fouling, leaves and spells of cloud
  std::array<double, kBands> sky{};  ///< the log light further into the day, over what that gain predicts
  double flicker = 0;     ///< how far passing clouds move the log light from one sample to the next
  double season_deg = 0;  ///< how much the season lifts the sun, going by the edge's distance from noon
  bool bright_night = false;
  bool on_plateau = false;

  /// The log gain of this dawn or dusk alone.
  [[nodiscard]] double own_gain() const { return log_gain + ((sky[1] + sky[2]) / 2); }
};

/// The middle of one day's light, a second witness of noon, and the only one where the night is not dark.
struct Midday {
  double clock_s = 0;
  std::size_t day = 0;
  double sd_s = 0;            ///< grows with the share of the day's light that passing clouds took
  bool bright_night = false;  ///< or one too short for its dusk and dawn to be timed
};

/// What a track's light shows of the sun, before any date is assumed.
struct Daylight {
  std::vector<Twilight> twilights;  ///< in order; empty where the light carries no sun
  std::vector<Midday> middays;
  std::vector<double> noons;  ///< rough, for every day
  double period_s = kDay;     ///< rough
  double step_deg = 0;        ///< how far the sun climbs from one sample to the next, at twilight
  bool averaged = false;      ///< the readings seem to be means over their interval
  bool zeroed = false;     ///< a radiometer whose nights were set to zero, which takes the faintest light too
  bool saturates = false;  ///< so early that the shape of twilight cannot be seen
};

[[nodiscard]] Daylight observe_daylight(const Track& track, Site site);

/// The mean cosine of the sun's declination. Elevations are scaled to it, so that the speed of the sun's
/// climb at a given hour is the same on every date.
inline constexpr double kMeanCosDeclination = 0.959;

/// The sun's height, in degrees near the horizon, over its height six hours from noon.
[[nodiscard]] double height_deg(Site site, double from_noon_s);
/// What the season adds to that height.
[[nodiscard]] double lift_deg(Site site, double declination_rad);
/// The rate at which that height grows.
[[nodiscard]] double climb_deg_per_s(Site site, double from_noon_s);

}  // namespace sundial
