#include "paper/by_anchors.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "paper/rgtr.hpp"

namespace sundial {
namespace {

using Points = std::vector<AnchorPoint>;

// An anchor is noted at a download, which may come some time after the last row.
constexpr double kNotedWithin = kDay;
// Two anchors always make a line. It vouches for them only where it has a crystal's rate.
constexpr double kCrystalDrift = 200 * kPpm;

bool holds(const Piece& segment, double clock_s) {
  return segment.clock_first_s - kNotedWithin <= clock_s && clock_s <= segment.clock_last_s + kNotedWithin;
}

/// Adds an anchor to a segment's points. On a counter that wraps it could be from any turn, so each is added.
void add_point(const Segmentation& segmentation, const Piece& segment, double local, double utc_s,
               Points& points) {
  const double clock_s = local * segmentation.unit_s;
  const double turn_s = segmentation.wrap * segmentation.unit_s;
  if (!(turn_s > 0)) {
    points.push_back({clock_s, utc_s});
    return;
  }
  const double slack_s = std::min(kNotedWithin, turn_s / 4);
  const double first_s = clock_s + (turn_s * std::ceil((segment.clock_first_s - slack_s - clock_s) / turn_s));
  // A counter that wraps within hours has too many turns to choose from, and is left to the sun.
  for (int turn = 0; turn_s > kDay && first_s + (turn * turn_s) <= segment.clock_last_s + slack_s; ++turn) {
    points.push_back({first_s + (turn * turn_s), utc_s});
  }
}

/// A lone point is taken at its word, with the clock's nominal rate.
std::optional<RgtrFit> fit_points(const Points& points, const PaperOptions& options) {
  const auto agrees = [&](AnchorPoint point) {
    return std::abs(ClockLine{points[0]}.residual_s(point)) < options.delta_low_s;
  };
  std::optional<RgtrFit> fit = rgtr(points, options);
  if (!fit && !points.empty() && std::ranges::all_of(points, agrees)) fit = RgtrFit{{points[0]}, {0}};
  return fit;
}

Series anchors_plot(const Points& points, const RgtrFit& fit, const Segmentation& segmentation,
                    RowRange rows) {
  const std::span<const double> clock_s =
      std::span(segmentation.clock_s).subspan(rows.begin, rows.size() - 1);
  Series plot;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto place = std::ranges::lower_bound(clock_s, points[i].clock_s) - clock_s.begin();
    plot["row"].push_back(static_cast<double>(rows.begin + 1) + static_cast<double>(place));
    plot["clock_s"].push_back(points[i].clock_s);
    plot["utc"].push_back(points[i].utc_s);
    plot["residual_s"].push_back(fit.line.residual_s(points[i]));
    plot["kept"].push_back(std::ranges::binary_search(fit.kept, i) ? 1 : 0);
  }
  return plot;
}

/// Gives the segment the fit's clock. `noted` is how many anchors the user gave for it.
void adopt(const Points& points, std::size_t noted, const RgtrFit& fit, Source source, std::size_t segment,
           Schedule& schedule, Timeline& timeline) {
  SolvedSegment& solved = timeline.segments[segment];
  Piece& piece = solved.pieces.front() = schedule.place(segment, fit.line);
  const double length_s = piece.clock_last_s - piece.clock_first_s;
  const std::size_t kept = fit.kept.size();
  const bool checked =
      2 * kept > noted && (kept > 2 || (kept == 2 && std::abs(fit.line.alpha - 1) < kCrystalDrift));
  const bool spread = length_s <= 10 * std::max(fit.span_s, kShortestRateSpan);
  piece.status = checked && spread ? Status::kCorrected : Status::kUncertain;
  piece.sources = source;
  if (fit.span_s >= kShortestRateSpan) solved.drift_ppm = ((1 / fit.line.alpha) - 1) / kPpm;
  solved.plots["anchors"] = anchors_plot(points, fit, timeline.segmentation, piece.rows);
  if (kept < noted) {
    solved.faults.push_back({.kind = "wrong_anchors",
                             .rows = piece.rows,
                             .repaired = true,
                             .message = std::to_string(noted - kept) + " of " + std::to_string(noted) +
                                        " anchor points disagree with the rest, and were left out."});
  }
  if (piece.status == Status::kUncertain) {
    solved.notices.push_back(
        {"few_anchors",
         "Too few of this segment's known times agree, or they lie too close together, to "
         "check its clock. Add anchor points from other visits, or use the default method."});
  }
}

Points pinned_points(const Logger& logger, const Segmentation& segmentation, const Piece& segment) {
  Points points;
  for (const Pin& pin : logger.deployment.pins) {
    if (pin.row && segment.rows.contains(*pin.row))
      points.push_back({segmentation.clock_s[*pin.row], pin.utc_s});
    // A reading of the clock that names no row was taken at download.
    if (!pin.row && segment.rows.end == segmentation.clock_s.size()) {
      add_point(segmentation, segment, pin.local, pin.utc_s, points);
    }
  }
  return points;
}

/// The undated segments that could hold all the points on the fit's line, shortest first.
std::vector<std::size_t> possible_homes(const Points& points, const RgtrFit& fit, const Schedule& schedule,
                                        const Timeline& timeline) {
  std::vector<std::size_t> homes;
  const auto piece = [&](std::size_t segment) -> const Piece& {
    return timeline.segments[segment].pieces.front();
  };
  for (std::size_t segment = 0; segment < timeline.segments.size(); ++segment) {
    if (!schedule.is_placed(segment) &&
        schedule.start_window(segment).contains(fit.line.utc_at(piece(segment).clock_first_s)) &&
        std::ranges::all_of(points,
                            [&](AnchorPoint point) { return holds(piece(segment), point.clock_s); })) {
      homes.push_back(segment);
    }
  }
  std::ranges::stable_sort(homes, {}, [&](std::size_t segment) { return piece(segment).rows.size(); });
  return homes;
}

/// Anchors that name no segment: each cluster of the Hough step, fullest first, is one segment's clock.
void assign_clusters(Points points, const PaperOptions& options, Schedule& schedule, Timeline& timeline) {
  const std::size_t given = points.size();
  std::size_t used = 0;
  // Beside each segment's cluster, a wrong laptop can make another.
  for (std::size_t round = 0; round < 2 * timeline.segments.size(); ++round) {
    std::optional<RgtrFit> fit = fit_points(points, options);
    if (!fit) break;
    Points cluster;
    for (std::size_t& index : fit->kept) {
      cluster.push_back(points[index]);
      points[std::exchange(index, cluster.size() - 1)].utc_s = kNaN;
    }
    std::erase_if(points, [](AnchorPoint point) { return std::isnan(point.utc_s); });
    const std::vector<std::size_t> homes = possible_homes(cluster, *fit, schedule, timeline);
    if (homes.empty() || (cluster.size() == 2 && std::abs(fit->line.alpha - 1) > kCrystalDrift)) continue;
    adopt(cluster, cluster.size(), *fit, kFromAnchors, homes.front(), schedule, timeline);
    used += cluster.size();
    if (homes.size() == 1) continue;
    timeline.segments[homes.front()].pieces.front().status = Status::kUncertain;
    timeline.segments[homes.front()].notices.push_back(
        {"anchors_ambiguous",
         "The anchor points that date this segment would fit another one too. Give them a segment column."});
  }
  if (used < given) {
    timeline.notices.push_back({"anchors_unused", std::to_string(given - used) + " of " +
                                                      std::to_string(given) +
                                                      " anchor points that name no segment were left out. If "
                                                      "they are right, give them a segment column."});
  }
}

}  // namespace

void date_by_anchors(const Logger& logger, const PaperOptions& options, Schedule& schedule,
                     Timeline& timeline) {
  const Segmentation& segmentation = timeline.segmentation;
  const std::size_t count = timeline.segments.size();
  std::vector<Points> named(count);
  std::vector<std::size_t> noted(count);
  Points unnamed;
  for (const Anchor& anchor : logger.deployment.anchors) {
    const std::size_t segment = anchor.segment.value_or(count == 1 ? 0 : count);
    if (segment < count) {
      add_point(segmentation, timeline.segments[segment].pieces.front(), anchor.local, anchor.utc_s,
                named[segment]);
      ++noted[segment];
    } else {
      unnamed.push_back({anchor.local * segmentation.unit_s, anchor.utc_s});
    }
  }
  for (std::size_t segment = 0; segment < count; ++segment) {
    if (schedule.is_placed(segment)) continue;
    const Points pins = pinned_points(logger, segmentation, timeline.segments[segment].pieces.front());
    if (const std::optional<RgtrFit> pinned = fit_points(pins, options)) {
      adopt(pins, pinned->kept.size(), *pinned, kFromUser, segment, schedule, timeline);
    } else if (const std::optional<RgtrFit> fit = fit_points(named[segment], options)) {
      adopt(named[segment], noted[segment], *fit, kFromAnchors, segment, schedule, timeline);
    } else if (noted[segment] + pins.size() > 0) {
      timeline.segments[segment].notices.push_back(
          {"anchors_unused",
           "No two of this segment's known times agree on its clock, so they were left out."});
    }
  }
  assign_clusters(std::move(unnamed), options, schedule, timeline);
}

}  // namespace sundial
