#include "timeline/field_notes.hpp"

#include <algorithm>
#include <cmath>

#include "base/calendar.hpp"
#include "timeline/own_evidence.hpp"

namespace sundial {
namespace {

// A note is taken at a visit, when the logger may have been running for a while before its first row, or
// have stopped writing some time ago.
constexpr double kBeyondRows = 2 * kDay;
constexpr double kMostWraps = 200;

/// Where a reading of the logger's clock could lie on a segment's track.
std::vector<double> places_of(const LoggerCase& logger_case, std::size_t index, double local, bool anywhere) {
  const Segmentation& segmentation = logger_case.timeline.segmentation;
  const SegmentCase& segment = logger_case.segments[index];
  const RowRange rows = segment.track.rows;
  const Period shown{segmentation.clock_s[rows.begin] - kBeyondRows,
                     segmentation.clock_s[rows.end - 1] + kBeyondRows};
  const double clock_s = local * segmentation.unit_s;
  std::vector<double> places;
  if (const double wrap_s = segmentation.wrap * segmentation.unit_s; wrap_s > 0) {
    for (int wraps = 0; wraps < kMostWraps && clock_s + (wraps * wrap_s) <= shown.to_s; ++wraps) {
      if (shown.contains(clock_s + (wraps * wrap_s))) places.push_back(clock_s + (wraps * wrap_s));
    }
  } else if (anywhere || shown.contains(clock_s)) {
    places.push_back(clock_s);
  }
  if (segment.audit && !places.empty()) {
    const std::vector<Piece>& pieces = segment.audit->pieces;
    const auto piece =
        std::ranges::find_if(pieces, [&](const Piece& one) { return clock_s <= one.clock_last_s; });
    places = {(piece == pieces.end() ? pieces.back() : *piece).utc_at(clock_s)};
  }
  return places;
}

void place_anchors(LoggerCase& logger_case) {
  const std::vector<Anchor>& anchors = logger_case.logger->deployment.anchors;
  std::vector<AnchorClaim> claims;
  for (std::size_t index = 0; index < logger_case.segments.size(); ++index) {
    const SegmentCase& segment = logger_case.segments[index];
    OwnEvidence& own = *segment.own;
    own.anchors.clear();
    for (std::size_t id = 0; id < anchors.size(); ++id) {
      if (anchors[id].segment.value_or(index) != index) continue;
      const bool certain = anchors[id].segment || logger_case.segments.size() == 1;
      for (const double clock_s : places_of(logger_case, index, anchors[id].local, certain)) {
        own.anchors.push_back({clock_s, anchors[id].utc_s, id});
      }
    }
    const bool kept = own.choice && own.choice->keep_clock;
    claims.push_back(
        {kept ? std::vector<Fix>() : own.anchors, segment.track.middle_s(), own.sun ? &*own.sun : nullptr});
  }
  std::vector<std::vector<AnchorOffer>> offers = offer_anchors(claims);
  for (std::size_t index = 0; index < offers.size(); ++index) {
    logger_case.segments[index].own->offers = std::move(offers[index]);
  }
}

/// A pin's segment and its place there. A reading that several segments showed is taken for the last one's,
/// since pins are noted at the download.
std::pair<std::size_t, double> place_pin(const LoggerCase& logger_case, const Pin& pin) {
  for (const bool anywhere : {false, true}) {
    for (std::size_t index = logger_case.segments.size(); index-- > 0;) {
      const Track& track = logger_case.segments[index].track;
      if (!track.rows.overlaps(pin.among)) continue;
      if (pin.row) {
        if (track.rows.contains(*pin.row)) return {index, track.clock_s[*pin.row - track.rows.begin]};
      } else if (const std::vector<double> places = places_of(logger_case, index, pin.local, anywhere);
                 !places.empty()) {
        return {index, places.back()};
      }
    }
  }
  throw InputError("bad_pin", "The time pinned at " + format_utc(pin.utc_s) + " names no row of " +
                                  logger_case.logger->name + ". Check its row or its local time.");
}

void place_pins(LoggerCase& logger_case) {
  std::vector<std::vector<Fix>> fixes(logger_case.segments.size());
  for (const Pin& pin : logger_case.logger->deployment.pins) {
    const auto [index, clock_s] = place_pin(logger_case, pin);
    fixes[index].push_back({clock_s, pin.utc_s});
  }
  for (std::size_t index = 0; index < fixes.size(); ++index) {
    SegmentCase& segment = logger_case.segments[index];
    // The audit has already applied the pins of plausible stamps.
    if (fixes[index].empty() || segment.audit) continue;
    const AnchorLine line = fit_line(fixes[index], segment.track.middle_s(), 1);
    if (std::abs(line.clock.rate - 1) > 0.35) {
      throw InputError("bad_pin",
                       "The times pinned on " + logger_case.logger->name +
                           " are too far apart, or too close, for the rows between them. Check them.");
    }
    if (!segment.window.contains(line.clock.middle_utc_s)) {
      throw InputError("bad_pin", "The time pinned at " + format_utc(fixes[index].front().utc_s) + " puts " +
                                      logger_case.logger->name +
                                      " outside the dates that you gave. Check the pin, or widen the dates.");
    }
    segment.own->pinned = line;
  }
}

}  // namespace

void place_field_notes(LoggerCase& logger_case) {
  place_anchors(logger_case);
  place_pins(logger_case);
}

}  // namespace sundial
