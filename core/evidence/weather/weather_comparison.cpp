#include "evidence/weather/weather_comparison.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "evidence/weather/warmth.hpp"

namespace sundial {
namespace {

/// Less than this of common readings says nothing.
constexpr double kFewestHours = 6;

/// Sums over the hours that two bands both hold.
struct Moments {
  double xy = 0;
  double xx = 0;
  double yy = 0;
  double count = 0;
};

using Lanes = float __attribute__((vector_size(16)));
using LaneBits = std::int32_t __attribute__((vector_size(16)));

Lanes lanes_at(const float* values) {
  Lanes lanes;
  std::memcpy(&lanes, values, sizeof lanes);
  return lanes;
}

float sum_of(Lanes lanes) { return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]); }

/// The search spends its time here. Four sums of four lanes keep the processor's multipliers busy.
/// WebAssembly folds an offset from a pointer into the load, and not one from an index.
double dot(const float* x, const float* y, std::size_t count) {
  const float* const end = x + count;
  std::array<Lanes, 4> sums{};
  for (const float* const stop = end - (count % 16); x != stop; x += 16, y += 16) {
    for (std::size_t part = 0; part < sums.size(); ++part)
      sums[part] += lanes_at(x + (4 * part)) * lanes_at(y + (4 * part));
  }
  for (; end - x >= 4; x += 4, y += 4) sums[0] += lanes_at(x) * lanes_at(y);
  float sum = sum_of((sums[0] + sums[1]) + (sums[2] + sums[3]));
  for (; x != end; ++x, ++y) sum += *x * *y;
  return sum;
}

/// Adds the energies and the count of the hours that both hold, four hours at a time.
void add_common_hours(Moments& sums, const float* x, const float* y, std::size_t count) {
  constexpr std::size_t kBlock = 256;  // so few that a float's sum is good to a millionth
  std::size_t i = 0;
  while (i + 4 <= count) {
    Lanes xx{};
    Lanes yy{};
    LaneBits held{};
    for (const std::size_t end = std::min(count, i + kBlock); i + 4 <= end; i += 4) {
      const Lanes a = lanes_at(x + i);
      const Lanes b = lanes_at(y + i);
      const LaneBits both = (a != 0) & (b != 0);  // all ones, which is -1, where true
      xx += std::bit_cast<Lanes>(std::bit_cast<LaneBits>(a * a) & both);
      yy += std::bit_cast<Lanes>(std::bit_cast<LaneBits>(b * b) & both);
      held -= both;
    }
    sums.xx += sum_of(xx);
    sums.yy += sum_of(yy);
    sums.count += held[0] + held[1] + held[2] + held[3];
  }
  for (; i < count; ++i) {
    if (x[i] == 0 || y[i] == 0) continue;
    sums.xx += x[i] * x[i];
    sums.yy += y[i] * y[i];
    ++sums.count;
  }
}

void add_moments(Moments& sums, const Band& x, RowRange in_x, const Band& y, RowRange in_y) {
  const std::size_t size = in_x.size();
  const std::size_t held_x = x.count(in_x);
  const std::size_t held_y = y.count(in_y);
  if (held_x == 0 || held_y == 0) return;
  const float* xs = &x.values()[in_x.begin];
  const float* ys = &y.values()[in_y.begin];
  sums.xy += dot(xs, ys, size);
  // A few gaps take their share of the other's energy with them. Many may not, as when both skip the nights.
  constexpr std::size_t kFewGaps = 10;
  if ((2 * size) - held_x - held_y <= size / kFewGaps) {
    const double both = static_cast<double>(held_x) * static_cast<double>(held_y) / static_cast<double>(size);
    sums.xx += x.energy(in_x) * both / static_cast<double>(held_x);
    sums.yy += y.energy(in_y) * both / static_cast<double>(held_y);
    sums.count += both;
    return;
  }
  add_common_hours(sums, xs, ys, size);
}

/// A short log has only its own few days for a daily cycle, and some of its weather went out with that cycle.
/// These sums take the same out of the record.
void add_moments_about_cycle(Moments& sums, const Band& x, RowRange in_x, const Band& y, RowRange in_y) {
  using ByHour = std::array<float, kHoursInDay>;
  ByHour x_sums{}, y_sums{}, xx{}, xy{}, yy{}, counts{};
  for (std::size_t day = 0; day < in_x.size(); day += kHoursInDay) {
    const float* xs = &x.values()[in_x.begin + day];
    const float* ys = &y.values()[in_y.begin + day];
    for (std::size_t hour = 0, end = std::min(kHoursInDay, in_x.size() - day); hour < end; ++hour) {
      const float product = xs[hour] * ys[hour];
      const float both = product != 0 ? 1 : 0;
      x_sums[hour] += both * xs[hour];
      y_sums[hour] += both * ys[hour];
      xx[hour] += both * xs[hour] * xs[hour];
      yy[hour] += both * ys[hour] * ys[hour];
      xy[hour] += product;
      counts[hour] += both;
    }
  }
  for (std::size_t hour = 0; hour < kHoursInDay; ++hour) {
    if (counts[hour] < 2) continue;
    sums.xy += xy[hour] - (x_sums[hour] * y_sums[hour] / counts[hour]);
    sums.xx += xx[hour] - (x_sums[hour] * x_sums[hour] / counts[hour]);
    sums.yy += yy[hour] - (y_sums[hour] * y_sums[hour] / counts[hour]);
    sums.count += counts[hour] - 1;
  }
}

using Contrasts = std::array<double, kContrasts>;

Contrasts contrasts_of(const WeatherGrid& probe, RowRange own, const WeatherGrid& record, RowRange known) {
  const Band& own_level = probe.signals[kTemperatureSignal].level;
  const Band& known_level = record.signals[kTemperatureSignal].level;
  const auto livelier = [&](std::size_t signal) {
    const Band& change = probe.signals[signal].change;
    if (change.empty() || change.count(own) < kHoursInDay) return kNaN;
    // The probe's first day has no day before it.
    const std::size_t late = kHoursInDay - std::min(own.begin, kHoursInDay);
    return std::log(change.mean(own) / record.signals[signal].change.mean({known.begin + late, known.end}));
  };
  return {own_level.mean(own) - known_level.mean(known),
          own_level.empty() ? kNaN : std::log(own_level.variance(own) / known_level.variance(known)) / 2,
          livelier(kTemperatureSignal), livelier(kLightSignal)};
}

}  // namespace

double WeatherRecord::time_sd_in(Period period) const {
  const auto hour_at = [this](double time_s) {
    return static_cast<std::size_t>(
        std::clamp((time_s - grid.first_s) / kHour, 0.0, static_cast<double>(time_sd_s.size())));
  };
  double sum = 0;
  double count = 0;
  for (std::size_t hour = hour_at(period.from_s), end = hour_at(period.to_s); hour < end; ++hour) {
    if (!std::isfinite(time_sd_s[hour])) continue;
    sum += time_sd_s[hour];
    ++count;
  }
  return count > 0 ? sum / count : 0;
}

Period Probe::period_of(RowRange hours, double middle_utc_s) const {
  return {.from_s = middle_utc_s + grid().time_at(hours.begin),
          .to_s = middle_utc_s + grid().time_at(hours.end)};
}

Probe probe_of(WeatherSamples samples, double middle_s, double rate, Detail detail) {
  for (Samples& one : samples) {
    for (double& time_s : one.clock_s) time_s = (time_s - middle_s) * rate;
    one.interval_s *= rate;
  }
  Probe probe{.rate = rate, .detail = detail, .warmest_s = daily_peak_s(samples[kTemperatureSignal])};
  lay_weather(samples, 0, detail, probe.phases);
  return probe;
}

bool Agreement::covered() const {
  return std::ranges::any_of(hours, [](float count) { return count > 0; });
}

Comparison::Comparison(const Probe& probe, const WeatherRecord& record) : probe_(&probe), record_(&record) {
  for (std::size_t signal = 0; signal < kWeatherCount; ++signal) {
    for (std::size_t band = 0; band < kBandCount; ++band) {
      if (probe.grid().signals[signal].bands[band].empty() || record.grid.signals[signal].bands[band].empty())
        continue;
      channels_.push_back({.signal = signal, .band = band});
    }
  }
}

bool Comparison::shares(std::size_t signal) const {
  return std::ranges::any_of(channels_,
                             [signal](WeatherChannel channel) { return channel.signal == signal; });
}

Period Comparison::reach() const {
  const Period own = probe_->period_of(probe_->all_hours(), 0);
  return {.from_s = record_->grid.first_s - own.to_s,
          .to_s = record_->grid.time_at(record_->grid.hours) - own.from_s};
}

Comparison::Alignment Comparison::align(double middle_utc_s) const {
  const double record_first_s = record_->grid.first_s;
  const auto steps = static_cast<std::size_t>(std::llround((record_first_s - middle_utc_s) / Probe::kStep));
  const WeatherGrid& grid = probe_->phases[steps % Probe::kPhases];
  const double lag_hours = std::round((grid.first_s + middle_utc_s - record_first_s) / kHour);
  return {.grid = &grid,
          .lag_hours = static_cast<std::ptrdiff_t>(lag_hours),
          .middle_utc_s = record_first_s + (lag_hours * kHour) - grid.first_s};
}

RowRange Comparison::overlap(const Alignment& alignment, RowRange hours) const {
  const auto begin = std::max(static_cast<std::ptrdiff_t>(hours.begin), -alignment.lag_hours);
  const auto end = std::min(static_cast<std::ptrdiff_t>(std::min(hours.end, alignment.grid->hours)),
                            static_cast<std::ptrdiff_t>(record_->grid.hours) - alignment.lag_hours);
  return begin < end
             ? RowRange{.begin = static_cast<std::size_t>(begin), .end = static_cast<std::size_t>(end)}
             : RowRange{};
}

Agreement Comparison::at(double middle_utc_s, std::span<const RowRange> parts) const {
  const Alignment alignment = align(middle_utc_s);

  constexpr std::size_t kShortDays = 6;
  const bool is_short = probe_->detail == Detail::kHourly && alignment.grid->hours < kShortDays * kHoursInDay;
  std::array<Moments, kMostChannels> sums{};
  Contrasts contrast_sums{};
  Contrasts contrast_hours{};
  for (const RowRange part : parts) {
    const RowRange own = overlap(alignment, part);
    if (own.size() == 0) continue;
    const RowRange known{.begin = alignment.in_record(own.begin), .end = alignment.in_record(own.end)};
    for (std::size_t i = 0; i < channels_.size(); ++i) {
      const auto [signal, band] = channels_[i];
      const Band& x = record_->grid.signals[signal].bands[band];
      const Band& y = alignment.grid->signals[signal].bands[band];
      // A change from the day before never held a cycle.
      const bool by_days = band == kSlowBand || (band == kUnrestBand && signal != kLightSignal);
      const bool own_cycle = is_short && !by_days && own.size() >= 2 * kHoursInDay;
      (own_cycle ? add_moments_about_cycle : add_moments)(sums[i], x, known, y, own);
    }
    const Contrasts contrasts = contrasts_of(*alignment.grid, own, record_->grid, known);
    for (std::size_t i = 0; i < kContrasts; ++i) {
      if (!std::isfinite(contrasts[i])) continue;
      contrast_sums[i] += contrasts[i] * static_cast<double>(own.size());
      contrast_hours[i] += static_cast<double>(own.size());
    }
  }
  Agreement agreement;
  for (std::size_t i = 0; i < kContrasts; ++i)
    agreement.contrasts[i] =
        static_cast<float>(contrast_hours[i] > 0 ? contrast_sums[i] / contrast_hours[i] : kNaN);
  for (std::size_t i = 0; i < channels_.size(); ++i) {
    if (sums[i].count < kFewestHours || std::min(sums[i].xx, sums[i].yy) < 1) continue;
    agreement.correlation[i] = static_cast<float>(sums[i].xy / std::sqrt(sums[i].xx * sums[i].yy));
    agreement.hours[i] = static_cast<float>(sums[i].count);
  }
  return agreement;
}

}  // namespace sundial
