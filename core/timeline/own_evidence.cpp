#include "timeline/own_evidence.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "evidence/kind.hpp"
#include "evidence/sun/indoors.hpp"
#include "timeline/margins.hpp"

namespace sundial {
namespace {

std::optional<StampedDate> stamped_date(const std::optional<Audit>& audit) {
  if (!audit) return std::nullopt;
  // A sun that is seen from the wrong place cannot judge the date.
  return StampedDate{.kept = audit->vouched_for() || has_wrong_position(audit->faults),
                     .slips = audit->slips};
}

/// The rate that an audit gave to its longest piece.
double mended_rate(const Audit& audit) {
  const Piece& piece =
      *std::ranges::max_element(audit.pieces, {}, [](const Piece& one) { return one.rows.size(); });
  return (piece.utc_at(piece.clock_first_s + kDay) - piece.utc_first_s) / kDay;
}

bool is_settled(const SegmentCase& segment) {
  return !segment.belief.empty() && likeliest(segment.belief)->log_odds > std::log(kSettled);
}

/// The segment's clock, where its date is settled and the sun only confirmed its time of day.
std::optional<Candidate> known_clock(const SegmentCase& segment) {
  const Candidate& best = *likeliest(segment.belief);
  const bool kept = segment.audit && std::ranges::all_of(segment.audit->pieces, [](const Piece& piece) {
                      return piece.status == Status::kKept;
                    });
  const bool noted = segment.own->pinned || !segment.own->offers.empty();
  const bool exact =
      best.middle_sd_s <= kMinute && contradiction_s(best, *segment.own->sun, best.pivot_s) == 0;
  return (kept || noted) && exact && is_settled(segment) ? std::optional(best) : std::nullopt;
}

RatePrior prior_of(const LoggerCase& logger_case, std::span<const MeasuredRate> others) {
  return rate_prior(others, !logger_case.timeline.segmentation.unit_from_days);
}

/// The chain multiplies the segments' odds as if they erred each in its own way. Until a settled segment has
/// calibrated the sensor they share its error, so each counts for less. Real records cut at 1 to 30 reboots
/// gave the sizes.
double voice_of_open_segments(std::span<const SegmentCase> segments) {
  constexpr double kEcho = 1.0 / 6;
  constexpr double kMostOthers = 24;
  constexpr double kCalibratingTwilights = 12;
  double open = 0;

  double settled_twilights = 0;
  for (const SegmentCase& segment : segments) {
    if (!segment.own->sun) continue;
    if (is_settled(segment)) {
      settled_twilights += static_cast<double>(segment.own->daylight.twilights.size());
    } else {
      ++open;
    }
  }
  const double shared = 1 / (1 + square(settled_twilights / kCalibratingTwilights));
  return 1 / (1 + (shared * kEcho * std::clamp(open - 1, 0.0, kMostOthers)));
}

SensorModel sensor_of(const LoggerCase& logger_case) {
  std::vector<const Daylight*> all;
  for (const SegmentCase& segment : logger_case.segments) all.push_back(&segment.own->daylight);
  return describe_sensor(all);
}

}  // namespace

Track raw_track(const LoggerCase& logger_case, std::size_t index) {
  const Segmentation& segmentation = logger_case.timeline.segmentation;
  const Segment& segment = segmentation.segments[index];
  const RowRange rows = segment.rows;
  Track track{logger_case.logger->readings.get(), rows,
              std::span(segmentation.clock_s).subspan(rows.begin, rows.size()), segment.interval_s};
  track.mute(logger_case.logger->deployment.left_out);
  track.mute(std::array{RowRange{0, logger_case.named_field.begin},
                        RowRange{logger_case.named_field.end, rows.end}});
  return track;
}

void open_track(LoggerCase& logger_case, std::size_t index) {
  SegmentCase& segment = logger_case.segments[index];
  const Deployment& deployment = logger_case.logger->deployment;
  segment.track = raw_track(logger_case, index);
  if (segment.audit) {
    segment.mended_clock_s.resize(segment.track.size());
    for (const Piece& piece : segment.audit->pieces) {
      for (std::size_t row = piece.rows.begin - segment.track.rows.begin;
           row < piece.rows.end - segment.track.rows.begin; ++row) {
        segment.mended_clock_s[row] = piece.utc_at(segment.track.clock_s[row]);
      }
    }
    segment.track.clock_s = segment.mended_clock_s;
  }
  if (!segment.own) segment.own = std::make_shared<OwnEvidence>();
  for (const SegmentChoice& choice : deployment.choices) {
    if (choice.segment == index) segment.own->choice = choice;
  }
  if (!deployment.site) return;
  segment.own->daylight = observe_daylight(segment.track, *deployment.site);
  segment.own->field_clock_s = drop_indoor_days(segment.own->daylight, *deployment.site, index == 0,
                                                index + 1 == logger_case.segments.size());
}

std::optional<Sunlight> fit_sun(const LoggerCase& logger_case, const Daylight& daylight,
                                double middle_clock_s, Site site) {
  if (daylight.twilights.empty()) return std::nullopt;
  return Sunlight::fit(daylight, logger_case.sensor, site, middle_clock_s,
                       (logger_case.span.from_s + logger_case.span.to_s) / 2, prior_of(logger_case, {}));
}

void fit_suns(LoggerCase& logger_case) {
  const std::optional<Site>& site = logger_case.logger->deployment.site;
  if (!site) return;
  logger_case.sensor = sensor_of(logger_case);
  for (SegmentCase& segment : logger_case.segments)
    segment.own->sun = fit_sun(logger_case, segment.own->daylight, segment.track.middle_s(), *site);
}

void state_own_evidence(LoggerCase& logger_case, std::size_t index) {
  SegmentCase& segment = logger_case.segments[index];
  segment.evidence = all_kinds().ask({.track = segment.track,
                                      .deployment = logger_case.logger->deployment,
                                      .window = segment.window,
                                      .stamps = stamped_date(segment.audit),
                                      .own = *segment.own});
}

void share_calibration(LoggerCase& logger_case) {
  std::vector<SegmentCase>& segments = logger_case.segments;
  if (std::ranges::count_if(segments,
                            [](const SegmentCase& segment) { return segment.own->sun.has_value(); }) < 2)
    return;
  std::vector<Calibration> calibrations(segments.size());
  std::vector<MeasuredRate> rates(segments.size(), {1, 1});
  const double voice = voice_of_open_segments(segments);
  // What an open segment says of the sensor is largely what was expected of it, said again.
  const auto share_of = [voice](const SegmentCase& segment) {
    return is_settled(segment) ? 1 : square(voice);
  };
  Calibration all;
  for (std::size_t index = 0; index < segments.size(); ++index) {
    const SegmentCase& segment = segments[index];
    if (!segment.own->sun || segment.belief.empty()) continue;
    calibrations[index] = segment.own->sun->calibration(segment.belief, known_clock(segment));
    all.add(calibrations[index], share_of(segment));
    rates[index] = segment.own->sun->measured_rate(segment.belief);
    // The track of audited stamps has had its drift taken out.
    if (segment.audit) {
      rates[index].rate *= mended_rate(*segment.audit);
    }
  }
  // A few of the best measured rates say all that the rest would.
  constexpr std::size_t kEnoughRates = 8;
  std::vector<std::size_t> best(segments.size());
  for (std::size_t index = 0; index < best.size(); ++index) best[index] = index;
  std::ranges::stable_sort(best, {}, [&](std::size_t index) { return rates[index].sd; });
  best.resize(std::min(best.size(), kEnoughRates));

  for (std::size_t index = 0; index < segments.size(); ++index) {
    if (!segments[index].own->sun) continue;
    Calibration others = all;
    others.add(calibrations[index], -share_of(segments[index]));
    std::vector<MeasuredRate> other_rates;
    for (const std::size_t other : best) {
      if (other != index && !segments[index].audit) other_rates.push_back(rates[other]);
    }
    segments[index].own->sun->refit(others, prior_of(logger_case, other_rates),
                                    is_settled(segments[index]) ? 1 : voice);
    state_own_evidence(logger_case, index);
  }
}

}  // namespace sundial
