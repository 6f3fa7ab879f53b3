#pragma once

#include <list>
#include <optional>
#include <span>
#include <vector>

#include "solve/fleet/reference.hpp"
#include "solve/logger_state.hpp"

namespace sundial {

/// A reference from further away than this cannot share a log's weather.
inline constexpr double kFarthestKm = 500;

/// All the loggers and references of one call, solved, in the order given. It points into them.
struct BatchSolution {
  /// One bad logger does not stop the others.
  struct OfLogger {
    std::optional<LoggerState> state;
    std::optional<InputError> error;
  };
  struct OfReference {
    const PreparedReference* prepared = nullptr;
    bool matched = false;
    bool too_far = false;
  };

  std::vector<OfLogger> loggers;
  std::vector<OfReference> references;
  std::vector<PreparedReference> prepared;
  std::list<Logger> widened;  ///< loggers whose bounds the references have stretched
};

/// Dates all the loggers from their own evidence, the references and each other.
[[nodiscard]] BatchSolution solve_batch(std::span<const Logger> loggers,
                                        std::span<const Reference> references, const Progress& progress);

}  // namespace sundial
