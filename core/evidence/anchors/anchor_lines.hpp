#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "evidence/evidence.hpp"

namespace sundial {

/// A crystal slows in the cold. This is how far its rate may lie from its mean over a span of time.
[[nodiscard]] double seasonal_drift(double span_s);

/// An anchor or a pin, placed on a track's clock.
struct Note {
  double clock_s = 0;
  double utc_s = 0;
  std::size_t id = 0;      ///< of the anchor, which a wrapping counter can place more than once
  double tolerance_s = 0;  ///< the 95% bound on its own error; zero where only its fellows can show that
  bool pinned = false;
  bool constant_shift = false;  ///< as in Pin
  std::size_t row = 0;          ///< the nearest, counted from its segment's first
};

/// Fixes that agree with each other, and the clock through them.
struct AnchorLine {
  std::vector<Note> fixes;  ///< in the clock's order
  Candidate clock;

  [[nodiscard]] bool pinned() const;
};

/// The least-squares clock through the fixes. Its rate_sd is infinite where they all lie at one time.
[[nodiscard]] AnchorLine fit_line(std::vector<Note> fixes, double middle_clock_s, double usual_rate);

/// Sorts fixes into lines, the best supported first. `usual_rate` is the rate that the clock is expected to
/// have.
[[nodiscard]] std::vector<AnchorLine> find_lines(std::vector<Note> fixes, double middle_clock_s,
                                                 double usual_rate);

/// Where a line's fixes stray from it smoothly, as a crystal does through the seasons: the bends that follow
/// them. Otherwise empty.
[[nodiscard]] std::vector<Bend> bends_of(const AnchorLine& line, double middle_clock_s);

/// How far the seasons may bend a crystal from the line, where no fix is near to show it.
[[nodiscard]] double unseen_bend_s(const AnchorLine& line, double clock_s);

}  // namespace sundial
