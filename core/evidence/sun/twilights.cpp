#include "evidence/sun/twilights.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "base/statistics.hpp"
#include "evidence/sun/middays.hpp"
#include "evidence/sun/sky_curve.hpp"
#include "evidence/sun/twilight_edges.hpp"
#include "segments/daily_cycle.hpp"

namespace sundial {
namespace {

// Twilight changes too little in five minutes for finer samples to add anything.
constexpr double kFinestSample = 5 * kMinute;
constexpr double kCoarsestSample = 4.5 * kHour;
constexpr std::array<double, kBands + 1> kBandEdgesDeg = {0, 3.5, 9, 18, 36};

/// An edge, and the light from it towards noon.
struct Rise {
  struct Point {
    double above_deg;  ///< how far the sun has climbed since the edge
    double log_light;
  };
  double level = 0;  ///< at the edge, above the floor
  std::vector<Point> points;
};

[[gnu::noinline]] Rise rise_from(const Edge& edge, const Samples& light, const Edges& sensor,
                                 const Daylight& daylight, Site site) {
  const auto height_at = [&](std::size_t sample) {
    return height_deg(site, (light.clock_s[sample] - daylight.noons[edge.day]) * kDay / daylight.period_s);
  };
  Rise rise{light.values[edge.sample] - edge.floor, {}};
  const double edge_deg = height_at(edge.sample);
  for (std::size_t sample = edge.sample; sample != edge.noon_sample;) {
    sample = edge.dawn ? sample + 1 : sample - 1;
    const double above_deg = height_at(sample) - edge_deg;
    if (light.values[sample] >= sensor.ceiling || (above_deg > kBandEdgesDeg.back() && !rise.points.empty()))
      break;
    rise.points.push_back({above_deg, std::log(std::max(light.values[sample] - edge.floor, rise.level / 2))});
  }
  return rise;
}

/// The log gain that each band of a rise shows; NaN for a band that the sun or the sensor does not reach.
std::array<double, kBands> band_gains(const Rise& rise, const SkyCurve& curve, double edge_deg) {
  std::array<double, kBands> gains{};
  Rise::Point before{0, std::log(rise.level) - curve.log_light(edge_deg)};
  auto point = rise.points.begin();
  const auto gain_at = [&] { return point->log_light - curve.log_light(edge_deg + point->above_deg); };
  for (std::size_t band = 0; band < kBands; ++band) {
    double sum = 0;
    double count = 0;
    for (; point != rise.points.end() && point->above_deg <= kBandEdgesDeg[band + 1]; ++point) {
      before = {point->above_deg, gain_at()};
      sum += before.log_light;
      ++count;
    }
    gains[band] = count > 0 ? sum / count : kNaN;
    if (count == 0 && point != rise.points.end()) {
      const double middle_deg = (kBandEdgesDeg[band] + kBandEdgesDeg[band + 1]) / 2;
      gains[band] = std::lerp(before.log_light, gain_at(),
                              (middle_deg - before.above_deg) / (point->above_deg - before.above_deg));
    }
  }
  return gains;
}

/// The mean distance of each sample from the line between its neighbours, once the sun is well up.
double flicker_of(const Rise& rise, const SkyCurve& curve, double edge_deg) {
  constexpr double kFromDeg = 10;
  constexpr double kUsual = 0.07;
  const auto gain_at = [&](std::size_t i) {
    return rise.points[i].log_light - curve.log_light(edge_deg + rise.points[i].above_deg);
  };
  double sum = 0;
  double count = 0;
  for (std::size_t i = 1; i + 1 < rise.points.size(); ++i) {
    if (rise.points[i].above_deg < kFromDeg) continue;
    sum += std::abs(gain_at(i) - ((gain_at(i - 1) + gain_at(i + 1)) / 2));
    ++count;
  }
  return count > 0 ? sum / count : kUsual;
}

/// Each twilight's gain, as the median of those nearest to it that show one.
std::vector<double> running_gain(const std::vector<double>& gains, double fallback) {
  constexpr std::size_t kEachSide = 10;
  std::vector<double> known;
  std::vector<std::size_t> known_before;
  for (const double gain : gains) {
    known_before.push_back(known.size());
    if (std::isfinite(gain)) known.push_back(gain);
  }
  std::vector<double> running(gains.size(), fallback);
  if (known.size() < std::max<std::size_t>(1, gains.size() / 8)) return running;
  for (std::size_t i = 0; i < gains.size(); ++i) {
    const std::size_t from = known_before[i] - std::min(known_before[i], kEachSide);
    const std::size_t to = std::min(known.size(), known_before[i] + kEachSide + 1);
    running[i] = median(
        {known.begin() + static_cast<std::ptrdiff_t>(from), known.begin() + static_cast<std::ptrdiff_t>(to)});
  }
  return running;
}

/// The gain of one twilight: the mean of its bands beyond the first.
double overall_gain(const std::array<double, kBands>& bands) {
  double sum = 0;
  double count = 0;
  for (std::size_t band = 1; band < kBands; ++band) {
    if (std::isnan(bands[band])) continue;
    sum += bands[band];
    ++count;
  }
  return count > 0 ? sum / count : kNaN;
}

/// The gain needs the elevations and the elevations need the gain. Two rounds settle both well enough.
[[gnu::noinline]] void fit_sky_curve(const std::vector<Rise>& rises, const SkyCurve& curve, double bright,
                                     Daylight& daylight) {
  constexpr int kRounds = 2;
  constexpr double kUsualEdgeDeg = -2.5;
  // A thermopile reads about this share of a bright day too low at night, and loggers clip that to zero.
  constexpr double kHiddenOffset = 2e-3;
  std::vector<double> levels;
  for (const Rise& rise : rises) levels.push_back(std::log(rise.level));
  const double fallback = median(levels) - curve.log_light(kUsualEdgeDeg);
  std::vector<double> gains(rises.size());
  for (Twilight& twilight : daylight.twilights) twilight.elevation_deg = kUsualEdgeDeg;
  for (int round = 0; round < kRounds; ++round) {
    for (std::size_t i = 0; i < rises.size(); ++i) {
      gains[i] = overall_gain(band_gains(rises[i], curve, daylight.twilights[i].elevation_deg));
    }
    const std::vector<double> running = running_gain(gains, fallback);
    for (std::size_t i = 0; i < rises.size(); ++i) {
      daylight.twilights[i].log_gain = running[i];
      daylight.twilights[i].elevation_deg = std::min(25.0, curve.elevation_deg(levels[i] - running[i]));
    }
  }
  daylight.saturates =
      std::ranges::count_if(gains, [](double gain) { return std::isnan(gain); }) * 2 > std::ssize(gains);
  for (std::size_t i = 0; i < rises.size(); ++i) {
    Twilight& twilight = daylight.twilights[i];
    const double lifted =
        std::log(rises[i].level +
                 (kHiddenOffset * std::min(bright, std::exp(twilight.log_gain + curve.log_light(50))))) -
        twilight.log_gain;
    twilight.offset_lift_deg =
        std::max(0.0, std::min(25.0, curve.elevation_deg(lifted)) - twilight.elevation_deg);
    twilight.degrees_per_fold = curve.degrees_per_fold(twilight.elevation_deg);
    twilight.flicker = flicker_of(rises[i], curve, twilight.elevation_deg);
    twilight.sky = band_gains(rises[i], curve, twilight.elevation_deg);
    for (double& band : twilight.sky) band = std::isnan(band) ? 0 : band - twilight.log_gain;
  }
}

/// The length of the day on the track's clock; none where the light has no daily rhythm.
std::optional<double> day_period_s(const DailyCycle& cycle, const Samples& light) {
  const double days = (light.clock_s.back() - light.clock_s.front()) / kDay;
  if (days < 1) return std::nullopt;
  const DailyCycle::Rhythm nominal = cycle.rhythm_at(kDay);
  if (nominal.dominant && nominal.clear) return cycle.sharpen(kDay);
  const DailyCycle::Rhythm best = cycle.strongest(0.73 * kDay, 1.36 * kDay).value_or(nominal);
  if (!best.clear) return std::nullopt;
  return cycle.sharpen(best.strength > 1.15 * nominal.strength ? best.period : kDay);
}

/// The sun's light rises far above the night's noise, in steps. A lamp's jumps, and the dark current of a
/// dead sensor that follows the temperature hardly rises.
bool looks_like_daylight(const Edges& found) {
  constexpr double kLeastContrast = 10;
  std::vector<double> contrasts;
  for (const Edge& edge : found.edges) contrasts.push_back(edge.abrupt ? 0 : edge.peak / edge.threshold);
  return contrasts.size() >= 2 && quantile(contrasts, 0.8) >= kLeastContrast;
}

/// A sensor in murky water may see light only at low tide, which comes 50 minutes later each day. Even its
/// better days are then far shorter than midwinter's.
bool comes_in_glimpses(const Samples& light, const Edges& found, Site site) {
  constexpr double kLeastShare = 0.4;
  std::vector<double> lit_s;
  for (const auto [dawn, dusk] : whole_days(found))
    lit_s.push_back(light.clock_s[dusk->sample] - light.clock_s[dawn->sample] + light.interval_s);
  return quantile(lit_s, 0.75) < kLeastShare * shortest_day_s(site);
}

/// A photoresistor in a divider may read high in the dark, which would put noon at midnight. Night is the
/// half of the day that is the same every day, and for such a sensor that is the half that reads high.
[[gnu::noinline]] bool reads_high_in_the_dark(const Samples& light, const Daylight& daylight) {
  std::vector<double> highs;
  std::vector<double> lows;
  const auto add = [&](std::vector<double>& values, double clock_s) {
    const auto next = std::ranges::lower_bound(light.clock_s, clock_s);
    if (next != light.clock_s.end() && *next - clock_s < light.interval_s)
      values.push_back(light.values[static_cast<std::size_t>(next - light.clock_s.begin())]);
  };
  for (const double noon_s : daylight.noons) {
    add(highs, noon_s);
    add(lows, noon_s + (daylight.period_s / 2));
  }
  if (lows.size() < 3) return false;
  const double low_sd = robust_sd(lows);
  return low_sd > 3 * robust_sd(highs) && low_sd > 0.002 * (median(highs) - median(lows));
}

/// A linear sensor's mean through the day is at most six tenths of its bright level. One that reads nearly
/// the same all day saturates, or is logarithmic like a photoresistor, and the sky curve does not fit it.
bool days_are_flat(const Samples& light, const Edges& found) {
  constexpr double kFlat = 0.68;
  std::vector<double> shares;
  for (const auto [dawn, dusk] : whole_days(found)) {
    const auto day = std::span(light.values).subspan(dawn->sample, dusk->sample + 1 - dawn->sample);
    shares.push_back(((std::reduce(day.begin(), day.end()) / static_cast<double>(day.size())) - dawn->floor) /
                     found.bright);
  }
  return median(shares) > kFlat;
}

/// Unless the file says which: radiometers are logged as means, and lux loggers sample.
bool seems_averaged(StampRule rule, const Edges& found) {
  return rule == StampRule::kUnknown ? found.radiometer : rule != StampRule::kInstant;
}

}  // namespace

double height_deg(Site site, double from_noon_s) {
  return std::cos(site.lat_deg * kDegree) * kMeanCosDeclination * std::cos(from_noon_s * kRadiansPerSecond) /
         kDegree;
}

double lift_deg(Site site, double declination_rad) {
  return std::sin(site.lat_deg * kDegree) * std::tan(declination_rad) * kMeanCosDeclination / kDegree;
}

double climb_deg_per_s(Site site, double from_noon_s) {
  return kRadiansPerSecond * height_deg(site, from_noon_s + (kDay / 4));
}

Daylight observe_daylight(const Track& track, Site site) {
  Daylight daylight;
  const Samples light = samples_of(track, Quantity::kLight, kFinestSample);
  if (!(light.interval_s < kCoarsestSample)) return daylight;
  const DailyCycle cycle(light);
  const std::optional<double> period_s = day_period_s(cycle, light);
  if (!period_s) return daylight;
  daylight.period_s = *period_s;
  daylight.noons = cycle.noons(*period_s);
  const std::span<const float> whole_log = (*track.readings)[Quantity::kLight];
  const Edges found =
      find_edges(light, whole_log.first(track.size() < whole_log.size() ? whole_log.size() : 0),
                 daylight.noons, *period_s, site.lat_deg);
  if (!looks_like_daylight(found) || comes_in_glimpses(light, found, site) ||
      reads_high_in_the_dark(light, daylight))
    return daylight;

  std::vector<Rise> rises;
  std::vector<double> steps_deg;
  for (const Edge& edge : found.edges) {
    const double from_noon_s = light.clock_s[edge.sample] - daylight.noons[edge.day];
    const double step_deg = std::abs(climb_deg_per_s(site, from_noon_s)) * light.interval_s;
    if (edge.abrupt) continue;
    const bool clipped = light.values[edge.sample] >= found.ceiling;
    daylight.twilights.push_back({.clock_s = light.clock_s[edge.sample],
                                  .day = edge.day,
                                  .dawn = edge.dawn,
                                  .blur_deg = clipped ? step_deg / 3 : 0,
                                  .season_deg = -height_deg(site, from_noon_s),
                                  .bright_night = edge.bright_night,
                                  .on_plateau = edge.on_plateau});
    rises.push_back(rise_from(edge, light, found, daylight, site));
    steps_deg.push_back(step_deg);
  }
  daylight.middays = find_middays(light, found, daylight);
  daylight.step_deg = median(steps_deg);
  const auto at_zero = std::ranges::count_if(light.values, [](double value) { return value == 0; });
  daylight.zeroed = found.radiometer &&
                    std::ranges::count(found.edges, 0.0, &Edge::floor) * 2 > std::ssize(found.edges) &&
                    at_zero * 10 > std::ssize(light.values);
  daylight.averaged = seems_averaged(track.readings->stamp_rule, found);
  fit_sky_curve(rises, SkyCurve(daylight.averaged ? daylight.step_deg : 0), found.bright, daylight);
  daylight.saturates = daylight.saturates || days_are_flat(light, found);
  return daylight;
}

}  // namespace sundial
