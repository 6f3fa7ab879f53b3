#include "evidence/weather/weather_composite.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "evidence/weather/warmth.hpp"

namespace sundial {

void Composite::change(const Part& part, float weight) {
  const WeatherGrid& grid = part.grid;
  // Light comes in any unit, and its level serves only the plot.
  const double usual_light = grid.signals[kLightSignal].level.mean({.begin = 0, .end = grid.hours});
  const auto include = [weight](Mean& mean, const Band& band, std::size_t hour, double scale) {
    if (band.empty() || band.values()[hour] == 0) return false;
    mean.sum += weight * static_cast<float>(band.values()[hour] * scale);
    mean.count += weight;
    return true;
  };
  for (std::size_t hour = 0; hour < grid.hours; ++hour) {
    const long index = std::lround(grid.time_at(hour) / kHour);
    const long in_page = ((index % kPageHours) + kPageHours) % kPageHours;
    Hour& cell = pages_[index - in_page][static_cast<std::size_t>(in_page)];
    bool held = false;
    for (std::size_t signal = 0; signal < kWeatherCount; ++signal) {
      const Signal& own = grid.signals[signal];
      held |= include(cell.levels[signal], own.level, hour,
                      signal == kLightSignal && usual_light > 0 ? 1 / usual_light : 1);
      include(cell.changes[signal], own.change, hour, 1);
      for (std::size_t band = 0; band < kBandCount; ++band)
        include(cell.bands[signal][band], own.bands[band], hour, 1);
    }
    if (!held) continue;
    cell.time_sd_s.sum += weight * static_cast<float>(part.time_sd_s);
    cell.time_sd_s.count += weight;
  }
}

/// Calls `visit` with each held hour's number and sums, in order.
template <typename Visit>
void Composite::visit_hours(Period period, const Visit& visit) const {
  for (const auto& [first, page] : pages_) {
    if (kHour * static_cast<double>(first + kPageHours) < period.from_s ||
        kHour * static_cast<double>(first) > period.to_s)
      continue;
    for (long index = first; index < first + kPageHours; ++index) {
      const Hour& cell = page[static_cast<std::size_t>(index - first)];
      if (cell.time_sd_s.count > 0 && period.contains(kHour * static_cast<double>(index))) visit(index, cell);
    }
  }
}

double Composite::logger_hours(Period period, float most) const {
  double hours = 0;
  visit_hours(period, [&](long, const Hour& cell) { hours += std::min(cell.time_sd_s.count, most); });
  return hours;
}

WeatherRecord Composite::record(std::string name, Period period) const {
  std::vector<std::pair<long, const Hour*>> held;
  visit_hours(period, [&held](long index, const Hour& cell) { held.emplace_back(index, &cell); });
  WeatherRecord record{.name = std::move(name), .source = kFromNeighbour};
  if (held.empty()) return record;
  record.grid.first_s = kHour * static_cast<double>(held.front().first);
  record.grid.hours = static_cast<std::size_t>(held.back().first - held.front().first) + 1;

  const auto means = [&](const auto& mean_of) {
    std::vector<float> values;
    for (const auto& [index, cell] : held) {
      const Mean mean = mean_of(*cell);
      if (mean.count <= 0) continue;
      values.resize(record.grid.hours, static_cast<float>(kNaN));
      values[static_cast<std::size_t>(index - held.front().first)] = mean.sum / mean.count;
    }
    return values;
  };
  record.time_sd_s = means([](const Hour& cell) { return cell.time_sd_s; });
  for (std::size_t signal = 0; signal < kWeatherCount; ++signal) {
    record.grid.signals[signal].level =
        Band(means([signal](const Hour& cell) { return cell.levels[signal]; }));
    record.grid.signals[signal].change =
        Band(means([signal](const Hour& cell) { return cell.changes[signal]; }));
    for (std::size_t band = 0; band < kBandCount; ++band) {
      record.grid.signals[signal].bands[band] =
          Band(means([signal, band](const Hour& cell) { return cell.bands[signal][band]; }),
               Band::Means::kUnwanted);
    }
  }
  Samples warmth{.interval_s = kHour};
  for (const auto& [index, cell] : held) {
    const Mean mean = cell->levels[kTemperatureSignal];
    if (mean.count <= 0) continue;
    warmth.clock_s.push_back(kHour * static_cast<double>(index));
    warmth.values.push_back(mean.sum / mean.count);
  }
  record.warmest_s = daily_peak_s(warmth);
  return record;
}

}  // namespace sundial
