#include "solve/links.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "base/batches.hpp"
#include "evidence/sun/indoors.hpp"
#include "solve/notes.hpp"
#include "solve/own_evidence.hpp"
#include "solve/position.hpp"
#include "solve/stamped_dates.hpp"
#include "solve/window.hpp"

namespace sundial {
namespace {

/// `rows` count from the segment's first.
Track part_of(const Track& whole, RowRange rows) {
  Track track{whole.readings,
              {whole.rows.begin + rows.begin, whole.rows.begin + rows.end},
              whole.clock_s.subspan(rows.begin, rows.size()),
              whole.interval_s};
  track.held = whole.held;
  std::vector<RowRange> muted;
  for (const RowRange range : whole.muted)
    muted.push_back({whole.rows.begin + range.begin, whole.rows.begin + range.end});
  track.mute(muted);
  return track;
}

/// A link of stamps, on a track from which the errors in their time of day are gone.
Link stamped_link(const SegmentState& segment, RowRange spans) {
  const TimeOfDay& time = *segment.time;
  const RowRange rows{time.problem().span(spans.begin).begin, time.problem().span(spans.end - 1).end};
  Link link{.spans = spans, .track = part_of(segment.raw, rows)};
  std::vector<double> times_s(rows.size());
  std::vector<RowRange> falling;
  double latest_s = -kInfinity;
  for (std::size_t span = spans.begin; span < spans.end; ++span) {
    for_each_row(time.problem().span(span), [&](std::size_t row) {
      const double claimed_s = segment.clock->claimed_s(row);
      const double repaired_s = claimed_s - time.error_s(span, claimed_s);
      // A track never falls, so rows that lie before an earlier row do not vote.
      if (const std::size_t held = segment.raw.rows.begin + row; repaired_s < latest_s) {
        if (falling.empty() || falling.back().end != held) falling.push_back({held, held});
        ++falling.back().end;
      }
      times_s[row - rows.begin] = latest_s = std::max(latest_s, repaired_s);
    });
  }
  link.track.hold(std::move(times_s));
  link.track.mute(falling);
  return link;
}

std::vector<Link> links_of(const SegmentState& segment) {
  std::vector<Link> links;
  if (segment.time) {
    std::vector<std::size_t> firsts = first_spans_of_links(*segment.time);
    firsts.push_back(segment.time->problem().breaks.size());
    for (std::size_t i = 1; i < firsts.size(); ++i)
      links.push_back(stamped_link(segment, {firsts[i - 1], firsts[i]}));
    return links;
  }
  const Track whole = segment.clock ? segment.clock->track() : segment.raw;
  std::vector<Break> cuts = segment.standstills;
  cuts.insert(cuts.end(), segment.other_breaks.begin(), segment.other_breaks.end());
  cuts.push_back({.row = whole.size()});
  std::ranges::stable_sort(cuts, {}, &Break::row);
  Break last;
  for (const Break& cut : cuts) {
    if (cut.row == last.row) continue;
    links.push_back({.ambiguous = last.ambiguous, .track = part_of(whole, {last.row, cut.row})});
    last = cut;
  }
  return links;
}

/// Whether a track holds just these rows, on this clock.
bool is_same(const Track& track, RowRange rows, const std::function<double(std::size_t)>& clock_s) {
  const auto is_near = [&](std::size_t row) { return std::abs(track.clock_s[row] - clock_s(row)) < 1; };
  return track.rows.begin == rows.begin && track.rows.end == rows.end && is_near(0) &&
         is_near(track.size() / 2) && is_near(track.size() - 1);
}

void observe(const LoggerState& state, Link& link) {
  const std::optional<Site>& site = state.logger->deployment.site;
  if (!site) return;
  const SegmentState& segment = state.segment_of(link);
  const auto seen_at_s = [&](std::size_t row) {
    return segment.clock ? segment.clock->rising_s(row) : segment.raw.clock_s[row];
  };
  const bool as_seen = is_same(link.track, segment.raw.rows, seen_at_s) &&
                       (!segment.time || segment.time->problem().breaks.size() == 1);
  link.own.daylight = as_seen ? segment.daylight : observe_daylight(link.track, *site);
  link.own.field_clock_s = drop_indoor_days(link.own.daylight, *site, link.track.rows.begin == 0,
                                            link.track.rows.end == state.logger->readings->size());
}

/// A chosen date gives way to a pin, and to the user's own bounds.
std::optional<double> chosen_start_s(const LoggerState& state, const Link& link) {
  const SegmentState& segment = state.segment_of(link);
  if (!segment.choice || !segment.choice->start_utc_s || segment.keeps_clock() ||
      link.track.rows.begin != segment.raw.rows.begin || std::ranges::any_of(segment.notes, &Note::pinned))
    return std::nullopt;
  return link.inside.contains(*segment.choice->start_utc_s + (link.track.length_s() / 2))
             ? segment.choice->start_utc_s
             : std::nullopt;
}

}  // namespace

void weigh_time_of_day(const LoggerState& state, SegmentState& segment) {
  segment.time =
      std::make_unique<TimeOfDay>(*segment.clock, TimeOfDay::Input{.deployment = &state.logger->deployment,
                                                                   .signs = &segment.signs,
                                                                   .notes = segment.notes,
                                                                   .breaks = segment.other_breaks,
                                                                   .offsets = segment.other_offsets,
                                                                   .keep_clock = segment.keeps_clock()});
}

void cut_into_links(LoggerState& state) {
  std::vector<Link> earlier = std::exchange(state.links, {});
  std::vector<std::size_t> fresh;
  for (std::size_t index = 0; index < state.segments.size(); ++index) {
    for (Link& link : links_of(state.segments[index])) {
      link.segment = index;
      const auto same = std::ranges::find_if(earlier, [&](const Link& other) {
        return is_same(other.track, link.track.rows,
                       [&](std::size_t row) { return link.track.clock_s[row]; });
      });
      if (same != earlier.end()) {
        link.own = std::move(same->own);
        link.external = std::move(same->external);
      } else {
        observe(state, link);
        fresh.push_back(state.links.size());
      }
      state.links.push_back(std::move(link));
    }
  }
  set_windows(state);
  if (const std::optional<Site>& site = state.logger->deployment.site; site && !fresh.empty()) {
    std::vector<const Daylight*> all;
    for (const Link& link : state.links) all.push_back(&link.own.daylight);
    state.sensor = describe_sensor(all);
    for (const std::size_t index : fresh)
      state.links[index].own.sun = fit_sun(state, state.links[index], *site);
  }
  offer_notes(state);
  state.position_slip = find_position_slip(state);
  for (Link& link : state.links) {
    link.own.chosen_start_s = chosen_start_s(state, link);
    gather_own_evidence(state, link);
  }
}

bool find_standstills(LoggerState& state) {
  // A cut costs some of the date's precision, and its lack a wrong date.
  constexpr double kWorthCutting = 0.3;
  constexpr double kShortest = 10 * kDay;
  bool any = false;
  for (const Link& link : state.links) {
    SegmentState& segment = state.segments[link.segment];
    if (segment.clock || !link.own.sun || link.track.length_s() < kShortest) continue;
    // On the sun's best date the counter claims UTC, as stamps do.
    const Evidence by_sun = link.own.sun->evidence(link.window);
    const Candidate line = *likeliest(by_sun.candidates);
    const auto claim = [&](double& clock_s) { clock_s = line.utc_at(clock_s - link.track.middle_s()); };
    std::vector<double> claimed_s(link.track.clock_s.begin(), link.track.clock_s.end());
    std::ranges::for_each(claimed_s, claim);
    Daylight daylight = link.own.daylight;
    std::ranges::for_each(daylight.noons, claim);
    for (Twilight& twilight : daylight.twilights) claim(twilight.clock_s);
    for (Midday& midday : daylight.middays) claim(midday.clock_s);
    Track track = link.track;
    track.clock_s = claimed_s;
    track.interval_s *= line.rate;
    const StampClock clock(track, {});
    const ClockSigns signs = read_signs(clock, daylight, state.logger->deployment, 0);
    if (signs.days.noons.empty() || signs.breaks.empty()) continue;
    const TimeOfDay time(clock, {.deployment = &state.logger->deployment, .signs = &signs, .counter = true});
    for (std::size_t span = 1; span < time.problem().breaks.size(); ++span) {
      const Break& at = time.problem().breaks[span];
      // Notes that lie on one line on both sides have shown that the counter ran on.
      const auto bridges = [&](const AnchorOffer& offer) {
        return offer.line.fixes.size() > 2 && offer.line.fixes.front().row < at.row &&
               offer.line.fixes.back().row >= at.row;
      };
      if (time.probability([span](const History& history) { return history.spans[span].step_s != 0; }) <
              kWorthCutting ||
          std::ranges::any_of(link.own.offers, bridges))
        continue;
      segment.standstills.push_back(at);
      any = true;
    }
  }
  return any;
}

}  // namespace sundial
