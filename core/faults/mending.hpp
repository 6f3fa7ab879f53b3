#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "faults/audit.hpp"
#include "faults/baseline.hpp"
#include "faults/history.hpp"
#include "faults/stamp_clock.hpp"

// How an audit's pieces are made and amended.
namespace sundial {

/// A piece's line and margins over other rows, whose clock is `clock_s`.
[[nodiscard]] Piece part_of(const Piece& whole, RowRange rows, std::span<const double> clock_s);

/// The stamps as they claim to be, unchecked: a piece for each of the zone's offsets.
[[nodiscard]] std::vector<Piece> unchecked_pieces(const StampClock& clock);

/// The pieces that hold just these rows, after cutting those that reach beyond them.
std::span<Piece> cut_out(std::vector<Piece>& pieces, RowRange rows, const StampClock& clock);

/// By how much a row's stamp is ahead of the time that its piece gives it, in the zone that was meant.
[[nodiscard]] double error_at_s(std::span<const Piece> pieces, std::size_t row, const StampClock& clock);

/// Takes the errors that the sun found out of the pieces, and gives them its margins.
void mend_by_sun(std::vector<Piece>& pieces, const History& history, const Baseline& baseline,
                 const StampClock& clock);

/// Marks the rows that lie far from any day with a usable sun.
void mark_sunless(Audit& audit, std::span<const Noon> noons, const StampClock& clock);

/// Widens the margins of the rows that could lie on either side of a step. Where a hidden step forward
/// would make time run backward, the rows around it share out the time that there is.
void blur_steps(std::vector<Piece>& pieces, const History& history, const StampClock& clock);

/// Widens the margins of bad stamps beside a pause, which could lie anywhere in it.
void blur_bad_stamps(std::vector<Piece>& pieces, const StampClock& clock);

/// Calls a tested piece kept where its times are the stamps', and corrected elsewhere.
void settle_statuses(std::vector<Piece>& pieces, const StampClock& clock);

}  // namespace sundial
