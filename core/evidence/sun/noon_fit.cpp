#include "evidence/sun/noon_fit.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/statistics.hpp"

namespace sundial {
namespace {

/// Leaves and seasons of cloud keep a site's noon to one side for about this long.
constexpr double kWanderTime = 60 * kDay;
/// The sizes of that wander that are tried, from a research sensor's under open sky upward, and by how
/// much each is less likely than the one before, in log odds.
constexpr std::array kWandersMin = {0.7, 1.2, 2.0, 3.5, 6.0, 10.0, 20.0};
constexpr double kWanderCost = 1;
/// Snow, fouling and bright nights make days rough, and part of their error lasts for a spell.
constexpr double kSpellTime = 12 * kDay;
constexpr double kShareInSpell = 0.4;
constexpr double kRoughDaySd = 10 * kMinute;
/// Shade that falls on one end of the day alone moves noon as far as it moves each end. Most falls on both.
constexpr double kShareOfShade = 0.3;
/// Days on either side from which the local level and the local scatter are taken.
constexpr std::size_t kLocalDays = 10;

/// The light on each side of a break is compared over this many days.
constexpr std::size_t kDaysAtAnEnd = 12;

/// One day, ready for the filter.
struct Day {
  double since_start_s = 0;
  Eigen::Index level = 0;  ///< its span's place among the unknowns
  double offset_s = 0;     ///< less its span's rough level, and unwrapped along the record
  double asymmetry_s = 0;
  double variance = 0;
  double spell_sd_s = 0;
};

std::vector<double> known(std::span<const Noon> noons, double Noon::* field) {
  std::vector<double> values;
  for (const Noon& noon : noons) {
    if (std::isfinite(noon.*field)) values.push_back(noon.*field);
  }
  return values;
}

double median_misfit_s(std::span<const Noon> noons) {
  const std::vector<double> misfits_s = known(noons, &Noon::misfit_s);
  return misfits_s.empty() ? 0 : median(misfits_s);
}

/// Compares each span's light with that of the nearest span on one side that is not itself dimmed.
void measure_dimming(std::vector<NoonLevel>& spans, std::span<const Noon> noons, bool forward) {
  // In log light: a spell of cloud halves it, and one day's cloud can leave a fifth of that.
  constexpr double kSpell = 0.7;
  constexpr double kOneDay = 1.6;
  std::vector<double> bright;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    NoonLevel& span = spans[forward ? i : spans.size() - 1 - i];
    const std::span own = forward ? noons.first(span.days) : noons.last(span.days);
    noons = forward ? noons.subspan(span.days) : noons.first(noons.size() - span.days);
    const std::size_t end = std::min(span.days, kDaysAtAnEnd);
    const std::vector<double> near = known(forward ? own.first(end) : own.last(end), &Noon::log_gain);
    if (near.empty()) continue;
    const double beyond_spell = bright.empty() ? 0 : median(bright) - median(near) - kSpell;
    if (beyond_spell <= 0) {
      bright = known(forward ? own.last(end) : own.first(end), &Noon::log_gain);
    } else {
      const auto days = static_cast<double>(std::min(bright.size(), near.size()));
      span.dimming = std::max(span.dimming, beyond_spell - (kOneDay / std::sqrt(days)));
    }
  }
}

/// Adds one span's days, and returns what they show before any fit.
NoonLevel add_span(std::vector<Day>& days, std::span<const Noon> noons, Eigen::Index level, double start_s,
                   double rate) {
  if (noons.empty()) return {};
  std::vector<Weighted> first_offsets_s;
  for (const Noon& noon : noons.first(std::min(noons.size(), 3 * kLocalDays)))
    first_offsets_s.push_back({noon.offset_s - (rate * (noon.clock_s - start_s)), 1 / noon.sd_s});
  const double rough_s = median_offset_s(first_offsets_s);
  double level_s = 0;
  for (const Noon& noon : noons) {
    const double gained_s = rate * (noon.clock_s - start_s);
    const double offset_s = level_s + within_day(noon.offset_s - rough_s - gained_s - level_s);
    level_s += std::clamp(0.3 * (offset_s - level_s), -20 * kMinute, 20 * kMinute);
    days.push_back({noon.clock_s - start_s, level, offset_s + gained_s, noon.asymmetry_s});
  }
  const std::size_t end = std::min(noons.size(), kDaysAtAnEnd);
  return {.days = noons.size(),
          .offset_s = rough_s,
          .by_middays = 2 * std::ranges::count_if(
                                noons, [](const Noon& noon) { return std::isfinite(noon.misfit_s); }) <
                        std::ssize(noons),
          .misfit_s = median_misfit_s(noons),
          .first_misfit_s = median_misfit_s(noons.first(end)),
          .last_misfit_s = median_misfit_s(noons.last(end))};
}

/// Each day's own variance, scaled to the scatter that is seen, and wider for an outlier (Student's t).
void weigh_days(std::span<Day> days, std::span<const Noon> noons, double rate) {
  constexpr double kFreedom = 4;
  std::vector<double> scaled;
  std::vector<Weighted> levels_s;
  std::vector<Weighted> sds_s;
  for (std::size_t day = 0; day < days.size(); ++day) {
    levels_s.push_back({days[day].offset_s - (rate * days[day].since_start_s), 1 / noons[day].sd_s});
    sds_s.push_back({noons[day].sd_s});
    if (day < 2) continue;
    scaled.push_back((levels_s[day].value - levels_s[day - 2].value) /
                     std::hypot(noons[day].sd_s, noons[day - 2].sd_s));
  }
  const double scale = std::fmax(days.size() < 3 * kLocalDays ? 1 : 0.5, robust_sd(scaled));
  const std::vector<double> local_s = running_median(levels_s, kLocalDays);
  const std::vector<double> local_sds_s = running_median(sds_s, kLocalDays / 2);
  for (std::size_t day = 0; day < days.size(); ++day) {
    const double variance = square(scale * noons[day].sd_s) + 1;
    days[day].variance = variance + (square(levels_s[day].value - local_s[day]) / kFreedom);
    const double rough = std::clamp(local_sds_s[day] / kRoughDaySd, 0.0, 1.0);
    days[day].spell_sd_s =
        std::hypot(kShareInSpell * rough * local_sds_s[day], kShareOfShade * noons[day].shade_s);
  }
}

/// The normal equations, with the offsets and the asymmetries as their last columns, and the log determinant
/// of the covariance. A Kalman filter of the wander and the spell whitens the offsets and the regressors
/// alike, a day at a time.
std::pair<Eigen::MatrixXd, double> whiten(std::span<const Day> days, Eigen::Index size, double wander_s) {
  Eigen::MatrixXd normal = Eigen::MatrixXd::Zero(size + 2, size + 2);
  Eigen::VectorXd wander = Eigen::VectorXd::Zero(size + 2);
  Eigen::VectorXd spell = wander;
  Eigen::VectorXd surprise = wander;
  Eigen::Matrix2d doubt = Eigen::Matrix2d::Identity();
  double log_determinant = 0;
  double previous_s = days.front().since_start_s;
  for (const Day& day : days) {
    const double elapsed_s = day.since_start_s - std::exchange(previous_s, day.since_start_s);
    const Eigen::Vector2d kept(std::exp(-elapsed_s / kWanderTime), std::exp(-elapsed_s / kSpellTime));
    doubt = doubt.cwiseProduct(kept * kept.transpose());
    doubt.diagonal().array() += 1 - kept.array().square();
    wander *= kept[0];
    spell *= kept[1];

    const Eigen::Vector2d sizes_s(wander_s, day.spell_sd_s);
    surprise = -(sizes_s[0] * wander) - (sizes_s[1] * spell);
    surprise[0] += day.since_start_s / kYear;
    surprise[day.level] += 1;
    surprise[size] += day.offset_s;
    surprise[size + 1] += day.asymmetry_s;
    const Eigen::Vector2d shared = doubt * sizes_s;
    const double variance = shared.dot(sizes_s) + day.variance;
    for (Eigen::Index column = 0; column < size + 2; ++column)
      normal.col(column) += surprise * (surprise[column] / variance);
    wander += surprise * (shared[0] / variance);
    spell += surprise * (shared[1] / variance);
    doubt -= shared * shared.transpose() / variance;
    log_determinant += std::log(variance);
  }
  // So wide a prior only keeps the sums solvable where a span has no day.
  normal.diagonal().array() += 1 / square(10 * kDay);
  return {std::move(normal), log_determinant};
}

}  // namespace

NoonFit fit_noons(std::span<const Noon> noons, std::span<const double> starts_s) {
  NoonFit fit;
  std::vector<Day> days;
  const double rate = rough_rate(noons);
  for (std::size_t span = 0; span < starts_s.size(); ++span) {
    const auto end = span + 1 == starts_s.size()
                         ? noons.end()
                         : std::ranges::lower_bound(noons, starts_s[span + 1], {}, &Noon::clock_s);
    fit.spans.push_back(add_span(days, {noons.begin() + std::ssize(days), end},
                                 static_cast<Eigen::Index>(span) + 1, starts_s.front(), rate));
  }
  for (const bool forward : {true, false}) measure_dimming(fit.spans, noons, forward);
  weigh_days(days, noons, rate);
  const Eigen::Index size = std::ssize(starts_s) + 1;
  Eigen::MatrixXd covariance;
  Eigen::VectorXd values;
  Eigen::VectorXd asymmetries;
  // The wander is that of the greatest restricted likelihood.
  double least_cost = kInfinity;
  for (std::size_t index = 0; index < kWandersMin.size(); ++index) {
    const auto [normal, log_determinant] = whiten(days, size, kWandersMin[index] * kMinute);
    const Eigen::LDLT<Eigen::MatrixXd> factors(normal.topLeftCorner(size, size));
    const Eigen::VectorXd fitted = factors.solve(normal.col(size).head(size));
    const double squares = normal(size, size) - fitted.dot(normal.col(size).head(size));
    const double cost = ((squares + log_determinant + factors.vectorD().array().log().sum()) / 2) +
                        (kWanderCost * static_cast<double>(index));
    if (index > 0 && !(cost < least_cost)) break;
    least_cost = cost;
    values = fitted;
    asymmetries = factors.solve(normal.col(size + 1).head(size));
    covariance = factors.solve(Eigen::MatrixXd::Identity(size, size));
  }
  // The drift's unit becomes a second in each second, and each level moves to its span's start.
  Eigen::MatrixXd change = Eigen::MatrixXd::Identity(size, size);
  change(0, 0) = 1 / kYear;
  for (Eigen::Index i = 1; i < size; ++i)
    change(i, 0) = (starts_s[static_cast<std::size_t>(i - 1)] - starts_s.front()) / kYear;
  values = change * values;
  covariance = change * covariance * change.transpose();
  fit.drift = values[0];
  fit.drift_asymmetry = asymmetries[0] / kYear;
  fit.covariances.assign(covariance.data(), covariance.data() + covariance.size());
  for (Eigen::Index i = 1; i < size; ++i) fit.spans[static_cast<std::size_t>(i - 1)].offset_s += values[i];
  std::size_t first = 0;
  for (NoonLevel& span : fit.spans) {
    if (span.days > 0) {
      const Day& middle = days[first + (span.days / 2)];
      span.asymmetry_s = asymmetries[middle.level] + (fit.drift_asymmetry * middle.since_start_s);
      span.middle_s = noons[first + (span.days / 2)].clock_s;
    }
    first += span.days;
  }
  return fit;
}

}  // namespace sundial
