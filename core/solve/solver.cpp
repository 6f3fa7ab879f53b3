// The way through the solver for one logger: segments, breaks, the time of day, links, and their dates.
#include "solve/solver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "breaks/noon_steps.hpp"
#include "solve/links.hpp"
#include "solve/margins.hpp"
#include "solve/notes.hpp"
#include "solve/own_evidence.hpp"
#include "solve/placement.hpp"
#include "solve/position.hpp"
#include "solve/stamped_dates.hpp"
#include "solve/window.hpp"
#include "solve/writer.hpp"

namespace sundial {
namespace {

/// Only the sun needs the position, and without it a clock that holds no date gets none.
void require_site_if_needed(const Logger& logger) {
  const bool lit = !(*logger.readings)[Quantity::kLight].empty();
  const bool noted = !logger.deployment.anchors.empty() || !logger.deployment.pins.empty();
  if (logger.deployment.site || !lit || noted) return;
  throw InputError("need_site", "The sun's times depend on where " + logger.name +
                                    " stood. Give its latitude and longitude (--lat, --lon).");
}

SegmentState open_segment(const LoggerState& state, std::size_t index) {
  const Deployment& deployment = state.logger->deployment;
  const Segment& split = state.segmentation.segments[index];
  SegmentState segment{
      .raw = {state.logger->readings.get(), split.rows,
              std::span(state.segmentation.clock_s).subspan(split.rows.begin, split.rows.size()),
              split.interval_s}};
  segment.raw.mute(deployment.left_out);
  segment.raw.mute(
      std::array{RowRange{0, state.named_field.begin}, RowRange{state.named_field.end, split.rows.end}});
  for (const SegmentChoice& choice : deployment.choices) {
    if (choice.segment == index) segment.choice = choice;
  }
  if (split.stamps_plausible)
    segment.clock = std::make_unique<StampClock>(segment.raw, deployment.zone.value_or(Zone{}));
  if (deployment.site)
    segment.daylight =
        observe_daylight(segment.clock ? segment.clock->track() : segment.raw, *deployment.site);
  return segment;
}

void read_stamps(const LoggerState& state, SegmentState& segment) {
  segment.signs = read_signs(*segment.clock, segment.daylight, state.logger->deployment, segment.later_s);
  const Deployment& deployment = state.logger->deployment;
  if (deployment.site && deployment.zone && segment.later_s == 0)
    segment.exchanged = find_exchanged_position(segment, *deployment.site);
  if (segment.exchanged) segment.signs = {};
  weigh_time_of_day(state, segment);
}

/// In the wrong season the sun's own swing would pass for a clock's. So where the date of stamps turns out to
/// lie elsewhere, their time of day is weighed again under that date's sun. True where it was.
bool follow_seasons(LoggerState& state) {
  bool any = false;
  for (std::size_t index = 0; index < state.segments.size(); ++index) {
    SegmentState& segment = state.segments[index];
    const Link& longest = *std::ranges::max_element(
        state.links, {}, [index](const Link& link) { return link.segment == index ? link.track.size() : 0; });
    if (!segment.time || segment.keeps_clock() || longest.day() == nullptr) continue;
    const bool stands = longest.chain.probabilities[*longest.chain.chosen] > 0.5;
    const double middle_s =
        stands ? longest.day()->clock.middle_utc_s : likeliest(longest.belief)->middle_utc_s;
    const double later_s = kDay * std::round((middle_s - longest.track.middle_s()) / kDay);
    if (std::abs(std::remainder(later_s - segment.later_s, kYear)) < 3 * kDay) continue;
    segment.later_s = later_s;
    read_stamps(state, segment);
    any = true;
  }
  return any;
}

void cut_and_solve(LoggerState& state) {
  cut_into_links(state);
  solve_dates(state);
  if (state.links.size() == 1) return;
  share_calibration(state);
  solve_dates(state);
}

void read_segments(LoggerState& state) {
  state.links.clear();
  state.segments.clear();
  for (std::size_t index = 0; index < state.segmentation.segments.size(); ++index)
    state.segments.push_back(open_segment(state, index));
  place_notes(state);
  for (SegmentState& segment : state.segments) {
    // Stamps that run away keep no time, and are dated as a counter is.
    if (segment.clock && (segment.keeps_clock() || !noon_runs_away(segment.daylight)))
      read_stamps(state, segment);
  }
}

void solve_links(LoggerState& state) {
  cut_and_solve(state);
  const bool stood_still = find_standstills(state);
  if (follow_seasons(state) || stood_still) cut_and_solve(state);
}

/// Takes the site's belief in place of the chain's, unless it has none of the link's days.
void adopt(std::span<const Candidate> pooled, ChainLink& link) {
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

bool may_be_out_of_order(const LoggerState& state, const Link& above, const Link& link) {
  if (above.segment == link.segment) return false;
  if (state.segment_of(above).clock && state.segment_of(link).clock)
    return link.track.clock_s.back() <= above.track.clock_s.front();
  return std::ranges::binary_search(state.logger->deployment.resumed_rows, link.track.rows.begin);
}

/// The user's notes and bounds are followed wherever they are likelier than the stamps.
double least_chance_to_stay(const SegmentState& segment, const Link& link) {
  if (segment.keeps_clock() || rests_on_disturbed_light(segment, link)) return 0;
  return segment.notes.empty() && link.inside.contains(link.track.middle_s()) ? 1 - kProof : 0.5;
}

const Evidence* evidence_in(const Match& match) { return &match.evidence; }
const Evidence* evidence_in(const Evidence& evidence) { return &evidence; }

template <typename Answers>
void append_average(std::vector<Evidence>& evidence, const Answers& answers) {
  std::vector<const Evidence*> answered;
  for (const auto& [reference, answer] : answers) {
    if (!evidence_in(answer)->candidates.empty()) answered.push_back(evidence_in(answer));
  }
  if (!answered.empty()) evidence.push_back(average_of(answered));
}

}  // namespace

LoggerState solve_time_of_day(const Logger& logger) {
  LoggerState state{.logger = &logger,
                    .segmentation = split_into_segments(logger),
                    .named_field = {0, logger.readings->size()}};
  read_segments(state);
  return state;
}

LoggerState solve_alone(const Logger& logger, std::optional<Period> searchable) {
  require_site_if_needed(logger);
  LoggerState state = solve_time_of_day(logger);
  state.searchable = searchable;
  solve_links(state);
  // Which rows the named days hold is known only once the log has been dated.
  const Period named = logger.deployment.in_field;
  if (std::isinf(named.from_s) && std::isinf(named.to_s)) return state;
  Timeline dated = write_timeline(state);
  state.named_field = rows_within(dated, named);
  state.segmentation = std::move(dated.segmentation);
  if (state.named_field.size() == 0) {
    throw InputError("no_rows_in_field",
                     "No row of " + logger.name +
                         " lies between the days of deployment and retrieval. Check those dates.");
  }
  if (state.named_field.size() == logger.readings->size()) return state;
  read_segments(state);
  solve_links(state);
  return state;
}

std::vector<Evidence> external_evidence(const LoggerState& state, const Link& link) {
  std::vector<Evidence> evidence = other_dates(state, link);
  if (evidence.empty()) append_average(evidence, link.external.weather);
  for (const auto& [entry, answers] : link.external.by_kind) append_average(evidence, answers);
  // Whoever gives a record in place of dates expects the log to lie within it, and is right nine times in
  // ten.
  if (state.year_from_search && &link == &state.links.front() && !evidence.empty())
    evidence.front().log_odds_elsewhere = std::log(0.1);
  return evidence;
}

std::vector<ChainLink> chain_of(const LoggerState& state) {
  std::vector<ChainLink> chain;
  for (const Link& link : state.links) {
    const SegmentState& segment = state.segment_of(link);
    const bool starts_segment = link.track.rows.begin == segment.raw.rows.begin;
    std::vector<Evidence> evidence = external_evidence(state, link);
    evidence.insert(evidence.begin(), link.evidence.begin(), link.evidence.end());
    ChainLink& one = chain.emplace_back(ChainLink{
        .days = combine_evidence(evidence, link.window),
        .length_s = link.track.length_s(),
        .interval_s = std::fmax(link.track.interval_s, 0),
        .start = starts_segment ? state.segmentation.segments[link.segment].start : SegmentStart::kRestart,
        .may_be_out_of_order = !chain.empty() && may_be_out_of_order(state, (&link)[-1], link)});
    weigh_bounds(state, link, one.days);
    if (link.own.chosen_start_s) one.wanted_middle_utc_s = *link.own.chosen_start_s + (one.length_s / 2);
    if (!segment.time) continue;
    one.stamped_day = static_cast<std::size_t>(
        std::lround((link.track.middle_s() - one.days.front().clock.middle_utc_s) / kDay));
    one.by_stamps_alone = evidence.size() == 1 && state.links.size() == 1 && segment.notes.empty();
    one.least_chance_to_stay = least_chance_to_stay(segment, link);
    if (!starts_segment) one.steps = day_steps(*segment.time, link.spans.begin);
  }
  return chain;
}

void solve_dates(LoggerState& state) {
  std::vector<ChainLink> chain = chain_of(state);
  weigh_chain(chain);
  for (std::size_t index = 0; index < chain.size(); ++index) adopt(state.links[index].pooled, chain[index]);
  choose_days(chain);
  for (std::size_t index = 0; index < chain.size(); ++index) {
    Link& link = state.links[index];
    link.chain = std::move(chain[index]);
    link.belief.clear();
    for (std::size_t day = 0; day < link.chain.days.size(); ++day) {
      if (link.chain.probabilities[day] < 1e-12) continue;
      link.belief.emplace_back(link.chain.days[day].clock).log_odds = std::log(link.chain.probabilities[day]);
    }
  }
  place_links(state);
}

void solve_again(LoggerState& state) {
  for (SegmentState& segment : state.segments) {
    if (segment.time) weigh_time_of_day(state, segment);
  }
  cut_and_solve(state);
  if (follow_seasons(state)) cut_and_solve(state);
}

}  // namespace sundial
