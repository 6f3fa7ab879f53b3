#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/units.hpp"
#include "evidence/sources.hpp"

namespace sundial {

/// One day on which a link could lie, and the clock that would go with it.
struct Candidate {
  double log_odds = 0;        ///< the natural log of how much this evidence raises the day's probability
  double middle_utc_s = 0;    ///< the true time at Track::middle_s()
  double middle_sd_s = kDay;  ///< its standard error, given the day
  double rate = 1;            ///< true seconds in one second of the track's clock
  double rate_sd = kInfinity;
  /// Where the time is best known, on the track's clock from its middle. middle_sd_s holds at that point.
  double pivot_s = 0;

  [[nodiscard]] double utc_at(double from_middle_s) const { return middle_utc_s + (rate * from_middle_s); }
  [[nodiscard]] double sd_at(double from_middle_s) const {
    return std::sqrt(square(middle_sd_s) + square(rate_sd * (from_middle_s - pivot_s)));
  }
};

/// The candidate within half a day of `middle_utc_s`, or null. They are in order of time.
[[nodiscard]] const Candidate* candidate_near(std::span<const Candidate> candidates, double middle_utc_s);

/// The candidate with the highest odds, or null where there is none.
[[nodiscard]] const Candidate* likeliest(std::span<const Candidate> candidates);

/// A corner in a clock whose rate varies: what to add to its straight line at one time.
struct Bend {
  double clock_s = 0;
  double bend_s = 0;
  double sd_s = 0;
};

/// Straight from bend to bend, and zero where there are none.
[[nodiscard]] double bend_at(std::span<const Bend> bends, double clock_s);
/// A 95% bound on how far the true clock lies from that, judged by how sharply it turns nearby.
[[nodiscard]] double bend_doubt_at(std::span<const Bend> bends, double clock_s);

/// The one form in which every kind of evidence answers: how well does each day fit this segment?
/// The solver multiplies the odds of a segment's answers, so no two of them may rest on the same fact.
struct Evidence {
  Source source = kFromSun;
  std::string name;                   ///< of the reference or the neighbour, where there is one
  std::vector<Candidate> candidates;  ///< in order of time, about a day apart or more
  double log_odds_elsewhere = 0;      ///< for each day that has no candidate
};

}  // namespace sundial
