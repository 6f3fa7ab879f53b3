#include "evidence/sun/twilight_edges.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "base/statistics.hpp"
#include "evidence/sun/half_day.hpp"

namespace sundial {
namespace {

// Nearer the equator than this, the midnight sun is always more than 7 degrees down.
constexpr double kWhiteNightsLatDeg = 59.5;
constexpr std::size_t kNightsEachSide = 3;

struct Night {
  double floor = kNaN;
  double noise = 0;  ///< how far above the floor the dark may read
  bool bright = false;
};

std::span<const double> midnights_around(std::span<const double> midnights, std::size_t night) {
  return midnights.first(std::min(midnights.size(), night + kNightsEachSide + 1))
      .subspan(night - std::min(night, kNightsEachSide));
}

/// The readings from `near_s` to `far_s` either side of each midnight.
[[gnu::noinline]] std::vector<double> around_midnights(const Samples& light,
                                                       std::span<const double> midnights, double near_s,
                                                       double far_s) {
  std::vector<double> values;
  constexpr std::size_t kUsualCount = 256;  // a week of nights at five minutes, or nearly
  values.reserve(kUsualCount);
  for (const double midnight_s : midnights) {
    const RowRange range = samples_between(light, midnight_s - far_s, midnight_s + far_s);
    for (std::size_t i = range.begin; i < range.end; ++i) {
      if (std::abs(light.clock_s[i] - midnight_s) >= near_s) values.push_back(light.values[i]);
    }
  }
  return values;
}

/// A zero that follows the temperature falls through most nights, and is far higher by the afternoon. That
/// must not pass for a late dusk.
double warm_zero(const Samples& light, std::span<const double> midnights, double reach_s) {
  // A sine that is warmest at three rises by half of what the fall at midnight would make in this time.
  constexpr double kSwingTime = 18 * kHour;
  std::vector<double> falls;
  for (const double midnight_s : midnights) {
    const auto [first, end] = samples_between(light, midnight_s - reach_s, midnight_s + reach_s);
    if (end > first + 1)
      falls.push_back((light.values[first] - light.values[end - 1]) /
                      (light.clock_s[end - 1] - light.clock_s[first]));
  }
  return kSwingTime * quantile(std::move(falls), 0.25);
}

/// Measures the dark locally, since a sensor's nights can turn noisy for a season.
std::vector<Night> measure_nights(const Samples& light, std::span<const double> midnights, double lat_deg) {
  const bool white_nights = std::abs(lat_deg) > kWhiteNightsLatDeg;
  const double reach_s = std::max(white_nights ? 0.8 * kHour : 1.6 * kHour, 0.6 * light.interval_s);
  std::vector<Night> nights(midnights.size());
  std::vector<double> floors;
  for (std::size_t index = 0; index < nights.size(); ++index) {
    const std::span<const double> near = midnights_around(midnights, index);
    const std::vector<double> values = around_midnights(light, near, 0, reach_s);
    if (values.size() < 2) continue;
    Night& night = nights[index];
    night.floor = median(values);
    night.noise = 2 * (quantile(values, 0.9) - night.floor);
    if (night.noise > 0) night.noise = std::fmax(night.noise, warm_zero(light, near, reach_s));
    if (white_nights && night.floor > 0) {
      // The dark is flat. Twilight at midnight is a bowl, whose sides are well above its bottom.
      const double sides = median(around_midnights(light, near, 2 * kHour, 2 * (kHour + reach_s)));
      night.bright = sides > 1.25 * night.floor;
    }
    if (!night.bright) floors.push_back(night.floor);
  }
  const double usual_floor = floors.empty() ? std::min(0.0, quantile(light.values, 0.01)) : median(floors);
  for (Night& night : nights) {
    if (std::isnan(night.floor)) night = {usual_floor, 0, false};
    if (night.bright) night = {std::min(usual_floor, night.floor), 0, night.floor > usual_floor};
  }
  return nights;
}

double bright_level(const std::vector<double>& values) {
  return quantile(values, 0.98) - quantile(values, 0.02);
}

/// A few thousand readings, at steps that keep to no time of day.
std::vector<double> some_of(std::span<const float> readings) {
  constexpr std::size_t kCount = 2000;
  std::vector<double> some;
  for (std::size_t i = 0; i < std::min(kCount, readings.size()); ++i) {
    const double turns = static_cast<double>(i) * std::numbers::phi;
    const float value = readings[static_cast<std::size_t>((turns - std::floor(turns)) *
                                                          static_cast<double>(readings.size()))];
    if (std::isfinite(value)) some.push_back(value);
  }
  return some;
}

/// The reading that the sensor sticks at on most days, where there is one.
[[gnu::noinline]] double find_ceiling(const Samples& light) {
  const double top = quantile(light.values, 0.99);
  const double near_top = top - (0.01 * (top - quantile(light.values, 0.02)));
  const auto stuck = std::ranges::count_if(light.values, [&](double value) { return value >= near_top; });
  return static_cast<double>(stuck) > 0.06 * static_cast<double>(light.values.size()) ? near_top : kInfinity;
}

[[gnu::noinline]] std::optional<Edge> find_edge(const HalfDay& half, const Night& night, const Edges& sensor,
                                                double interval_s, double plateau_s) {
  if (half.size() < 2) return std::nullopt;
  // Below these shares of daylight, a radiometer's drifting zero, or the glow of towns, competes with
  // twilight.
  const double faintest = sensor.radiometer ? 6e-4 : 1e-4;
  Edge edge{.noon_sample = half.sample(half.size() - 1),
            .floor = night.floor,
            .threshold = std::max(night.noise, faintest * sensor.bright)};
  const double peak = half.peak() - night.floor;
  std::optional<std::size_t> first = half.first_lit(edge.floor + edge.threshold);
  edge.bright_night = night.bright && first == 0;
  const auto rest_on = [&](double level, double threshold) {
    edge.on_plateau = true;
    edge.floor += level;
    edge.threshold = threshold;
    first = half.first_lit(edge.floor + edge.threshold);
  };
  if (first && !edge.bright_night) {
    const double level = half.lamp_level(*first, edge.floor, 1.2 * plateau_s).value_or(0);
    if (level > 0.003 * sensor.bright && level < 0.7 * peak) rest_on(level, level / 4);
  }
  for (int glow = 0; glow < 2 && first && !edge.bright_night; ++glow) {
    const double level = half.plateau(*first, edge.floor, plateau_s).value_or(0);
    if (level <= 0 || level > 0.05 * peak) break;
    rest_on(level, std::max(edge.threshold, 0.6 * level));
  }
  if (!first || peak < std::max(2 * edge.threshold, 5 * night.noise)) return std::nullopt;
  edge.sample = half.sample(*first);
  const bool after_dark = *first > 0 && half.apart_s(*first - 1, *first) < 2.5 * interval_s;
  const bool full = half.value(*first) - edge.floor > 0.6 * peak;
  const bool slow = half.value_after(*first, plateau_s) - edge.floor < 4 * (half.value(*first) - edge.floor);
  edge.late = !after_dark && (full || (slow && !edge.bright_night));
  // No sky brightens so fast from the dark. A curtain or a lid has opened.
  const double most_share = 0.05 + (0.5 * interval_s / kHour);
  const bool sudden =
      after_dark && half.value(*first) - edge.floor > std::max(most_share * peak, 0.02 * sensor.bright);
  edge.abrupt = full || sudden;
  edge.peak = peak;
  return edge;
}

/// A logger that runs only by day may miss twilight for a season. Its first and last samples then keep to its
/// own schedule, so those days go whole.
void drop_cut_days(std::vector<Edge>& edges, std::size_t days) {
  constexpr std::size_t kReach = 14;
  std::vector<bool> cut(days);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    int balance = 0;
    for (std::size_t other = i - std::min(i, kReach); other < std::min(edges.size(), i + kReach + 1);
         ++other) {
      if (edges[other].dawn == edges[i].dawn) balance += edges[other].late ? 1 : -1;
    }
    if (balance > 0) cut[edges[i].day] = true;
  }
  std::erase_if(edges, [&](const Edge& edge) { return cut[edge.day] || (edge.late && edge.abrupt); });
}

}  // namespace

std::vector<std::pair<const Edge*, const Edge*>> whole_days(const Edges& found) {
  std::vector<std::pair<const Edge*, const Edge*>> days;
  for (std::size_t i = 1; i < found.edges.size(); ++i) {
    if (found.edges[i - 1].day == found.edges[i].day) days.emplace_back(&found.edges[i - 1], &found.edges[i]);
  }
  return days;
}

Edges find_edges(const Samples& light, std::span<const float> whole_log, std::span<const double> noons,
                 double period_s, double lat_deg) {
  std::vector<double> midnights = {noons.front() - (period_s / 2)};
  for (std::size_t day = 1; day < noons.size(); ++day) midnights.push_back((noons[day - 1] + noons[day]) / 2);
  midnights.push_back(noons.back() + (period_s / 2));
  const std::vector<Night> nights = measure_nights(light, midnights, lat_deg);

  Edges found{
      {}, std::fmax(bright_level(light.values), bright_level(some_of(whole_log))), find_ceiling(light)};
  // Full sun is about 1,000 W/m2 or 2,000 umol/m2/s, and 100,000 lux.
  found.radiometer = found.bright < 3000;

  // In this time the sun climbs about 6 degrees, over which twilight grows many times brighter.
  const double plateau_s =
      0.45 * kHour / std::max(0.12, std::cos(lat_deg * kDegree) - (std::abs(lat_deg) > 55 ? 0.25 : 0));
  for (std::size_t day = 0; day < noons.size(); ++day) {
    for (const bool dawn : {true, false}) {
      const std::size_t night = dawn ? day : day + 1;
      const auto [from_s, to_s] = std::minmax(midnights[night], noons[day]);
      const HalfDay half(light, samples_between(light, from_s, to_s), dawn);
      if (std::optional<Edge> edge = find_edge(half, nights[night], found, light.interval_s, plateau_s)) {
        edge->day = day;
        edge->dawn = dawn;
        found.edges.push_back(*edge);
      }
    }
  }
  drop_cut_days(found.edges, noons.size());
  return found;
}

}  // namespace sundial
