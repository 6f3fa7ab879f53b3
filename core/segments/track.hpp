#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "base/units.hpp"
#include "table/readings.hpp"

namespace sundial {

/// Rows as the evidence sees them: readings against a clock that has no steps and never falls.
/// The clock's zero is arbitrary, and its rate is right to within a quarter.
struct Track {
  const Readings* readings = nullptr;
  RowRange rows;                    ///< where it lies in the readings
  std::span<const double> clock_s;  ///< one for each of those rows
  double interval_s = kNaN;
  std::vector<RowRange> muted;  ///< rows that do not vote, counted from the track's first, in order
  std::shared_ptr<const std::vector<double>>
      held;  ///< what `clock_s` points into, where nothing else holds it

  /// Takes these as its clock.
  void hold(std::vector<double> times_s) {
    held = std::make_shared<const std::vector<double>>(std::move(times_s));
    clock_s = *held;
  }

  [[nodiscard]] std::size_t size() const { return clock_s.size(); }
  [[nodiscard]] double length_s() const { return clock_s.back() - clock_s.front(); }
  [[nodiscard]] double middle_s() const { return (clock_s.front() + clock_s.back()) / 2; }

  /// The first row at or after a time of the clock, or the end. It counts as `rows` does.
  [[nodiscard]] std::size_t row_at(double time_s) const;
  /// Takes the vote from those of these rows that it holds. They count as `rows` does.
  void mute(std::span<const RowRange> ranges);

  /// A value for each row, the muted ones too; empty where the logger lacks that sensor.
  [[nodiscard]] std::span<const float> operator[](Quantity quantity) const {
    const std::span<const float> all = (*readings)[quantity];
    return all.empty() ? all : all.subspan(rows.begin, rows.size());
  }
};

/// A track's readings of one quantity that vote, each at the middle of what it measured.
struct Samples {
  std::vector<double> clock_s;  ///< rising
  std::vector<double> values;   ///< all finite
  double interval_s = kNaN;
};

/// Drops missing and muted readings, and averages those that lie closer together than `finest_s`.
[[nodiscard]] Samples samples_of(const Track& track, Quantity quantity, double finest_s);

}  // namespace sundial
