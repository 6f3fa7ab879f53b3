#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/series.hpp"
#include "evidence/kind.hpp"
#include "evidence/own.hpp"
#include "evidence/weather/weather.hpp"
#include "segments/segmentation.hpp"
#include "solve/chain.hpp"
#include "solve/time_of_day.hpp"
#include "table/logger.hpp"

// A segment is a run of rows between restarts. Breaks cut it into spans, each with its own time of day.
// The spans that share one date are a link, and the links of a logger are its chain.

namespace sundial {

struct PreparedReference;

/// A slip in the typed position that the evidence suggests, and how far it would move the sun's times.
struct PositionSlip {
  std::string reason;  ///< "the latitude had the other sign (…)"
  double days = 0;
  double time_s = 0;
};

/// One segment on its way through the solver.
struct SegmentState {
  Track raw;  ///< on Segmentation::clock_s
  std::optional<SegmentChoice> choice;
  std::vector<Note>
      notes;  ///< in order: on the claimed clock of plausible stamps, and otherwise on the raw one
  std::unique_ptr<StampClock> clock;  ///< of plausible stamps
  Daylight daylight;                  ///< on that clock, or else on the raw one
  double later_s = 0;                 ///< whole days, added to the claimed date before the sun is computed
  ClockSigns signs;
  std::optional<PositionSlip> exchanged;  ///< where its light fits only with latitude and longitude exchanged
  std::unique_ptr<TimeOfDay> time;        ///< none for a counter, and for stamps that run away
  std::vector<Break> standstills;         ///< of a counter
  std::vector<Break> other_breaks;        ///< what references and neighbours say
  std::vector<OffsetEvidence> other_offsets;
  Plots overlays;  ///< of its weather and theirs

  [[nodiscard]] bool keeps_clock() const { return choice && choice->keep_clock && clock; }
};

/// What references and neighbours have said of a link's date. A null reference stands for the neighbours.
struct ExternalEvidence {
  std::map<const PreparedReference*, Match> weather;
  std::map<const KindList::Entry*, std::map<const PreparedReference*, Evidence>> by_kind;
  Plots overlays;
  double overlaid_at_s = kNaN;
};

/// Where a link lies once its neighbours are allowed for.
struct Placement {
  std::vector<Bend> bends;  ///< where its rate wanders
  double first_move_s = 0;  ///< of its ends, so that time never runs backward
  double last_move_s = 0;
  double start_s = kNaN;  ///< for a link with no evidence, which lies in the room that the others leave
  double error_s = 0;     ///< the most by which that can be out
};

/// Rows that share one unknown date.
struct Link {
  std::size_t segment = 0;
  RowRange spans;      ///< of the segment's time of day, where it has one
  RowRange ambiguous;  ///< a counter's rows that could lie on either side of its start
  Track track;
  Period window;  ///< where the true time of the track's middle may lie
  Period inside;  ///< the part of that within the user's bounds
  OwnEvidence own;
  std::vector<Evidence> evidence;  ///< the logger's own
  ExternalEvidence external;
  /// The days that remain possible, with log_odds the log of their probability.
  std::vector<Candidate> belief;
  /// The same from all the loggers of a site together. Where there is one, it stands in for the chain's.
  std::vector<Candidate> pooled;
  ChainLink chain;
  Placement placement;

  [[nodiscard]] const Day* day() const { return chain.chosen ? &chain.days[*chain.chosen] : nullptr; }
};

/// One logger on its way through the solver. It points into the Logger, which must outlive it.
struct LoggerState {
  const Logger* logger = nullptr;
  Segmentation segmentation;
  std::vector<SegmentState> segments;
  std::vector<Link> links;
  SensorModel sensor;
  std::optional<PositionSlip> position_slip;
  std::optional<Period> searchable;  ///< the span of the references and of other loggers' good clocks
  Period possible_period;            ///< where the whole log may lie
  bool year_from_one_bound = false;
  bool year_from_search = false;  ///< nothing but `searchable` limits the year
  bool year_unknown = false;      ///< and the search found nothing
  RowRange named_field;           ///< the rows within the user's days of deployment and retrieval

  [[nodiscard]] const SegmentState& segment_of(const Link& link) const { return segments[link.segment]; }
  /// By how much the chosen date lies after that of a link's stamps.
  [[nodiscard]] static double moved_s(const Link& link) {
    return kDay * std::round((link.day()->clock.middle_utc_s - link.track.middle_s()) / kDay);
  }
};

}  // namespace sundial
