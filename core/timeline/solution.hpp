#pragma once

#include <optional>
#include <vector>

#include "base/error.hpp"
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

}  // namespace sundial
