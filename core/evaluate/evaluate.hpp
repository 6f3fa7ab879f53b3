#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/series.hpp"
#include "base/units.hpp"
#include "paper/options.hpp"
#include "table/logger.hpp"

namespace sundial {

struct EvaluationOptions {
  std::vector<double> lengths_days = {14, 30, 60, 90, 180, 360};  ///< those longer than the log are left out
  int trials = 10;                                                ///< stretches drawn for each length
  std::uint64_t seed = 1;
  PaperOptions paper;
};

/// wasm/src/types/simulation.ts describes the fields; NaN stands for null.
struct Evaluation {
  struct Trial {
    std::string method;  ///< "best" or "paper"
    double length_days = 0;
    double start_utc_s = 0;
    double day_error = kNaN;  ///< whole days; positive where the answer is late
    double rmse_min = kNaN;
    double ppm_error = kNaN;
    double rho_max = kNaN;
    double date_margin_days = kNaN;
    double time_margin_min = kNaN;
  };

  struct Summary {
    std::string method;
    double length_days = 0;
    int trials = 0;
    double answered = 0;
    double exact = 0;
    double within_week = 0;
    double day_error = kNaN;  ///< this and the next two: the median size, over the answers
    double rmse_min = kNaN;
    double ppm_error = kNaN;
  };

  std::vector<Trial> trials;
  std::vector<Summary> summary;
  std::vector<Notice> notices;
};

/// The paper's evaluation: hides the clock of stretches of a trusted log, and has both methods find it again.
/// A log that has only a temperature is set wrong by hours instead, and given to the default method.
/// Throws InputError where the log has no date-times, neither sensor, no site or no zone, or is too short.
[[nodiscard]] Evaluation evaluate(const Logger& trusted, const EvaluationOptions& options,
                                  const Progress& progress);

}  // namespace sundial
