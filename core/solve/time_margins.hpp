#pragma once

#include <cstddef>
#include <utility>

#include "solve/time_of_day.hpp"

// How well the time of day of date-time stamps is known.

namespace sundial {

/// A stamp counts as tested only to this margin.
inline constexpr double kWidestKeptMargin = 2 * kHour;

/// What tested a segment's stamps, and which of them.
struct StampTest {
  Sources sources = 0;
  RowRange rows;  ///< counted from the segment's first
};

[[nodiscard]] StampTest stamp_test(const TimeOfDay& time, const ClockSigns& signs);

/// By how much the light's noon is ahead of the repaired times in a span that saw the sun, and the standard
/// error of that.
[[nodiscard]] std::pair<double, double> noon_after_repair(const TimeOfDay& time, std::size_t span);

/// The step that the light's noon takes at the start of a span, if the repair leaves it in and noon stays
/// off from there on. Otherwise zero.
[[nodiscard]] double lasting_noon_step_s(const TimeOfDay& time, std::size_t span);

/// The largest error that the tests could have missed at a reading of the claimed clock. Half a day where
/// nothing tested it.
[[nodiscard]] double could_miss_s(const TimeOfDay& time, std::size_t span, double claimed_s);

/// The 95% bound on the error of the repair there, over all the histories.
[[nodiscard]] double rival_margin_s(const TimeOfDay& time, std::size_t span, double claimed_s);

/// The likelihood, by the logger's own evidence, of each error that may be left in the repaired times.
[[nodiscard]] DayProfile remaining_error(const TimeOfDay& time);

}  // namespace sundial
