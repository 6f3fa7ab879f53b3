#include "timeline/write_up.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/wording.hpp"
#include "evidence/sources.hpp"
#include "faults/bad_stamps.hpp"
#include "segments/counter_unit.hpp"
#include "timeline/dissent.hpp"
#include "timeline/loose_dates.hpp"
#include "timeline/margins.hpp"
#include "timeline/own_evidence.hpp"
#include "timeline/write_up_anchors.hpp"

namespace sundial {
namespace {

/// The rows at which a new straight line starts: the audit's pieces, and the bends.
std::vector<Piece> cut_into_pieces(const SegmentCase& segment, const Track& raw,
                                   std::span<const Bend> bends) {
  const Track& track = segment.track;
  std::map<std::size_t, std::string> starts = {{track.rows.begin, ""}};
  for (const Bend& bend : bends) {
    const std::size_t row = track.row_at(bend.clock_s);
    if (row < track.rows.end) starts.emplace(row, "rate");
  }
  if (segment.audit) {
    for (const Piece& piece : segment.audit->pieces) starts[piece.rows.begin] = piece.cause;
  }
  std::vector<Piece> pieces;
  for (auto start = starts.begin(); start != starts.end(); ++start) {
    const RowRange rows{start->first,
                        std::next(start) == starts.end() ? track.rows.end : std::next(start)->first};
    pieces.push_back({.rows = rows,
                      .clock_first_s = raw.clock_s[rows.begin - raw.rows.begin],
                      .clock_last_s = raw.clock_s[rows.end - 1 - raw.rows.begin],
                      .cause = start->second});
  }
  return pieces;
}

/// The pieces of the chosen day's clock.
std::vector<Piece> fitted_pieces(const SegmentCase& segment, const Track& raw, const Link& link,
                                 std::span<const Bend> bends) {
  const Day& day = link.days[*link.chosen];
  const Track& track = segment.track;
  const double date_margin = date_margin_days(link);
  const AnchorLine* noted = noted_line(*segment.own, day);
  std::vector<Piece> pieces = cut_into_pieces(segment, raw, bends);
  for (Piece& piece : pieces) {
    const double first_s = track.clock_s[piece.rows.begin - track.rows.begin];
    const double last_s = track.clock_s[piece.rows.end - 1 - track.rows.begin];
    piece.utc_first_s = day.clock.utc_at(first_s - track.middle_s()) + bend_at(bends, first_s);
    piece.utc_last_s = day.clock.utc_at(last_s - track.middle_s()) + bend_at(bends, last_s);
    piece.status = Status::kCorrected;
    piece.sources = day.backed_by & ~Sources{kFromLogger};
    piece.date_margin_days = date_margin;
    for (std::size_t point = 0; point < piece.time_margin_s.size(); ++point) {
      const double clock_s = std::lerp(first_s, last_s, static_cast<double>(point) / 2);
      piece.time_margin_s[point] = std::min(
          kDay / 2, std::hypot(time_margin_s(link, clock_s - track.middle_s()), bend_doubt_at(bends, clock_s),
                               noted != nullptr ? unseen_bend_s(*noted, clock_s) : 0));
    }
  }
  return pieces;
}

/// Drift is reported where the segment itself can tell one crystal from another.
void report_drift(const Link& link, SolvedSegment& solved) {
  constexpr double kWidestMarginPpm = 60;
  const double drift_ppm = ((1 / link.days[*link.chosen].clock.rate) - 1) / kPpm;
  const double margin_ppm = rate_margin(link) / kPpm;
  if (margin_ppm > std::max(kWidestMarginPpm, std::abs(drift_ppm) / 2)) return;
  solved.drift_ppm = drift_ppm;
  solved.drift_margin_ppm = margin_ppm;
}

SolvedSegment from_audit(const Audit& audit) {
  return {.pieces = audit.pieces,
          .drift_ppm = audit.drift_ppm,
          .drift_margin_ppm = audit.drift_margin_ppm,
          .could_miss_s = audit.could_miss_s,
          .faults = audit.faults,
          .notices = audit.notices,
          .position_doubt = audit.position_doubt,
          .plots = audit.plots};
}

/// The stamps after a known kind of slip.
SolvedSegment after_slip(const Audit& audit, const DateSlip& slip) {
  SolvedSegment solved = from_audit(audit);
  for (Piece& piece : solved.pieces) {
    piece.utc_first_s += slip.shift_s;
    piece.utc_last_s += slip.shift_s;
    piece.date_margin_days = std::fmax(piece.date_margin_days, slip.doubt_days);
    // Moving the date does not test the time of day.
    if (piece.status == Status::kUnchecked) piece.time_margin_s.fill(kDay / 2);
    piece.status = piece.status == Status::kUnchecked || piece.status == Status::kUncertain
                       ? Status::kUncertain
                       : Status::kCorrected;
  }
  solved.faults.insert(solved.faults.begin(), slip.fault);
  return solved;
}

/// The logger's own date stands, or does after a slip.
SolvedSegment by_stamps(const SegmentCase& segment, const Link& link) {
  const Day& day = link.days[*link.chosen];
  const double shift_s = day.stamps->middle_utc_s - segment.track.middle_s();
  const auto slip = std::ranges::find_if(
      segment.audit->slips, [&](const DateSlip& one) { return std::abs(one.shift_s - shift_s) < 1; });
  SolvedSegment solved =
      slip == segment.audit->slips.end() ? from_audit(*segment.audit) : after_slip(*segment.audit, *slip);
  const double date_margin = date_margin_days(link);
  if (date_margin == 0) return solved;
  for (Piece& piece : solved.pieces) {
    if (piece.status == Status::kUnchecked && !segment.own->sun) continue;
    piece.date_margin_days = std::fmax(piece.date_margin_days, date_margin);
    piece.status = Status::kUncertain;
    for (double& margin_s : piece.time_margin_s) margin_s = std::fmax(margin_s, time_margin_s(link, 0));
  }
  solved.notices.push_back({"date_in_doubt",
                            "The evidence fits another date about as well as the one in the stamps. A known "
                            "time, or a weather record, would settle it."});
  return solved;
}

/// Tells how plausible stamps differ from the clock that replaced them.
void report_overruled_stamps(const SegmentCase& segment, SolvedSegment& solved) {
  const Track& track = segment.track;
  for (const Fault& fault : segment.audit->faults) {
    if (fault.repaired && fault.rows.size() < track.size()) solved.faults.push_back(fault);
  }
  const double first_s = track.clock_s.front() - solved.pieces.front().utc_first_s;
  const double last_s = track.clock_s.back() - solved.pieces.back().utc_last_s;
  if (std::abs(first_s) > kDay / 2) {
    solved.faults.push_back({"wrong_date", track.rows, first_s, kNaN, true,
                             "The stamps are " + say_error(first_s) + ": the rows that they date from " +
                                 say_day(track.clock_s.front()) + " began on " +
                                 say_day(solved.pieces.front().utc_first_s) + "."});
  } else {
    solved.faults.push_back({std::abs(last_s - first_s) > std::abs(first_s) ? "drift" : "offset", track.rows,
                             last_s, solved.drift_ppm, true,
                             "The clock is " + say_error(first_s) + " at the first row and " +
                                 say_error(last_s) + " at the last."});
  }
}

/// Whether anchors only confirm the stamps, which are then kept to the second.
bool confirms_stamps(const SegmentCase& segment, const Link& link) {
  const Day& day = link.days[*link.chosen];
  return day.stamps != nullptr &&
         std::ranges::all_of(std::array{-link.length_s / 2, link.length_s / 2}, [&](double from_middle_s) {
           return std::abs(day.clock.utc_at(from_middle_s) - segment.track.middle_s() - from_middle_s) <=
                  std::max(2.0, 2 * day.clock.middle_sd_s);
         });
}

/// How the chosen clock departs from its straight line, by its anchors or else by the sun.
std::vector<Bend> bends_on(const SegmentCase& segment, const Day& day) {
  const OwnEvidence& own = *segment.own;
  const AnchorLine* through = own.pinned ? &*own.pinned : nullptr;
  if (const AnchorOffer* offer = taken_offer(own, day)) {
    // Fewer anchors than this cannot show how the clock bends between them.
    constexpr std::size_t kEnoughToBend = 4;
    if (offer->line.fixes.size() >= kEnoughToBend) return bends_of(offer->line, segment.track.middle_s());
    if (offer->shift_s == 0) through = &offer->line;
  }
  std::vector<Bend> bends = own.sun ? own.sun->bends(day.clock) : std::vector<Bend>();
  if (through != nullptr) {
    // The clock still passes through the first and the last of them.
    const auto [first, last] = std::array{through->fixes.front().clock_s, through->fixes.back().clock_s};
    const std::array at_pins = {Bend{first, bend_at(bends, first)},
                                Bend{std::max(last, first + 1), bend_at(bends, last)}};
    for (Bend& bend : bends) bend.bend_s -= bend_at(at_pins, bend.clock_s);
  }
  return bends;
}

SolvedSegment dated(const SegmentCase& segment, const Track& raw, const Link& link) {
  const Day& day = link.days[*link.chosen];
  if (day.timed_by == kFromLogger) return by_stamps(segment, link);
  const OwnEvidence& own = *segment.own;
  const std::vector<Bend> bends = bends_on(segment, day);
  SolvedSegment solved{.pieces = fitted_pieces(segment, raw, link, bends)};
  report_drift(link, solved);
  if (day.timed_by != kFromAnchors && !bends.empty()) {
    solved.notices.push_back(
        {"rate_varies",
         "One straight line does not fit this segment, so its clock follows the sun week by week. "
         "A failing battery or a count with pauses in it does that; so does a logger that travels, whose "
         "times would be wrong."});
  }
  if (own.sun && !own.sun->fits_latitude()) {
    solved.notices.push_back({"day_length",
                              "The length of the day does not keep to that of this latitude. Check the "
                              "position, and whether the logger travelled or was buried."});
  }
  if (!segment.audit) return solved;
  if (!own.ran_away && confirms_stamps(segment, link)) {
    const std::array margins_s = solved.pieces.front().time_margin_s;
    solved = from_audit(*segment.audit);
    for (Piece& piece : solved.pieces) {
      piece.sources |= day.timed_by;
      piece.date_margin_days = 0;
      piece.time_margin_s.fill(std::ranges::max(margins_s));
      if (piece.status == Status::kUnchecked) piece.status = Status::kKept;
    }
    solved.could_miss_s = std::ranges::max(margins_s);
  } else {
    report_overruled_stamps(segment, solved);
  }
  return solved;
}

SolvedSegment undated(const SegmentCase& segment, const Track& raw) {
  if (!segment.audit) return {.pieces = cut_into_pieces(segment, raw, {})};
  SolvedSegment solved = from_audit(*segment.audit);
  for (Piece& piece : solved.pieces) piece = piece.undated();
  solved.faults = {
      {"wrong_date", raw.rows, kNaN, kNaN, false,
       "The stamps from " + say_day(raw.clock_s.front()) +
           " do not fit the dates that you gave or the rows around them, and nothing shows the true date."}};
  return solved;
}

void add_date_plots(const SegmentCase& segment, const Link& link, Plots& plots) {
  Series& probability = plots["probability"];
  for (std::size_t day = 0; day < link.days.size(); ++day)
    probability["start"].push_back(link.first_utc_s(day));
  probability["probability"] = link.probabilities;
  for (const Evidence& evidence : segment.evidence) {
    const std::string name = "evidence:" + source_names(evidence.source);
    if ((evidence.source & (kFromLogger | kFromAnchors | kFromUser)) != 0 || evidence.candidates.empty() ||
        plots.contains(name))
      continue;
    const double top = std::ranges::max(evidence.candidates, {}, &Candidate::log_odds).log_odds;
    std::vector<double>& starts = plots[name]["start"];
    std::vector<double>& odds = plots[name]["log_odds"];
    for (const Candidate& candidate : evidence.candidates) {
      starts.push_back(candidate.utc_at(-link.length_s / 2));
      odds.push_back(candidate.log_odds - top);
    }
  }
}

/// Small steps of a counter whose unit nothing has measured may be rows or minutes, and not seconds.
void doubt_assumed_unit(const LoggerCase& logger_case, const SegmentCase& segment, const Link& link,
                        SolvedSegment& solved) {
  const Segmentation& segmentation = logger_case.timeline.segmentation;
  const AnchorLine* noted = noted_line(*segment.own, link.days[*link.chosen]);
  const bool measured = segment.own->sun || (noted != nullptr && noted->fixes.size() > 1);
  if (!segmentation.unit_assumed || measured ||
      !(segment.track.interval_s / segmentation.unit_s <= kLargestOddStep))
    return;
  for (Piece& piece : solved.pieces) {
    // As far as the rows would reach, were they an hour apart.
    piece.date_margin_days =
        std::max(piece.date_margin_days, std::ceil(static_cast<double>(segment.track.size()) * kHour / kDay));
    piece.time_margin_s.fill(kDay / 2);
  }
}

/// Says why a segment's clock held no date.
Fault lost_clock(const LoggerCase& logger_case, std::size_t index, const Track& raw, bool repaired) {
  const std::string row = say_row(raw.rows.begin, logger_case.logger->numbers);
  if (logger_case.logger->readings->clock == ClockKind::kCounter) {
    return {"restart", raw.rows, kNaN,
            kNaN,      repaired, "The counter restarts at " + row + ": the logger rebooted."};
  }
  if (index == 0) {
    return {
        "unset",  raw.rows,
        kNaN,     kNaN,
        repaired, "The clock was not set at launch: it counts from " + say_day(raw.clock_s.front()) + "."};
  }
  return {"restart",
          raw.rows,
          kNaN,
          kNaN,
          repaired,
          "At " + row + " the clock lost its time and restarted from " + say_day(raw.clock_s.front()) + "."};
}

}  // namespace

SolvedSegment write_up(const LoggerCase& logger_case, std::size_t index, const Link& link) {
  const SegmentCase& segment = logger_case.segments[index];
  const Track raw = raw_track(logger_case, index);
  SolvedSegment solved = link.chosen ? dated(segment, raw, link) : undated(segment, raw);
  solved.pieces.front().cause = cause_of(link.start);
  if (link.chosen) {
    solved.rivals = rival_dates(link);
    add_date_plots(segment, link, solved.plots);
    report_anchors(logger_case, index, link.days[*link.chosen], solved);
    report_dissent(logger_case, segment, link.days[*link.chosen], solved);
    doubt_assumed_unit(logger_case, segment, link, solved);
    widen_loose_dates(segment, noted_line(*segment.own, link.days[*link.chosen]), solved);
  }
  if (!segment.audit && (index > 0 || logger_case.logger->readings->clock == ClockKind::kDateTime)) {
    solved.faults.insert(solved.faults.begin(), lost_clock(logger_case, index, raw, link.chosen.has_value()));
  }
  if (const std::optional<Fault> fault =
          bad_stamps_fault(logger_case.timeline.segmentation, raw.rows, logger_case.logger->numbers))
    solved.faults.push_back(*fault);
  return solved;
}

}  // namespace sundial
