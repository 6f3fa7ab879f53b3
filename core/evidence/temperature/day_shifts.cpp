// A sensor's mean curve is kept in seasonal hours, twelve from sunrise to sunset and twelve through the
// night, so that it serves all year. It is averaged from runs of days that are first shifted to fit it, so
// that a step of the clock does not blur it.
#include "evidence/temperature/day_shifts.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/statistics.hpp"
#include "base/units.hpp"

namespace sundial {
namespace {

constexpr int kHarmonics = 8;
constexpr int kSamples = kStepsPerDay / 2;
constexpr std::size_t kRunDays = 10;

/// A curve around the day, as the weights of the cosines and then the sines of its harmonics.
using Harmonics = Eigen::Matrix<float, 2 * kHarmonics, 1>;
using Basis = Eigen::Matrix<float, 2 * kHarmonics, kWarmingOffsets>;
using Scores = Eigen::Matrix<float, kWarmingOffsets, 1>;

/// The cosines and sines at a time after sunrise, in steps of kWarmingStep.
const Basis& basis() {
  static const Basis kBasis = Basis::NullaryExpr([](Eigen::Index row, Eigen::Index step) {
    const double angle = static_cast<double>(((row % kHarmonics) + 1) * step) * kTurn / kWarmingOffsets;
    return static_cast<float>(row < kHarmonics ? std::cos(angle) : std::sin(angle));
  });
  return kBasis;
}

int entry_at(double time_s) {
  return static_cast<int>(std::lround(within_day(time_s) / kWarmingStep) + kWarmingOffsets) % kWarmingOffsets;
}

/// The square root of the rate of warming, so that a front or a patch of sun does not rule the day.
Harmonics harmonics_of(const OutdoorDay& day) {
  Harmonics sum = Harmonics::Zero();
  for (int step = 0; step < kStepsPerDay; step += 2) {
    const float rise = day.rise[step] + day.rise[step + 1];
    sum += std::copysign(std::sqrt(std::abs(rise)), rise) *
           basis().col(entry_at(((step + 1) * kResampleStep) - kBeforeSunrise));
  }
  return sum * 2 / kSamples;
}

/// Reads `curve`, delayed by `shift_s`, on another division of the day: its `day_s` of daylight become
/// `new_day_s`.
Harmonics stretched(const Harmonics& curve, double shift_s, double day_s, double new_day_s) {
  Harmonics sum = Harmonics::Zero();
  for (int entry = 0; entry < kWarmingOffsets; entry += kWarmingOffsets / kSamples) {
    const double new_s = entry * kWarmingStep;
    const double old_s = new_s < new_day_s ? new_s * day_s / new_day_s
                                           : kDay - ((kDay - new_s) * (kDay - day_s) / (kDay - new_day_s));
    sum += curve.dot(basis().col(entry_at(old_s + shift_s))) * basis().col(entry);
  }
  return sum * 2 / kSamples;
}

/// The correlation of `seen` with `expected`, as a curve over how much later `seen` is.
Harmonics correlation(const Harmonics& seen, const Harmonics& expected) {
  const auto cosines = [](const Harmonics& curve) { return curve.head<kHarmonics>().array(); };
  const auto sines = [](const Harmonics& curve) { return curve.tail<kHarmonics>().array(); };
  Harmonics product;
  product << (cosines(seen) * cosines(expected)) + (sines(seen) * sines(expected)),
      (sines(seen) * cosines(expected)) - (cosines(seen) * sines(expected));
  return product;
}

Scores values_of(const Harmonics& curve) { return basis().transpose().lazyProduct(curve); }

int peak_entry(const Harmonics& curve) {
  int entry = 0;
  values_of(curve).maxCoeff(&entry);
  return entry;
}

/// How far the curve usually moves in two months, as shade and water change. A few steps of the clock do not
/// count.
double wander_s(std::span<const int> shifts) {
  const std::size_t apart = std::clamp<std::size_t>(shifts.size() / 4, 1, 6);
  std::vector<double> moves_s;
  for (std::size_t run = apart; run < shifts.size(); ++run)
    moves_s.push_back(std::abs(within_day((shifts[run] - shifts[run - apart]) * kWarmingStep)));
  return moves_s.size() < 3 ? 0 : std::min(median(moves_s), kHour);
}

}  // namespace

std::vector<WarmingBlock> compare_days(std::span<const OutdoorDay> days, bool is_air) {
  std::vector<Harmonics> seen;
  for (const OutdoorDay& day : days) seen.push_back(harmonics_of(day));
  const std::size_t run_count = std::max<std::size_t>(1, days.size() / kRunDays);
  const auto run_of = [&](std::size_t day) { return std::min(day / kRunDays, run_count - 1); };
  const auto count = static_cast<float>(days.size());

  // The first guess is a sine wave that warms fastest three hours after sunrise.
  Harmonics mean = Harmonics::Zero();
  mean(0) = mean(kHarmonics) = 1;
  Harmonics noise = Harmonics::Ones();
  std::vector<Harmonics> fits(days.size());
  std::vector<Harmonics> aligned(days.size());
  std::vector<int> shifts(run_count);
  for (int pass = 0;; ++pass) {
    std::vector<Harmonics> run_fits(run_count, Harmonics::Zero());
    for (std::size_t day = 0; day < days.size(); ++day) {
      fits[day] =
          correlation(seen[day], stretched(mean, 0, kDay / 2, days[day].daylight_s)).cwiseQuotient(noise);
      run_fits[run_of(day)] += fits[day];
    }
    std::ranges::transform(run_fits, shifts.begin(), peak_entry);
    if (pass == 2) break;
    mean.setZero();
    for (std::size_t day = 0; day < days.size(); ++day) {
      aligned[day] = stretched(seen[day], shifts[run_of(day)] * kWarmingStep, days[day].daylight_s, kDay / 2);
      mean += aligned[day] / count;
    }
    // The variance of each harmonic from day to day, and no less than a few days could show by chance.
    noise.setConstant((mean.squaredNorm() / 10 / count) + 1e-6F);
    for (const Harmonics& day : aligned) noise += (day - mean).cwiseAbs2() / count;
    noise = ((noise.head<kHarmonics>() + noise.tail<kHarmonics>()) / 2).replicate<2, 1>().eval();
  }

  // The shift that most runs share, which becomes zero.
  Harmonics votes = Harmonics::Zero();
  for (const int shift : shifts) votes += basis().col(shift);
  const int usual = peak_entry(votes);

  // Weather lasts for days and shade changes with the season, so the days are far from independent. However
  // sharp the curve, no day times it better than `least_error_s`, or gives log odds over `limit`.
  const double least_error_s = std::max((is_air ? 50 : 100) * kMinute, 4 * wander_s(shifts)) *
                               std::pow(std::max(1.0, count / 150.0), 0.25);
  const float limit = is_air ? 2 : 0.7F;
  double curvature = 0;
  for (int row = 0; row < 2 * kHarmonics; ++row)
    curvature += square(((row % kHarmonics) + 1) * kRadiansPerSecond * mean(row)) / noise(row);
  constexpr double kLeastTempering = 0.3;
  Harmonics temper = Harmonics::Constant(
      static_cast<float>(std::min(kLeastTempering, 1 / (curvature * square(least_error_s)))));
  // The first harmonic tells day from night, which no season changes, so it keeps enough weight for that.
  const double first = (square(mean(0)) + square(mean(kHarmonics))) / noise(0);
  temper(0) = temper(kHarmonics) =
      std::max(temper(0), static_cast<float>(std::min(kLeastTempering, limit / 4 / first)));

  std::vector<WarmingBlock> blocks;
  for (std::size_t day = 0; day < days.size(); ++day) {
    const Scores scores = values_of(fits[day].cwiseProduct(temper));
    const Scores loss = scores.maxCoeff() - scores.array();
    const Scores bounded = -limit * loss.array() / (limit + loss.array());
    const double from_s = days[day].sunrise_s - kBeforeSunrise;
    if (!blocks.empty()) blocks.back().to_s = std::min(blocks.back().to_s, from_s);
    blocks.push_back(
        {.from_s = from_s, .to_s = from_s + kDay, .log_likelihood = std::vector<float>(kWarmingOffsets)});
    std::rotate_copy(bounded.begin(), bounded.begin() + usual, bounded.end(),
                     blocks.back().log_likelihood.begin());
  }
  return blocks;
}

}  // namespace sundial
