#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace sundial {

enum class ClockKind : std::uint8_t { kDateTime, kCounter };

/// What a stamp marks: an instant, or a point of the interval that its reading averages.
enum class StampRule : std::uint8_t { kUnknown, kInstant, kStart, kMiddle, kEnd };

/// Whether a column holds each interval's highest or lowest value.
enum class Extreme : std::uint8_t { kNone, kLowest, kHighest };

enum class Quantity : std::uint8_t { kLight, kTemperature, kHumidity, kPressure, kSoilMoisture, kRain };
inline constexpr std::size_t kQuantityCount = 6;

/// The numbers that one logger recorded, in recording order. Every vector is empty or has a value for each
/// row.
struct Readings {
  ClockKind clock = ClockKind::kDateTime;
  StampRule stamp_rule = StampRule::kUnknown;
  bool dates_only = false;  ///< the stamps name days, as in a table of daily totals

  /// Seconds since 1970 on the logger's clock, or the counter's raw number. NaN where unreadable.
  /// Stamps that carry their own offsets are all brought to the first one's offset.
  std::vector<double> local;
  /// In the file's units, but temperature in Celsius and rain in mm where the file states its unit.
  std::array<std::vector<float>, kQuantityCount> columns;  ///< NaN where missing
  std::vector<float> reboot_count;

  [[nodiscard]] std::size_t size() const { return local.size(); }
  [[nodiscard]] const std::vector<float>& operator[](Quantity quantity) const {
    return columns[static_cast<std::size_t>(quantity)];
  }
  [[nodiscard]] std::vector<float>& operator[](Quantity quantity) {
    return columns[static_cast<std::size_t>(quantity)];
  }

  /// What to add to a stamp to reach the middle of what its reading measured.
  [[nodiscard]] double stamp_to_middle_s(double interval_s) const {
    if (stamp_rule == StampRule::kStart) return interval_s / 2;
    return stamp_rule == StampRule::kEnd ? -interval_s / 2 : 0;
  }
};

}  // namespace sundial
