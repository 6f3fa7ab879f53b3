#include "faults/offset_fit.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <utility>

#include "base/statistics.hpp"
#include "faults/tune.hpp"

namespace sundial {
namespace {

/// Leaves, snow and seasons of cloud keep a site's noon to one side for about this long.
const double kWanderTime = TUNE("tau", 40) * kDay;
/// The least wander, which is that of a research sensor under open sky.
const double kLeastWander = TUNE("lw", 0.8) * kMinute;
/// Shade that falls on one end of the day alone moves noon as far as it moves each end. Most falls on both.
const double kShareOfShade = TUNE("ks", 0.4);
/// Days on either side from which the local level and the local scatter are taken.
constexpr std::size_t kLocalDays = 7;

/// The days' offsets less the steps as they now stand, unwrapped along the record.
std::vector<double> unstepped_offsets_s(std::span<const Noon> noons,
                                        std::span<const std::size_t> steps_before,
                                        std::span<const Step> steps) {
  std::vector<double> sums_s = {0};
  for (const Step& step : steps) sums_s.push_back(sums_s.back() + step.size_s);
  std::vector<double> offsets_s;
  for (std::size_t day = 0; day < noons.size(); ++day)
    offsets_s.push_back(noons[day].offset_s - sums_s[steps_before[day]]);
  const auto start = std::span(offsets_s).first(std::min(offsets_s.size(), 2 * kLocalDays));
  double level_s = median_offset_s({start.begin(), start.end()});
  for (double& offset_s : offsets_s) {
    offset_s = level_s + within_day(offset_s - level_s);
    level_s += std::clamp(0.3 * (offset_s - level_s), -20 * kMinute, 20 * kMinute);
  }
  return offsets_s;
}

/// Each day's variance: its own, scaled to the scatter that is seen, and wider for an outlier (Student's t).
std::vector<double> variances_of(std::span<const Noon> noons, std::span<const double> offsets_s,
                                 std::span<const double> local_s) {
  constexpr double kFreedom = 4;
  std::vector<double> scaled;
  for (std::size_t day = 2; day < noons.size(); ++day) {
    scaled.push_back((offsets_s[day] - offsets_s[day - 2]) /
                     std::hypot(noons[day].sd_s, noons[day - 2].sd_s));
  }
  const double scale =
      std::max(noons.size() < 4 * kLocalDays ? 1 : 0.5, scaled.size() < 3 ? 1 : robust_sd(scaled));
  std::vector<double> variances;
  for (std::size_t day = 0; day < noons.size(); ++day) {
    const double variance = square(scale * noons[day].sd_s) + square(10);
    variances.push_back(((kFreedom * variance) + square(offsets_s[day] - local_s[day])) / kFreedom);
  }
  return variances;
}

/// How far the local level strays from a straight line, beyond what the days' scatter accounts for.
double wander_of(std::span<const Noon> noons, std::span<const double> local_s,
                 std::span<const double> variances) {
  const std::size_t lag = std::min<std::size_t>(30, noons.size() / 3);
  std::vector<double> changes_s;
  for (std::size_t day = lag; day < noons.size(); ++day)
    changes_s.push_back(local_s[day] - local_s[day - lag]);
  const double centre_s = median(changes_s);
  double variance = 0;
  for (const double change_s : changes_s)
    variance += square(change_s - centre_s) / static_cast<double>(changes_s.size());
  const double of_scatter = 2 * 1.5 * median({variances.begin(), variances.end()}) / ((2 * kLocalDays) + 1);
  const double seen = TUNE("kw", 1) * std::max(0.0, variance - of_scatter);
  return std::sqrt(square(kLeastWander) + seen +
                   (TUNE("kn", 0.05) * median({variances.begin(), variances.end()})));
}

}  // namespace

OffsetFit::OffsetFit(std::span<const Noon> noons, std::span<const Step> steps, const StampClock& clock) {
  std::vector<std::size_t> steps_before;
  for (std::size_t passed = 0; const Noon& noon : noons) {
    while (passed < steps.size() && clock.rising_s(steps[passed].row) <= noon.clock_s) ++passed;
    steps_before.push_back(passed);
  }
  const std::vector<double> offsets_s = unstepped_offsets_s(noons, steps_before, steps);
  const std::vector<double> local_s = running_median(offsets_s, kLocalDays);
  const std::vector<double> variances = variances_of(noons, offsets_s, local_s);
  wander_s_ = wander_of(noons, local_s, variances);

  // A Kalman filter of the wander whitens the offsets and the regressors alike, a day at a time.
  const auto size = static_cast<Eigen::Index>(kSteps + steps.size());
  Eigen::MatrixXd normal = Eigen::MatrixXd::Zero(size + 1, size + 1);
  Eigen::VectorXd predicted = Eigen::VectorXd::Zero(size + 1);
  Eigen::VectorXd surprise(size + 1);
  double wander_variance = square(wander_s_);
  for (std::size_t day = 0; day < noons.size(); ++day) {
    const Noon& previous = noons[day - std::min<std::size_t>(day, 1)];
    const double kept = std::exp((previous.clock_s - noons[day].clock_s) / kWanderTime);
    const double shade_change_s = noons[std::min(day + 2, noons.size() - 1)].shade_s -
                                  noons[day - std::min<std::size_t>(day, 3)].shade_s;
    wander_variance = (square(kept) * wander_variance) + ((1 - square(kept)) * square(wander_s_)) +
                      (square(kShareOfShade * shade_change_s) / 5);
    predicted *= kept;

    surprise.setZero();
    surprise[kLevel] = 1;
    surprise[kDrift] = (noons[day].clock_s - clock.rising_s(0)) / kYear;
    surprise.segment(kSteps, static_cast<Eigen::Index>(steps_before[day])).setOnes();
    surprise[size] = offsets_s[day];
    surprise -= predicted;
    const double variance = wander_variance + variances[day];
    normal.noalias() += surprise * (surprise / variance).transpose();
    predicted += surprise * (wander_variance / variance);
    wander_variance *= variances[day] / variance;
  }
  // So wide a prior only keeps the sums solvable where two steps have no day between them.
  normal.diagonal().array() += 1 / square(10 * kDay);
  Eigen::MatrixXd covariance =
      normal.topLeftCorner(size, size).ldlt().solve(Eigen::MatrixXd::Identity(size, size));
  Eigen::VectorXd values = covariance * normal.col(size).head(size);
  values[kDrift] /= kYear;
  covariance.row(kDrift) /= kYear;
  covariance.col(kDrift) /= kYear;
  values_.assign(values.begin(), values.end());
  covariance_.assign(covariance.data(), covariance.data() + covariance.size());
  for (std::size_t index = 0; index < steps.size(); ++index) values_[kSteps + index] += steps[index].size_s;
}

Estimate OffsetFit::sum(std::size_t first, std::size_t end) const {
  double value = 0;
  double variance = 0;
  for (std::size_t row = first; row < end; ++row) {
    value += values_[row];
    for (std::size_t column = first; column < end; ++column)
      variance += covariance_[(row * values_.size()) + column];
  }
  return {value, std::sqrt(std::max(0.0, variance))};
}

void OffsetFit::fix_sum(std::size_t first, std::size_t end, double value) {
  const Estimate now = sum(first, end);
  if (now.sd == 0) return;
  const std::size_t size = values_.size();
  std::vector<double> gains(size);
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t column = first; column < end; ++column)
      gains[row] += covariance_[(row * size) + column] / now.sd;
  }
  for (std::size_t row = 0; row < size; ++row) {
    values_[row] += gains[row] * (value - now.value) / now.sd;
    for (std::size_t column = 0; column < size; ++column)
      covariance_[(row * size) + column] -= gains[row] * gains[column];
  }
}

}  // namespace sundial
