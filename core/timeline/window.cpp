#include "timeline/window.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/calendar.hpp"
#include "base/wording.hpp"
#include "timeline/own_evidence.hpp"

namespace sundial {
namespace {

/// A segment's length in true time: by its own days where it shows enough of them.
double true_length_s(const SegmentCase& segment) {
  const Daylight& daylight = segment.own->daylight;
  return segment.track.length_s() *
         (daylight.twilights.empty() ? 1 : std::min(1.0, kDay / daylight.period_s));
}

/// The span of the true times that stamps, anchors, pins and the days of deployment name.
Period named_times(const LoggerCase& logger_case) {
  Period named = Period::none();
  const auto add = [&](double utc_s) {
    if (std::isfinite(utc_s)) named.include({utc_s, utc_s});
  };
  for (const SegmentCase& segment : logger_case.segments) {
    if (!segment.audit) continue;
    add(segment.track.clock_s.front());
    add(segment.track.clock_s.back());
  }
  const Deployment& deployment = logger_case.logger->deployment;
  for (const Anchor& anchor : deployment.anchors) add(anchor.utc_s);
  for (const Pin& pin : deployment.pins) add(pin.utc_s);
  add(deployment.in_field.from_s);
  add(deployment.in_field.to_s);
  return named;
}

/// The span within which the whole log lies.
Period log_span(LoggerCase& logger_case, double length_s) {
  const Period bounds = logger_case.bounds;
  std::erase_if(logger_case.opening_notices, [](const Notice& notice) { return notice.code == "one_bound"; });
  const bool after = std::isfinite(bounds.from_s);
  const bool before = std::isfinite(bounds.to_s);
  if (after && before) return bounds;

  Period span = named_times(logger_case);
  const bool named = !span.empty() && span.from_s < bounds.to_s + kYear && span.to_s > bounds.from_s - kYear;
  if (named) {
    // Half a year each way holds every season once. A log in several parts may lie wholly to one side.
    const bool one_dated_run = logger_case.segments.size() == 1 && logger_case.segments.front().audit;
    const double reach_s = (kYear / 2) + (one_dated_run ? 0 : length_s);
    span = {span.from_s - reach_s, span.to_s + reach_s};
    if (after) span = {bounds.from_s, std::max(span.to_s, bounds.from_s + length_s + (kYear / 2))};
    if (before) span = {std::min(span.from_s, bounds.to_s - length_s - (kYear / 2)), bounds.to_s};
    return span;
  }
  if (after || before) {
    span = after ? Period{bounds.from_s, bounds.from_s + length_s + kYear}
                 : Period{bounds.to_s - length_s - kYear, bounds.to_s};
    logger_case.opening_notices.push_back(
        {"one_bound", std::string("The sun cannot tell the year, so the log is taken to ") +
                          (after ? "start" : "end") +
                          " within a year of the one date that you gave. If it may not, give both dates."});
    return span;
  }
  if (const std::optional<Period>& searchable = logger_case.searchable) {
    logger_case.year_from_search = true;
    return {searchable->from_s - length_s, searchable->to_s + length_s};
  }
  throw InputError("need_year", "Nothing gives the year of " + logger_case.logger->name +
                                    ": its clock holds no date, and the sun is the same every year. Give the "
                                    "date when it was switched on (--after) "
                                    "or downloaded (--before), anchor points, or a reference record.");
}

}  // namespace

void settle_bounds(LoggerCase& logger_case) {
  // Stamps that lie wholly outside the bounds, and further than this, are taken to be on a wrong date.
  constexpr double kNear = 21 * kDay;
  const Period given = logger_case.logger->deployment.bounds;
  const Segmentation& segmentation = logger_case.timeline.segmentation;
  Period& bounds = logger_case.bounds = given;
  for (const Segment& segment : segmentation.segments) {
    const Period stamps{segmentation.clock_s[segment.rows.begin], segmentation.clock_s[segment.rows.end - 1]};
    if (!segment.stamps_plausible || stamps.to_s < given.from_s - kNear || stamps.from_s > given.to_s + kNear)
      continue;
    if (stamps.from_s < given.from_s) bounds.from_s = std::min(bounds.from_s, stamps.from_s - kNear);
    if (stamps.to_s > given.to_s) bounds.to_s = std::max(bounds.to_s, stamps.to_s + kNear);
  }
  const bool early = bounds.from_s < given.from_s;
  if (!early && bounds.to_s <= given.to_s) return;
  logger_case.opening_notices.push_back(
      {"stamps_outside_bounds", "The stamps " +
                                    (early ? "begin on " + say_day(bounds.from_s + kNear) + ", before"
                                           : "end on " + say_day(bounds.to_s - kNear) + ", after") +
                                    " the date that you gave, which is not taken to overrule them. If the "
                                    "clock's date is wrong, pin a known time."});
}

void set_windows(LoggerCase& logger_case) {
  double total_s = 0;
  for (const SegmentCase& segment : logger_case.segments) total_s += true_length_s(segment);
  const Period span = log_span(logger_case, total_s);
  // A resonator may run half a percent fast, which only the fit can tell.
  constexpr double kShrink = 0.995;
  if (kShrink * total_s > span.to_s - span.from_s) {
    throw InputError("log_longer_than_window", logger_case.logger->name + " holds " + say_span(total_s) +
                                                   " of readings, more than fit between " +
                                                   format_date(span.from_s + kDay) + " and " +
                                                   format_date(span.to_s - (2 * kDay)) +
                                                   ". Widen those dates, or check the unit of its clock.");
  }
  double before_s = 0;
  for (SegmentCase& segment : logger_case.segments) {
    const double length_s = true_length_s(segment);
    const double middle_s = before_s + (length_s / 2);
    segment.window = {span.from_s + (kShrink * middle_s), span.to_s - (kShrink * (total_s - middle_s))};
    // Plausible stamps may be out of order. The chain decides that.
    if (segment.audit)
      segment.window = {span.from_s + (kShrink * length_s / 2), span.to_s - (kShrink * length_s / 2)};
    before_s += length_s;
  }
  logger_case.span = span;
}

}  // namespace sundial
