#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "evidence/anchors/anchor_lines.hpp"
#include "segments/stamp_clock.hpp"
#include "table/logger.hpp"

namespace sundial {

/// A place where the clock may have been changed. The rows from one break to the next are a span.
struct Break {
  std::size_t row = 0;       ///< the first after it; 0 is the launch
  std::optional<Jump> jump;  ///< where the stamps show it
  RowRange ambiguous;        ///< the rows that could lie on either side of it
  bool relaunch = false;     ///< someone started the logger again here
};

/// The launch, the breaks that the readings have shown, and those that the stamps, the downloads and the
/// user's notes show, in order.
[[nodiscard]] std::vector<Break> all_breaks(std::span<const Break> seen, const StampClock& clock,
                                            const Deployment& deployment, std::span<const Note> notes);

/// A break that lies somewhere among `rows`, where the clock seems to step by `step_s`: at the jump that
/// best suits that, or else in the middle.
[[nodiscard]] Break break_among(RowRange rows, double step_s, const StampClock& clock);

}  // namespace sundial
