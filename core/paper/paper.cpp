#include "paper/paper.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "paper/by_anchors.hpp"
#include "paper/by_sun.hpp"
#include "paper/schedule.hpp"
#include "segments/segmentation.hpp"

namespace sundial {
namespace {

void check(const PaperOptions& options) {
  const bool usable = options.hough_bin_s > 0 && options.delta_low_s > 0 &&
                      options.delta_high_s >= options.delta_low_s && options.rain_threshold_mm >= 0;
  if (!usable) {
    throw InputError(
        "bad_settings",
        "The published method needs a Hough bin and a low delta above zero, a high delta no less "
        "than the low one, and a rain threshold of zero or more.");
  }
}

/// The user's bounds. Where the earlier one is missing, it lies half a year before the first plausible
/// stamps.
Period bounds_of(const Logger& logger, const Segmentation& segmentation) {
  Period bounds = logger.deployment.bounds;
  const Schedule lengths(segmentation, bounds);
  const double length_s = lengths.time_before_s(segmentation.segments.size());
  if (length_s > bounds.to_s - bounds.from_s) {
    throw InputError("log_longer_than_window",
                     logger.name + " spans " + std::to_string(std::lround(length_s / kDay)) +
                         " days, which do not fit between the dates given. Check the dates of switch-on and "
                         "download, and the unit of its clock.");
  }
  const auto stamped = std::ranges::find(segmentation.segments, true, &Segment::stamps_plausible);
  if (std::isinf(bounds.from_s) && stamped != segmentation.segments.end()) {
    const double before_s =
        lengths.time_before_s(static_cast<std::size_t>(stamped - segmentation.segments.begin()));
    const double launch_s = segmentation.clock_s[stamped->rows.begin] - before_s;
    bounds.from_s = std::min(launch_s, bounds.to_s - length_s) - (kYear / 2);
  }
  return bounds;
}

void keep_chosen_clocks(const Logger& logger, Schedule& schedule, Timeline& timeline) {
  for (const SegmentChoice& choice : logger.deployment.choices) {
    if (!choice.keep_clock || choice.segment >= timeline.segments.size() ||
        logger.readings->clock != ClockKind::kDateTime)
      continue;
    Piece& piece = timeline.segments[choice.segment].pieces.front();
    const double first_utc_s = logger.deployment.zone.value_or(Zone{}).to_utc(piece.clock_first_s);
    piece = schedule.place(choice.segment, {{piece.clock_first_s, first_utc_s}});
    piece.status = Status::kUnchecked;
    piece.sources = kFromLogger | kFromUser;
  }
}

/// Why the sun can date none of this logger's segments, if that is so.
std::optional<InputError> obstacle(const Logger& logger, const Schedule& schedule) {
  const std::vector<float>& light = (*logger.readings)[Quantity::kLight];
  const auto first = std::ranges::find_if(light, [](float value) { return std::isfinite(value); });
  if (first == light.end()) {
    return InputError("no_light_column", logger.name +
                                             " has no light readings, which the published method needs. "
                                             "Choose its light column, or give anchor points.");
  }
  if (std::none_of(first, light.end(), [&](float value) { return value < *first || value > *first; })) {
    return InputError("flat_light",
                      "The light column of " + logger.name +
                          " never varies, so it shows no sun. Choose another column, or give anchor points.");
  }
  if (!logger.deployment.site) {
    return InputError("need_site", "The sun cannot date " + logger.name +
                                       " without its position. Give its latitude and longitude.");
  }
  const Period window = schedule.start_window(0);
  if (schedule.is_empty() && std::isinf(window.from_s) && std::isinf(window.to_s)) {
    return InputError("need_year", "Nothing gives the year of " + logger.name +
                                       ", and the sun cannot. Give the earliest date on which it could have "
                                       "been switched on, or the latest on which it was downloaded.");
  }
  return std::nullopt;
}

Timeline solve_logger(const Logger& logger, std::span<const Reference> references,
                      const PaperOptions& options) {
  Timeline timeline{split_into_segments(logger)};
  timeline.notices = timeline.segmentation.notices;
  const std::vector<Segment>& segments = timeline.segmentation.segments;
  Schedule schedule(timeline.segmentation, bounds_of(logger, timeline.segmentation));
  for (std::size_t segment = 0; segment < segments.size(); ++segment) {
    timeline.segments.push_back({{schedule.undated(segment)}});
  }

  keep_chosen_clocks(logger, schedule, timeline);
  date_by_anchors(logger, options, schedule, timeline);

  // The longest segment has the surest date, and so goes first.
  std::vector<std::size_t> order(segments.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t segment) { return schedule.is_placed(segment); });
  std::ranges::stable_sort(order, std::greater{},
                           [&](std::size_t segment) { return segments[segment].rows.size(); });
  const std::optional<InputError> error = obstacle(logger, schedule);
  if (error && schedule.is_empty()) throw InputError(*error);
  for (const std::size_t segment : order) {
    if (error) {
      timeline.segments[segment].notices.push_back({error->code(), error->what()});
    } else {
      date_by_sun(logger, references, options, segment, schedule, timeline);
    }
  }
  timeline.in_field = rows_within(timeline, logger.deployment.in_field);
  return timeline;
}

bool rests_on_rain(const Outcome& outcome) {
  return outcome.timeline &&
         std::ranges::any_of(outcome.timeline->segments, [](const SolvedSegment& segment) {
           return (segment.pieces.front().sources & kFromRain) != 0;
         });
}

}  // namespace

Solution solve_paper(std::span<const Logger> loggers, std::span<const Reference> references,
                     const PaperOptions& options, const Progress& progress) {
  check(options);
  Solution solution;
  for (const Logger& logger : loggers) {
    if (progress)
      progress("Dating by the published method",
               static_cast<double>(solution.loggers.size()) / static_cast<double>(loggers.size()));
    Outcome& outcome = solution.loggers.emplace_back();
    try {
      outcome.timeline = solve_logger(logger, references, options);
    } catch (const InputError& error) {
      outcome.error = error;
    }
  }
  const bool rain_used = std::ranges::any_of(solution.loggers, rests_on_rain);
  for (const Reference& reference : references) {
    ReferenceOutcome& outcome = solution.references.emplace_back();
    outcome.matched = rain_used && !(*reference.readings)[Quantity::kRain].empty();
    if (outcome.matched) continue;
    outcome.notices.push_back({"reference_unused",
                               "The published method uses only a reference's rain, against a log's soil "
                               "moisture, and found no wet day of " +
                                   reference.name + " to compare."});
  }
  return solution;
}

}  // namespace sundial
