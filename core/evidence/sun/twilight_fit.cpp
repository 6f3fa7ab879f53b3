#include "evidence/sun/twilight_fit.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>

#include "base/statistics.hpp"

namespace sundial {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr Index kSize = NormalEquations::kSize;
constexpr Index kShared = kSensorTerms;
constexpr Index kNodes = kSeasons;
/// A quadratic form in the seasons has twice their harmonics.
constexpr Index kFineNodes = (2 * kNodes) - 1;

// The error that dawn and dusk share lasts as long as a long spell of weather, or the coming of leaves. Those
// that move noon come of the horizon and the sensor's tilt, and last three times as long: a season.
constexpr double kNoonMemory = 90 * kDay;
using SeasonVector = Eigen::Matrix<double, kNodes, 1>;

/// The weights of an odd number of evenly spaced nodes in trigonometric interpolation.
void node_weights(double phase, std::span<double> weights) {
  const auto count = static_cast<double>(weights.size());
  const std::complex<double> back = std::polar(1.0, -std::numbers::pi / count);
  std::complex<double> hand = std::polar(1.0, std::numbers::pi * phase);
  double wave = std::sin(count * std::numbers::pi * phase) / count;
  for (double& weight : weights) {
    weight = std::abs(hand.imag()) < 1e-7 ? 1 : wave / hand.imag();
    hand *= back;
    wave = -wave;
  }
}

/// Takes values at `from` evenly spaced phases to values at `to` of them.
MatrixXd resampler(Index from, Index to) {
  MatrixXd weights(from, to);
  for (Index phase = 0; phase < to; ++phase) {
    node_weights(static_cast<double>(phase) / static_cast<double>(to),
                 {weights.col(phase).data(), static_cast<std::size_t>(from)});
  }
  return weights.transpose();
}

const MatrixXd& seasons_to_phases() {
  static const MatrixXd kMatrix = resampler(kNodes, kPhases);
  return kMatrix;
}

/// Adds `a` times the transpose of `b` to the lower triangle of `products`, from one column on. WebAssembly
/// pays for each turn of a loop and for each sum of an address, so it is unrolled.
[[gnu::noinline]] void add_outer_product(double* products, const double* a, const double* b, Index first) {
  using Pair = Eigen::Vector2d;
#pragma GCC unroll 64
  for (Index column = 0; column < kSize; ++column) {
    if (column < first) continue;
    const double factor = b[column];
    const Index odd = (kSize - column) % 2;
    if (odd != 0) products[(column * kSize) + column] += a[column] * factor;
#pragma GCC unroll 64
    for (Index row = column + odd; row < kSize; row += 2)
      Pair::Map(products + (column * kSize) + row) += Pair::Map(a + row) * factor;
  }
}

/// A Kalman filter over three slow errors: one that dawn and dusk share, one that opposes them, and the
/// middays'. Run on the terms and the heights alike, it leaves rows whose errors are independent, in time
/// linear in their number.
NormalEquations reduce_once(std::span<const Observation> rows, std::span<const Seasonal> heights,
                            const Eigen::Vector3d& slow_sd, double log_prior) {
  const Eigen::Matrix3d settled = slow_sd.cwiseAbs2().asDiagonal();
  Eigen::Matrix3d covariance = settled;
  Eigen::Matrix<double, kSize, 3> state = Eigen::Matrix<double, kSize, 3>::Zero();
  NormalEquations normal{.log_prior = log_prior, .log_weight = log_prior};
  auto products = Eigen::Matrix<double, kSize, kSize>::Map(normal.products.data());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Observation& row = rows[i];
    const double of_noon = i == 0 ? 1 : std::exp((rows[i - 1].clock_s - row.clock_s) / kNoonMemory);
    const Eigen::Vector3d kept(of_noon * square(of_noon), of_noon, of_noon);
    covariance = settled + kept.lazyProduct(kept.transpose()).cwiseProduct(covariance - settled);
    state.col(0) *= kept[0];
    state.rightCols<2>() *= of_noon;

    const Eigen::Vector3d loading =
        row.slow * Eigen::Vector3d(std::abs(row.side), row.side, 1 - std::abs(row.side));
    const Eigen::Vector3d link = covariance * loading;
    const double variance = loading.dot(link) + square(row.sd);
    Eigen::Matrix<double, kSize, 1> news;
    news << Eigen::Matrix<double, kTerms, 1>(row.terms.data()),
        Eigen::Matrix<double, kNodes, 1>(heights[i].data()).array() - row.height_deg;
    news -= state.lazyProduct(loading);
    const Eigen::Matrix<double, kSize, 1> weighted = news / variance;
    state += weighted.lazyProduct(link.transpose());
    covariance -= link * link.transpose() / variance;
    add_outer_product(products.data(), news.data(), weighted.data(), 0);
    normal.log_weight -= std::log(variance) / 2;
  }
  for (Index column = 1; column < kSize; ++column) {
    for (Index row = 0; row < column; ++row) products(row, column) = products(column, row);
  }
  return normal;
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

/// A way in which a sensor may be unlike the usual ones, or have been moved since it was calibrated.
struct Oddity {
  double prior = 1;
  double level = 0;  ///< further freedom of its level, and of its noon, in multiples of their usual sd
  double tilt = 0;
};
constexpr std::array<Oddity, 3> kOddities = {{{1, 0, 0}, {0.05, 3.5, 0}, {0.1, 1, 6}}};

/// Adds to the lower triangle. Returns the log of the prior's weight and of its normalising factor.
double expect_sensor(MatrixXd& products, const Expectation& expected, const Oddity& oddity) {
  MatrixXd precision = MatrixXd::Map(expected.calibration.precision.data(), kShared, kShared);
  VectorXd information = VectorXd::Map(expected.calibration.information.data(), kShared);
  for (Index term = 0; term < kShared; ++term) {
    const double own = 1 / square(expected.sensor->expected_sd[static_cast<std::size_t>(term)]);
    precision(term, term) += own;
    information[term] += own * expected.sensor->expected[static_cast<std::size_t>(term)];
  }
  const VectorXd mean = precision.llt().solve(information);
  double log_prior = std::log(oddity.prior);
  for (const Term term : {kLevel, kLopsided, kMiddayBias}) {
    const VectorXd link = precision.col(term);
    const double freedom =
        square((term == kLevel ? oddity.level : oddity.tilt) * expected.sensor->expected_sd[term]);
    precision -= link.lazyProduct(link.transpose()) * (freedom / (1 + (freedom * link[term])));
    log_prior -= std::log1p(freedom * link[term]) / 2;
  }
  information = precision.lazyProduct(mean);
  products.topLeftCorner(kShared, kShared) += precision;
  products.bottomLeftCorner(kNodes, kShared).rowwise() += information.transpose();
  products.bottomRightCorner(kNodes, kNodes).array() += mean.dot(information);
  return log_prior;
}

/// The fit under one guess of the slow errors, the sensor and the kind of clock.
struct Guess {
  std::size_t slow_guess = 0;
  VectorXd log_likelihood;  ///< at each phase
  SeasonVector offset_min;
  SeasonVector drift;
  double offset_variance = 0;
  double drift_variance = 0;
};

/// Integrates one term out of the lower triangle of the later rows and columns.
void eliminate(MatrixXd& products, Index term) {
  const auto link = Eigen::Matrix<double, kSize, 1>::Map(products.col(term).data());
  const Eigen::Matrix<double, kSize, 1> shares = -link / link[term];
  add_outer_product(products.data(), link.data(), shares.data(), term + 1);
}

/// The drift is the last term to go, and the offset the one before, so each is left in what then remains.
[[gnu::noinline]] Guess solve_guess(MatrixXd products, double log_weight) {
  static const MatrixXd kToFine = resampler(kNodes, kFineNodes).transpose();
  static const MatrixXd kFineToPhases = resampler(kFineNodes, kPhases);
  for (Index term = 0; term < kTerms; ++term) eliminate(products, term);
  const Eigen::Matrix<double, kNodes, kNodes> misfit =
      products.bottomRightCorner(kNodes, kNodes).selfadjointView<Eigen::Lower>();
  const double log_scale = log_weight - (products.diagonal().head(kTerms).array().log().sum() / 2);
  Guess guess{.log_likelihood = VectorXd::Constant(kPhases, log_scale)};
  for (Index node = 0; node < kFineNodes; ++node) {
    const SeasonVector weights = kToFine.col(node);
    // It is symmetric, and its columns are the quicker to read.
    guess.log_likelihood -=
        weights.dot(misfit.transpose().lazyProduct(weights)) / 2 * kFineToPhases.col(node);
  }
  const double slope = products(kDrift, kOffset) / products(kOffset, kOffset);
  guess.drift_variance = 1 / products(kDrift, kDrift);
  guess.offset_variance = (1 / products(kOffset, kOffset)) + (square(slope) * guess.drift_variance);
  guess.drift = products.col(kDrift).tail(kNodes) * guess.drift_variance;
  guess.offset_min =
      (products.col(kOffset).tail(kNodes) / products(kOffset, kOffset)) - (slope * guess.drift);
  return guess;
}

/// A sensor that is clean in its other segments is likely, though not sure, to be clean in this one.
double shared_log_odds(const Calibration& calibration, std::size_t guess) {
  constexpr double kChanged = 0.05;
  return std::log(kChanged + std::exp(calibration.log_odds[guess] - std::ranges::max(calibration.log_odds)));
}

std::vector<Guess> solve_guesses(std::span<const NormalEquations> equations, const Expectation& expected) {
  std::vector<Guess> guesses;
  for (const Oddity& oddity : kOddities) {
    MatrixXd of_sensor = MatrixXd::Zero(kSize, kSize);
    const double log_prior = expect_sensor(of_sensor, expected, oddity);
    for (const RatePrior::Part& part : expected.rate.parts) {
      MatrixXd priors = of_sensor;
      expect_clock(priors, expected, part);
      for (std::size_t index = 0; index < equations.size(); ++index) {
        guesses.push_back(solve_guess(priors + MatrixXd::Map(equations[index].products.data(), kSize, kSize),
                                      equations[index].log_weight + log_prior +
                                          std::log(part.weight / part.sd) +
                                          shared_log_odds(expected.calibration, index)));
        guesses.back().slow_guess = index;
      }
    }
  }
  return guesses;
}

}  // namespace

Seasonal season_weights(double phase) {
  Seasonal weights{};
  node_weights(phase, weights);
  return weights;
}

double blend(const Seasonal& values, const Seasonal& weights) {
  return std::inner_product(values.begin(), values.end(), weights.begin(), 0.0);
}

NormalEquations reduce_roughly(std::span<const Observation> rows, std::span<const Seasonal> heights) {
  return reduce_once(rows, heights, {0.6, 0.3, 15}, 0);
}

std::vector<NormalEquations> reduce(std::span<const Observation> rows, std::span<const Seasonal> heights,
                                    double doubt, bool wandering) {
  struct Sizes {
    double prior;
    double shared_deg;
    double opposed_deg;
    double midday_min;
  };
  // From a clean sensor under open sky, through seasons of leaves or dirt and a clock that is not quite
  // steady, to a latitude that is wrong.
  constexpr std::array<Sizes, kSlowGuesses> kGuesses = {{{1, 0.17, 0.036, 3.25},
                                                         {0.15, 0.17, 0.145, 10},
                                                         {1, 0.38, 0.036, 3.25},
                                                         {0.2, 0.38, 0.145, 10},
                                                         {0.15, 1.2, 0.06, 4.5},
                                                         {0.05, 1.2, 0.5, 20},
                                                         {0.03, 0.3, 1.5, 20},
                                                         {0.003, 6, 1.2, 40}}};
  // Twilights so rough are those of a sensor that is buried or deep, where tides move noon by hours.
  const double murk = 1 + (10 * std::max(0.0, doubt - 2));
  std::vector<NormalEquations> equations;
  for (const Sizes& sizes : kGuesses) {
    const Eigen::Vector3d slow_sd(doubt * sizes.shared_deg, murk * doubt * sizes.opposed_deg,
                                  murk * sizes.midday_min);
    // The noons of a clock that was bent to fit them say nothing of the date.
    const Eigen::Vector3d least_sd = wandering ? Eigen::Vector3d(0, 0.8, 25) : Eigen::Vector3d::Zero();
    equations.push_back(reduce_once(rows, heights, slow_sd.cwiseMax(least_sd), std::log(sizes.prior)));
  }
  return equations;
}

void Calibration::add(const Calibration& other, double share) {
  for (std::size_t i = 0; i < precision.size(); ++i) precision[i] += share * other.precision[i];
  for (std::size_t i = 0; i < information.size(); ++i) information[i] += share * other.information[i];
  for (std::size_t i = 0; i < log_odds.size(); ++i) log_odds[i] += share * other.log_odds[i];
}

std::vector<DateFit> fit_year(std::span<const NormalEquations> equations, const Expectation& expected) {
  constexpr double kNegligible = 9;
  const std::vector<Guess> guesses = solve_guesses(equations, expected);
  std::vector<DateFit> fits(kPhases);
  for (Index phase = 0; phase < static_cast<Index>(kPhases); ++phase) {
    const SeasonVector weights = seasons_to_phases().row(phase);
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

Calibration calibrate(std::span<const NormalEquations> equations, const Expectation& expected,
                      std::span<const double> probabilities, const std::optional<DateFit>& known) {
  const VectorXd chances = VectorXd::Map(probabilities.data(), kPhases);
  const std::vector<Guess> guesses = solve_guesses(equations, expected);
  std::vector<double> merits;
  for (const Guess& guess : guesses) merits.push_back(guess.log_likelihood.dot(chances));
  const Guess& best = guesses[std::ranges::max_element(merits) - merits.begin()];
  MatrixXd products = MatrixXd::Map(equations[best.slow_guess].products.data(), kSize, kSize);
  expect_clock(products, expected, {1, 1, 0.1});
  if (known) {
    expect(products, kOffset, VectorXd::Constant(kNodes, known->offset_min), known->offset_sd_min);
    expect(products, kDrift, VectorXd::Constant(kNodes, known->drift), known->drift_sd);
  }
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
  calibration.log_odds.fill(-kInfinity);
  for (std::size_t i = 0; i < guesses.size(); ++i) {
    const std::size_t slow_guess = guesses[i].slow_guess;
    double& log_odds = calibration.log_odds[slow_guess];
    log_odds = log_add(log_odds, merits[i] - equations[slow_guess].log_prior);
  }
  // Worked out in place, the last bits would depend on how that place is aligned.
  MatrixXd::Map(calibration.precision.data(), kShared, kShared) = kept.lazyProduct(precision).eval();
  VectorXd::Map(calibration.information.data(), kShared) = kept.lazyProduct(mean).eval();
  return calibration;
}

}  // namespace sundial
