#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "table/logger.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

/// A logger and its solved clock.
struct SolvedLogger {
  const Logger* logger = nullptr;
  const Timeline* timeline = nullptr;
};

/// The text of corrections.csv: a row for each piece. docs/clock-faults.md describes the columns.
[[nodiscard]] std::string corrections_csv(std::span<const SolvedLogger> loggers);

/// One logger's rows of a corrections.csv.
struct ClockCorrections {
  std::string logger;
  ClockKind clock = ClockKind::kDateTime;
  double unit_s = 1;       ///< as in Segmentation
  double wrap = kNaN;      ///< likewise
  double offset_s = kNaN;  ///< from UTC, in which the stamps were written, where that is known
  std::vector<std::vector<Piece>> segments;  ///< in order, none empty
};

/// Throws InputError ("bad_corrections") where the text is no corrections.csv, or one of a later format.
[[nodiscard]] std::vector<ClockCorrections> read_corrections(std::string_view text);

/// The timeline of another file from a corrected clock. It takes the corrections of the logger of the same
/// name, or the only ones. Rows that cannot be placed get no time, and the timeline's notices say why.
/// Throws InputError ("wrong_corrections") where the corrections are not of this clock.
[[nodiscard]] Timeline apply_corrections(std::span<const ClockCorrections> corrections, const Logger& logger);

}  // namespace sundial
