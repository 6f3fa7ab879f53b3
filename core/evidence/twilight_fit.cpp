#include "evidence/twilight_fit.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "base/statistics.hpp"
#include "base/tune.hpp"

namespace sundial {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr Index kSize = Reduction::kSize;
constexpr Index kShared = kSensorTerms;
constexpr Index kNodes = kSeasons;
/// A quadratic form in the seasons has twice their harmonics.
constexpr Index kFineNodes = (2 * kNodes) - 1;
constexpr double kMinutesPerDay = kDay / kMinute;

/// The weight of one of an odd number of evenly spaced nodes in trigonometric interpolation.
double node_weight(Index node, Index nodes, double phase) {
  const auto count = static_cast<double>(nodes);
  const double angle = std::numbers::pi * (phase - (static_cast<double>(node) / count));
  const double sine = std::sin(angle);
  return std::abs(sine) < 1e-9 ? 1 : std::sin(count * angle) / (count * sine);
}

/// Takes values at `from` evenly spaced phases to values at `to` of them.
MatrixXd resampler(Index from, Index to) {
  return MatrixXd::NullaryExpr(to, from, [=](Index row, Index node) {
    return node_weight(node, from, static_cast<double>(row) / static_cast<double>(to));
  });
}

const MatrixXd& seasons_to_phases() {
  static const MatrixXd kMatrix = resampler(kNodes, kPhases);
  return kMatrix;
}

/// A Kalman filter over two slow errors: one that dawn and dusk share, and one that opposes them. Run on the
/// terms and the heights alike, it leaves rows whose errors are independent, in time linear in their number.
Reduction reduce_once(std::span<const Observation> rows, std::span<const Seasonal> heights, double shared_sd,
                      double opposed_sd, double log_prior) {
  const Eigen::Vector2d memory(TUNE(tu, 30) * kDay, TUNE(tv, 30) * kDay);
  const Eigen::Matrix2d settled = Eigen::Vector2d(square(shared_sd), square(opposed_sd)).asDiagonal();
  Eigen::Matrix2d covariance = settled;
  Eigen::Matrix<double, kSize, 2> state = Eigen::Matrix<double, kSize, 2>::Zero();
  Reduction reduction{.log_weight = log_prior};
  auto products = Eigen::Matrix<double, kSize, kSize>::Map(reduction.products.data());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Observation& row = rows[i];
    const double step_s = i == 0 ? 0 : row.clock_s - rows[i - 1].clock_s;
    const Eigen::Vector2d kept(std::exp(-step_s / memory[0]), std::exp(-step_s / memory[1]));
    covariance = settled + (kept.asDiagonal() * (covariance - settled) * kept.asDiagonal());
    state *= kept.asDiagonal();

    const Eigen::Vector2d loading(row.slow, row.slow * row.side);
    const Eigen::Vector2d link = covariance * loading;
    const double variance = loading.dot(link) + square(row.sd);
    Eigen::Matrix<double, kSize, 1> news;
    news << Eigen::Matrix<double, kTerms, 1>(row.terms.data()),
        Eigen::Matrix<double, kNodes, 1>(heights[i].data()).array() - row.height_deg;
    news -= state.lazyProduct(loading);
    state += news.lazyProduct(link.transpose() / variance);
    covariance -= link * link.transpose() / variance;
    products += news.lazyProduct(news.transpose() / variance);
    reduction.log_weight -= std::log(variance) / 2;
  }
  return reduction;
}

/// Adds the belief that a term lies within `sd` of a value, which may differ by season.
void expect(MatrixXd& products, Index term, const VectorXd& values, double sd) {
  VectorXd row = VectorXd::Zero(kSize);
  row[term] = 1 / sd;
  row.tail(kNodes) = values / sd;
  products += row.lazyProduct(row.transpose());
}

void expect_clock(MatrixXd& products, const Expectation& expected, const RatePrior::Part& part) {
  expect(products, kOffset, VectorXd::Zero(kNodes), expected.sensor->expected_sd[kOffset]);
  expect(products, kDrift,
         (part.rate - VectorXd::Map(expected.rates.data(), kNodes).array()) * kMinutesPerDay,
         part.sd * kMinutesPerDay);
}

/// Returns the log of the prior's normalising factor, as far as it depends on `stretch`.
double expect_sensor(MatrixXd& products, const Expectation& expected, double stretch) {
  MatrixXd precision = MatrixXd::Map(expected.calibration.precision.data(), kShared, kShared);
  VectorXd information = VectorXd::Map(expected.calibration.information.data(), kShared);
  for (Index term = 0; term < kShared; ++term) {
    const double own = 1 / square(expected.sensor->expected_sd[static_cast<std::size_t>(term)]);
    precision(term, term) += own;
    information[term] += own * expected.sensor->expected[static_cast<std::size_t>(term)];
  }
  const VectorXd mean = precision.llt().solve(information);
  // A sensor may be unlike the usual ones, or have been moved since it was calibrated: its level is freer.
  const VectorXd link = precision.col(kLevel);
  const double freedom = square(stretch * expected.sensor->expected_sd[kLevel]);
  precision -= link.lazyProduct(link.transpose()) * (freedom / (1 + (freedom * link[kLevel])));
  information = precision.lazyProduct(mean);
  products.topLeftCorner(kShared, kShared) += precision;
  products.topRightCorner(kShared, kNodes).colwise() += information;
  products.bottomRightCorner(kNodes, kNodes).array() += mean.dot(information);
  return -std::log1p(freedom * link[kLevel]) / 2;
}

/// The fit under one guess of the slow errors, the sensor and the kind of clock.
struct Guess {
  std::size_t reduction = 0;
  VectorXd log_likelihood;  ///< at each phase
  VectorXd offset_min;      ///< in each season
  VectorXd drift;
  double offset_variance = 0;
  double drift_variance = 0;
};

Guess solve_guess(const MatrixXd& products, double log_weight) {
  static const MatrixXd kToFine = resampler(kNodes, kFineNodes);
  static const MatrixXd kFineToPhases = resampler(kFineNodes, kPhases);
  const Eigen::LLT<MatrixXd> factor(products.topLeftCorner(kTerms, kTerms));
  const MatrixXd inverse = factor.solve(MatrixXd::Identity(kTerms, kTerms));
  const MatrixXd links = products.topRightCorner(kTerms, kNodes);
  const MatrixXd coefficients = factor.solve(links);
  const MatrixXd misfit =
      products.bottomRightCorner(kNodes, kNodes) - links.transpose().lazyProduct(coefficients);
  const VectorXd squares = kToFine.lazyProduct(misfit).cwiseProduct(kToFine).rowwise().sum();
  const double log_scale = log_weight - factor.matrixLLT().diagonal().array().log().sum();
  return {.log_likelihood = log_scale - ((kFineToPhases * squares).array() / 2),
          .offset_min = coefficients.row(kOffset),
          .drift = coefficients.row(kDrift),
          .offset_variance = inverse(kOffset, kOffset),
          .drift_variance = inverse(kDrift, kDrift)};
}

std::vector<Guess> solve_guesses(std::span<const Reduction> reductions, const Expectation& expected) {
  const double kOddSensor = TUNE(odd, 0.07);
  std::vector<Guess> guesses;
  for (const bool odd : {false, true}) {
    MatrixXd of_sensor = MatrixXd::Zero(kSize, kSize);
    const double log_prior = expect_sensor(of_sensor, expected, odd ? 3 : 0) + std::log(odd ? kOddSensor : 1);
    for (const RatePrior::Part& part : expected.rate.parts) {
      MatrixXd priors = of_sensor;
      expect_clock(priors, expected, part);
      for (std::size_t index = 0; index < reductions.size(); ++index) {
        guesses.push_back(
            solve_guess(priors + MatrixXd::Map(reductions[index].products.data(), kSize, kSize),
                        reductions[index].log_weight + log_prior + std::log(part.weight / part.sd)));
        guesses.back().reduction = index;
      }
    }
  }
  return guesses;
}

}  // namespace

Seasonal season_weights(double phase) {
  Seasonal weights{};
  for (Index node = 0; node < kNodes; ++node)
    weights[static_cast<std::size_t>(node)] = node_weight(node, kNodes, phase);
  return weights;
}

double blend(const Seasonal& values, const Seasonal& weights) {
  return std::inner_product(values.begin(), values.end(), weights.begin(), 0.0);
}

Reduction reduce_roughly(std::span<const Observation> rows, std::span<const Seasonal> heights) {
  return reduce_once(rows, heights, 0.6, 0.3, 0);
}

std::vector<Reduction> reduce(std::span<const Observation> rows, std::span<const Seasonal> heights,
                              double doubt, bool wandering) {
  struct Size {
    double sd_deg;
    double prior;
  };
  const double u = TUNE(u, 0.2) * doubt;
  const double v = TUNE(v, 0.1) * doubt;
  std::vector<Reduction> reductions;
  for (const Size shared : {Size{u, 1}, Size{u * TUNE(ur, 2.2), TUNE(uw, 0.3)},
                            Size{u * TUNE(ur, 2.2) * TUNE(ur, 2.2) * 1.5, TUNE(uw, 0.3) * 0.15}}) {
    for (const Size opposed : {Size{v, 1}, Size{v * TUNE(vr, 3), TUNE(vw, 0.15)}}) {
      reductions.push_back(reduce_once(rows, heights, shared.sd_deg, opposed.sd_deg * (wandering ? 3 : 1),
                                       std::log(shared.prior * opposed.prior)));
    }
  }
  return reductions;
}

void Calibration::add(const Calibration& other, double share) {
  for (std::size_t i = 0; i < precision.size(); ++i) precision[i] += share * other.precision[i];
  for (std::size_t i = 0; i < information.size(); ++i) information[i] += share * other.information[i];
}

std::vector<DateFit> fit_year(std::span<const Reduction> reductions, const Expectation& expected) {
  constexpr double kNegligible = 9;
  const std::vector<Guess> guesses = solve_guesses(reductions, expected);
  std::vector<DateFit> fits(kPhases);
  for (Index phase = 0; phase < static_cast<Index>(kPhases); ++phase) {
    const VectorXd weights = seasons_to_phases().row(phase);
    double top = -kInfinity;
    for (const Guess& guess : guesses) top = std::max(top, guess.log_likelihood[phase]);
    double total = 0;
    DateFit sums;
    for (const Guess& guess : guesses) {
      if (guess.log_likelihood[phase] < top - kNegligible) continue;
      const double share = std::exp(guess.log_likelihood[phase] - top);
      const double offset_min = weights.dot(guess.offset_min);
      const double drift = weights.dot(guess.drift);
      total += share;
      sums.offset_min += share * offset_min;
      sums.offset_sd_min += share * (guess.offset_variance + square(offset_min));
      sums.drift += share * drift;
      sums.drift_sd += share * (guess.drift_variance + square(drift));
    }
    fits[static_cast<std::size_t>(phase)] = {
        top + std::log(total), sums.offset_min / total,
        std::sqrt((sums.offset_sd_min / total) - square(sums.offset_min / total)), sums.drift / total,
        std::sqrt((sums.drift_sd / total) - square(sums.drift / total))};
  }
  return fits;
}

Calibration calibrate(std::span<const Reduction> reductions, const Expectation& expected,
                      std::span<const double> probabilities) {
  const VectorXd chances = VectorXd::Map(probabilities.data(), kPhases);
  const std::vector<Guess> guesses = solve_guesses(reductions, expected);
  const Guess& best = *std::ranges::max_element(
      guesses, {}, [&](const Guess& guess) { return guess.log_likelihood.dot(chances); });
  MatrixXd products = MatrixXd::Map(reductions[best.reduction].products.data(), kSize, kSize);
  expect_clock(products, expected, {1, 1, 0.1});
  // The clock's own terms are integrated out.
  const MatrixXd by_clock = products.middleRows(kOffset, 2);
  const MatrixXd solved = MatrixXd(products.block(kOffset, kOffset, 2, 2)).llt().solve(by_clock);
  products -= by_clock.transpose().lazyProduct(solved);

  // The information varies with the date, and that spread is noise on top of the rows' own.
  const MatrixXd precision = products.topLeftCorner(kShared, kShared);
  const MatrixXd by_phase =
      seasons_to_phases().lazyProduct(products.topRightCorner(kShared, kNodes).transpose());
  const VectorXd mean = by_phase.transpose().lazyProduct(chances);
  const MatrixXd centred = chances.cwiseSqrt().asDiagonal() * (by_phase.rowwise() - mean.transpose());
  const MatrixXd noise =
      precision + centred.transpose().lazyProduct(centred) + (1e-6 * MatrixXd::Identity(kShared, kShared));
  const MatrixXd kept = noise.llt().solve(precision).transpose();
  Calibration calibration;
  MatrixXd::Map(calibration.precision.data(), kShared, kShared) = kept.lazyProduct(precision);
  VectorXd::Map(calibration.information.data(), kShared) = kept.lazyProduct(mean);
  return calibration;
}

}  // namespace sundial
