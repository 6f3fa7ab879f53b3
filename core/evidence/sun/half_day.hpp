#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "base/statistics.hpp"
#include "segments/track.hpp"

namespace sundial {

[[nodiscard]] inline RowRange samples_between(const Samples& light, double from_s, double to_s) {
  const auto index = [&](double clock_s) {
    return static_cast<std::size_t>(std::ranges::lower_bound(light.clock_s, clock_s) - light.clock_s.begin());
  };
  return {index(from_s), index(to_s)};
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

  /// The first reading at least `later_s` after a step, or else the last.
  [[nodiscard]] double value_after(std::size_t from, double later_s) const {
    std::size_t step = from;
    while (step + 1 < size() && apart_s(from, step) < later_s) ++step;
    return value(step);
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

  /// The level of a lamp that burns until about `first`: light that stays the same for `long_s`, as no sky
  /// does, and that is switched.
  [[nodiscard]] std::optional<double> lamp_level(std::size_t first, double floor, double long_s) const {
    for (std::size_t from = std::min(first + 2, size()); from-- > 0;) {
      if (from < first && apart_s(from, first) > 3.5 * long_s) break;
      const double level = value(from) - floor;
      const double within = 0.08 * level;
      for (std::size_t step = from + 1; step < size() && std::abs(value(step) - value(from)) < within;
           ++step) {
        // Two readings may agree by chance, so they need those of the days before and after too.
        const bool steady = apart_s(from, step) >= long_s &&
                            (step > from + 1 || (recurs(from, -kDay, within) && recurs(from, kDay, within)));
        if (steady) return is_switched(from, level) ? std::optional(level) : std::nullopt;
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool recurs(std::size_t step, double later_s, double within) const {
    const double from_s = light_->clock_s[sample(step)] + later_s - (light_->interval_s / 2);
    const RowRange there = samples_between(*light_, from_s, from_s + light_->interval_s);
    return there.size() > 0 && std::abs(light_->values[there.begin] - value(step)) < within;
  }

  /// Whether, further into the night, the light drops from a step's reading by most of `level` at once.
  [[nodiscard]] bool is_switched(std::size_t step, double level) const {
    const std::vector<double>& values = light_->values;
    // Unsigned, so that stepping back past the first sample also ends beyond the last.
    const std::size_t outwards = dawn_ ? ~std::size_t{0} : 1;
    std::size_t off = sample(step);
    while (off < values.size() && values[off] > value(step) - (0.2 * level) &&
           std::abs(light_->clock_s[off] - light_->clock_s[sample(step)]) < kDay / 2)
      off += outwards;
    return off + outwards < values.size() && values[off + outwards] < value(step) - (0.8 * level);
  }

  const Samples* light_;
  RowRange range_;
  bool dawn_;
};

}  // namespace sundial
