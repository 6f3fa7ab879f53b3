#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "base/error.hpp"
#include "evidence/kind.hpp"
#include "evidence/offset_evidence.hpp"
#include "evidence/weather/weather_comparison.hpp"
#include "table/logger.hpp"

namespace sundial {

struct CheckedReference;

/// A reference in UTC, ready to be matched.
struct PreparedReference {
  std::optional<WeatherRecord> hourly;
  std::optional<WeatherRecord> daily;  ///< where the reference, or one of the logs, is too coarse for hours
  std::map<const KindList::Entry*, std::shared_ptr<const ReferenceMatcher>> matchers;  ///< of the other kinds
  Period span = Period::none();  ///< empty where there is nothing to match
  DayProfile error;              ///< the likelihood of each error that may be left in its time of day
  std::vector<Notice> notices;
  /// Its rows, where the sun or the daily warming found fault with their clock.
  std::shared_ptr<const CheckedReference> faulty;

  /// The record to match a log of that detail against, or null.
  [[nodiscard]] const WeatherRecord* record_for(Detail log) const;
};

/// What the logs can be matched by.
struct Wants {
  std::array<bool, kQuantityCount> quantities{};  ///< those that some log holds
  bool daily = false;
  std::optional<Site> site;  ///< theirs, which stands in for the reference's

  [[nodiscard]] bool holds(Quantity quantity) const { return quantities[static_cast<std::size_t>(quantity)]; }
};

/// Brings a reference's stamps to UTC, by its zone or by the sun that it saw, and reduces it to what is
/// wanted.
[[nodiscard]] PreparedReference prepare_reference(const Reference& reference, const Wants& wants);

}  // namespace sundial
