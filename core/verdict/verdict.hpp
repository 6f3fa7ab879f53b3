#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "table/logger.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

/// What a logger's timeline means, in plain words.
struct Verdict {
  enum class Kind : std::uint8_t { kRight, kFault, kCannotJudge };

  Kind kind = Kind::kCannotJudge;
  std::string headline;               ///< a few words
  std::vector<std::string> findings;  ///< what was wrong, and what was done
  std::string certainty;              ///< how sure, and how large an error could have been missed
  std::vector<std::string> advice;    ///< what would make it surer
};

[[nodiscard]] Verdict verdict_on(const Logger& logger, const Timeline& timeline);

}  // namespace sundial
