#pragma once

#include <array>
#include <string>
#include <vector>

#include "base/series.hpp"
#include "evidence/evidence.hpp"
#include "evidence/track.hpp"
#include "evidence/weather/weather.hpp"

namespace sundial {

/// None, slight, clear and large.
inline constexpr std::size_t kRiseClasses = 4;
/// A sensor may answer the gauge closely or loosely.
inline constexpr std::size_t kRainCouplings = 2;

/// A gauge's daily totals, and what each would make of a rise in soil moisture on that day.
struct RainRecord {
  std::string name;
  double first_s = 0;         ///< when the first day begins, in UTC
  bool stated_days = false;   ///< the totals came by the day, so they may have been read in the morning
  std::vector<float> totals;  ///< NaN for a day without one
  std::vector<std::array<std::array<float, kRainCouplings>, kRiseClasses>> log_odds;  ///< for each day
};

/// Sums rainfall, whose times are in UTC, over the days that begin at `midnight_utc_s` and every 24 hours
/// from it.
[[nodiscard]] RainRecord rain_record(std::string name, const Track& gauge, double midnight_utc_s);

/// How much likelier the gauge's totals are, given the days on which the soil got wetter, than by chance.
/// It has no candidates where the track has no soil moisture that ever rises.
[[nodiscard]] Evidence match_rain(const Track& track, const RainRecord& rain, const Search& search);

/// The "rain" plot, with the track's middle at `clock.middle_utc_s`.
[[nodiscard]] Series rain_plot(const Track& track, const RainRecord& rain, const Candidate& clock);

}  // namespace sundial
