#pragma once

#include <span>
#include <vector>

#include "evidence/sun/twilight_model.hpp"

namespace sundial {

/// A fit that outliers do not sway. It takes out whatever changes slowly, which is all that one date
/// differs from another by, so that its weights favour no date.
struct RobustFit {
  Terms coefficients{};
  double scatter = 1;             ///< the usual size of the errors, in units of Observation::sd
  double slow_deg = 0;            ///< the usual size of the slow error that dawn and dusk share
  std::vector<double> weights;    ///< 1 for an ordinary observation, towards 0 for an outlier
  std::vector<double> residuals;  ///< in height, less the slow error that dawn and dusk share
};

/// Twilights that scatter more than this are not the sun's.
inline constexpr double kMostScatter = 8;

/// `heights` holds the sun's true height at each observation, on some date that fits.
[[nodiscard]] RobustFit fit_robustly(std::span<const Observation> rows, std::span<const double> heights,
                                     const SensorModel& sensor);

}  // namespace sundial
