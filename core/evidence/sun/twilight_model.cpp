#include "evidence/sun/twilight_model.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"

namespace sundial {
namespace {

// The sizes in this file were fitted to 41 public records with known times (docs/method.md), and rounded
// towards the cautious side.

/// How much further from the truth than a clean, bright one a twilight's elevation is likely to be.
double looseness(const Twilight& twilight) { return (4.5 + twilight.degrees_per_fold) / 6; }

/// By how much the sun's climb from one sample to the next exceeds that of hourly samples.
double coarseness_deg(const Daylight& daylight) { return std::max(0.0, daylight.step_deg - 12); }

Twilight weighted_mean(std::span<const Twilight* const> twilights) {
  double total = 0;
  for (const Twilight* twilight : twilights) total += 1 / square(looseness(*twilight));
  Twilight mean;
  for (const Twilight* twilight : twilights) {
    const double share = 1 / square(looseness(*twilight)) / total;
    mean.elevation_deg += share * twilight->elevation_deg;
    mean.offset_lift_deg += share * twilight->offset_lift_deg;
    mean.degrees_per_fold += share * twilight->degrees_per_fold;
    mean.log_gain += share * twilight->log_gain;
    mean.season_deg += share * twilight->season_deg;
    for (std::size_t band = 0; band < kBands; ++band) mean.sky[band] += share * twilight->sky[band];
  }
  return mean;
}

/// How much higher the sun stands at one end's edges than at the other's, as when nights were zeroed by the
/// clock.
double one_sidedness_deg(std::span<const Twilight* const> twilights) {
  std::vector<double> dawns;
  std::vector<double> dusks;
  for (const Twilight* twilight : twilights)
    (twilight->dawn ? dawns : dusks).push_back(twilight->elevation_deg);
  const double apart_deg = std::abs(median(dawns) - median(dusks));
  return std::isnan(apart_deg) ? 5 : apart_deg;
}

/// The weighted mean of the degrees to a fold over about two weeks around one twilight.
double spell_fold(std::span<const Twilight> twilights, std::size_t index) {
  constexpr std::size_t kEachSide = 15;
  double sum = 0;
  double total = 0;
  for (std::size_t i = index - std::min(index, kEachSide);
       i < std::min(twilights.size(), index + kEachSide + 1); ++i) {
    const double weight = 1 / square(looseness(twilights[i]));
    sum += weight * twilights[i].degrees_per_fold;
    total += weight;
  }
  return sum / total;
}

/// The error of one twilight by itself. A clear, steady sky times it best. The glow of a midnight that is
/// never dark, or of a lamp, times it badly.
double own_sd_deg(const Twilight& twilight) {
  constexpr double kClear = 0.3;  // the log light of a clear sky, over that of the usual one
  const double murk = square(twilight.sky[1]) + square(twilight.sky[2]);
  const double unclear =
      (0.15 + std::abs(twilight.sky[2] - kClear)) * (0.15 + std::abs(twilight.sky[3] - kClear));
  const double sd_deg = 0.7 * looseness(twilight) * std::sqrt(1 + (1.4 * murk)) *
                        std::pow(unclear / 0.2, 0.12) * std::pow((twilight.flicker + 0.01) / 0.1, 0.1);
  return std::hypot(sd_deg, twilight.blur_deg) * (twilight.bright_night ? 2 : 1) *
         (twilight.on_plateau ? 2 : 1);
}

Observation observe(const Twilight& twilight, double fold_around, const SensorModel& sensor) {
  const double fold = twilight.degrees_per_fold;
  Observation row{twilight.clock_s, twilight.day, twilight.dawn ? 1 : -1, twilight.elevation_deg};
  row.terms[kLevel] = 1;
  row.terms[kSlope] = twilight.elevation_deg - sensor.mean.elevation_deg;
  row.terms[kZero] = twilight.offset_lift_deg - sensor.mean.offset_lift_deg;
  row.terms[kGain] = fold * (twilight.log_gain - sensor.mean.log_gain);
  for (std::size_t band = 0; band < kBands; ++band) {
    row.terms[kSky + band] = fold * (twilight.sky[band] - sensor.mean.sky[band]);
  }
  row.terms[kLopsided] = row.side * fold;
  row.terms[kDimSpell] = fold_around - sensor.mean.degrees_per_fold;
  row.terms[kSeason] = twilight.season_deg - sensor.mean.season_deg;

  // The darkest sample of a bright night is darker than its elevation explains.
  if (twilight.bright_night) row.height_deg += 0.8;
  // The bands are placed by heights too, and the gain that they then show works the other way.
  row.stretched_deg = twilight.elevation_deg + sensor.expected[kLevel] - (0.7 * fold);
  row.sd = own_sd_deg(twilight);
  // Whatever dims a sensor, be it leaves, algae or snow, also changes the shape of its twilight.
  row.slow = std::exp(0.7 * std::clamp(sensor.clean_gain - twilight.log_gain, 0.0, 4.0));
  return row;
}

Observation observe(const Midday& midday, const SensorModel& sensor) {
  Observation row{.clock_s = midday.clock_s,
                  .day = midday.day,
                  .sd = midday.sd_s / kMinute,
                  .slow = looseness(sensor.mean)};
  row.terms[kMiddayBias] = row.slow;
  return row;
}

void expect_usual_terms(SensorModel& sensor, const Daylight& daylight, double one_sided_deg) {
  const auto expect = [&](std::size_t term, double value, double sd) {
    sensor.expected[term] = value;
    sensor.expected_sd[term] = sd;
  };
  const Twilight& mean = sensor.mean;
  // The sky curve puts the sun too low for a sensor that is so dim that it sees no twilight, whose first
  // light rises steeply, that falls off towards noon, or that has lost its faintest light.
  const double dim_deg =
      (2.1 * std::max(0.0, mean.degrees_per_fold - 2.3)) + (0.5 * std::max(0.0, mean.elevation_deg));
  const double level_deg = -0.05 + dim_deg + (2.3 * (mean.sky[0] - mean.sky[1])) - (1.9 * mean.sky[3]) +
                           (daylight.zeroed ? 0.7 + (2.5 * mean.sky[0]) : 0);
  const double level_sd_deg = std::hypot(0.45, 0.3 * std::max(0.0, level_deg));
  expect(kLevel, daylight.saturates ? -1.5 : level_deg, daylight.saturates ? 3 : level_sd_deg);
  expect(kSlope, -0.02, 0.04);
  expect(kZero, -0.2 - (1.4 * std::log(looseness(mean))), 0.35);
  // Small swings of the gain are spells of cloud, which spare twilight. Large ones are on the sensor.
  expect(kGain, std::max(-0.7, 0.45 - (0.55 * sensor.gain_sd)), 0.2);
  // Leaves and fouling hide the low sun more than the high one, so the gain understates what they take.
  const double dimming = square(std::min(sensor.gain_sd, 1.4));
  expect(kDimSpell, 2 * dimming, 0.15 + dimming);
  // A thermopile's zero lies lowest under the clear skies of summer, and loggers clip it.
  expect(kSeason, daylight.zeroed ? 0.009 : 0, 0.006);
  expect(kSky, -0.6, 0.3);
  expect(kSky + 1, 0, 0.6);
  expect(kSky + 2, -0.36, 0.13);
  expect(kSky + 3, -0.35, 0.06);
  expect(kLopsided, 0, std::hypot(0.07, 0.045 * one_sided_deg));
  expect(kMiddayBias, 0, 1.8);
  // Over a few weeks the samples' phase alone can put one end's edges a step higher. The rest is light that
  // was lost at one end of the day, which moves twilight and midday alike.
  const double by_phase_deg =
      daylight.step_deg * std::clamp(60 / static_cast<double>(daylight.twilights.size() + 1), 0.4, 1.0);
  expect(kSteady, 0,
         std::hypot(2.2 * square(looseness(mean)), coarseness_deg(daylight),
                    2.5 * std::max(0.0, one_sided_deg - by_phase_deg - 0.5)));
  expect(kOffset, 0, 300);
  expect(kDrift, 0, 100);
}

}  // namespace

SensorModel describe_sensor(std::span<const Daylight* const> segments) {
  std::vector<const Twilight*> twilights;
  std::vector<double> gains;
  const Daylight* longest = segments.front();
  for (const Daylight* daylight : segments) {
    for (const Twilight& twilight : daylight->twilights) {
      twilights.push_back(&twilight);
      gains.push_back(twilight.log_gain);
    }
    if (daylight->twilights.size() > longest->twilights.size()) longest = daylight;
  }
  SensorModel sensor{weighted_mean(twilights), quantile(gains, 0.85)};
  sensor.gain_sd = (sensor.clean_gain - quantile(gains, 0.15)) / 2;

  // A sensor that saturates hides what leaves and dirt do to its gain.
  if (longest->saturates) sensor.gain_sd = std::max(sensor.gain_sd, 0.7);
  // Where the gain swings with the seasons, its errors follow the year as the sun does. So do those of
  // samples so far apart that they stay at one phase of twilight for months.
  sensor.trust = 1 / (1 + (1.6 * square(sensor.gain_sd)) + square(coarseness_deg(*longest) / 18));
  expect_usual_terms(sensor, *longest, one_sidedness_deg(twilights));
  return sensor;
}

double true_height(const Observation& row, Site site, double declination_rad, double from_noon_s) {
  if (row.side == 0) return from_noon_s / kMinute;
  return height_deg(site, from_noon_s) + lift_deg(site, declination_rad);
}

std::vector<Observation> observations_of(const Daylight& daylight, const SensorModel& sensor) {
  std::vector<Observation> rows;
  for (std::size_t i = 0; i < daylight.twilights.size(); ++i)
    rows.push_back(observe(daylight.twilights[i], spell_fold(daylight.twilights, i), sensor));

  for (const Midday& midday : daylight.middays) rows.push_back(observe(midday, sensor));
  std::ranges::stable_sort(rows, {}, &Observation::clock_s);
  return rows;
}

}  // namespace sundial
