#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "evidence/temperature/neighbours.hpp"
#include "evidence/weather/weather_stretches.hpp"
#include "solve/logger_state.hpp"

// Shared weather shows only how two clocks differ. What that says of one of them depends on how far the other
// is trusted.

namespace sundial {

/// The other side of a comparison: a reference, or a logger's neighbours.
struct Counterpart {
  Source source = kFromReference;
  std::string name;
  DayProfile error;      ///< the likelihood of each error in its own time of day
  double zone_odds = 1;  ///< that it is in a wrong zone, against one logger's being so
  /// The odds that its true date lies so many days later.
  std::function<double(int days)> date_odds;
  double shared_hours = 0;  ///< the chance that it shares an error in the logger's time of day
  double shared_days = 0;   ///< and in its date
};

/// A link of stamps against neighbours whose temperatures it shares.
[[nodiscard]] OffsetEvidence evidence_from(const NeighbourFit& fit, Period span, const LoggerState& state,
                                           const Link& link, const Counterpart& other);

/// One stretch of a link of stamps against a record of the weather.
[[nodiscard]] OffsetEvidence evidence_from(const MatchedStretch& stretch, const LoggerState& state,
                                           const Link& link, const Counterpart& other);

/// The breaks between the stretches of a link.
[[nodiscard]] std::vector<Break> breaks_between(std::span<const MatchedStretch> stretches,
                                                const LoggerState& state, const Link& link);

}  // namespace sundial
