#pragma once

#include <optional>
#include <vector>

#include "faults/offset_fit.hpp"

namespace sundial {

/// The rows from one step of a clock to the next.
struct Stretch {
  RowRange rows;
  std::optional<Step> step;  ///< that starts it
  double offset_s = 0;       ///< by how much its first row is ahead of the sun
  double sd_s = 0;           ///< of that, against the first stretch
  double tie_doubt_s = 0;    ///< by how much it may be out, where those whole hours are only likely
  std::size_t setting = 0;   ///< the first stretch from which it differs by whole hours, which may be itself
};

/// How a clock ran against the sun. The offsets all share the site's own, which is not known.
struct History {
  std::vector<Stretch> stretches;
  Estimate drift;  ///< seconds gained in a second, as measured
  bool drifts = false;
  double level_sd_s = 0;
  double wander_s = 0;
  double lean_s = 0;  ///< as Noon::lean_s, over all the days

  [[nodiscard]] double rate() const { return drifts ? drift.value : 0; }
  /// The error of the level, were it to put the site's light this far ahead of the sun.
  [[nodiscard]] double sd_of_offset_s(double site_s) const {
    return allow_for_lean({site_s, level_sd_s, lean_s}).sd;
  }
};

/// Keeps only the steps and the drift that the site's wander cannot explain. There is one noon at least.
[[nodiscard]] History fit_history(const DailyOffsets& days, const StampClock& clock);

}  // namespace sundial
