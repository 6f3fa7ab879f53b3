#include "solve/error_filter.hpp"

#include <algorithm>
#include <cmath>

#include "base/priors.hpp"

namespace sundial {
namespace {

/// A normal this wide, wrapped round the day, is flat.
constexpr double kFlatSd = 10 * kHour;

}  // namespace

double ErrorFilter::mean(Sum sum) const {
  double total = 0;
  for (const auto& [index, weight] : sum) total += weight * mean_[index];
  return total;
}

double ErrorFilter::covariance(Sum a, Sum b) const {
  double total = 0;
  for (const auto& [row, row_weight] : a) {
    for (const auto& [column, weight] : b) total += row_weight * weight * covariance_(row, column);
  }
  return total;
}

Eigen::VectorXd ErrorFilter::covariances(Sum sum) const {
  Eigen::VectorXd total = Eigen::VectorXd::Zero(mean_.size());
  for (const auto& [index, weight] : sum) total += weight * covariance_.col(index);
  return total;
}

void ErrorFilter::set(Eigen::Index index, Sum sum, double shift, double sd) {
  Eigen::VectorXd with_others = covariances(sum);
  with_others[index] = variance(sum) + square(sd);
  mean_[index] = mean(sum) + shift;
  covariance_.col(index) = with_others;
  covariance_.row(index) = with_others.transpose();
}

void ErrorFilter::observe(Sum sum, double surprise, double sd) {
  const double total = variance(sum) + square(sd);
  const Eigen::VectorXd shared = covariances(sum);
  mean_ += shared * (surprise / total);
  covariance_.noalias() -= shared * (shared.transpose() / total);
}

double ErrorFilter::observe(Sum sum, const DayProfile& evidence) {
  const double expected_s = mean(sum);
  const double sd_s = std::sqrt(variance(sum));
  if (sd_s < DayProfile::kStep / 2 || evidence.empty()) return evidence.at(expected_s);
  const bool flat = sd_s > kFlatSd;
  const double centre_s = flat ? within_day(evidence.likeliest_s() - expected_s) : 0;
  const double step_s = std::min(sd_s / 2, 2 * DayProfile::kStep);
  const auto reach = static_cast<int>(std::min(4 * sd_s, kDay / 2) / step_s);
  double total = 0;
  double first = 0;
  double second = 0;
  for (int step = -reach; step <= reach; ++step) {
    const double apart_s = centre_s + (step * step_s);
    const double weight =
        step_s * density_within_day(apart_s, square(sd_s)) * evidence.at(expected_s + apart_s);
    total += weight;
    first += weight * apart_s;
    second += weight * square(apart_s);
  }
  const Eigen::VectorXd slopes = covariances(sum) / square(sd_s);
  mean_ += slopes * (first / total);
  covariance_.noalias() +=
      slopes * (slopes.transpose() * ((second / total) - square(first / total) - square(sd_s)));
  return total;
}

double density_within_day(double surprise_s, double variance) {
  return variance > square(kFlatSd) ? 1 / kDay : prior::normal(within_day(surprise_s), std::sqrt(variance));
}

}  // namespace sundial
