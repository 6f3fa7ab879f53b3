#include "verdict/findings.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "base/wording.hpp"
#include "solve/estimate.hpp"
#include "solve/link_times.hpp"
#include "solve/margins.hpp"
#include "solve/notes.hpp"
#include "verdict/bad_stamps.hpp"

namespace sundial {
namespace {

/// Drift is reported where the segment itself can tell one crystal from another.
void add_drift(const SegmentState& segment, const Link& link, SolvedSegment& solved) {
  constexpr double kWidestMarginPpm = 60;
  double drift = (1 / link.day()->clock.rate) - 1;
  double margin = segment.time ? kInfinity : rate_margin(link.chain);
  if (const TimeOfDay* time = segment.time.get(); time != nullptr && time->drift() != 0) {
    drift = time->drift() / (1 - time->drift());
    margin = 2 * std::sqrt(time->chosen().drift_variance);
  } else if (time != nullptr && time->problem().noons) {
    drift = time->problem().noons->drift;
    margin = 2 * std::sqrt(time->problem().noons->covariance(0, 0));
  }
  if (margin > std::max(kWidestMarginPpm * kPpm, std::abs(drift) / 2)) return;
  solved.drift_ppm = drift / kPpm;
  solved.drift_margin_ppm = margin / kPpm;
}

/// Says why a segment's clock held no date.
Fault lost_clock(const LoggerState& state, const SegmentState& segment, bool repaired) {
  const Track& raw = segment.raw;
  const std::string row = say_row(raw.rows.begin, state.logger->numbers);
  const std::string from = say_day(raw.clock_s.front());
  Fault fault{.kind = "restart", .rows = raw.rows, .repaired = repaired};
  if (segment.clock) {
    fault.kind = "drift";
    fault.message =
        "The clock runs away by hours, as on a failing battery. Its rows are dated by the sun, from the day "
        "of its first stamp.";
  } else if (state.logger->readings->clock == ClockKind::kCounter) {
    fault.message = "The counter restarts at " + row + ": the logger rebooted.";
  } else if (raw.rows.begin == 0) {
    fault.kind = "unset";
    fault.message = "The clock was not set at launch: it counts from " + from + ".";
  } else {
    fault.message = "At " + row + " the clock lost its time and restarted from " + from + ".";
  }
  return fault;
}

void add_note_faults(const LoggerState& state, const Link& link, SolvedSegment& solved) {
  const std::vector<NoteResidual> notes = note_residuals(state, link);
  const std::size_t first = state.segment_of(link).raw.rows.begin;
  std::vector<double> errors_s;
  std::size_t anchors = 0;
  for (const auto& [note, ahead_s, used] : notes) {
    anchors += note.pinned ? 0 : 1;
    if (!used && !note.pinned) errors_s.push_back(ahead_s);
    if (used || !note.pinned || state.segment_of(link).keeps_clock()) continue;
    solved.faults.push_back(
        {"wrong_pin",
         {first + note.row, first + note.row + 1},
         ahead_s,
         kNaN,
         false,
         "The pinned time " + say_moment(note.utc_s) +
             " UTC conflicts with the other evidence, by which it is " + say_error(ahead_s) +
             ". So it is not used, and the margins cover both. Check it and its zone." +
             (state.segment_of(link).time
                  ? " If it is right and the clock was wrong from the start, choose a constant shift for it."
                  : "")});
  }
  const AnchorOffer* offer = taken_offer(link);
  if (offer != nullptr && offer->shift_s == 0 && link.own.sun) {
    if (const double ahead_s = conflict_s(offer->line, *link.own.sun, link.track.middle_s()); ahead_s != 0) {
      solved.notices.push_back(
          {"sun_disagrees", "The times that you gave are used, but by the sun they may be up to " +
                                say_error(ahead_s) +
                                ". The margins cover both. Check them, and the position."});
    }
  }
  if (errors_s.empty()) return;
  const bool moved = offer != nullptr && offer->shift_s != 0;
  solved.faults.push_back(
      {"wrong_anchors", link.track.rows, median(errors_s), kNaN, true,
       say_count(errors_s.size()) + " of " + say_count(anchors, "anchor point") +
           (errors_s.size() == 1 ? " is" : " are") + " contradicted by " +
           (errors_s.size() == anchors ? "the other evidence" : "the rest") +
           (moved ? ", and moved: the watch or laptop behind them was " + say_error(-offer->shift_s)
                  : ", and left out: typically " + say_error(median(errors_s))) +
           "."});
}

/// How far the sun bears out a date that the stamps give.
double days_confirmed(const Link& link) {
  // On real records, under one true date in a hundred is this far down in log odds.
  constexpr double kRuledOut = 6.5;
  const double middle_s = link.day()->clock.middle_utc_s;
  const double least = link.own.sun->candidate_near(middle_s).log_odds - kRuledOut;
  int days = 1;
  while (days < 182 && std::max(link.own.sun->candidate_near(middle_s + (days * kDay)).log_odds,
                                link.own.sun->candidate_near(middle_s - (days * kDay)).log_odds) > least)
    ++days;
  return days;
}

void add_date_notices(const LoggerState& state, const Link& link, std::vector<Notice>& notices) {
  const SegmentState& segment = state.segment_of(link);
  const std::string row = say_row(link.track.rows.begin, state.logger->numbers);
  const bool later = link.track.rows.begin != segment.raw.rows.begin;
  if (!segment.time) {
    if (later)
      notices.push_back(
          {"counter_stood_still", "The counter seems to have stood still at about " + row +
                                      ", as in a power cut, so the rows on each side are dated apart."});
    double outside = 0;
    for (std::size_t day = 0; day < link.chain.days.size(); ++day)
      outside += link.chain.days[day].inside ? 0 : link.chain.probabilities[day];
    if (outside > 1 - kConfidence)
      notices.push_back({"sun_disagrees",
                         "The evidence may put these rows outside the dates that you gave, and the margin "
                         "covers that. Check those dates, and the position."});
    return;
  }
  if (segment.keeps_clock()) return;
  // Stamps that nothing has tested carry the small doubt that all stamps do, and are called unchecked for it.
  const bool tested = stamp_test(*segment.time, segment.signs).sources != 0;
  if (chosen_probability(link.chain) < (tested ? kProof : kConfidence)) {
    notices.push_back(
        {"date_in_doubt",
         later ? "The clock may have gained or lost whole days at " + row +
                     ", and the date margin covers that. A known time, or a weather record, would settle it."
               : "The evidence leaves room for another date than that of the stamps, and the date margin "
                 "covers it. A known time, or a weather record, would settle it."});
  } else if (LoggerState::moved_s(link) == 0 && segment.time->agreeing_notes().empty() &&
             (link.day()->backed_by & kFromOtherRecords) == 0 &&
             std::ranges::count(notices, "date_from_stamps", &Notice::code) == 0) {
    notices.push_back({"date_from_stamps",
                       link.own.sun ? "The date is the logger's own: the sun confirms it only to within " +
                                          say_margin(days_confirmed(link) * kDay) + "."
                                    : "The date is the logger's own, and nothing here tests it."});
  }
  if (const Period bounds = state.logger->deployment.bounds;
      LoggerState::moved_s(link) == 0 &&
      !(bounds.contains(link.track.clock_s.front()) && bounds.contains(link.track.clock_s.back()))) {
    notices.push_back(
        {"stamps_outside_bounds",
         "The stamps run from " + say_day(link.track.clock_s.front()) + " to " +
             say_day(link.track.clock_s.back()) +
             ", beyond the dates that you gave. If the clock's date is wrong, pin a known time."});
  }
}

void add_stamp_notices(const LoggerState& state, const SegmentState& segment, std::vector<Notice>& notices) {
  const TimeOfDay& time = *segment.time;
  const StampClock& clock = *segment.clock;
  const bool untested = could_miss_s(time, 0, time.problem().start_s(0)) > kWidestKeptMargin;
  if (const double averaging_s = time.chosen().averaging_s;
      averaging_s != 0 && time.agreeing_notes().empty()) {
    notices.push_back(
        {"half_interval",
         "The stamps are about half an interval (" + say_span(averaging_s) + ") " +
             (averaging_s > 0 ? "ahead of the sun, as are those of averages stamped at the end"
                              : "behind the sun, as are those of averages stamped at the start") +
             " of their interval. That is no fault of the clock, and stays in the times. Say what the stamps "
             "mark, to narrow the margins."});
  }
  if (!clock.follows_zone() && untested) {
    notices.push_back(
        {"zone_not_followed", "The stamps run straight through the zone's change of " +
                                  say_day(clock.stamp_s(clock.zone_spans().front().rows.end)) +
                                  ", so the clock does not follow daylight saving. All are read as " +
                                  say_zone(clock.zone_spans().front().offset_s) +
                                  ", the zone's offset at the first row."});
  }
  if (clock.follows_exporter()) {
    notices.push_back({"exported_daylight_saving",
                       "The stamps change with daylight saving, which the logger's own start and interval do "
                       "not. Each is read in the offset in which it was written."});
  }
  const std::vector<Break>& breaks = time.problem().breaks;
  const auto visit = std::ranges::find_if(breaks, [&](const Break& at) {
    const auto is_beside = [&](const Note& note) { return note.row + 1 == at.row || note.row == at.row; };
    return at.relaunch && std::ranges::count_if(time.agreeing_notes(), is_beside) < 2;
  });
  if (visit != breaks.end() && !time.agreeing_notes().empty() && time.drift() != 0) {
    notices.push_back({"may_have_been_set",
                       "The logger was downloaded or started again on " + say_day(clock.stamp_s(visit->row)) +
                           ". Its clock may have been set then, and the margins allow for that. To narrow "
                           "them, pin the true times of the rows on both sides."});
  }
  if (!state.logger->deployment.zone && untested) {
    notices.push_back({"zone_unknown", "No zone was stated, and nothing shows one. The stamps are read as " +
                                           say_zone(time.chosen().zone_s) +
                                           ", and the margin covers the other zones."});
  }
}

void add_choice_notice(const SegmentState& segment, const Link& first, std::vector<Notice>& notices) {
  if (!segment.choice) return;
  const char* why = nullptr;
  if (segment.choice->keep_clock && !segment.clock) {
    why = "The logger's own clock cannot be kept here, because it holds no true date.";
  } else if (segment.choice->start_utc_s && !first.own.chosen_start_s) {
    why = segment.keeps_clock()
              ? "The chosen date is not used, because you chose to keep the logger's own clock."
          : std::ranges::any_of(segment.notes, &Note::pinned)
              ? "The chosen date is not used, because a pinned time dates these rows."
              : "The chosen date is not used, because it puts these rows outside the dates that you gave.";
  }
  if (why != nullptr) notices.push_back({"choice_not_applied", why});
  for (const Note& note : segment.notes) {
    if (note.pinned && segment.keeps_clock())
      notices.push_back(
          {"pin_not_applied", "The pinned time " + say_moment(note.utc_s) +
                                  " UTC is not used, because you chose to keep the logger's own clock."});
  }
}

void add_to_segment(const LoggerState& state, std::span<const Link> links, SolvedSegment& solved) {
  const SegmentState& segment = state.segment_of(links.front());
  const Link& longest =
      *std::ranges::max_element(links, {}, [](const Link& link) { return link.track.size(); });
  if (segment.time) {
    solved.faults = faults_of_stamps(state, segment);
    add_stamp_notices(state, segment, solved.notices);
  } else if (segment.raw.rows.begin > 0 || state.logger->readings->clock == ClockKind::kDateTime) {
    solved.faults.push_back(lost_clock(state, segment, solved.has_times()));
  }
  if (const std::optional<Fault> fault =
          bad_stamps_fault(state.segmentation, segment.raw.rows, state.logger->numbers))
    solved.faults.push_back(*fault);
  add_choice_notice(segment, links.front(), solved.notices);
  if (state.year_unknown) return;
  for (const Link& link : links) {
    if (link.day() == nullptr) continue;
    add_note_faults(state, link, solved);
    add_date_notices(state, link, solved.notices);
  }
  if (longest.day() == nullptr) return;
  add_drift(segment, longest, solved);
  solved.plots = plots_of_solving(state, longest);
  if (links.front().day() != nullptr) solved.rivals = rival_dates(links.front().chain);
  for (const Piece& piece : solved.pieces) {
    if (segment.time && piece.status >= Status::kCorrected)
      solved.could_miss_s = std::fmax(solved.could_miss_s, std::ranges::max(piece.time_margin_s));
  }
  if (!longest.placement.bends.empty() && longest.day()->timed_by != kFromAnchors) {
    solved.notices.push_back({"rate_varies",
                              "One straight line does not fit this segment, so its clock follows the sun "
                              "week by week. A failing battery or a count with pauses in it does that; so "
                              "does a logger that travels, whose times would be wrong."});
  }
  if (longest.own.sun && !longest.own.sun->fits_latitude()) {
    solved.notices.push_back({"day_length",
                              "The length of the day does not keep to that of this latitude. Check the "
                              "position, and whether the logger travelled or was buried."});
  }
}

void add_indoors_notice(const LoggerState& state, Timeline& timeline) {
  const Period named = state.logger->deployment.in_field;
  const std::size_t before = std::isfinite(named.from_s) ? 0 : timeline.in_field.begin;
  const std::size_t after =
      std::isfinite(named.to_s) ? 0 : state.logger->readings->size() - timeline.in_field.end;
  if (before + after == 0) return;
  timeline.notices.push_back(
      {"indoors", "The " + (before > 0 ? "first " + say_count(before, "row") : "") +
                      (before > 0 && after > 0 ? " and the " : "") +
                      (after > 0 ? "last " + say_count(after, "row") : "") +
                      " saw no open daylight, as indoors or under snow. Their light does not vote, and "
                      "in_field marks them. Name the days of deployment and retrieval if that is wrong."});
}

}  // namespace

void add_findings(const LoggerState& state, Timeline& timeline) {
  for (auto first = state.links.begin(); first != state.links.end();) {
    const auto end = std::find_if(first, state.links.end(),
                                  [&](const Link& link) { return link.segment != first->segment; });
    add_to_segment(state, {first, end}, timeline.segments[first->segment]);
    first = end;
  }
  if (const std::optional<PositionSlip>& slip = state.position_slip) {
    timeline.segments.front().faults.push_back(
        {"wrong_position",
         {0, state.logger->readings->size()},
         kNaN,
         kNaN,
         false,
         "The light would fit well if " + slip->reason +
             ". The margins cover both positions. Check the position, and run this again."});
  }
  if (state.year_from_one_bound) {
    timeline.notices.push_back(
        {"one_bound", std::string("The sun cannot tell the year, so the log is taken to ") +
                          (std::isfinite(state.logger->deployment.bounds.from_s) ? "start" : "end") +
                          " within a year of the one date that you gave. If it may not, give both dates."});
  }
  if (state.year_unknown) {
    timeline.notices.push_back(
        {"need_year",
         "The log's weather is in no reference and no other logger, and nothing else gives its year, so its "
         "rows have no times. Say between which dates the logger ran, or add a reference that covers them."});
  }
  const auto back =
      std::ranges::find_if(state.links, [](const Link& link) { return link.chain.out_of_order; });
  if (back != state.links.end()) {
    timeline.notices.push_back({"out_of_order", "The rows go back to an earlier stretch at " +
                                                    say_row(back->track.rows.begin, state.logger->numbers) +
                                                    ", as when downloads are given or pasted in another "
                                                    "order. Each row keeps its place in the file."});
  }
  add_indoors_notice(state, timeline);
}

}  // namespace sundial
