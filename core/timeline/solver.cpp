#include "timeline/solver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/wording.hpp"
#include "faults/slips.hpp"
#include "timeline/between.hpp"
#include "timeline/field_notes.hpp"
#include "timeline/loose_dates.hpp"
#include "timeline/own_evidence.hpp"
#include "timeline/position_doubts.hpp"
#include "timeline/runaway.hpp"
#include "timeline/window.hpp"
#include "timeline/write_up.hpp"

namespace sundial {
namespace {

/// Whether a segment's plausible stamps lie wholly before those of the one above it, with no slip of the date
/// to explain that: downloads pasted in the wrong order, or a ring buffer.
bool out_of_order(const SegmentCase& above, const SegmentCase& below) {
  const auto stands = [](const SegmentCase& segment) {
    return segment.audit && std::ranges::none_of(segment.audit->slips, is_shown);
  };
  return stands(above) && stands(below) && below.track.clock_s.back() <= above.track.clock_s.front();
}

/// The runs of links that are in order of time.
std::vector<std::span<Link>> ordered_runs(std::span<Link> links) {
  std::vector<std::span<Link>> runs;
  std::size_t first = 0;
  for (std::size_t end = 1; end <= links.size(); ++end) {
    if (end < links.size() && !links[end].out_of_order) continue;
    runs.push_back(links.subspan(first, end - first));
    first = end;
  }
  return runs;
}

/// Takes the site's belief in place of the chain's, unless it has none of the link's days.
void adopt(std::span<const Candidate> pooled, Link& link) {
  std::vector<double> probabilities;
  for (const Day& day : link.days) {
    const Candidate* there = candidate_near(pooled, day.clock.middle_utc_s);
    probabilities.push_back(there != nullptr ? std::exp(there->log_odds) : 0);
  }
  const double total = std::accumulate(probabilities.begin(), probabilities.end(), 0.0);
  if (total < 0.5) return;
  for (std::size_t day = 0; day < link.days.size(); ++day) {
    // A day that the others have made much likelier rests on them.
    if (probabilities[day] > 1.2 * link.probabilities[day]) link.days[day].backed_by |= kFromNeighbour;
    link.probabilities[day] = probabilities[day] / total;
  }
}

/// Weighs every day of every segment, and keeps each segment's belief.
std::vector<Link> weigh(LoggerCase& logger_case) {
  std::vector<Link> links = links_of(logger_case);
  for (const std::span<Link> run : ordered_runs(links)) weigh_chain(run);
  for (std::size_t index = 0; index < links.size(); ++index) {
    std::vector<Candidate>& belief = logger_case.segments[index].belief;
    belief.clear();
    adopt(logger_case.segments[index].pooled, links[index]);
    for (std::size_t day = 0; day < links[index].days.size(); ++day) {
      if (links[index].probabilities[day] < 1e-12) continue;
      belief.push_back(links[index].days[day].clock);
      belief.back().log_odds = std::log(links[index].probabilities[day]);
    }
  }
  return links;
}

Audit audit_of(const LoggerCase& logger_case, std::size_t index) {
  Deployment deployment = logger_case.logger->deployment;
  deployment.bounds = logger_case.bounds;
  const bool kept = std::ranges::any_of(deployment.choices, [&](const SegmentChoice& choice) {
    return choice.segment == index && choice.keep_clock;
  });
  return (kept ? keep_stamps : audit_stamps)(raw_track(logger_case, index), deployment);
}

/// Audits the stamps, fits the sun, places the field notes, and lets the segments calibrate each other.
void gather(LoggerCase& logger_case) {
  const std::vector<Segment>& segments = logger_case.timeline.segmentation.segments;
  logger_case.segments.assign(segments.size(), {});
  for (std::size_t index = 0; index < segments.size(); ++index) {
    if (segments[index].stamps_plausible) logger_case.segments[index].audit = audit_of(logger_case, index);
    open_track(logger_case, index);
  }
  set_windows(logger_case);
  fit_suns(logger_case);
  give_up_runaway_stamps(logger_case);
  check_hemisphere(logger_case);
  find_loose_dates(logger_case);
  place_field_notes(logger_case);
  for (std::size_t index = 0; index < segments.size(); ++index) state_own_evidence(logger_case, index);
  if (segments.size() == 1) return;
  weigh(logger_case);
  share_calibration(logger_case);
}

/// Marks the rows from deployment to retrieval: as the user names them, or else as the light shows them.
void mark_field(const LoggerCase& logger_case, Timeline& timeline) {
  const Period named = logger_case.logger->deployment.in_field;
  const SegmentCase& first = logger_case.segments.front();
  const SegmentCase& last = logger_case.segments.back();
  const RowRange seen{first.track.row_at(first.own->field_clock_s.from_s),
                      last.track.row_at(last.own->field_clock_s.to_s)};
  timeline.in_field = seen;
  if (std::isfinite(named.from_s)) timeline.in_field.begin = rows_within(timeline, named).begin;
  if (std::isfinite(named.to_s))
    timeline.in_field.end = std::max(timeline.in_field.begin, rows_within(timeline, named).end);

  const std::size_t before = std::isfinite(named.from_s) ? 0 : seen.begin;
  const std::size_t after = std::isfinite(named.to_s) ? 0 : last.track.rows.end - seen.end;
  if (before + after == 0) return;
  timeline.notices.push_back({"indoors", "The " + (before > 0 ? "first " + say_count(before, "row") : "") +
                                             (before > 0 && after > 0 ? " and the " : "") +
                                             (after > 0 ? "last " + say_count(after, "row") : "") +
                                             " saw no open daylight, as indoors or under snow. Their light "
                                             "does not vote, and in_field marks them. "
                                             "Name the days of deployment and retrieval if that is wrong."});
}

/// Only the sun needs the position, and without it a clock that holds no date gets none.
void require_site_if_needed(const LoggerCase& logger_case) {
  const Logger& logger = *logger_case.logger;
  const bool lit = !(*logger.readings)[Quantity::kLight].empty();
  const bool noted = !logger.deployment.anchors.empty() || !logger.deployment.pins.empty();
  if (logger.deployment.site || !lit || noted) return;
  throw InputError("need_site", "The sun's times depend on where " + logger.name +
                                    " stood. Give its latitude and longitude (--lat, --lon).");
}

}  // namespace

LoggerCase open_case(const Logger& logger, std::optional<Period> searchable) {
  LoggerCase logger_case{
      .logger = &logger, .searchable = searchable, .named_field = {0, logger.readings->size()}};
  require_site_if_needed(logger_case);
  logger_case.timeline.segmentation = split_into_segments(logger);
  settle_bounds(logger_case);
  gather(logger_case);
  // Which rows the named days hold is known only once the log has been dated.
  const Period named = logger.deployment.in_field;
  if (std::isfinite(named.from_s) || std::isfinite(named.to_s)) {
    solve(logger_case);
    logger_case.named_field = rows_within(logger_case.timeline, named);
    if (logger_case.named_field.size() == 0) {
      throw InputError("no_rows_in_field",
                       "No row of " + logger.name +
                           " lies between the days of deployment and retrieval. Check those dates.");
    }
    if (logger_case.named_field.size() < logger.readings->size()) gather(logger_case);
  }
  return logger_case;
}

std::vector<Link> links_of(const LoggerCase& logger_case) {
  std::vector<Link> links;
  for (std::size_t index = 0; index < logger_case.segments.size(); ++index) {
    const SegmentCase& segment = logger_case.segments[index];
    Link& link = links.emplace_back(
        Link{combine_evidence(segment.evidence, segment.window), segment.track.length_s(),
             std::fmax(segment.track.interval_s, 0), logger_case.timeline.segmentation.segments[index].start,
             index > 0 && out_of_order(logger_case.segments[index - 1], segment)});
    if (const std::optional<SegmentChoice>& choice = segment.own->choice; choice && choice->start_utc_s) {
      link.wanted_middle_utc_s = *choice->start_utc_s + (link.length_s / 2);
    }
  }
  return links;
}

void solve(LoggerCase& logger_case) {
  std::vector<Link> links = weigh(logger_case);
  const std::vector<std::span<Link>> runs = ordered_runs(links);
  for (const std::span<Link> run : runs) choose_days(run);
  Timeline& timeline = logger_case.timeline;
  timeline.segments.clear();
  for (std::size_t index = 0; index < links.size(); ++index)
    timeline.segments.push_back(write_up(logger_case, index, links[index]));
  doubt_position(timeline);
  separate_overlaps(timeline);
  place_between(timeline, logger_case.bounds);
  timeline.notices = logger_case.opening_notices;
  if (runs.size() > 1) {
    timeline.notices.push_back(
        {"out_of_order", "The stamps go back to an earlier stretch at " +
                             say_row(logger_case.segments[runs.front().size()].track.rows.begin,
                                     logger_case.logger->numbers) +
                             ". The rows are taken to be out of order, as when downloads are pasted "
                             "together, and stay as they stand."});
  }
  mark_field(logger_case, timeline);
}

}  // namespace sundial
