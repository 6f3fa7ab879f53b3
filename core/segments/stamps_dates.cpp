#include "segments/stamps_dates.hpp"

#include <array>

#include "base/calendar.hpp"

namespace sundial {

double since_reset_epoch_s(double stamp_s) {
  // Most clock chips; FAT file systems and GPS; Unix. A zone west of Greenwich shows the evening before.
  constexpr std::array kEpochYears = {2000, 1980, 1970};
  for (const int year : kEpochYears) {
    const double since_s = stamp_s - midnight_s({.year = year});
    if (since_s >= (year == 1970 ? -kDay / 2 : 0)) return std::abs(since_s);
  }
  return kInfinity;
}

bool looks_just_reset(double stamp_s) {
  const double since_gps_epoch_s = stamp_s - midnight_s({.year = 1980, .day = 6});
  return since_reset_epoch_s(stamp_s) < 2 * kDay || (since_gps_epoch_s >= 0 && since_gps_epoch_s < 2 * kDay);
}

std::optional<double> with_day_and_month_swapped(double stamp_s) {
  const Date date = date_at(stamp_s);
  const Date swapped{.year = date.year, .month = date.day, .day = date.month};
  if (date.day == date.month || !is_valid(swapped)) return std::nullopt;
  return stamp_s + (midnight_s(swapped) - midnight_s(date));
}

double with_years_added(double stamp_s, int years) {
  const Date date = date_at(stamp_s);
  const double month_start_s = midnight_s({.year = date.year + years, .month = date.month});
  return month_start_s + ((date.day - 1) * kDay) + (stamp_s - midnight_s(date));
}

}  // namespace sundial
