#pragma once

#include <vector>

namespace sundial {

/// How daylight grows as the sun climbs, under an average sky: the natural log of the light on a level
/// surface, in lux, against the sun's elevation. Only its shape matters, since each sensor's gain is fitted.
class SkyCurve {
 public:
  /// For readings that average the light while the sun climbs through `width_deg`; zero for instant ones.
  explicit SkyCurve(double width_deg);

  [[nodiscard]] double log_light(double elevation_deg) const;
  [[nodiscard]] double elevation_deg(double log_light) const;

  /// How far the sun must climb for the light to grow by a factor of e: about 1 in twilight, 7 at 10 degrees.
  /// It turns an error in the gain, such as a cloud, into an error in elevation.
  [[nodiscard]] double degrees_per_fold(double elevation_deg) const;

 private:
  std::vector<double> table_;
};

}  // namespace sundial
