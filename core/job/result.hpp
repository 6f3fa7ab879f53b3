#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "job/inputs.hpp"
#include "job/settings.hpp"
#include "verdict/best.hpp"

namespace sundial {

/// One run of a method: what went in and what came out.
struct Result {
  Settings settings;
  Inputs inputs;
  Solution solution;                ///< beside Inputs::loggers and Inputs::references
  std::vector<std::string> merged;  ///< the paths of the merged files

  /// Null where the logger could not be dated.
  [[nodiscard]] const Timeline* timeline_of(const LoggerEntry& entry) const {
    if (!entry.index) return nullptr;
    const std::optional<Timeline>& timeline = solution.loggers[*entry.index].timeline;
    return timeline ? &*timeline : nullptr;
  }

  /// A log is written where one of its loggers, at least, has a timeline.
  [[nodiscard]] bool has_output(const UsedFile& file) const {
    return file.map && std::ranges::any_of(inputs.found, [&](const LoggerEntry& entry) {
             return timeline_of(entry) != nullptr && std::ranges::count(entry.files, file.name) > 0;
           });
  }
};

}  // namespace sundial
