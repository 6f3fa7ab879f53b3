#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string>

#include "base/units.hpp"

namespace sundial {

enum class Status : std::uint8_t { kNone, kUnchecked, kUncertain, kCorrected, kKept };

/// What a time rests on. Sources is a set of these. A kind of evidence with a word of its own gets a further
/// bit.
enum Source : std::uint32_t {  // NOLINT(performance-enum-size): it leaves room for those
  kFromLogger = 1U << 0U,
  kFromAnchors = 1U << 1U,
  kFromSun = 1U << 2U,
  kFromReference = 1U << 3U,
  kFromRain = 1U << 4U,
  kFromNeighbour = 1U << 5U,
  kFromInterpolation = 1U << 6U,
  kFromUser = 1U << 7U,
  kFromTemperature = 1U << 8U,
};
using Sources = unsigned;

/// The word of the corrected file: "kept".
[[nodiscard]] const char* status_name(Status status);

/// A run of rows over which true time is a straight line in Segmentation::clock_s.
struct Piece {
  RowRange rows;
  double clock_first_s = 0;  ///< the clock at the first and the last row
  double clock_last_s = 0;
  double utc_first_s = kNaN;  ///< the true time at those two readings of the clock
  double utc_last_s = kNaN;
  /// Why it starts: "launch", "restart", "set", "rate", "step", "daylight_saving", "am_pm" or "margin".
  std::string cause;
  Status status = Status::kNone;
  Sources sources = 0;
  double date_margin_days = kNaN;  ///< NaN where the method gives none
  /// The 95% margin of the time of day at the piece's start, middle and end; linear in between.
  std::array<double, 3> time_margin_s = {kNaN, kNaN, kNaN};

  /// The line, which also extends beyond the piece.
  [[nodiscard]] double utc_at(double clock_s) const {
    const double span_s = clock_last_s - clock_first_s;
    return utc_first_s + ((clock_s - clock_first_s) * (span_s > 0 ? (utc_last_s - utc_first_s) / span_s : 1));
  }
  [[nodiscard]] double time_margin_at(double clock_s) const {
    const double span_s = clock_last_s - clock_first_s;
    const double halves = span_s > 0 ? std::clamp(2 * (clock_s - clock_first_s) / span_s, 0.0, 2.0) : 1;
    const auto [first, middle, last] = time_margin_s;
    return halves < 1 ? first + (halves * (middle - first)) : middle + ((halves - 1) * (last - middle));
  }
  /// The same rows and clock, with no times.
  [[nodiscard]] Piece undated() const;
};

/// A piece's line and margins over other rows, whose clock is `clock_s`.
[[nodiscard]] Piece part_of(const Piece& whole, RowRange rows, std::span<const double> clock_s);

/// Something that was wrong with a clock, or with what the user said of it.
struct Fault {
  std::string kind;  ///< wasm/src/types/report.ts lists the kinds
  RowRange rows;
  double size_s = kNaN;  ///< by how much the clock is ahead
  double drift_ppm = kNaN;
  bool repaired = false;   ///< otherwise it is reported and not applied
  std::string message;     ///< a whole sentence for the verdict
  bool suspected = false;  ///< the evidence points to it, and falls short of proof
};

/// Whether the site was found not to be where the user said.
[[nodiscard]] bool has_wrong_position(std::span<const Fault> faults);

}  // namespace sundial
