#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/error.hpp"
#include "base/units.hpp"
#include "evidence/evidence.hpp"
#include "evidence/sun/twilight_model.hpp"
#include "faults/audit.hpp"
#include "segments/track.hpp"
#include "table/logger.hpp"
#include "timeline/chain.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

struct OwnEvidence;

/// One segment on its way through the solver.
struct SegmentCase {
  Track track;                 ///< on the audit's mended times where there is an audit
  std::optional<Audit> audit;  ///< for plausible stamps
  Period window;               ///< where the true time of the track's middle may lie

  /// The logger's own evidence. Callers append that of references and neighbours.
  std::vector<Evidence> evidence;

  /// After solve(): the days that remain possible, with log_odds the log of their probability.
  std::vector<Candidate> belief;
  /// The same from all the loggers of a site together. Where there is one, it stands in for the chain's.
  std::vector<Candidate> pooled;

  std::vector<double> mended_clock_s;  ///< what the track points to, where the segmentation's will not do
  std::shared_ptr<OwnEvidence> own;
};

/// One logger on its way through the solver. It points into the Logger, which must outlive it.
struct LoggerCase {
  const Logger* logger = nullptr;
  std::vector<SegmentCase> segments;
  Timeline timeline;  ///< its segments are filled by solve()

  SensorModel sensor;
  std::optional<Period> searchable;
  Period bounds;                  ///< the user's, widened where plausible stamps overrun them
  Period span;                    ///< where the whole log may lie
  bool year_from_search = false;  ///< nothing but `searchable` limits the year
  RowRange named_field;           ///< the rows within the user's days of deployment and retrieval
  std::vector<Notice> opening_notices;
};

/// Splits the log, audits its stamps and gathers its own evidence. `searchable` is the span of the references
/// and of other loggers' good clocks, which stands in for bounds where nothing else gives the year.
/// Throws InputError where nothing gives the year, or the log does not fit its bounds.
[[nodiscard]] LoggerCase open_case(const Logger& logger, std::optional<Period> searchable);

/// Each segment's days, with all its evidence combined and the other segments not yet heard.
[[nodiscard]] std::vector<Link> links_of(const LoggerCase& logger_case);

/// Chains the segments, and writes the beliefs and the timeline. May be called again with more evidence.
void solve(LoggerCase& logger_case);

}  // namespace sundial
