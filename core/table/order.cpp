#include "table/order.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <numeric>
#include <utility>

#include "base/calendar.hpp"
#include "base/statistics.hpp"
#include "base/units.hpp"
#include "table/downloads.hpp"

namespace sundial {
namespace {

/// A few falls are a clock's: daylight saving, a restart, or a setting by hand.
constexpr std::size_t kMostFallsOfAClock = 3;

std::size_t count_falls(std::span<const double> stamps) {
  std::size_t falls = 0;
  for (std::size_t i = 1; i < stamps.size(); ++i) falls += stamps[i] < stamps[i - 1] ? 1 : 0;
  return falls;
}

struct Rhythm {
  double step_s = 0;
  std::size_t breaks = 0;  ///< steps that differ from it by over a quarter
};

Rhythm rhythm_of(std::span<const double> stamps) {
  std::vector<double> steps;
  for (std::size_t i = 1; i < stamps.size(); ++i) {
    if (stamps[i] > stamps[i - 1]) steps.push_back(stamps[i] - stamps[i - 1]);
  }
  Rhythm rhythm{median(steps)};
  for (std::size_t i = 1; i < stamps.size(); ++i)
    rhythm.breaks += std::abs(stamps[i] - stamps[i - 1] - rhythm.step_s) <= rhythm.step_s / 4 ? 0 : 1;
  return rhythm;
}

/// Whether one row in `one_in` lies on one line of stamp against row, to which the stamps come back.
bool return_to_one_line(std::span<const double> stamps, double step_s, std::size_t one_in) {
  std::map<double, std::pair<std::size_t, std::size_t>> lines;  // rows and runs, by the line's start
  double last = kNaN;
  for (std::size_t i = 0; i < stamps.size(); ++i) {
    const double start = std::round((stamps[i] - stamps[0]) / step_s) - static_cast<double>(i);
    if (std::isnan(start)) continue;
    auto& [rows, runs] = lines[start];
    ++rows;
    runs += start == std::exchange(last, start) ? 0 : 1;
    if (one_in * rows > stamps.size() && runs > 1) return true;
  }
  return false;
}

/// Whether the falls go once day and month change places, as a spreadsheet exchanges them where it can.
bool have_days_for_months(std::vector<double> stamps) {
  for (double& stamp : stamps) {
    const Date date = date_at(stamp);
    if (date.day <= 12) stamp += midnight_s({date.year, date.day, date.month}) - midnight_s(date);
  }
  return count_falls(stamps) <= kMostFallsOfAClock;
}

bool are_out_of_order(const std::vector<double>& listed) {
  const std::size_t falls = count_falls(listed);
  if (falls <= kMostFallsOfAClock) return false;
  std::vector<double> sorted = listed;
  std::ranges::sort(sorted);
  const Rhythm before = rhythm_of(listed);
  const Rhythm after = rhythm_of(sorted);
  // Sorting mends a break for each fall of misplaced rows. With wrong stamps it makes as many as it mends.
  const bool mends = before.breaks >= after.breaks + (3 * falls / 4);
  const bool events =
      2 * std::min(before.breaks, after.breaks) > listed.size() && sorted.front() >= kEarliestSetClock;
  return (mends || events) && !return_to_one_line(listed, before.step_s, 2) && !have_days_for_months(listed);
}

}  // namespace

double interval_of_garbled_s(std::span<const double> stamps) {
  // Fewer rows, or closer ones, can lie on a line by chance.
  constexpr std::size_t kFewestRows = 60;
  constexpr double kShortest = 5;
  constexpr std::size_t kEnoughRows = 5000;
  std::map<double, std::size_t> votes;
  for (std::size_t apart = 1; apart <= 3; ++apart) {
    for (std::size_t row = apart; row < std::min(stamps.size(), kEnoughRows); ++row) {
      const double step_s = std::round((stamps[row] - stamps[row - apart]) / static_cast<double>(apart));
      if (step_s >= kShortest) ++votes[step_s];
    }
  }
  if (stamps.size() < kFewestRows || votes.empty()) return kNaN;
  const double step_s =
      std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
  return return_to_one_line(stamps, step_s, 3) ? step_s : kNaN;
}

std::vector<std::uint32_t> time_order(std::span<const double> stamps) {
  if (count_falls(stamps) <= kMostFallsOfAClock) return {};
  std::vector<double> readable(stamps.begin(), stamps.end());
  std::erase_if(readable, [](double stamp) { return std::isnan(stamp); });
  if (!are_out_of_order(readable) || !std::isnan(interval_of_garbled_s(stamps))) return {};
  std::vector<std::uint32_t> rows(stamps.size());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::stable_sort(
      rows, {}, [&](std::uint32_t row) { return std::isnan(stamps[row]) ? kInfinity : stamps[row]; });
  return rows;
}

}  // namespace sundial
