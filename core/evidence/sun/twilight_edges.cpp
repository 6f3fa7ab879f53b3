#include "evidence/sun/twilight_edges.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "base/statistics.hpp"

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

RowRange samples_between(const Samples& light, double from_s, double to_s) {
  const auto index = [&](double clock_s) {
    return static_cast<std::size_t>(std::ranges::lower_bound(light.clock_s, clock_s) - light.clock_s.begin());
  };
  return {index(from_s), index(to_s)};
}

/// The readings from `near_s` to `far_s` either side of the midnights around one.
[[gnu::noinline]] std::vector<double> around_midnights(const Samples& light,
                                                       std::span<const double> midnights, std::size_t night,
                                                       double near_s, double far_s) {
  std::vector<double> values;
  constexpr std::size_t kUsualCount = 256;  // a week of nights at five minutes, or nearly
  values.reserve(kUsualCount);
  const std::size_t end = std::min(midnights.size(), night + kNightsEachSide + 1);
  for (std::size_t other = night - std::min(night, kNightsEachSide); other < end; ++other) {
    const RowRange range = samples_between(light, midnights[other] - far_s, midnights[other] + far_s);
    for (std::size_t i = range.begin; i < range.end; ++i) {
      if (std::abs(light.clock_s[i] - midnights[other]) >= near_s) values.push_back(light.values[i]);
    }
  }
  return values;
}

/// Measures the dark locally, since a sensor's nights can turn noisy for a season.
std::vector<Night> measure_nights(const Samples& light, std::span<const double> midnights, double lat_deg) {
  const bool white_nights = std::abs(lat_deg) > kWhiteNightsLatDeg;
  const double reach_s = std::max(white_nights ? 0.8 * kHour : 1.6 * kHour, 0.6 * light.interval_s);
  std::vector<Night> nights(midnights.size());
  std::vector<double> floors;
  for (std::size_t index = 0; index < nights.size(); ++index) {
    const std::vector<double> values = around_midnights(light, midnights, index, 0, reach_s);
    if (values.size() < 2) continue;
    Night& night = nights[index];
    night.floor = median(values);
    night.noise = 2 * (quantile(values, 0.9) - night.floor);
    if (white_nights && night.floor > 0) {
      // The dark is flat. Twilight at midnight is a bowl, whose sides are well above its bottom.
      const double sides =
          median(around_midnights(light, midnights, index, 2 * kHour, 2 * (kHour + reach_s)));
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

/// One half of a day, read from midnight towards noon.
class HalfDay {
 public:
  HalfDay(const Samples& light, RowRange range, bool dawn) : light_(&light), range_(range), dawn_(dawn) {}

  [[nodiscard]] std::size_t size() const { return range_.size(); }
  [[nodiscard]] std::size_t sample(std::size_t step) const {
    return dawn_ ? range_.begin + step : range_.end - 1 - step;
  }
  [[nodiscard]] double value(std::size_t step) const { return light_->values[sample(step)]; }
  [[nodiscard]] double apart_s(std::size_t a, std::size_t b) const {
    return std::abs(light_->clock_s[sample(a)] - light_->clock_s[sample(b)]);
  }

  [[nodiscard]] double peak() const {
    double peak = -kInfinity;
    for (std::size_t step = 0; step < size(); ++step) peak = std::max(peak, value(step));
    return peak;
  }

  /// The step that best parts dark from light. A lone flash in the night is left outside it.
  [[nodiscard]] std::optional<std::size_t> first_lit(double level) const {
    std::optional<std::size_t> best;
    double score = 0;
    double best_score = 0;
    for (std::size_t step = size(); step-- > 0;) {
      const bool lit = value(step) > level;
      score += lit ? 1 : (best ? -0.6 : 0);
      if (score > best_score) {
        best_score = score;
        best = step;
      }
    }
    return best;
  }

  /// The level of a lamp or an offset that the light rests on from `first`, before twilight lifts it.
  [[nodiscard]] std::optional<double> plateau(std::size_t first, double floor, double long_s) const {
    std::vector<double> levels;
    std::size_t step = first;
    for (; step < size() && (levels.size() < 2 || apart_s(first, step) <= long_s); ++step) {
      levels.push_back(value(step) - floor);
    }
    const auto middle = levels.begin() + static_cast<std::ptrdiff_t>(levels.size() / 2);
    if (step == size() || levels.back() > 1.8 * *std::max_element(levels.begin(), middle))
      return std::nullopt;
    return median(levels);
  }

 private:
  const Samples* light_;
  RowRange range_;
  bool dawn_;
};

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
  for (int lamp = 0; lamp < 2 && first && !edge.bright_night; ++lamp) {
    const std::optional<double> level = half.plateau(*first, edge.floor, plateau_s);
    if (!level || *level <= 0 || *level > 0.05 * peak) break;
    edge.on_plateau = true;
    edge.floor += *level;
    edge.threshold = std::max(edge.threshold, 0.6 * *level);
    first = half.first_lit(edge.floor + edge.threshold);
  }
  if (!first || peak < 2 * edge.threshold) return std::nullopt;
  edge.sample = half.sample(*first);
  const bool after_dark = *first > 0 && half.apart_s(*first - 1, *first) < 2.5 * interval_s;
  const bool full = half.value(*first) - edge.floor > 0.6 * peak;
  if (full && !after_dark) return std::nullopt;
  edge.abrupt = full;
  edge.peak = peak;
  return edge;
}

}  // namespace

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
  return found;
}

}  // namespace sundial
