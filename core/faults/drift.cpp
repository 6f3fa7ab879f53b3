#include "faults/drift.hpp"

#include <algorithm>
#include <cmath>

#include "faults/baseline.hpp"

namespace sundial {
namespace {

/// The spread of crystals' rates, those of cheap ones in the cold included.
constexpr double kCrystalSd = 50 * kPpm;

/// The evidence that a drift needs, as log odds: that of about four standard errors.
constexpr double kLogOddsOfDrift = 9;
/// How near the sun's noon that of most sites lies, on a clock that was just set.
constexpr double kLaunchSd = 2 * kMinute;
constexpr std::size_t kFewestMiddays = 20;

/// What is left of a launch's offset after whole hours, and half an interval where that comes closer.
double launch_miss_s(double offset_s, const Track& stamps) {
  const double miss_s = std::remainder(offset_s, kHour);
  const double of_mean_s = std::abs(miss_s) - (stamps.interval_s / 2);
  return may_be_stamped_at_an_end(stamps) && std::abs(of_mean_s) < std::abs(miss_s) / 4
             ? of_mean_s * (miss_s < 0 ? -1 : 1)
             : miss_s;
}

/// The log density of a launch's offset: mostly that of a site, and now and then anything.
double log_density(Estimate offset, const Track& stamps) {
  return std::log(site_density(launch_miss_s(offset.value, stamps), std::hypot(kUsualSiteOffset, offset.sd)) +
                  (0.1 / kHour));
}

}  // namespace

void expect_a_crystal(OffsetFit& fit) {
  const Estimate drift = fit.drift();
  if (std::abs(drift.value) < 6 * drift.sd) fit.observe_drift({0, kCrystalSd});
}

void add_middays(OffsetFit& fit, const DailyOffsets& days, std::span<const Step> steps,
                 const StampClock& clock) {
  const Estimate drift = fit.drift();
  const double length_s = days.noons.back().clock_s - clock.rising_s(0);
  if ((std::abs(drift.value) + drift.sd) * length_s < kLeastDrift / 2 || days.middays.size() < kFewestMiddays)
    return;
  Estimate other = OffsetFit(days.middays, steps, clock).drift();
  other.lean = drift.lean;
  fit.observe_drift(other);
}

bool settle_drift(OffsetFit& fit, double length_s, const Track& stamps) {
  OffsetFit steady = fit;
  steady.observe_drift({});
  const Estimate drift = allow_for_lean(fit.drift());
  const double score = square(drift.value / drift.sd) / 2;
  const double log_odds = score + log_density(fit.level(), stamps) - log_density(steady.level(), stamps);
  const Estimate level = fit.level();
  const double miss_s = launch_miss_s(level.value, stamps);
  // Student's t, as a normal whose variance grows with the miss.
  const double site_sd_s =
      std::sqrt(square(kLaunchSd) + (std::max(0.0, square(miss_s) - square(level.sd)) / 6));
  fit.observe_level({level.value - miss_s, site_sd_s});
  const bool drifts = log_odds > kLogOddsOfDrift && std::abs(fit.drift().value) * length_s > kLeastDrift;
  if (!drifts) fit = steady;
  return drifts;
}

}  // namespace sundial
