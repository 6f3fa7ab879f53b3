#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/units.hpp"

namespace sundial {

enum class ClockKind : std::uint8_t { kDateTime, kCounter };

/// What a stamp marks: an instant, or a point of the interval that its reading averages.
enum class StampRule : std::uint8_t { kUnknown, kInstant, kStart, kMiddle, kEnd };

/// Whether a column holds each interval's highest or lowest value.
enum class Extreme : std::uint8_t { kNone, kLowest, kHighest };

enum class Quantity : std::uint8_t { kLight, kTemperature, kHumidity, kPressure, kSoilMoisture, kRain };
inline constexpr std::size_t kQuantityCount = 6;

/// What a thermometer lay in, as far as its column's name or its format says.
enum class Medium : std::uint8_t { kUnknown, kAir, kSoil, kWater };

/// When the header of one download says that its samples were taken. Either number may be NaN.
struct Sampling {
  RowRange rows;
  double start_s = kNaN;  ///< of the first sample, in the unit and zone of Readings::local
  double interval_s = kNaN;
};

/// The numbers that one logger recorded, in recording order. Every vector but `samplings` is empty or has a
/// value for each row.
struct Readings {
  ClockKind clock = ClockKind::kDateTime;
  StampRule stamp_rule = StampRule::kUnknown;         ///< of the first quantity; see rule_of()
  bool dates_only = false;                            ///< the stamps name days, as in a table of daily totals
  std::array<StampRule, kQuantityCount> own_rules{};  ///< kUnknown where a quantity follows `stamp_rule`
  Medium temperature_medium = Medium::kUnknown;
  bool times_of_day = false;  ///< a counter made of clock times alone, from the first row's midnight

  /// Seconds since 1970 on the logger's clock, or the counter's raw number. NaN where unreadable.
  /// Stamps that carry their own offsets are all brought to the first one's offset.
  std::vector<double> local;
  /// In the file's units, but temperature in Celsius and rain in mm where the file states its unit.
  std::array<std::vector<float>, kQuantityCount> columns;  ///< NaN where missing
  std::vector<float> reboot_count;
  std::vector<double> uptime_s;     ///< a counter beside date-times, which may restart or wrap
  std::vector<Sampling> samplings;  ///< their rows overlap where the downloads do

  [[nodiscard]] std::size_t size() const { return local.size(); }
  [[nodiscard]] const std::vector<float>& operator[](Quantity quantity) const {
    return columns[static_cast<std::size_t>(quantity)];
  }
  [[nodiscard]] std::vector<float>& operator[](Quantity quantity) {
    return columns[static_cast<std::size_t>(quantity)];
  }

  /// A station's radiation may be a mean up to the stamp, and its temperature a reading at the stamp.
  [[nodiscard]] StampRule rule_of(Quantity quantity) const {
    const StampRule own = own_rules[static_cast<std::size_t>(quantity)];
    return own == StampRule::kUnknown ? stamp_rule : own;
  }

  /// What to add to a stamp to reach the middle of what its reading measured.
  [[nodiscard]] double stamp_to_middle_s(double interval_s, Quantity quantity = Quantity::kLight) const {
    const StampRule rule = rule_of(quantity);
    return rule == StampRule::kStart ? interval_s / 2 : rule == StampRule::kEnd ? -interval_s / 2 : 0;
  }

  /// The same kind of record, with no rows.
  [[nodiscard]] Readings without_rows() const {
    return {clock, stamp_rule, dates_only, own_rules, temperature_medium, times_of_day};
  }

  /// These rows alone, in this order. The samplings are dropped.
  [[nodiscard]] Readings select(std::span<const std::uint32_t> rows) const;

  /// Fills in all but `local`, which is already whole, from a part whose rows lie at `places`.
  /// `shift_s` brings the part's stamps to this zone.
  void fill_from(const Readings& part, std::span<const std::uint32_t> places, double shift_s = 0);

  void reverse();
};

}  // namespace sundial
