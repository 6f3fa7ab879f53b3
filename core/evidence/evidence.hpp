#pragma once

#include <string>
#include <vector>

#include "base/units.hpp"
#include "timeline/clock.hpp"

namespace sundial {

/// One day on which a segment could lie, and the clock that would go with it.
struct Candidate {
  double log_odds = 0;        ///< the natural log of how much this evidence raises the day's probability
  double middle_utc_s = 0;    ///< the true time at Track::middle_s()
  double middle_sd_s = kDay;  ///< its standard error, given the day
  double rate = 1;            ///< true seconds in one second of the track's clock
  double rate_sd = kInfinity;
  /// Where the time is best known, on the track's clock from its middle. middle_sd_s holds at that point.
  double pivot_s = 0;
};

/// The one form in which every kind of evidence answers: how well does each day fit this segment?
/// The solver multiplies the odds of a segment's answers, so no two of them may rest on the same fact.
struct Evidence {
  Source source = kFromSun;
  std::string name;                   ///< of the reference or the neighbour, where there is one
  std::vector<Candidate> candidates;  ///< in order of time, about a day apart or more
  double log_odds_elsewhere = 0;      ///< for each day that has no candidate
};

}  // namespace sundial
