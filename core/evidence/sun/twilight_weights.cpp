#include "evidence/sun/twilight_weights.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/statistics.hpp"

namespace sundial {
namespace {

using Vector = Eigen::Matrix<double, kTerms, 1>;

Terms least_squares(std::span<const Observation> rows, std::span<const double> targets,
                    std::span<const double> precisions, const SensorModel& sensor) {
  const Vector prior = Vector(sensor.expected_sd.data()).array().square().inverse();
  Eigen::Matrix<double, kTerms, kTerms> normal = prior.asDiagonal();
  Vector right = prior.cwiseProduct(Vector(sensor.expected.data()));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Vector terms(rows[i].terms.data());
    normal += (precisions[i] * terms).lazyProduct(terms.transpose());
    right += precisions[i] * targets[i] * terms;
  }
  Terms coefficients{};
  Vector::Map(coefficients.data()) = normal.llt().solve(right);
  return coefficients;
}

/// For each twilight, the weighted mean error of the others within about a week: of both sides alike, or
/// with dusks counted against dawns.
std::vector<double> slow_errors(std::span<const Observation> rows, std::span<const double> errors,
                                std::span<const double> precisions, bool opposed) {
  constexpr double kMemory = 7 * kDay;
  constexpr double kPrecisionOfZero = 2;
  const auto loading = [&](std::size_t i) {
    return rows[i].slow * (opposed ? rows[i].side : std::abs(rows[i].side));
  };
  std::vector<double> sums(rows.size());
  std::vector<double> totals(rows.size(), kPrecisionOfZero);
  for (const bool forward : {true, false}) {
    double sum = 0;
    double total = 0;
    for (std::size_t step = 1; step < rows.size(); ++step) {
      const std::size_t i = forward ? step : rows.size() - 1 - step;
      const std::size_t from = forward ? i - 1 : i + 1;
      const double kept = 1 / (1 + (std::abs(rows[i].clock_s - rows[from].clock_s) / kMemory));
      sum = kept * (sum + (precisions[from] * loading(from) * errors[from]));
      total = kept * (total + (precisions[from] * square(loading(from))));
      sums[i] += sum;
      totals[i] += total;
    }
  }
  for (std::size_t i = 0; i < rows.size(); ++i) sums[i] *= loading(i) / totals[i];
  return sums;
}

/// The scatter of a few twilights is drawn towards the usual one.
double scatter_of(std::vector<double> sizes) {
  constexpr double kPriorCount = 12;
  const auto count = static_cast<double>(sizes.size());
  const double own = sizes.empty() ? 0 : 1.48 * median(std::move(sizes));
  return std::max(0.3, std::sqrt(((count * square(own)) + kPriorCount) / (count + kPriorCount)));
}

/// Student's t. Shade only ever makes the light late, so that side has the heavier tail.
double weight_of(double error) {
  const double freedom = error > 0 ? 2.2 : 11;
  return (freedom + 1) / (freedom + square(error));
}

}  // namespace

RobustFit fit_robustly(std::span<const Observation> rows, std::span<const double> heights,
                       const SensorModel& sensor) {
  constexpr int kRounds = 5;
  const std::size_t count = rows.size();
  RobustFit fit{sensor.expected, 1, 0, std::vector<double>(count, 1), std::vector<double>(count)};
  std::vector<double> shared(count);
  std::vector<double> opposed(count);
  std::vector<double> errors(count);
  std::vector<double> precisions(count);
  for (int round = 0; round < kRounds; ++round) {
    for (std::size_t i = 0; i < count; ++i) {
      precisions[i] = fit.weights[i] / square(fit.scatter * rows[i].sd);
      errors[i] = heights[i] - rows[i].height_deg - (shared[i] / 2) - (opposed[i] / 2);
    }
    fit.coefficients = least_squares(rows, errors, precisions, sensor);
    for (std::size_t i = 0; i < count; ++i) {
      errors[i] =
          heights[i] - rows[i].height_deg -
          std::inner_product(rows[i].terms.begin(), rows[i].terms.end(), fit.coefficients.begin(), 0.0);
    }
    shared = slow_errors(rows, errors, precisions, false);
    for (std::size_t i = 0; i < count; ++i) fit.residuals[i] = errors[i] - shared[i];
    opposed = slow_errors(rows, fit.residuals, precisions, true);
    std::vector<double> sizes;
    for (std::size_t i = 0; i < count; ++i) {
      errors[i] = (fit.residuals[i] - opposed[i]) / rows[i].sd;
      if (rows[i].side != 0) sizes.push_back(std::abs(errors[i]));
    }
    fit.scatter = scatter_of(std::move(sizes));
    for (std::size_t i = 0; i < count; ++i) {
      // The scatter is the twilights'. Middays have their own, and no side that shade favours.
      fit.weights[i] = rows[i].side == 0 ? square(fit.scatter) * weight_of(std::abs(errors[i]))
                                         : weight_of(errors[i] / fit.scatter);
    }
  }
  std::erase(shared, 0.0);
  fit.slow_deg = robust_sd(shared);
  return fit;
}

}  // namespace sundial
