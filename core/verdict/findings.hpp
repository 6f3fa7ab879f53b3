#pragma once

#include <vector>

#include "solve/logger_state.hpp"
#include "timeline/timeline.hpp"

// What the solver found, in words, figures and plots. None of it changes a time, a margin or a status.

namespace sundial {

/// Adds the faults, notices, rival dates, drift and plots to a logger's timeline.
void add_findings(const LoggerState& state, Timeline& timeline);

/// The faults of a segment of date-time stamps: those that were repaired, and those that are only suspected.
[[nodiscard]] std::vector<Fault> faults_of_stamps(const LoggerState& state, const SegmentState& segment);

/// The plots that fall out of solving one segment, whose longest link is given.
[[nodiscard]] Plots plots_of_solving(const LoggerState& state, const Link& link);

}  // namespace sundial
