#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>

#include "base/units.hpp"
#include "evidence/sources.hpp"

namespace sundial {

enum class Status : std::uint8_t { kNone, kUnchecked, kUncertain, kCorrected, kKept };

/// The word of the corrected file: "kept".
[[nodiscard]] const char* status_name(Status status);

/// A run of rows over which true time is a straight line in Segmentation::clock_s.
struct Piece {
  RowRange rows;
  double clock_first_s = 0;  ///< the clock at the first and the last row
  double clock_last_s = 0;
  double utc_first_s = kNaN;  ///< the true time at those two readings of the clock
  double utc_last_s = kNaN;
  std::string cause;  ///< why it starts: "launch", "restart", "set", "rate", or a Fault's kind
  Status status = Status::kNone;
  Sources sources = 0;
  double date_margin_days = kNaN;  ///< NaN where the method gives none
  /// The 95% margin of the time of day at the piece's start, middle and end; linear in between.
  std::array<double, 3> time_margin_s = {kNaN, kNaN, kNaN};

  /// The line, which also extends beyond the piece.
  [[nodiscard]] double utc_at(double clock_s) const;
  [[nodiscard]] double time_margin_at(double clock_s) const;
};

/// Makes the pieces uncertain, with a date margin of `days` at least, and `time_s` more on the time margin.
void widen(std::span<Piece> pieces, double days, double time_s);

/// How far the sun's times would move, were the position mistyped in a way that the evidence suggests.
struct PositionDoubt {
  double days = 0;
  double time_s = 0;
};
/// The days by which the other hemisphere moves a date.
inline constexpr double kHalfYearDays = 183;

/// Something that was wrong with a clock, or with what the user said of it.
struct Fault {
  std::string kind;  ///< wasm/src/types/report.ts lists the kinds
  RowRange rows;
  double size_s = kNaN;  ///< by how much the clock is ahead
  double drift_ppm = kNaN;
  bool repaired = false;  ///< otherwise it is reported and not applied
  std::string message;    ///< a whole sentence for the verdict
};

}  // namespace sundial
