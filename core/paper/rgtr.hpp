#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "paper/options.hpp"

namespace sundial {

/// The paper's (LTS, GTS) pair.
struct AnchorPoint {
  double clock_s = 0;
  double utc_s = 0;
};

/// The paper's GTS = alpha * LTS + beta, held by a point on it: an intercept at a clock's zero, which may
/// be 1970, would be ill-conditioned.
struct ClockLine {
  AnchorPoint through;
  double alpha = 1;

  [[nodiscard]] double utc_at(double clock_s) const {
    return through.utc_s + (alpha * (clock_s - through.clock_s));
  }
  [[nodiscard]] double residual_s(AnchorPoint point) const { return point.utc_s - utc_at(point.clock_s); }
};

struct RgtrFit {
  ClockLine line;
  std::vector<std::size_t> kept;  ///< the anchors that were not censored, in rising order
  double span_s = 0;              ///< from the first of those to the last
};

/// Anchors closer together than this leave alpha at 1: a second's error in it is more than a crystal drifts.
inline constexpr double kShortestRateSpan = 3 * 3600;

/// Robust Global Timestamp Reconstruction: a clock from anchor points of which many may be wrong, in any
/// order. Nothing where no two of them agree. The time grows as n log n.
[[nodiscard]] std::optional<RgtrFit> rgtr(std::span<const AnchorPoint> anchors, const PaperOptions& options);

}  // namespace sundial
