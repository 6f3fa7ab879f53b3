#pragma once

#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>

// All times are seconds in a double. True times count from 1970-01-01T00:00:00Z without leap seconds.
namespace sundial {

inline constexpr double kMinute = 60;
inline constexpr double kHour = 3600;
inline constexpr double kDay = 86400;
inline constexpr double kYear = 365.2422 * kDay;
inline constexpr double kPpm = 1e-6;
inline constexpr double kDegree = std::numbers::pi / 180;
inline constexpr double kTurn = 2 * std::numbers::pi;
/// The sun's mean pace across the sky.
inline constexpr double kRadiansPerSecond = kTurn / kDay;
inline constexpr double kSecondsPerDegree = kDay / 360;
inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// The rows from `begin` up to, and not including, `end`.
struct RowRange {
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - begin; }
  [[nodiscard]] bool contains(std::size_t row) const { return begin <= row && row < end; }
  [[nodiscard]] bool overlaps(RowRange other) const { return begin < other.end && other.begin < end; }
};

/// A span of time, which may be open at either end.
struct Period {
  double from_s = -kInfinity;
  double to_s = kInfinity;

  /// No time at all, as a start for include().
  static constexpr Period none() { return {.from_s = kInfinity, .to_s = -kInfinity}; }

  [[nodiscard]] bool empty() const { return !(from_s <= to_s); }
  [[nodiscard]] bool contains(double time_s) const { return from_s <= time_s && time_s <= to_s; }
  /// Widens it to hold another, unless that is empty.
  void include(Period other) {
    if (!other.empty())
      *this = {.from_s = std::fmin(from_s, other.from_s), .to_s = std::fmax(to_s, other.to_s)};
  }
};

/// `seconds` less the nearest whole number of days: within half a day of zero.
inline double within_day(double seconds) { return seconds - (kDay * std::round(seconds / kDay)); }

inline double square(double value) { return value * value; }

}  // namespace sundial
