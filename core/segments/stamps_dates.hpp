#pragma once

#include <optional>

#include "base/units.hpp"

// The dates that wrong clocks are known to show.
namespace sundial {

/// A GPS receiver counts weeks in ten bits.
inline constexpr double kGpsRollover = 1024 * 7 * kDay;

/// A step of more than this changes the date, and not just the time: a day, and a change of zone on top.
inline constexpr double kLongestStep = kDay + (2 * kHour);
/// A day, less an hour of daylight saving.
inline constexpr double kShortestDay = kDay - kHour;
/// The seconds by which two stamps of one moment can differ, as each is rounded.
inline constexpr double kStampRounding = 2;

/// No logger waits in the field for longer than this, so a longer leap is the clock's.
inline constexpr double kLongestPause = 5 * kYear;

/// For how long a clock would have run since it lost power, were it one that restarts in 1970, 1980 or 2000.
[[nodiscard]] double since_reset_epoch_s(double stamp_s);

/// Whether a clock that shows this could have been switched on, unset, within the last two days.
[[nodiscard]] bool looks_just_reset(double stamp_s);

/// The same time of day with day and month exchanged, where that is another valid date.
[[nodiscard]] std::optional<double> with_day_and_month_swapped(double stamp_s);

/// The same day and time in another year. 29 February becomes 1 March where it must.
[[nodiscard]] double with_years_added(double stamp_s, int years);

}  // namespace sundial
