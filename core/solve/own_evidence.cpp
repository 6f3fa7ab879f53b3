#include "solve/own_evidence.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/priors.hpp"
#include "evidence/kind.hpp"
#include "solve/margins.hpp"
#include "solve/stamped_dates.hpp"

namespace sundial {
namespace {

bool is_sure(const Link& link) {
  return !link.belief.empty() && likeliest(link.belief)->log_odds > std::log(kProof);
}

/// The link's clock, where its date is settled and the sun only confirmed its time of day.
std::optional<Candidate> known_clock(const LoggerState& state, const Link& link) {
  Candidate best = *likeliest(link.belief);
  if (const std::unique_ptr<TimeOfDay>& time = state.segment_of(link).time) {
    for (std::size_t span = link.spans.begin; span < link.spans.end; ++span) {
      if (time->repair(span).chance_right < 0.9 || time->drift() != 0) return std::nullopt;
    }
    // A right clock is good to a minute, and to the rate of its crystal.
    best.middle_sd_s = kMinute;
    best.rate_sd = prior::kDrift.front().sd;
  } else if (link.own.offers.empty()) {
    return std::nullopt;
  }
  const bool exact = best.middle_sd_s <= kMinute && contradiction_s(best, *link.own.sun, best.pivot_s) == 0;
  return exact && is_sure(link) ? std::optional(best) : std::nullopt;
}

RatePrior prior_of(const LoggerState& state, std::span<const MeasuredRate> others) {
  return rate_prior(others, !state.segmentation.unit_from_days);
}

/// The chain multiplies the links' odds as if they erred each in its own way. Until a settled link has
/// calibrated the sensor they share its error, so each counts for less. Real records cut at 1 to 30 reboots
/// gave the sizes.
double exponent_of_open_links(std::span<const Link> links) {
  constexpr double kEcho = 1.0 / 6;
  constexpr double kMostOthers = 24;
  constexpr double kCalibratingTwilights = 12;
  double open = 0;

  double settled_twilights = 0;
  for (const Link& link : links) {
    if (!link.own.sun) continue;
    if (is_sure(link)) {
      settled_twilights += static_cast<double>(link.own.daylight.twilights.size());
    } else {
      ++open;
    }
  }
  const double shared = 1 / (1 + square(settled_twilights / kCalibratingTwilights));
  return 1 / (1 + (shared * kEcho * std::clamp(open - 1, 0.0, kMostOthers)));
}

}  // namespace

std::optional<Sunlight> fit_sun(const LoggerState& state, const Link& link, Site site) {
  if (link.own.daylight.twilights.empty()) return std::nullopt;
  return Sunlight::fit(link.own.daylight, state.sensor, site, link.track.middle_s(),
                       (state.possible_period.from_s + state.possible_period.to_s) / 2, prior_of(state, {}));
}

void gather_own_evidence(const LoggerState& state, Link& link) {
  link.evidence = all_kinds().ask({.track = link.track,
                                   .deployment = state.logger->deployment,
                                   .window = link.window,
                                   .stamps = stamped_date(state, link),
                                   .own = link.own});
  // A sun that is seen from the wrong place cannot judge the date of stamps. Nor can a few twilights that
  // gave no noon, and may be a lamp's.
  constexpr std::size_t kFewTwilights = 6;
  const std::unique_ptr<TimeOfDay>& time = state.segment_of(link).time;
  if (time &&
      (state.position_slip || (!time->problem().noons && link.own.daylight.twilights.size() < kFewTwilights)))
    std::erase_if(link.evidence, [](const Evidence& one) { return one.source == kFromSun; });
}

void share_calibration(LoggerState& state) {
  std::vector<Link>& links = state.links;
  if (std::ranges::count_if(links, [](const Link& link) { return link.own.sun.has_value(); }) < 2) return;
  std::vector<Calibration> calibrations(links.size());
  std::vector<MeasuredRate> rates(links.size(), {1, 1});
  const double exponent = exponent_of_open_links(links);
  // What an open link says of the sensor is largely what was expected of it, said again.
  const auto share_of = [exponent](const Link& link) { return is_sure(link) ? 1 : square(exponent); };
  Calibration all;
  for (std::size_t index = 0; index < links.size(); ++index) {
    const Link& link = links[index];
    if (!link.own.sun || link.belief.empty()) continue;
    calibrations[index] = link.own.sun->calibration(link.belief, known_clock(state, link));
    all.add(calibrations[index], share_of(link));
    rates[index] = link.own.sun->measured_rate(link.belief);
    // The track of stamps has had its drift taken out.
    if (const std::unique_ptr<TimeOfDay>& time = state.segment_of(link).time)
      rates[index].rate *= 1 - time->drift();
  }
  // A few of the best measured rates say all that the rest would.
  constexpr std::size_t kEnoughRates = 8;
  std::vector<std::size_t> best(links.size());
  for (std::size_t index = 0; index < best.size(); ++index) best[index] = index;
  std::ranges::stable_sort(best, {}, [&](std::size_t index) { return rates[index].sd; });
  best.resize(std::min(best.size(), kEnoughRates));

  for (std::size_t index = 0; index < links.size(); ++index) {
    if (!links[index].own.sun) continue;
    Calibration others = all;
    others.add(calibrations[index], -share_of(links[index]));
    std::vector<MeasuredRate> other_rates;
    for (const std::size_t other : best) {
      if (other != index && !state.segment_of(links[index]).time) other_rates.push_back(rates[other]);
    }
    links[index].own.sun->refit(others, prior_of(state, other_rates), is_sure(links[index]) ? 1 : exponent);
    gather_own_evidence(state, links[index]);
  }
}

}  // namespace sundial
