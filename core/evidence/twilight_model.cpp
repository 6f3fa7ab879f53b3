#include "evidence/twilight_model.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "base/tune.hpp"

namespace sundial {
namespace {

/// How far a twilight's sky is from the usual one, in log light.
double murk(const Twilight& twilight) { return std::hypot(twilight.sky[1], twilight.sky[2]); }

/// How much further from the truth than a clean, bright one a twilight's elevation is likely to be.
double looseness(const Twilight& twilight) {
  return std::pow((TUNE(f0, 1.0) + twilight.degrees_per_fold) / (TUNE(f0, 1.0) + 1.5), TUNE(fp, 1.0));
}

Twilight weighted_mean(std::span<const Daylight* const> segments) {
  double total = 0;
  for (const Daylight* daylight : segments) {
    for (const Twilight& twilight : daylight->twilights) total += 1 / square(looseness(twilight));
  }
  Twilight mean;
  for (const Daylight* daylight : segments) {
    for (const Twilight& twilight : daylight->twilights) {
      const double share = 1 / square(looseness(twilight)) / total;
      mean.elevation_deg += share * twilight.elevation_deg;
      mean.offset_lift_deg += share * twilight.offset_lift_deg;
      mean.degrees_per_fold += share * twilight.degrees_per_fold;
      mean.log_gain += share * twilight.log_gain;
      for (std::size_t band = 0; band < kBands; ++band) mean.sky[band] += share * twilight.sky[band];
    }
  }
  return mean;
}

Observation observe(const Twilight& twilight, const Sensor& sensor) {
  const double fold = twilight.degrees_per_fold;
  const double dimming = std::clamp(sensor.clean_gain - twilight.log_gain, 0.0, 4.0);
  Observation row{twilight.clock_s, twilight.day, twilight.dawn ? 1 : -1, twilight.elevation_deg};
  row.terms[kLevel] = 1;
  row.terms[kSlope] = twilight.elevation_deg - sensor.mean.elevation_deg;
  row.terms[kZero] = twilight.offset_lift_deg - sensor.mean.offset_lift_deg;
  row.terms[kGain] = fold * (twilight.log_gain - sensor.mean.log_gain);
  for (std::size_t band = 0; band < kBands; ++band) {
    row.terms[kSky + band] = fold * (twilight.sky[band] - sensor.mean.sky[band]);
  }
  row.terms[kLopsided] = row.side * fold;
  row.sd = TUNE(sd, 0.65) * looseness(twilight) * std::sqrt(1 + (TUNE(fm, 0.3) * square(murk(twilight)))) *
           std::exp(TUNE(fd, 0.1) * dimming);
  row.sd = std::hypot(row.sd, twilight.blur_deg) * (twilight.bright_night ? TUNE(fb, 1.5) : 1);
  row.slow = std::pow(looseness(twilight), TUNE(up, 1.0)) * std::exp(TUNE(ud, 0.2) * dimming) *
             (twilight.bright_night ? TUNE(ub, 1.5) : 1);
  return row;
}

}  // namespace

Sensor describe_sensor(std::span<const Daylight* const> segments) {
  Sensor sensor{weighted_mean(segments)};
  std::vector<double> gains;
  const Daylight* longest = segments.front();
  for (const Daylight* daylight : segments) {
    for (const Twilight& twilight : daylight->twilights) gains.push_back(twilight.log_gain);
    if (daylight->twilights.size() > longest->twilights.size()) longest = daylight;
  }
  sensor.clean_gain = quantile(gains, 0.85);

  const auto expect = [&](std::size_t term, double value, double sd) {
    sensor.expected[term] = value;
    sensor.expected_sd[term] = sd;
  };
  const Twilight& mean = sensor.mean;
  const double width_deg = longest->averaged ? longest->step_deg : 0;
  expect(kLevel,
         TUNE(l0, 0.3) + (TUNE(l1, 0.3) * (mean.degrees_per_fold - 1.3)) + (TUNE(l2, 3) * mean.sky[0]) +
             (TUNE(l3, 0.1) * width_deg) + (TUNE(l4, 0) * mean.sky[1]) + (TUNE(l5, 0) * mean.offset_lift_deg),
         longest->saturates ? 3 : TUNE(ls, 0.8) * std::pow(looseness(mean), TUNE(lp, 1.5)));
  expect(kSlope, TUNE(b1, -0.25), TUNE(s1, 0.2));
  expect(kZero, TUNE(b2, 0), TUNE(s2, 0.5));
  expect(kGain, TUNE(b3, -0.1), TUNE(s3, 0.3));
  expect(kSky, TUNE(b4, 0), TUNE(s4, 0.3));
  expect(kSky + 1, TUNE(b5, -0.3), TUNE(s5, 0.2));
  expect(kSky + 2, TUNE(b6, -0.2), TUNE(s6, 0.15));
  expect(kSky + 3, TUNE(b7, -0.15), TUNE(s7, 0.15));
  expect(kLopsided, 0, TUNE(s8, 0.25));
  expect(kMiddayBias, 0, TUNE(s9, 12));
  expect(kOffset, 0, 300);
  expect(kDrift, 0, 100);
  return sensor;
}

double true_height(const Observation& row, Site site, double declination_rad, double from_noon_s) {
  if (row.side == 0) return from_noon_s / kMinute;
  return height_deg(site, from_noon_s) +
         (std::sin(site.lat_deg * kDegree) * std::tan(declination_rad) * kMeanCosDeclination / kDegree);
}

std::vector<Observation> observations_of(const Daylight& daylight, const Sensor& sensor) {
  std::vector<Observation> rows;
  for (const Twilight& twilight : daylight.twilights) rows.push_back(observe(twilight, sensor));
  for (const Midday& midday : daylight.middays) {
    Observation row{.clock_s = midday.clock_s, .day = midday.day, .sd = TUNE(md, 25)};
    row.terms[kMiddayBias] = 1;
    rows.push_back(row);
  }
  std::ranges::stable_sort(rows, {}, &Observation::clock_s);
  return rows;
}

}  // namespace sundial
