#pragma once

#include <span>
#include <vector>

#include "evidence/evidence.hpp"

namespace sundial {

/// One day on which a link could lie, with all its evidence combined.
struct Day {
  Candidate clock;        ///< log_odds is the sum over the evidence
  Sources timed_by = 0;   ///< the evidence that gave the time of day; none where no evidence names this day
  Sources backed_by = 0;  ///< that, and the evidence that clearly favours this day
  bool inside = true;     ///< the bounds that the user gave
};

/// Every day of the window, in order; empty where no evidence names any. The odds multiply. The time of day
/// and the rate each come from the evidence that knows them best, since evidence that borrowed them from the
/// sun must not count twice.
[[nodiscard]] std::vector<Day> combine_evidence(std::span<const Evidence> evidence, Period window);

}  // namespace sundial
