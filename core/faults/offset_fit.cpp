#include "faults/offset_fit.hpp"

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
/// Twilight moves by about this share of a lean, on real records that were shaded or tilted by formula.
constexpr double kShareOfLean = 0.2;
/// Days on either side from which the local level and the local scatter are taken.
constexpr std::size_t kLocalDays = 10;

/// One day, ready for the filter.
struct Day {
  double since_start_s = 0;
  std::size_t steps_before = 0;
  double offset_s = 0;  ///< less the steps as they now stand, and unwrapped along the record
  double lean_s = 0;
  double variance = 0;
  double spell_sd_s = 0;
};

std::vector<Day> unstepped_days(std::span<const Noon> noons, std::span<const Step> steps,
                                const StampClock& clock) {
  std::vector<Day> days;
  std::vector<Weighted> first_offsets_s;
  std::size_t passed = 0;
  double stepped_s = 0;
  for (const Noon& noon : noons) {
    while (passed < steps.size() && clock.rising_s(steps[passed].row) <= noon.clock_s)
      stepped_s += steps[passed++].size_s;
    days.push_back({noon.clock_s - clock.rising_s(0), passed, noon.offset_s - stepped_s, noon.lean_s});
    if (days.size() <= 3 * kLocalDays) first_offsets_s.push_back({days.back().offset_s, 1 / noon.sd_s});
  }
  double level_s = median_offset_s(first_offsets_s);
  for (Day& day : days) {
    day.offset_s = level_s + within_day(day.offset_s - level_s);
    level_s += std::clamp(0.3 * (day.offset_s - level_s), -20 * kMinute, 20 * kMinute);
  }
  return days;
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

/// The normal equations, with the offsets and the leans as their last columns, and the log determinant of the
/// covariance. A Kalman filter of the wander and the spell whitens the offsets and the regressors alike, a
/// day at a time.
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
    surprise[0] += 1;
    surprise[1] += day.since_start_s / kYear;
    surprise.segment(2, static_cast<Eigen::Index>(day.steps_before)).array() += 1;
    surprise[size] += day.offset_s;
    surprise[size + 1] += day.lean_s;
    const Eigen::Vector2d shared = doubt * sizes_s;
    const double variance = shared.dot(sizes_s) + day.variance;
    for (Eigen::Index column = 0; column < size + 2; ++column)
      normal.col(column) += surprise * (surprise[column] / variance);
    wander += surprise * (shared[0] / variance);
    spell += surprise * (shared[1] / variance);
    doubt -= shared * shared.transpose() / variance;
    log_determinant += std::log(variance);
  }
  // So wide a prior only keeps the sums solvable where two steps have no day between them.
  normal.diagonal().array() += 1 / square(10 * kDay);
  return {std::move(normal), log_determinant};
}

}  // namespace

Estimate allow_for_lean(Estimate seen) {
  if (seen.lean * seen.value > 0) seen.sd = std::hypot(seen.sd, kShareOfLean * seen.lean);
  return seen;
}

OffsetFit::OffsetFit(std::span<const Noon> noons, std::span<const Step> steps, const StampClock& clock) {
  std::vector<Day> days = unstepped_days(noons, steps, clock);
  weigh_days(days, noons, rough_rate(noons));
  const auto size = static_cast<Eigen::Index>(kSteps + steps.size());
  Eigen::MatrixXd covariance;
  Eigen::VectorXd values;
  Eigen::VectorXd leans;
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
    wander_s_ = kWandersMin[index] * kMinute;
    values = fitted;
    leans = factors.solve(normal.col(size + 1).head(size));
    covariance = factors.solve(Eigen::MatrixXd::Identity(size, size));
  }
  values[kDrift] /= kYear;
  leans[kDrift] /= kYear;
  covariance.row(kDrift) /= kYear;
  covariance.col(kDrift) /= kYear;
  values_.assign(values.begin(), values.end());
  leans_.assign(leans.begin(), leans.end());
  covariance_.assign(covariance.data(), covariance.data() + covariance.size());
  for (std::size_t index = 0; index < steps.size(); ++index) values_[kSteps + index] += steps[index].size_s;
}

Estimate OffsetFit::sum(std::size_t first, std::size_t end) const {
  double value = 0;
  double lean = 0;
  double variance = 0;
  for (std::size_t row = first; row < end; ++row) {
    value += values_[row];
    lean += leans_[row];
    for (std::size_t column = first; column < end; ++column)
      variance += covariance_[(row * values_.size()) + column];
  }
  return {value, std::sqrt(std::max(0.0, variance)), lean};
}

void OffsetFit::observe_sum(std::size_t first, std::size_t end, Estimate seen) {
  Estimate now = sum(first, end);
  now.sd = std::hypot(now.sd, seen.sd);
  if (now.sd == 0) return;
  const std::size_t size = values_.size();
  std::vector<double> gains(size);
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t column = first; column < end; ++column)
      gains[row] += covariance_[(row * size) + column] / now.sd;
  }
  for (std::size_t row = 0; row < size; ++row) {
    values_[row] += gains[row] * (seen.value - now.value) / now.sd;
    leans_[row] += gains[row] * (seen.lean - now.lean) / now.sd;
    for (std::size_t column = 0; column < size; ++column)
      covariance_[(row * size) + column] -= gains[row] * gains[column];
  }
}

}  // namespace sundial
