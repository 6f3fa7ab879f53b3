#pragma once

namespace sundial {

/// The constants that the paper leaves open. docs/paper.md gives their reasons.
struct PaperOptions {
  double rain_threshold_mm = 4;  ///< a day with less rain counts as dry
  double hough_bin_s = 1800;     ///< Q
  double delta_high_s = 3600;    ///< where the censoring of anchors starts
  double delta_low_s = 60;       ///< and where it ends
};

}  // namespace sundial
