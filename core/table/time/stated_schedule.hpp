#pragma once

#include <optional>

#include "base/units.hpp"
#include "table/layout/facts.hpp"
#include "table/read_options.hpp"
#include "table/time/stamp.hpp"

namespace sundial {

/// When a header says that logging began, and how often a sample is taken.
struct StatedSchedule {
  std::optional<Stamp> start;  ///< of the first sample that the logger still holds; it has a date
  double interval_s = kNaN;
  std::optional<DateOrder> date_order;
  bool is_mission = false;  ///< an iButton's, whose start is printed in the zone of its stamps
};

[[nodiscard]] StatedSchedule stated_schedule(const Facts& facts);

}  // namespace sundial
