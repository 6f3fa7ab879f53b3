#include "solve/fleet/relative_evidence.hpp"

#include <algorithm>
#include <cmath>

#include "base/priors.hpp"
#include "base/statistics.hpp"
#include "solve/link_times.hpp"

namespace sundial {
namespace {

/// The log likelihood that the solved times are ahead of the counterpart's by so much, against "they differ".
struct Lags {
  std::function<double(double ahead_s)> log_likelihood;
  double best_s = 0;
};

/// The best fit within some hours, as the time of day may itself be in doubt.
double fit_on_day(const Lags& lags, double ahead_s) {
  constexpr int kReachHours = 6;
  double best = std::abs(lags.best_s - ahead_s) <= kReachHours * kHour ? lags.log_likelihood(lags.best_s) : 0;
  for (int hours = -kReachHours; hours <= kReachHours; ++hours)
    best = std::max(best, lags.log_likelihood(ahead_s + (hours * kHour)));
  return best;
}

/// `repair_s` is by how much the claimed clock is ahead of the solved times.
DayProfile time_of_day(const Lags& lags, double repair_s, const Counterpart& other) {
  const double top = lags.log_likelihood(lags.best_s);
  const DayProfile apart([&](double ahead_s) {
    const double on_best_day_s = lags.best_s + within_day(ahead_s - lags.best_s);
    // Twelve hours go either way.
    const double odds = std::abs(on_best_day_s) < 13 * kHour ? 1 : prior::kWrongDate;
    return std::max(std::exp(lags.log_likelihood(ahead_s) - top),
                    odds * std::exp(lags.log_likelihood(on_best_day_s) - top));
  });
  return DayProfile([&](double claimed_ahead_s) {
    const double ahead_s = claimed_ahead_s - repair_s;
    double likelihood = (apart.at(ahead_s) * other.error.at(0)) +
                        (other.shared_hours * apart.at(0) * other.error.at(ahead_s));
    for (int hours = 1; hours < 24; ++hours) {
      const double odds = other.zone_odds * (hours == 1 || hours == 23 ? prior::kOneHour : prior::kOtherZone);
      likelihood += odds * other.error.at(hours * kHour) * apart.at(ahead_s - (hours * kHour));
    }
    return likelihood;
  });
}

OffsetEvidence evidence_of(const Lags& lags, RowRange rows, const LoggerState& state, const Link& link,
                           const Counterpart& other) {
  const SegmentState& segment = state.segment_of(link);
  const std::size_t middle = rows.begin + (rows.size() / 2);
  const double claimed_s = segment.clock->claimed_s(middle);
  const double repair_s =
      segment.time->error_s(segment.time->problem().span_of(rows), claimed_s) - LoggerState::moved_s(link);
  OffsetEvidence evidence{.source = other.source, .name = other.name, .rows = rows};
  // The sun and the user's notes tell the time of day better than the weather can.
  if (!segment.time->problem().noons && segment.time->agreeing_notes().empty())
    evidence.time_of_day = time_of_day(lags, repair_s, other);
  const double top = lags.log_likelihood(lags.best_s);
  // Loggers share the errors of their launch, and not those of a later break.
  const bool from_launch = rows.begin == 0 && std::abs(repair_s) < kDay;
  const double if_shared =
      std::log(other.shared_days * (from_launch ? 1 : prior::kWrongDate)) + fit_on_day(lags, 0);
  // The day that the stamps claim, or the one that was solved, with the counterpart at fault.
  const double stamped_days = std::round(-repair_s / kDay);
  const auto if_theirs = [&](double days) {
    const auto later = static_cast<int>(std::lround((lags.best_s / kDay) - days));
    return later == 0 ? -kInfinity : top + std::log(other.date_odds(later));
  };
  evidence.date = [lags, repair_s, if_shared, stamped_days, if_solved = if_theirs(0),
                   if_stamped = if_theirs(stamped_days)](double claimed_ahead_s) {
    const double ahead_s = claimed_ahead_s - repair_s;
    const double days = std::round(ahead_s / kDay);
    return std::max({fit_on_day(lags, ahead_s), if_shared, days == 0 ? if_solved : 0,
                     days == stamped_days ? if_stamped : 0});
  };
  return evidence;
}

/// The first row of a link, counted from its segment's first, whose solved time is no earlier.
std::size_t row_at(const LoggerState& state, const Link& link, double utc_s) {
  const auto found = std::ranges::partition_point(
      link.track.clock_s, [&](double clock_s) { return solved_s(link, clock_s) < utc_s; });
  return link.track.rows.begin - state.segment_of(link).raw.rows.begin +
         static_cast<std::size_t>(found - link.track.clock_s.begin());
}

}  // namespace

OffsetEvidence evidence_from(const NeighbourFit& fit, Period span, const LoggerState& state, const Link& link,
                             const Counterpart& other) {
  const auto middle = std::ssize(fit.log_likelihood) / 2;
  const Lags lags{[values = std::make_shared<std::vector<float>>(fit.log_likelihood), step_s = fit.step_s,
                   middle](double ahead_s) {
                    const double place = (ahead_s / step_s) + static_cast<double>(middle);
                    if (!(place >= 0 && place + 1 < static_cast<double>(values->size()))) return 0.0;
                    const auto below = static_cast<std::size_t>(place);
                    return std::lerp(static_cast<double>((*values)[below]),
                                     static_cast<double>((*values)[below + 1]), place - std::floor(place));
                  },
                  fit.step_s * static_cast<double>(std::ranges::max_element(fit.log_likelihood) -
                                                   fit.log_likelihood.begin() - middle)};
  return evidence_of(lags, {row_at(state, link, span.from_s), row_at(state, link, span.to_s)}, state, link,
                     other);
}

OffsetEvidence evidence_from(const MatchedStretch& stretch, const LoggerState& state, const Link& link,
                             const Counterpart& other) {
  // A stretch is found only where it beats chance by this much, on another date.
  constexpr double kLogOdds = 25;
  // In one match in a thousand, a sensor lags by hours more than its weather shows.
  constexpr double kSlowSensor = 0.001;
  const Lags lags{
      [ahead_s = stretch.ahead_s, sd_s = std::hypot(stretch.ahead_sd_s, 5 * kMinute)](double at_s) {
        const double near = std::exp(-square((at_s - ahead_s) / sd_s) / 2) +
                            (kSlowSensor * std::exp(-std::abs(at_s - ahead_s) / kHour));
        return std::log1p(std::exp(kLogOdds) * near);
      },
      stretch.ahead_s};
  const std::size_t first =
      std::min(row_at(state, link, stretch.sure.from_s), row_at(state, link, kInfinity) - 1);
  const RowRange rows{first, std::max(first + 1, row_at(state, link, stretch.sure.to_s))};
  OffsetEvidence evidence = evidence_of(lags, rows, state, link, other);
  if (evidence.time_of_day.empty()) return evidence;
  // Thermal lag wanders with the seasons, by as much as a site's noon.
  const SegmentState& segment = state.segment_of(link);
  evidence.drift = stretch.gain + segment.time->drift();
  evidence.drift_sd = std::hypot(
      stretch.gain_sd,
      kLargestSiteOffset / 2 / std::max(kDay, static_cast<double>(rows.size()) * link.track.interval_s));
  return evidence;
}

std::vector<Break> breaks_between(std::span<const MatchedStretch> stretches, const LoggerState& state,
                                  const Link& link) {
  const SegmentState& segment = state.segment_of(link);
  std::vector<Break> breaks;
  for (std::size_t i = 1; i < stretches.size(); ++i) {
    const RowRange doubt{row_at(state, link, stretches[i - 1].sure.to_s),
                         row_at(state, link, stretches[i].sure.from_s)};
    if (doubt.begin == 0 || doubt.end >= segment.raw.size()) continue;
    breaks.push_back(segment.time
                         ? break_among(doubt, stretches[i].ahead_s - stretches[i - 1].ahead_s, *segment.clock)
                         : Break{.row = doubt.begin + (doubt.size() / 2), .ambiguous = doubt});
  }
  return breaks;
}

}  // namespace sundial
