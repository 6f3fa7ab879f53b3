#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/error.hpp"
#include "base/series.hpp"
#include "table/logger.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

/// One logger's timeline, or why it has none. One bad logger does not stop the others.
struct Outcome {
  std::optional<Timeline> timeline;
  std::optional<InputError> error;
};

/// What became of one reference.
struct ReferenceOutcome {
  bool matched = false;
  std::vector<Notice> notices;
};

struct Solution {
  std::vector<Outcome> loggers;              ///< in the order given
  std::vector<ReferenceOutcome> references;  ///< likewise
};

/// The default method: dates all the loggers from their own evidence, the references and each other.
[[nodiscard]] Solution solve_best(std::span<const Logger> loggers, std::span<const Reference> references,
                                  const Progress& progress);

}  // namespace sundial
