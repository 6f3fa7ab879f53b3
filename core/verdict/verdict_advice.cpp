#include "verdict/verdict_advice.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/wording.hpp"

namespace sundial {
namespace {

using Advice = std::vector<std::string>;

/// A rival date less likely than this is left to the report.
constexpr double kRivalWorthNaming = 0.02;
/// Nearer the equator than this, the day's length changes by about an hour a year or less.
constexpr double kTropicalLatitudeDeg = 10;

/// The chosen start of a segment, and its likeliest rival.
struct Rivalry {
  std::size_t segment = 0;
  double chosen_s = 0;
  RivalDate rival;
};

/// That of the longest segment which has a rival in another year, or else in the same year.
std::optional<Rivalry> chief_rivalry(const Timeline& timeline, bool of_years) {
  std::optional<Rivalry> chief;
  std::size_t most_rows = 0;
  for (std::size_t index = 0; index < timeline.segments.size(); ++index) {
    const Piece& first = timeline.segments[index].pieces.front();
    if (first.date_margin_days == 0) continue;
    const double chosen_s = first.utc_first_s;
    const std::size_t rows = timeline.segmentation.segments[index].rows.size();
    for (const RivalDate& rival : timeline.segments[index].rivals) {
      const double apart_s = std::abs(rival.start_utc_s - chosen_s);
      const bool other_year = apart_s > kYear / 2 && std::abs(std::remainder(apart_s, kYear)) < 20 * kDay;
      if (apart_s > kDay / 2 && other_year == of_years && rival.probability >= kRivalWorthNaming &&
          rows > most_rows) {
        chief = {index, chosen_s, rival};
        most_rows = rows;
      }
    }
  }
  return chief;
}

std::string say_rivalry(const Rivalry& rivalry, const Timeline& timeline) {
  const std::string subject =
      timeline.segments.size() == 1 ? "The log" : "Segment " + std::to_string(rivalry.segment + 1);
  return subject + " is taken to start on " + say_day(rivalry.chosen_s) + ", but " +
         say_day(rivalry.rival.start_utc_s) + " fits too (" + say_number(100 * rivalry.rival.probability) +
         "% likely)";
}

void advise_on_dates(const Logger& logger, const Timeline& timeline, const Tally& tally, Advice& advice) {
  if (const auto years = chief_rivalry(timeline, true)) {
    advice.push_back(
        say_rivalry(*years, timeline) +
        ": the sun cannot tell one year from another. Give the dates between which the logger ran.");
  }
  const auto is_date = [](const SegmentChoice& choice) { return choice.start_utc_s.has_value(); };
  if (const auto days = chief_rivalry(timeline, false);
      days && std::ranges::none_of(logger.deployment.choices, is_date)) {
    const bool twin = std::abs(days->rival.start_utc_s - days->chosen_s) > 45 * kDay;
    advice.push_back(
        say_rivalry(*days, timeline) + (twin ? ": days in spring and in autumn are equally long." : ".") +
        " Narrow the dates between which the logger ran, or choose the date that your notes support.");
  }
  if (tally.refitted_sources == 0 || tally.date_margin_days == 0) return;
  const std::optional<Site>& site = logger.deployment.site;
  std::string reason;
  if ((tally.refitted_sources & kFromSun) != 0 && tally.date_margin_days > 3) {
    reason = site && std::abs(site->lat_deg) < kTropicalLatitudeDeg
                 ? "Near the equator the days hardly change, so the sun says little of the date. "
                 : "The sun says little of the date in a short record, in shade, or near a solstice. ";
  }
  advice.push_back(reason +
                   "To settle the day, add the record of a weather station or logger nearby, or pin one row "
                   "whose true time you know" +
                   (timeline.segments.size() > 1 ? " in each open segment." : "."));
}

void advise_on_evidence(const Logger& logger, const Tally& tally, Advice& advice) {
  if (tally.rows(Status::kNone) + tally.rows(Status::kUnchecked) == 0 ||
      std::ranges::any_of(logger.deployment.choices, &SegmentChoice::keep_clock))
    return;
  const bool has_light = !(*logger.readings)[Quantity::kLight].empty();
  const std::string others =
      std::string((tally.sources & kFromReference) != 0
                      ? "add a record that covers more of the log"
                      : "add the record of a weather station or logger nearby") +
      ", or pin a true time: that of the download will do, if the logger was still running.";
  if (!has_light) {
    const bool has_temperature = !(*logger.readings)[Quantity::kTemperature].empty();
    if ((tally.sources & kFromTemperature) != 0) {
      advice.push_back("Days indoors or under snow show no daily warming. For those rows, " + others);
    } else if (has_temperature && logger.deployment.site) {
      advice.push_back(
          "The temperature follows the sun too faintly to test the clock, as in soil, in water or under "
          "snow. Give the site's other loggers with it, " +
          others);
    } else {
      advice.push_back("The log has no light column. Choose one if it was overlooked, " + others);
    }
    if (has_temperature && !logger.deployment.site)
      advice.emplace_back(
          "Give the site's latitude and longitude, so that the daily warming can be set against the sun.");
  } else if (!logger.deployment.site) {
    advice.emplace_back(
        "Give the site's latitude and longitude, so that the light can be set against the sun.");
  } else if ((tally.sources & kFromSun) == 0) {
    advice.push_back("In place of the sun, " + others);
  } else {
    advice.push_back("For the rows that the sun could not test, " + others);
  }
}

void advise_on_zone(const Logger& logger, const Timeline& timeline, const Tally& tally, Advice& advice) {
  const auto plausible = [](const Segment& segment) { return segment.stamps_plausible; };
  if (logger.deployment.zone || std::ranges::none_of(timeline.segmentation.segments, plausible)) return;
  advice.emplace_back(
      tally.sources == kFromLogger
          ? "No zone was stated, so the untested stamps are read as " + say_zone(tally.first_zone_s) +
                ", which may be hours out. State the zone that the logger was set to."
          : "No zone was stated, and nothing else can say which was meant. State it, to learn "
            "whether the clock was set as you intended.");
}

void advise_on_sun(const Logger& logger, const Timeline& timeline, const Tally& tally, Advice& advice) {
  if (logger.deployment.geolocator) {
    advice.emplace_back(
        "This is a geolocator's file. Sundial assumes a fixed site, and a logger that travels looks like a "
        "clock that jumps: trust only the days that it spent at the position given.");
  }
  bool moved = !logger.deployment.zone;
  bool half_day_open = false;
  for (const SolvedSegment& segment : timeline.segments) {
    for (const Fault& fault : segment.faults) {
      moved = moved || (fault.repaired && (fault.kind == "zone" || fault.kind == "offset"));
      half_day_open = half_day_open || (fault.kind == "am_pm" && tally.date_margin_days == 1);
    }
  }
  if (std::ranges::any_of(timeline.segments, [](const SolvedSegment& segment) {
        return std::ranges::any_of(segment.faults, &Fault::suspected);
      }))
    advice.emplace_back(
        "To settle whether the clock or the sensor is to blame, pin a true time, or state the zone that the "
        "stamps are really in.");
  if (half_day_open) {
    advice.emplace_back(
        "The sun cannot say which way the twelve hours went, so the date may be a day out. Pin one true "
        "time, "
        "or add a weather record, to settle it.");
  }
  const bool by_sun_alone = (tally.sources & (kFromAnchors | kFromUser)) == 0;
  if ((tally.sources & kFromSun) != 0 && by_sun_alone &&
      (moved || (tally.refitted_sources & kFromSun) != 0)) {
    advice.emplace_back("The time of day trusts the longitude given: one degree is four minutes.");
  }
  const SolvedSegment& longest = timeline.segments[tally.longest_segment];
  const bool refitted = !timeline.segmentation.segments[tally.longest_segment].stamps_plausible;
  if (refitted && (longest.pieces.front().sources & kFromSun) != 0 && std::isnan(longest.drift_ppm)) {
    advice.emplace_back(
        "The record is too short or too rough to measure the clock's drift. A pinned time at each end "
        "would.");
  }
}

}  // namespace

std::vector<std::string> advice_on(const Logger& logger, const Timeline& timeline, const Tally& tally) {
  Advice advice;
  advise_on_dates(logger, timeline, tally, advice);
  const auto misplaced = [](const SolvedSegment& segment) { return has_wrong_position(segment.faults); };
  if (std::ranges::none_of(timeline.segments, misplaced) && want_of_year(timeline) == nullptr)
    advise_on_evidence(logger, tally, advice);
  advise_on_zone(logger, timeline, tally, advice);
  advise_on_sun(logger, timeline, tally, advice);
  return advice;
}

}  // namespace sundial
