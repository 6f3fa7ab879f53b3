#include "table/columns/behaviour.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/statistics.hpp"
#include "base/units.hpp"

namespace sundial {
namespace {

struct Trace {
  std::vector<double> times;
  std::vector<double> values;
  std::vector<double> steps;
  double low = 0;  ///< the 2nd and 98th percentiles
  double high = 0;

  template <class Test>
  [[nodiscard]] double share(Test test) const {
    return static_cast<double>(std::ranges::count_if(values, test)) / static_cast<double>(values.size());
  }
};

/// The runs of rows that lie below `level`.
std::vector<Period> dark_spells(const Trace& trace, double level) {
  std::vector<Period> spells;
  bool dark = false;
  for (std::size_t i = 0; i < trace.values.size(); ++i) {
    const bool was_dark = dark && trace.times[i] >= trace.times[i - 1];
    dark = trace.values[i] <= level;
    if (dark && !was_dark) spells.push_back({trace.times[i], trace.times[i]});
    if (dark) spells.back().to_s = trace.times[i];
  }
  return spells;
}

/// Light lies flat on its floor each night, and the nights come a day apart.
bool is_light(const Trace& trace, bool in_seconds) {
  const double level = trace.low + (0.03 * (trace.high - trace.low));
  const double dark = trace.share([&](double value) { return value <= level; });
  if (dark < 0.2 || dark > 0.85 || trace.low < -0.05 * trace.high) return false;

  const std::vector<Period> spells = dark_spells(trace, level);
  std::vector<double> lengths;
  for (const Period& spell : spells) lengths.push_back(spell.to_s - spell.from_s);
  const double long_enough = quantile(lengths, 0.9) / 2;
  std::vector<double> gaps;
  double last = kNaN;
  for (const Period& spell : spells) {
    if (spell.to_s - spell.from_s < long_enough) continue;
    if (!std::isnan(last)) gaps.push_back(spell.to_s - last);
    last = spell.to_s;
  }
  const double day = in_seconds ? kDay : median(gaps);
  const auto daily = std::ranges::count_if(gaps, [&](double gap) { return std::abs(gap - day) < 0.1 * day; });
  return daily >= (in_seconds ? 1 : 3) && static_cast<std::size_t>(daily) * 2 > gaps.size() &&
         long_enough > 0.08 * day;
}

double usual_step_size(const Trace& trace) {
  std::vector<double> sizes;
  for (const double step : trace.steps) sizes.push_back(std::abs(step));
  return median(sizes);
}

/// Degrees Celsius that move smoothly, and by more than a battery's volts do.
bool is_temperature(const Trace& trace) {
  const double range = trace.high - trace.low;
  const bool decimals = trace.share([](double value) { return value != std::floor(value); }) > 0.1;
  return decimals && trace.low > -50 && trace.high < 55 && range > 3 &&
         usual_step_size(trace) < 0.15 * range && trace.share([](double value) { return value == 0; }) < 0.1;
}

/// A volume fraction that jumps with rain and sinks slowly.
bool is_soil_moisture(const Trace& trace) {
  const double range = trace.high - trace.low;
  return trace.low > 0.01 && trace.high < 0.7 && range > 0.03 && usual_step_size(trace) < 0.02 * range &&
         std::ranges::max(trace.steps) > -3 * std::ranges::min(trace.steps);
}

/// Daily totals: often none, and a few large ones.
bool is_daily_rain(const Trace& trace) {
  return typical_step(trace.times) == kDay && std::ranges::min(trace.values) == 0 && trace.high < 300 &&
         trace.share([](double value) { return value == 0; }) > 0.25;
}

}  // namespace

bool behaves_like(Quantity quantity, std::span<const double> times, bool in_seconds,
                  std::span<const double> values) {
  constexpr std::size_t kFewestValues = 24;
  Trace trace;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(times[i] + values[i])) continue;
    if (!trace.values.empty()) trace.steps.push_back(values[i] - trace.values.back());
    trace.times.push_back(times[i]);
    trace.values.push_back(values[i]);
  }
  if (trace.values.size() < kFewestValues) return false;
  trace.low = quantile(trace.values, 0.02);
  trace.high = quantile(trace.values, 0.98);
  switch (quantity) {
    case Quantity::kLight:
      return is_light(trace, in_seconds);
    case Quantity::kTemperature:
      return is_temperature(trace);
    case Quantity::kSoilMoisture:
      return is_soil_moisture(trace);
    case Quantity::kRain:
      return in_seconds && is_daily_rain(trace);
    default:
      return false;
  }
}

}  // namespace sundial
