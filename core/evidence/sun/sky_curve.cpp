#include "evidence/sun/sky_curve.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace sundial {
namespace {

constexpr double kLowestDeg = -24;
constexpr double kStepDeg = 0.5;
constexpr std::size_t kSteps = 230;

/// Round figures for a sky between clear and overcast.
double instant_log_light(double elevation_deg) {
  constexpr std::array<double, 19> kElevation = {-40, -12, -9, -6, -5, -4, -3, -2, -1, 0,
                                                 1,   2,   4,  6,  10, 15, 25, 45, 110};
  constexpr std::array<double, 19> kLux = {1e-9, 0.008, 0.12, 3,    9,    26,    70,    165,   340,   620,
                                           1000, 1500,  2900, 4700, 9300, 16000, 31000, 60000, 110000};
  const auto above = static_cast<std::size_t>(
      std::upper_bound(kElevation.begin() + 1, kElevation.end() - 1, elevation_deg) - kElevation.begin());
  const double share = (elevation_deg - kElevation[above - 1]) / (kElevation[above] - kElevation[above - 1]);
  return std::log(kLux[above - 1]) + (share * std::log(kLux[above] / kLux[above - 1]));
}

}  // namespace

SkyCurve::SkyCurve(double width_deg) : table_(kSteps) {
  constexpr int kParts = 15;
  for (std::size_t step = 0; step < kSteps; ++step) {
    const double middle_deg = kLowestDeg + (kStepDeg * static_cast<double>(step));
    double sum = 0;
    for (int part = 0; part < kParts; ++part) {
      sum += std::exp(instant_log_light(middle_deg + (width_deg * (((part + 0.5) / kParts) - 0.5))));
    }
    table_[step] = std::log(sum / kParts);
  }
}

double SkyCurve::log_light(double elevation_deg) const {
  const double place = std::clamp((elevation_deg - kLowestDeg) / kStepDeg, 0.0, kSteps - 1.001);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(table_[below], table_[below + 1], place - static_cast<double>(below));
}

double SkyCurve::elevation_deg(double log_light) const {
  const auto above = std::upper_bound(table_.begin() + 1, table_.end() - 1, log_light);
  const double share = std::clamp((log_light - above[-1]) / (above[0] - above[-1]), 0.0, 1.0);
  return kLowestDeg + (kStepDeg * (static_cast<double>(above - table_.begin() - 1) + share));
}

double SkyCurve::degrees_per_fold(double elevation_deg) const {
  const double at_deg = std::clamp(elevation_deg, -10.0, 40.0);
  return 2 / (log_light(at_deg + 1) - log_light(at_deg - 1));
}

}  // namespace sundial
