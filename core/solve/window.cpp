#include "solve/window.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/calendar.hpp"
#include "base/priors.hpp"
#include "base/wording.hpp"

namespace sundial {
namespace {

/// A link's length in true time: by its own days where it shows enough of them.
double true_length_s(const Link& link) {
  const Daylight& daylight = link.own.daylight;
  return link.track.length_s() * (daylight.twilights.empty() ? 1 : std::min(1.0, kDay / daylight.period_s));
}

/// People often give the day of deployment for that of switching on. So the bounds give way to stamps that
/// overrun them by up to this, if their time of day is right.
constexpr double kMostOverrun = 21 * kDay;

Period widened_bounds(const LoggerState& state) {
  const Period given = state.logger->deployment.bounds;
  Period bounds = given;
  for (const Link& link : state.links) {
    const SegmentState& segment = state.segment_of(link);
    const Period stamps{link.track.clock_s.front(), link.track.clock_s.back()};
    const bool near =
        stamps.to_s >= given.from_s - kMostOverrun && stamps.from_s <= given.to_s + kMostOverrun;
    if (segment.time && near &&
        (std::abs(segment.time->repair(link.spans.begin).error_s - segment.time->chosen().zone_s) <= kHour))
      bounds.include(stamps);
  }
  return bounds;
}

/// The span of the true times that stamps, anchors, pins and the days of deployment name.
Period named_times(const LoggerState& state) {
  Period named = Period::none();
  const auto add = [&](double utc_s) {
    if (std::isfinite(utc_s)) named.include({utc_s, utc_s});
  };
  for (const Link& link : state.links) {
    if (!state.segment_of(link).clock) continue;
    add(link.track.clock_s.front());
    add(link.track.clock_s.back());
  }
  const Deployment& deployment = state.logger->deployment;
  for (const Anchor& anchor : deployment.anchors) add(anchor.utc_s);
  for (const Pin& pin : deployment.pins) add(pin.utc_s);
  add(deployment.in_field.from_s);
  add(deployment.in_field.to_s);
  return named;
}

/// The span within which the whole log lies.
Period log_span(LoggerState& state, Period bounds, double length_s) {
  const bool after = std::isfinite(bounds.from_s);
  const bool before = std::isfinite(bounds.to_s);
  if (after && before) return bounds;

  Period span = named_times(state);
  const bool named = !span.empty() && span.from_s < bounds.to_s + kYear && span.to_s > bounds.from_s - kYear;
  if (named) {
    // Half a year each way holds every season once. A log in several parts may lie wholly to one side.
    const bool one_dated_run = state.segments.size() == 1 && state.segments.front().time;
    const double reach_s = (kYear / 2) + (one_dated_run ? 0 : length_s);
    span = {span.from_s - reach_s, span.to_s + reach_s};
    if (after) span = {bounds.from_s, std::max(span.to_s, bounds.from_s + length_s + (kYear / 2))};
    if (before) span = {std::min(span.from_s, bounds.to_s - length_s - (kYear / 2)), bounds.to_s};
    return span;
  }
  if (after || before) {
    span = after ? Period{bounds.from_s, bounds.from_s + length_s + kYear}
                 : Period{bounds.to_s - length_s - kYear, bounds.to_s};
    state.year_from_one_bound = true;
    return span;
  }
  if (const std::optional<Period>& searchable = state.searchable) {
    state.year_from_search = true;
    return {searchable->from_s - length_s, searchable->to_s + length_s};
  }
  throw InputError("need_year", "Nothing gives the year of " + state.logger->name +
                                    ": its clock holds no date, and the sun is the same every year. Give the "
                                    "date when it was switched on (--after) "
                                    "or downloaded (--before), anchor points, or a reference record.");
}

}  // namespace

void set_windows(LoggerState& state) {
  double total_s = 0;
  for (const Link& link : state.links) total_s += true_length_s(link);
  const Period bounds = widened_bounds(state);
  const Period span = log_span(state, bounds, total_s);
  // A resonator may run half a percent fast, which only the fit can tell.
  constexpr double kShrink = 0.995;
  if (kShrink * total_s > span.to_s - span.from_s) {
    throw InputError("log_longer_than_window", state.logger->name + " holds " + say_span(total_s) +
                                                   " of readings, more than fit between " +
                                                   format_date(span.from_s + kDay) + " and " +
                                                   format_date(span.to_s - (2 * kDay)) +
                                                   ". Widen those dates, or check the unit of its clock.");
  }
  const bool in_order = state.logger->deployment.resumed_rows.empty();
  double before_s = 0;
  for (Link& link : state.links) {
    const double length_s = true_length_s(link);
    const bool stamped = state.segment_of(link).clock != nullptr;
    // Plausible stamps, and downloads, may be out of order. The chain decides that.
    const double to_middle_s = kShrink * ((in_order && !stamped ? before_s : 0) + (length_s / 2));
    const double from_middle_s =
        kShrink * ((in_order && !stamped ? total_s - before_s : length_s) - (length_s / 2));
    link.window = {span.from_s + to_middle_s, span.to_s - from_middle_s};
    link.inside = {bounds.from_s + to_middle_s, bounds.to_s - from_middle_s};
    // The bounds may be mistaken. Half a year beyond them, the sun has seen every season.
    if (stamped || !link.own.daylight.twilights.empty()) {
      link.window.from_s -= std::isfinite(bounds.from_s) ? kYear / 2 : 0;
      link.window.to_s += std::isfinite(bounds.to_s) ? kYear / 2 : 0;
    }
    // Day and month, exchanged, move the date of stamps by up to eleven months.
    if (stamped)
      link.window.include(
          {link.track.middle_s() - (11 * kYear / 12), link.track.middle_s() + (11 * kYear / 12)});
    before_s += length_s;
  }
  state.possible_period = span;
}

void weigh_bounds(const LoggerState& state, const Link& link, std::span<Day> days) {
  constexpr double kUsualSlip = 30 * kDay;
  // A lone bound is the day of launch or of download, so it mostly lies near that end of the log. This speaks
  // for the year of stamps that are out by more than one.
  const Period given = state.logger->deployment.bounds;
  const bool lone = state.segment_of(link).clock &&
                    std::isfinite(given.from_s) != std::isfinite(given.to_s) &&
                    &link == (std::isfinite(given.from_s) ? &state.links.front() : &state.links.back());
  for (Day& day : days) {
    // A second's slack, as stamps that the bounds gave way to lie just on them.
    const double beyond_s =
        std::max(link.inside.from_s - day.clock.middle_utc_s, day.clock.middle_utc_s - link.inside.to_s) - 1;
    day.inside = beyond_s <= 0;
    if (!day.inside) {
      day.clock.log_odds += std::log(prior::kOutsideBounds / square(1 + (beyond_s / kUsualSlip)));
    } else if (lone) {
      day.clock.log_odds -= std::log(1 - (beyond_s / kUsualSlip));
    }
  }
}

}  // namespace sundial
