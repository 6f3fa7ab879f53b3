#pragma once

#include <optional>
#include <vector>

#include "solve/logger_state.hpp"

// A note is a pin or an anchor: a true time that the user gives for a reading of the logger's clock.

namespace sundial {

/// Places the notes on the clocks of the segments that could have shown their local times.
/// Throws InputError where a pin names a row or a reading that the log does not have.
void place_notes(LoggerState& state);

/// Fits candidate clocks, called offers, through the pins and anchors of each counter's link. Throws
/// InputError where pins cannot be true.
void offer_notes(LoggerState& state);

/// The line of notes that gave a counter's link its clock, or null.
[[nodiscard]] const AnchorOffer* taken_offer(const Link& link);

/// A note that belongs to a link, set against the link's solved clock.
struct NoteResidual {
  Note note;
  double ahead_s = 0;  ///< of the solved time
  bool used = false;
};

[[nodiscard]] std::vector<NoteResidual> note_residuals(const LoggerState& state, const Link& link);

}  // namespace sundial
