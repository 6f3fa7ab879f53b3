#include "segments/daily_cycle.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "base/batches.hpp"
#include "base/statistics.hpp"

namespace sundial {
namespace {

constexpr int kBinsPerDay = 12;
// Over six days a period that is 1% wrong loses nothing, and one that is 15% wrong loses all.
constexpr int kDaysPerChunk = 6;
constexpr int kMostChunks = 8;
// A longer gap between samples counts as dark, which suits logs that leave the nights out.
constexpr double kLongestBridge = 2.5;

}  // namespace

DailyCycle::DailyCycle(const Samples& light) : light_(&light) {
  const double dark = quantile(light.values, 0.02);
  // The log of light over a three-hundredth of the bright level: a sensor that fouls still shows its days.
  const double unit = (quantile(light.values, 0.98) - dark) / 300;
  const auto count = static_cast<double>(light.values.size());
  integral_.resize(light.values.size());
  double before = 0;
  double mean = 0;
  for_each_row({0, light.values.size()}, [&](std::size_t i) {
    const bool lit = unit > 0 && light.values[i] > dark;
    const double brightness = lit ? std::log(1 + std::min((light.values[i] - dark) / unit, 300.0)) : 0;
    const double step = i == 0 ? 0 : light.clock_s[i] - light.clock_s[i - 1];
    const double bridged = step > kLongestBridge * light.interval_s ? light.interval_s : step;
    if (i > 0) integral_[i] = integral_[i - 1] + (bridged * (before + brightness) / 2);
    before = brightness;
    mean += brightness / count;
    variance_ += square(brightness) / count;
  });
  variance_ -= square(mean);
}

double DailyCycle::brightness_until(double clock, std::size_t& next) const {
  const std::vector<double>& clocks = light_->clock_s;
  std::size_t reach = 1;
  for (; next + reach < clocks.size() && clocks[next + reach] <= clock; reach *= 2) next += reach;
  const auto near = std::span(clocks).subspan(next, std::min(reach, clocks.size() - next));
  next += static_cast<std::size_t>(std::ranges::upper_bound(near, clock) - near.begin());
  if (next == 0) return 0;
  if (next == clocks.size()) return integral_.back();
  return std::lerp(integral_[next - 1], integral_[next],
                   (clock - clocks[next - 1]) / (clocks[next] - clocks[next - 1]));
}

DailyCycle::Harmonic DailyCycle::harmonic(double from, double period, int days) const {
  static const std::vector<Harmonic> kPhases = [] {
    std::vector<Harmonic> phases;
    for (int bin = 0; bin < kBinsPerDay; ++bin) {
      const double angle = kTurn * (bin + 0.5) / kBinsPerDay;
      phases.push_back({std::cos(angle), std::sin(angle)});
    }
    return phases;
  }();
  Harmonic sum;
  std::size_t next = 0;
  double before = brightness_until(from, next);
  for (int bin = 0; bin < days * kBinsPerDay; ++bin) {
    const double after = brightness_until(from + (period * (bin + 1) / kBinsPerDay), next);
    const Harmonic& phase = kPhases[static_cast<std::size_t>(bin % kBinsPerDay)];
    const double share = 2 * (after - before) / (period * days);
    sum = {sum.cosine + (share * phase.cosine), sum.sine + (share * phase.sine)};
    before = after;
  }
  return sum;
}

double DailyCycle::strength(double period) const {
  const double span = light_->clock_s.back() - light_->clock_s.front();
  const int days = static_cast<int>(std::clamp<double>(span / period, 1, kDaysPerChunk));
  const int chunks = static_cast<int>(std::clamp<double>(std::ceil(span / (period * days)), 1, kMostChunks));
  double power = 0;
  for (int chunk = 0; chunk < chunks; ++chunk) {
    // Chunks start at samples, so that a long pause in the log takes none of them.
    const std::size_t first =
        light_->clock_s.size() / static_cast<std::size_t>(chunks) * static_cast<std::size_t>(chunk);
    const Harmonic found =
        harmonic(std::min(light_->clock_s[first], light_->clock_s.back() - (period * days)), period, days);
    power += square(found.cosine) + square(found.sine);
  }
  return std::sqrt(power / chunks);
}

DailyCycle::Rhythm DailyCycle::rhythm_at(double period) const {
  const double found = strength(period);
  // The share of the variance that the rhythm explains. Of n samples of noise, it explains about 2 / n.
  const double explained = square(found) / 2 / variance_;
  const double span = light_->clock_s.back() - light_->clock_s.front();
  const double samples = std::min(span, kDaysPerChunk * period) / light_->interval_s;
  return {period, found, variance_ > 1e-9 && explained > std::clamp(14 / samples, 0.08, 0.45),
          explained > 0.6};
}

std::optional<DailyCycle::Rhythm> DailyCycle::strongest(double shortest, double longest) const {
  if (light_->clock_s.size() < 2) return std::nullopt;
  constexpr double kFewestDays = 2.5;
  constexpr double kRatio = 1.015;
  const double most = std::min(longest, (light_->clock_s.back() - light_->clock_s.front()) / kFewestDays);
  std::optional<Rhythm> best;
  for (int step = 0; shortest * std::pow(kRatio, step) <= most; ++step) {
    const double period = shortest * std::pow(kRatio, step);
    const Rhythm found = rhythm_at(period);
    if (!best || found.strength > best->strength) best = found;
  }
  return best;
}

double DailyCycle::sharpen(double period) const {
  const std::vector<Noon> found = follow_noons(period);
  // The outer noons borrow from their neighbours, so a few days give nothing.
  constexpr std::size_t kOuter = 2;
  if (found.size() < 4 * kOuter) return period;
  const std::size_t apart = std::min<std::size_t>(7, (found.size() / 2) - kOuter);
  std::vector<double> periods;
  for (std::size_t day = kOuter + apart; day + kOuter < found.size(); ++day) {
    // Days without light only repeat the guess.
    if (found[day].seen && found[day - apart].seen)
      periods.push_back((found[day].clock - found[day - apart].clock) / static_cast<double>(apart));
  }
  return periods.size() < apart ? period : median(periods);
}

std::vector<double> DailyCycle::noons(double period) const {
  std::vector<double> clocks;
  for (const Noon& noon : follow_noons(period)) clocks.push_back(noon.clock);
  return clocks;
}

std::vector<DailyCycle::Noon> DailyCycle::follow_noons(double period) const {
  const double first = light_->clock_s.front();
  const double last = light_->clock_s.back();
  const int days = static_cast<int>(std::clamp((last - first) / period, 1.0, 3.0));
  const double clear = strength(period) / 4;
  // The noon nearest to a guess, by the light of the days around it. Faint light moves the count only a
  // little, or the noise of a polar night would gain and lose whole days.
  const auto nearest_noon = [&](double guess) -> Noon {
    const double from = std::max(first, std::min(guess - (period * days / 2), last - (period * days)));
    const Harmonic found = harmonic(from, period, days);
    const double share = std::hypot(found.cosine, found.sine) / clear;
    if (!(share > 0.2)) return {guess, guess, false};
    const double later =
        std::remainder(from + (period * std::atan2(found.sine, found.cosine) / kTurn) - guess, period);
    const double counted = guess + (std::min(1.0, square(square(share))) * later);
    return {counted, std::abs(later) < period / 10 ? guess + later : counted, share >= 1};
  };
  // The days are counted both ways from the first that is clearly seen.
  double start = first;
  while (start + period < last && !nearest_noon(start).seen) start += period;
  std::vector<Noon> noons = {nearest_noon(start)};
  while (noons.back().counted - (period / 2) > first)
    noons.push_back(nearest_noon(noons.back().counted - period));
  std::ranges::reverse(noons);
  while (noons.back().counted + (period / 2) < last)
    noons.push_back(nearest_noon(noons.back().counted + period));
  return noons;
}

}  // namespace sundial
