#include "solve/notes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <ranges>

#include "base/calendar.hpp"

namespace sundial {
namespace {

// A note is taken at a visit, when the logger may have been running for a while before its first row, or
// have stopped writing some time ago.
constexpr double kBeyondRows = 2 * kDay;
constexpr int kMostWraps = 200;

/// Where a reading of the logger's clock could lie on a segment's raw clock.
std::vector<double> places_of(const LoggerState& state, const Track& raw, double local, bool anywhere) {
  const Period shown{raw.clock_s.front() - kBeyondRows, raw.clock_s.back() + kBeyondRows};
  const double clock_s = local * state.segmentation.unit_s;
  std::vector<double> places;
  if (const double wrap_s = state.segmentation.wrap * state.segmentation.unit_s; wrap_s > 0) {
    for (int wraps = 0; wraps < kMostWraps && clock_s + (wraps * wrap_s) <= shown.to_s; ++wraps) {
      if (shown.contains(clock_s + (wraps * wrap_s))) places.push_back(clock_s + (wraps * wrap_s));
    }
  } else if (anywhere || shown.contains(clock_s)) {
    places.push_back(clock_s);
  }
  return places;
}

/// Adds a note at a reading of the raw clock. One that was taken while the rows paused is of the clock as it
/// was found, and so goes with the row before.
void add_note(SegmentState& segment, Note note, std::optional<std::size_t> row) {
  const std::span<const double> raw_s = segment.raw.clock_s;
  if (!row) {
    const auto later = std::ranges::find_if(raw_s, [&](double clock_s) { return clock_s > note.clock_s; });
    row = static_cast<std::size_t>(std::max<std::ptrdiff_t>(later - raw_s.begin() - 1, 0));
  }
  note.row = *row;
  if (segment.clock) note.clock_s += segment.clock->to_claimed_s(note.row);
  segment.notes.push_back(note);
}

/// A reading that several segments showed is taken for the last one's, since pins are noted at the download.
void place_pin(LoggerState& state, const Pin& pin, std::size_t id) {
  Note note{.utc_s = pin.utc_s,
            .id = id,
            .tolerance_s = pin.tolerance_s,
            .pinned = true,
            .constant_shift = pin.constant_shift};
  for (const bool anywhere : {false, true}) {
    for (SegmentState& segment : std::views::reverse(state.segments)) {
      const Track& raw = segment.raw;
      if (!raw.rows.overlaps(pin.among) || (pin.row && !raw.rows.contains(*pin.row))) continue;
      const std::vector<double> places = pin.row ? std::vector{raw.clock_s[*pin.row - raw.rows.begin]}
                                                 : places_of(state, raw, pin.local, anywhere);
      if (places.empty()) continue;
      note.clock_s = places.back();
      add_note(segment, note, pin.row ? std::optional(*pin.row - raw.rows.begin) : std::nullopt);
      return;
    }
  }
  throw InputError("bad_pin", "The time pinned at " + format_utc(pin.utc_s) + " names no row of " +
                                  state.logger->name + ". Check its row or its local time.");
}

bool is_own(const LoggerState& state, const Note& note) {
  return note.pinned || state.segments.size() == 1 || state.logger->deployment.anchors[note.id].segment;
}

void require_possible_pins(const LoggerState& state, const Link& link) {
  std::vector<Note> pins = link.own.notes;
  if (std::erase_if(pins, [](const Note& note) { return !note.pinned; }); pins.empty()) return;
  const Candidate clock = fit_line(pins, link.track.middle_s(), 1).clock;
  // No clock is off its rate by more than a quarter.
  if (std::abs(clock.rate - 1) > 0.35) {
    throw InputError("bad_pin",
                     "The times pinned on " + state.logger->name +
                         " are too far apart, or too close, for the rows between them. Check them.");
  }
  if (pins.size() == 1 && !link.inside.contains(clock.middle_utc_s)) {
    throw InputError("bad_pin", "The time pinned at " + format_utc(pins.front().utc_s) + " puts " +
                                    state.logger->name +
                                    " outside the dates that you gave. Check the pin, or widen the dates.");
  }
}

}  // namespace

void place_notes(LoggerState& state) {
  const Deployment& deployment = state.logger->deployment;
  for (std::size_t index = 0; index < state.segments.size(); ++index) {
    SegmentState& segment = state.segments[index];
    for (std::size_t id = 0; id < deployment.anchors.size(); ++id) {
      const Anchor& anchor = deployment.anchors[id];
      if (anchor.segment.value_or(index) != index) continue;
      for (const double clock_s :
           places_of(state, segment.raw, anchor.local, anchor.segment || state.segments.size() == 1))
        add_note(segment, {clock_s, anchor.utc_s, id},
                 std::min(segment.raw.row_at(clock_s) - segment.raw.rows.begin, segment.raw.size() - 1));
    }
  }
  for (std::size_t pin = 0; pin < deployment.pins.size(); ++pin)
    place_pin(state, deployment.pins[pin], deployment.anchors.size() + pin);
  for (SegmentState& segment : state.segments)
    std::ranges::stable_sort(segment.notes, {},
                             [](const Note& note) { return std::pair(note.row, note.clock_s); });
}

void offer_notes(LoggerState& state) {
  std::vector<AnchorClaim> claims;
  for (Link& link : state.links) {
    const SegmentState& segment = state.segment_of(link);
    link.own.notes.clear();
    for (const Note& note : segment.notes) {
      if (!segment.time && link.track.rows.contains(segment.raw.rows.begin + note.row))
        link.own.notes.push_back(note);
    }
    require_possible_pins(state, link);
    claims.push_back(
        {link.own.notes, link.track.middle_s(), link.own.sun ? &*link.own.sun : nullptr,
         std::ranges::all_of(link.own.notes, [&](const Note& note) { return is_own(state, note); })});
  }
  std::vector<std::vector<AnchorOffer>> offers = offer_anchors(claims);
  for (std::size_t index = 0; index < offers.size(); ++index)
    state.links[index].own.offers = std::move(offers[index]);
}

const AnchorOffer* taken_offer(const Link& link) {
  const Day* day = link.day();
  if (day == nullptr || link.own.offers.empty()) return nullptr;
  const auto miss_s = [day](const AnchorOffer& offer) {
    const double apart_s = offer.clock.utc_at(offer.clock.pivot_s) - day->clock.utc_at(offer.clock.pivot_s);
    return std::abs(within_day(apart_s)) + (std::abs(apart_s) / kYear);
  };
  const AnchorOffer& nearest = *std::ranges::min_element(link.own.offers, {}, miss_s);
  const bool backs = ((day->timed_by | day->backed_by) & (kFromAnchors | kFromUser)) != 0;
  return backs && miss_s(nearest) < kLargestSiteOffset + (3 * nearest.clock.middle_sd_s) ? &nearest : nullptr;
}

std::vector<NoteResidual> note_residuals(const LoggerState& state, const Link& link) {
  const SegmentState& segment = state.segment_of(link);
  std::map<std::size_t, NoteResidual> nearest;  // a wrapping counter shows one reading more than once
  const AnchorOffer* offer = taken_offer(link);
  for (const Note& note : segment.notes) {
    if (link.day() == nullptr || !link.track.rows.contains(segment.raw.rows.begin + note.row)) continue;
    NoteResidual residual{note};
    const auto is_it = [&](const Note& other) { return other.id == note.id; };
    if (const std::unique_ptr<TimeOfDay>& time = segment.time) {
      residual.ahead_s = note.utc_s -
                         (note.clock_s - time->error_s(time->problem().span_of(note.row), note.clock_s)) -
                         LoggerState::moved_s(link);
      residual.used = time->agrees(note);
    } else {
      residual.ahead_s = note.utc_s - link.day()->clock.utc_at(note.clock_s - link.track.middle_s());
      residual.used =
          offer != nullptr && offer->shift_s == 0 && std::ranges::any_of(offer->line.fixes, is_it);
    }
    residual.used = residual.used && std::abs(residual.ahead_s) < (kDay / 2) + tolerance_s(note);
    if (!is_own(state, note) && std::abs(residual.ahead_s) > kDay) continue;
    const auto [place, fresh] = nearest.try_emplace(note.id, residual);
    if (!fresh && std::abs(residual.ahead_s) < std::abs(place->second.ahead_s)) place->second = residual;
  }
  std::vector<NoteResidual> residuals;
  for (const auto& [id, residual] : nearest) residuals.push_back(residual);
  std::ranges::stable_sort(residuals, {}, [](const NoteResidual& one) { return one.note.clock_s; });
  return residuals;
}

}  // namespace sundial
