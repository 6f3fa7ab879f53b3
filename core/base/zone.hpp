#pragma once

#include <string>
#include <vector>

namespace sundial {

/// A time zone: one fixed offset, or a named zone's offsets as the caller lists them.
struct Zone {
  struct Transition {
    double utc_s = 0;
    double offset_s = 0;  ///< east of UTC, from `utc_s` on
  };

  std::string name;                     ///< "Europe/Berlin"; empty for a fixed offset
  double offset_s = 0;                  ///< east of UTC, before the first transition
  std::vector<Transition> transitions;  ///< in order

  [[nodiscard]] double offset_at(double utc_s) const;

  /// The instant at which the zone's clocks read `local_s`; the first, where they read it twice.
  [[nodiscard]] double to_utc(double local_s) const;
};

}  // namespace sundial
