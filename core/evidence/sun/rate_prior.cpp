#include "evidence/sun/rate_prior.hpp"

#include <algorithm>
#include <cmath>

#include "base/units.hpp"

namespace sundial {
namespace {

constexpr RatePrior::Part kCrystal = {0.96, 1, 60 * kPpm};
constexpr RatePrior::Part kResonator = {0.035, 1, 4000 * kPpm};
constexpr RatePrior::Part kFailing = {0.005, 1, 0.1};
// From season to season a rate changes by about this share of its maker's tolerance.
constexpr double kSeasonalShare = 0.12;

/// Updates one part of the prior by a measurement, and returns the log of how well it foresaw it.
double update(RatePrior::Part& part, MeasuredRate measured, double seasonal_sd) {
  const double noise = square(measured.sd) + square(seasonal_sd);
  const double spread = square(part.sd) + noise;
  const double surprise = measured.rate - part.rate;
  part.rate += surprise * square(part.sd) / spread;
  part.sd *= std::sqrt(noise / spread);
  return -((square(surprise) / spread) + std::log(spread)) / 2;
}

}  // namespace

RatePrior rate_prior(std::span<const MeasuredRate> others, bool nominal) {
  RatePrior prior{nominal ? std::vector{kCrystal, kResonator, kFailing} : std::vector{kFailing}};
  double top = -kInfinity;
  for (RatePrior::Part& part : prior.parts) {
    const double seasonal_sd = kSeasonalShare * std::min(part.sd, nominal ? part.sd : kResonator.sd);
    part.weight = std::log(part.weight);
    for (const MeasuredRate& measured : others) part.weight += update(part, measured, seasonal_sd);
    part.sd = std::hypot(part.sd, seasonal_sd);
    top = std::max(top, part.weight);
  }
  for (RatePrior::Part& part : prior.parts) part.weight = std::exp(part.weight - top);
  // A battery can begin to fail at any time.
  if (nominal) prior.parts.back() = {std::max(prior.parts.back().weight, kFailing.weight), 1, kFailing.sd};
  std::ranges::stable_sort(prior.parts, std::greater(), &RatePrior::Part::weight);
  std::erase_if(prior.parts, [](const RatePrior::Part& part) { return part.weight < 1e-4; });
  return prior;
}

}  // namespace sundial
