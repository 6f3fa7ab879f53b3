#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "evidence/sun/twilights.hpp"

// The linear model of the sun's elevation at each twilight. README.md, beside this file, derives it.
namespace sundial {

/// The terms of the model. Those before kOffset describe the sensor and its site, and outlast a reboot.
enum Term : unsigned char {
  kLevel,                     ///< the mean error of the sky curve's elevations
  kSlope,                     ///< its change with that elevation
  kZero,                      ///< a zero that is too low
  kGain,                      ///< the share of the slow gain that does not reach twilight
  kDimSpell,                  ///< weeks in which the edges lie higher on the sky curve, as under leaves
  kSeason,                    ///< a zero or a haze that follows the height of the sun through the year
  kSky,                       ///< the first of kBands terms for the day's cloud
  kLopsided = kSky + kBands,  ///< a horizon or a climate that dims one end of the day
  kMiddayBias,                ///< a tilt, which moves the middle of the day's light
  kSteady,  ///< minutes by which all the light is early or late, as through a longitude that is a little off
  kOffset,  ///< of the clock, in minutes
  kDrift,   ///< of the clock, in minutes a day
  kTerms,
};
inline constexpr std::size_t kSensorTerms = kOffset;
using Terms = std::array<double, kTerms>;

/// What is expected of one logger's sensor before any date is tried.
struct SensorModel {
  Twilight mean;          ///< the weighted mean of its twilights, on which the terms are centred
  double clean_gain = 0;  ///< the log gain of its better days
  double gain_sd = 0;     ///< how far its gain changes through the seasons
  double trust = 1;       ///< scales the log likelihoods of its dates
  Terms expected{};
  Terms expected_sd{};
};

[[nodiscard]] SensorModel describe_sensor(std::span<const Daylight* const> segments);

/// One equation: the sun's height at `clock_s` is `height_deg` plus the terms times their coefficients.
struct Observation {
  double clock_s = 0;
  std::size_t day = 0;
  int side = 0;  ///< 1 for a dawn, -1 for a dusk, 0 for a midday, whose "height" is its time in minutes
  double height_deg = 0;
  Terms terms{};             ///< kSteady, kOffset and kDrift are left to the caller
  double sd = 0;             ///< of its own error
  double slow = 0;           ///< the size of the error that it shares with the days around it
  double stretched_deg = 0;  ///< the part of its height that is an elevation, which the declination scales
};

/// What an observation's height truly is, when the sun has that declination and is that far past noon.
[[nodiscard]] double true_height(const Observation& row, Site site, double declination_rad,
                                 double from_noon_s);

/// In order of time.
[[nodiscard]] std::vector<Observation> observations_of(const Daylight& daylight, const SensorModel& sensor);

}  // namespace sundial
