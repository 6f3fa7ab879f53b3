#pragma once

#include <optional>
#include <vector>

#include "segments/track.hpp"

namespace sundial {

/// Finds the rhythm of day and night in a light series, on a clock of any unit and rate.
class DailyCycle {
 public:
  explicit DailyCycle(const Samples& light);

  struct Rhythm {
    double period = 0;      ///< in the unit of the samples' clock, good to about 1%
    double strength = 0;    ///< the amplitude of log light at that period
    bool clear = false;     ///< stronger than noise could make it
    bool dominant = false;  ///< so strong that no other period can rival it
  };

  /// The strongest rhythm whose period lies in the given range; none where the series is too short for it.
  [[nodiscard]] std::optional<Rhythm> strongest(double shortest, double longest) const;

  [[nodiscard]] Rhythm rhythm_at(double period) const;

  /// The middle of each day's light, to within half an hour or so, for every day from the first sample to the
  /// last. It follows a clock that steps or changes its rate.
  [[nodiscard]] std::vector<double> noons(double period) const;

  /// A rough period made exact enough to count the days of a long pause, by the noons of a week apart.
  [[nodiscard]] double sharpen(double period) const;

 private:
  struct Noon {
    double counted = 0;  ///< from which the next is looked for
    double clock = 0;
    bool seen = false;  ///< in clear light
  };

  struct Harmonic {
    double cosine = 0;
    double sine = 0;
  };
  /// `next` is the first sample after an earlier time, and is moved on to the first after this one.
  [[nodiscard]] double brightness_until(double clock, std::size_t& next) const;
  [[nodiscard]] Harmonic harmonic(double from, double period, int days) const;
  [[nodiscard]] double strength(double period) const;
  [[nodiscard]] std::vector<Noon> follow_noons(double period) const;

  const Samples* light_;
  std::vector<double> integral_;  ///< of the log light over time, up to each sample
  double variance_ = 0;           ///< of the log light
};

}  // namespace sundial
