#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "segments/track.hpp"

namespace sundial {

/// The outermost lit sample of one dawn or dusk. Where the night is never dark, its darkest sample.
struct Edge {
  std::size_t day = 0;  ///< which of the noons it belongs to
  bool dawn = false;
  std::size_t sample = 0;
  std::size_t noon_sample = 0;  ///< the half-day's innermost sample
  double floor = 0;             ///< what the sensor reads in the dark
  double threshold = 0;         ///< the least rise above the floor that counts as light
  double peak = 0;              ///< the half-day's brightest reading, above the floor
  bool bright_night = false;
  bool on_plateau = false;  ///< measured from the glow of a lamp, or of a zero that has drifted
  bool late = false;        ///< the log has no sample before it, and the sun is already well up
  bool abrupt = false;      ///< brighter in one sample than a sky can become, like a lamp
};

struct Edges {
  std::vector<Edge> edges;  ///< in order of time
  double bright = 0;        ///< the level of a bright day, above the floor
  double ceiling = 0;       ///< the reading at which the sensor saturates; infinite where it never does

  bool radiometer = false;  ///< by the size of its readings
};

/// The two edges of each day that has both. They point into `found`.
[[nodiscard]] std::vector<std::pair<const Edge*, const Edge*>> whole_days(const Edges& found);

/// `whole_log` holds the light of all the logger's segments, where there are several. They show the sensor's
/// bright days, so that a winter's edges are found as a summer's are, and the one can calibrate the other.
[[nodiscard]] Edges find_edges(const Samples& light, std::span<const float> whole_log,
                               std::span<const double> noons, double period_s, double lat_deg);

}  // namespace sundial
