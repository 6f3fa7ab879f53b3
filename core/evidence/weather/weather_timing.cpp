#include "evidence/weather/weather_timing.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

#include "base/statistics.hpp"

namespace sundial {
namespace {

constexpr double kBlock = 10 * kDay;
constexpr double kReach = 2.5 * kHour;
/// Before it is measured, a rate is taken to be as good as a poor crystal's.
constexpr double kRateSd = 100 * kPpm;

/// The mean correlation of the channels that carry the time: light alone where it is shared, as it has no
/// lag.
double timing_correlation(const Comparison& comparison, const Agreement& agreement) {
  const bool by_light = comparison.shares(kLightSignal);
  const bool hourly = comparison.probe().detail == Detail::kHourly;
  double sum = 0;
  double hours = 0;
  for (std::size_t i = 0; i < comparison.channels().size(); ++i) {
    const WeatherChannel channel = comparison.channels()[i];
    if ((hourly && channel.band >= kSlowBand) || (by_light && channel.signal != kLightSignal)) continue;
    sum += agreement.correlation[i] * agreement.hours[i];
    hours += agreement.hours[i];
  }
  return hours > 0 ? sum / hours : 0;
}

/// How far apart the two thermometers' daily peaks are at one lag, up to the most that thermal lag explains.
double peaks_apart_s(const Comparison& comparison, RowRange hours, double middle_utc_s) {
  constexpr double kMost = 5 * kHour;
  if (!comparison.shares(kTemperatureSignal)) return 0;
  const Comparison::Alignment alignment = comparison.align(middle_utc_s);
  const RowRange shared = comparison.overlap(alignment, hours);
  const auto wave = [&](const WeatherGrid& grid, std::size_t first) {
    const std::vector<float>& level = grid.signals[kTemperatureSignal].level.values();
    std::array<double, kHoursInDay> changes{};
    for (std::size_t i = 1; i < shared.size(); ++i) {
      if (level[first + i] != 0 && level[first + i - 1] != 0)
        changes[i % kHoursInDay] += level[first + i] - level[first + i - 1];
    }
    std::complex<double> sum;
    for (std::size_t hour = 0; hour < kHoursInDay; ++hour)
      sum += changes[hour] * std::polar(1.0, kTurn * static_cast<double>(hour) / kHoursInDay);
    return sum;
  };
  const double angle = std::arg(wave(*alignment.grid, shared.begin) *
                                std::conj(wave(comparison.record().grid, alignment.in_record(shared.begin))));
  return std::min(kDay * std::abs(angle) / kTurn, kMost);
}

/// Sensors that differ in mass, or stand far apart, both lag each other and agree less from hour to hour. So
/// the disagreement bounds the lag. So does the difference between the times at which the two are warmest.
double bias_sd_s(const Comparison& comparison, RowRange hours, const Peak& peak) {
  constexpr double kByDays = 4 * kHour;
  constexpr double kLeast = 6 * kMinute;
  constexpr double kCloudTravel = 20 * kMinute;
  constexpr double kThermalLag = 60 * kMinute;
  if (comparison.probe().detail == Detail::kDaily) return kByDays;
  const double unlike = 1 - std::max(peak.correlation, 0.0);
  if (comparison.shares(kLightSignal)) return std::hypot(kLeast, kCloudTravel * unlike);
  const double apart_s = peaks_apart_s(comparison, hours, peak.middle_utc_s);
  return std::hypot(kLeast, kThermalLag * square(unlike), apart_s * unlike);
}

/// A block's peak, and how long after the segment's middle the block lies.
struct Point {
  double since_middle_s = 0;
  Peak peak;
};

/// Follows the lag outward from the middle block by block, so that drift cannot carry it out of reach.
std::vector<Point> follow(const Comparison& comparison, RowRange hours, double middle_utc_s) {
  constexpr double kSure = 30 * kMinute;
  const std::vector<RowRange> blocks = blocks_of(hours, kBlock);
  std::vector<Point> points;
  double guess_s = middle_utc_s;
  const auto visit = [&](RowRange block) {
    const Peak peak = peak_near(comparison, block, guess_s, kReach);
    if (peak.correlation <= 0) return;
    if (peak.noise_sd_s < kSure) guess_s = (guess_s + peak.middle_utc_s) / 2;
    points.push_back(
        {.since_middle_s = comparison.probe().grid().time_at((block.begin + block.end) / 2), .peak = peak});
  };
  for (std::size_t i = blocks.size() / 2; i < blocks.size(); ++i) visit(blocks[i]);
  guess_s = middle_utc_s;
  for (std::size_t i = blocks.size() / 2; i-- > 0;) visit(blocks[i]);
  return points;
}

struct Line {
  double centre_s = 0;      ///< the weighted mean of the points' since_middle_s
  double middle_utc_s = 0;  ///< there
  double slope = 0;
  double weight = 0;
  double spread_s = 0;  ///< the standard deviation of since_middle_s
  double scatter_s = 0;
  double bias_sd_s = 0;

  [[nodiscard]] double at(double since_middle_s) const {
    return middle_utc_s + (slope * (since_middle_s - centre_s));
  }
};

/// One pass of a fit with Cauchy's weights, which trusts the points near the line before it.
Line refit(const std::vector<Point>& points, const Line& before) {
  std::vector<double> weights;
  Line line;
  for (const auto& [since_middle_s, peak] : points) {
    const double variance = square(peak.noise_sd_s) + square(peak.bias_sd_s / 2);
    weights.push_back(1 / (variance + (square(peak.middle_utc_s - before.at(since_middle_s)) / 4)));
    line.weight += weights.back();
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    weights[i] /= line.weight;
    line.centre_s += weights[i] * points[i].since_middle_s;
    line.middle_utc_s += weights[i] * points[i].peak.middle_utc_s;
    line.bias_sd_s += weights[i] * points[i].peak.bias_sd_s;
  }
  double xx = 0;
  double xy = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    xx += weights[i] * square(points[i].since_middle_s - line.centre_s);
    xy += weights[i] * (points[i].since_middle_s - line.centre_s) *
          (points[i].peak.middle_utc_s - line.middle_utc_s);
  }
  line.spread_s = std::sqrt(xx);
  line.slope = points.size() > 2 ? xy / xx : 0;
  // Unweighted, so that a stretch which does not follow the line widens the margin.
  double misfit = 0;
  for (const auto& [since_middle_s, peak] : points) {
    misfit += square(peak.middle_utc_s - line.at(since_middle_s)) - square(peak.noise_sd_s);
  }
  line.scatter_s = std::sqrt(std::max(misfit, 0.0) / static_cast<double>(points.size()));
  return line;
}

}  // namespace

Peak peak_near(const Comparison& comparison, RowRange hours, double middle_utc_s, double reach_s) {
  const auto steps = static_cast<std::size_t>(std::ceil(reach_s / Probe::kStep));
  const double first_s =
      comparison.align(middle_utc_s).middle_utc_s - (Probe::kStep * static_cast<double>(steps));
  std::vector<double> correlations;
  for (std::size_t step = 0; step <= 2 * steps; ++step) {
    const Agreement agreement = comparison.at(first_s + (Probe::kStep * static_cast<double>(step)), hours);
    correlations.push_back(timing_correlation(comparison, agreement));
  }
  const auto best = static_cast<std::size_t>(std::ranges::max_element(correlations) - correlations.begin());
  Peak peak{.middle_utc_s = first_s + (Probe::kStep * static_cast<double>(best)),
            .correlation = correlations[best]};
  if (peak.correlation <= 0) return peak;
  if (best > 0 && best + 1 < correlations.size()) {
    const double bend = (2 * correlations[best]) - correlations[best - 1] - correlations[best + 1];
    if (bend > 0)
      peak.middle_utc_s += Probe::kStep * (correlations[best + 1] - correlations[best - 1]) / (2 * bend);
  }
  // A peak is about two hours wide, and is placed to its width over its height in standard errors.
  constexpr double kWidth = 2 * kHour;
  const auto shared = static_cast<double>(comparison.overlap(comparison.align(middle_utc_s), hours).size());
  const double unexplained = std::max(1 - square(peak.correlation), 0.01);
  peak.noise_sd_s = std::min(kWidth * std::sqrt(unexplained / shared) / peak.correlation, reach_s);
  peak.bias_sd_s = bias_sd_s(comparison, hours, peak);
  return peak;
}

std::vector<RowRange> blocks_of(RowRange hours, double length_s) {
  const auto count = static_cast<std::size_t>(
      std::max(1.0, std::round(static_cast<double>(hours.size()) * kHour / length_s)));
  std::vector<RowRange> blocks;
  for (std::size_t i = 0; i < count; ++i) {
    blocks.push_back({.begin = hours.begin + (hours.size() * i / count),
                      .end = hours.begin + (hours.size() * (i + 1) / count)});
  }
  return blocks;
}

Candidate time_match(const Comparison& comparison, RowRange hours, double middle_utc_s, double at_s) {
  const Probe& probe = comparison.probe();
  const RowRange shared = comparison.overlap(comparison.align(middle_utc_s), hours);
  const double record_sd_s = comparison.record().time_sd_in(probe.period_of(shared, middle_utc_s));
  const std::vector<Point> points = follow(comparison, shared, middle_utc_s);
  if (points.empty())
    return {.middle_utc_s = middle_utc_s, .middle_sd_s = std::hypot(kReach, record_sd_s), .rate = probe.rate};

  constexpr int kPasses = 4;
  Line line{.middle_utc_s = middle_utc_s};
  for (int pass = 0; pass < kPasses; ++pass) line = refit(points, line);
  const double noise_sd_s = 1 / std::sqrt(line.weight);
  // Lag changes with the seasons, which passes for drift.
  const bool has_rate = points.size() > 2 && probe.detail == Detail::kHourly;
  const double rate_sd =
      has_rate ? std::hypot(noise_sd_s, line.bias_sd_s / 3, record_sd_s / 3) / line.spread_s : kInfinity;
  const double slope = rate_sd < std::max(kRateSd, std::abs(line.slope) / 3) ? line.slope : 0;
  const double carried_sd_s = std::min(rate_sd, slope != 0 ? kInfinity : kRateSd) * (line.centre_s - at_s);
  return {.middle_utc_s = line.middle_utc_s - (slope * (line.centre_s - at_s)),
          .middle_sd_s =
              std::hypot(std::hypot(noise_sd_s, line.bias_sd_s, record_sd_s), line.scatter_s, carried_sd_s),
          .rate = probe.rate * (1 + (has_rate ? line.slope : 0)),
          .rate_sd = rate_sd};
}

}  // namespace sundial
