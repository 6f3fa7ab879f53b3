#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "table/readings.hpp"

namespace sundial {

/// From a column's numbers to its readings.
struct Conversion {
  double scale = 1;
  double shift = 0;
  double least = -1e30;  ///< what lies outside these, once converted, is a code for a fault
  double most = 1e30;
};

/// Patterns for `mentions`. Names are folded, so "Intensität" is "intensitat".
struct Vocabulary {
  std::string_view sure;
  std::string_view possible;  ///< short or vague names
  std::string_view unless;    ///< rules out what is only possible
  std::string_view never;
  std::string_view better;
  std::string_view worse;
  std::string_view if_it_behaves;  ///< names that count only where the values pass SensorKind::behaves
};

/// Some weeks of a column's values, in recording order and with none missing.
struct ColumnValues {
  std::vector<double> times;
  bool in_seconds = false;  ///< or else in a counter's unknown unit
  std::vector<double> values;
  std::vector<double> steps;
  double usual_step = 0;  ///< the median size
  double low = 0;         ///< the 2nd and 98th percentiles
  double high = 0;

  ColumnValues(std::span<const double> all_times, bool seconds, std::span<const double> all_values);

  template <class Test>
  [[nodiscard]] double share(Test test) const {
    return static_cast<double>(std::ranges::count_if(values, test)) / static_cast<double>(values.size());
  }
};

/// How the reader finds and reads one quantity. Each table/sensors/NAME.cpp returns its own from
/// `const SensorKind& sensors::NAME()`.
struct SensorKind {
  Quantity quantity;
  std::string_view name;
  Vocabulary names;
  int turn = 0;  ///< in choosing columns: "soil humidity" must go to the soil before the air can take it
  /// Tests a column without a telling name. It is strict, since a wrong column would date a log wrongly.
  bool (*behaves)(const ColumnValues&) = nullptr;
  /// Sets the unit and the bounds, from a column's words and its median number.
  void (*convert)(std::string_view words, double usual, Conversion&) = nullptr;
};

/// Its name in the settings and in an inspection, such as "soil_moisture_column".
[[nodiscard]] std::string column_key(const SensorKind& kind);

/// In their turns.
[[nodiscard]] std::span<const SensorKind* const> sensor_kinds();
[[nodiscard]] const SensorKind& sensor_kind(Quantity quantity);

}  // namespace sundial
