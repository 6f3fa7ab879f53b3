#include "segments/stamps_runs.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "base/batches.hpp"

namespace sundial {
namespace {

constexpr double kHalfDay = 12 * kHour;
/// Two equal stamps are a duplicate. From this many on, those that just fill the gap after them had hung.
constexpr std::size_t kFewestFrozen = 3;
/// No burst of events puts this many different readings under one stamp, among rows that otherwise tick.
constexpr std::size_t kSurelyFrozen = 24;

double date_of(double stamp_s) { return kDay * std::floor(stamp_s / kDay); }

/// The stamp as a time of the morning: a dial shows 12:30 before 1:00.
double as_morning_s(double stamp_s) {
  return date_of(stamp_s) + std::fmod(stamp_s - date_of(stamp_s), kHalfDay);
}

/// Whether no hour passes 12, and on most dates the dial comes round again.
bool lacks_am_and_pm(std::span<const double> stamps_s) {
  std::size_t dates = 0;
  std::size_t turns = 0;
  double last_s = kNaN;
  for (const double stamp_s : stamps_s) {
    if (std::isnan(stamp_s)) continue;
    if (stamp_s - date_of(stamp_s) >= kHalfDay + kHour) return false;
    if (date_of(stamp_s) != date_of(last_s)) {
      ++dates;
    } else if (as_morning_s(last_s) - as_morning_s(stamp_s) >= kHalfDay / 2) {
      ++turns;
    }
    last_s = stamp_s;
  }
  return turns >= 2 && 2 * turns >= dates && turns <= dates;
}

/// How many of a date's rows come before noon: those until the dial comes round or, where rows are missing so
/// that it does not, those before the longest gap. The gaps to the dates on either side count too.
std::size_t rows_before_noon(std::span<const double> mornings_s, double gap_before_s, double gap_after_s) {
  std::size_t count = gap_before_s > gap_after_s ? 0 : mornings_s.size();
  double longest_s = std::max(gap_before_s, gap_after_s);
  double deepest_s = 0;
  for (std::size_t next = 1; next < mornings_s.size(); ++next) {
    const double step_s = mornings_s[next] - mornings_s[next - 1];
    if (step_s < deepest_s) {
      deepest_s = step_s;
      count = next;
    } else if (deepest_s == 0 && step_s > longest_s) {
      longest_s = step_s;
      count = next;
    }
  }
  return count;
}

bool readings_vary(const Readings& readings, RowRange rows) {
  return std::ranges::any_of(readings.columns, [rows](std::span<const float> column) {
    if (column.empty()) return false;
    const std::span<const float> part = column.subspan(rows.begin, rows.size());
    return std::ranges::adjacent_find(part, [](float a, float b) { return a < b || a > b; }) != part.end();
  });
}

/// Whether the two steps before a run, or the two after it, are of one interval each.
bool ticks_beside(std::span<const double> clock_s, RowRange run, double interval_s) {
  const auto ticks_from = [&](std::size_t row) {
    return std::abs(clock_s[row + 1] - clock_s[row] - interval_s) < interval_s / 2 &&
           std::abs(clock_s[row + 2] - clock_s[row + 1] - interval_s) < interval_s / 2;
  };
  return (run.begin >= 2 && ticks_from(run.begin - 2)) ||
         (run.end + 2 < clock_s.size() && ticks_from(run.end));
}

/// Spreads out a run of equal stamps among `rows`, where the clock had hung.
[[gnu::noinline]] void spread_run(Segmentation& result, const Readings& readings, RowRange run, RowRange rows,
                                  double interval_s, bool may_fall) {
  std::vector<double>& clock_s = result.clock_s;
  if (!ticks_beside(clock_s, run, interval_s)) return;
  const double stamp_s = clock_s[run.begin];
  const auto count = static_cast<double>(run.size());
  const double gap_s = run.end < rows.end ? clock_s[run.end] - stamp_s : kInfinity;
  // A clock that hangs between two rows shows that moment, so the gap may be up to an interval short.
  const double spare_s = gap_s - (count * interval_s);
  const bool fills_gap = spare_s > -interval_s && spare_s <= interval_s / 2;
  const bool sure = run.size() >= kSurelyFrozen && readings_vary(readings, run);
  if (!fills_gap && !(sure && (spare_s > 0 || may_fall))) return;
  for (std::size_t row = run.begin + 1; row < run.end; ++row) {
    clock_s[row] =
        stamp_s + (static_cast<double>(row - run.begin) * (fills_gap ? gap_s / count : interval_s));
    result.bad_stamps.push_back(row);
  }
}

void spread(Segmentation& result, const Readings& readings, RowRange rows, double interval_s, bool may_fall) {
  const std::span<const double> clock_s = result.clock_s;
  std::size_t begin = rows.begin;
  for_each_row(rows, [&](std::size_t row) {
    if (row + 1 < rows.end && clock_s[row + 1] == clock_s[row]) return;
    if (const RowRange run{begin, row + 1}; run.size() >= kFewestFrozen)
      spread_run(result, readings, run, rows, interval_s, may_fall);
    begin = row + 1;
  });
}

}  // namespace

void restore_afternoons(Segmentation& result, double interval_s) {
  std::vector<double>& clock_s = result.clock_s;
  if (!lacks_am_and_pm(clock_s)) return;
  std::vector<std::size_t> rows;
  std::vector<double> mornings_s;
  for (std::size_t row = 0; row < clock_s.size(); ++row) {
    if (std::isnan(clock_s[row])) continue;
    rows.push_back(row);
    mornings_s.push_back(as_morning_s(clock_s[row]));
  }
  const std::size_t bad_before = result.bad_stamps.size();
  // An end of the log counts as the least of gaps.
  const double end_gap_s = 1.5 * interval_s;
  for (RowRange date; date.end < rows.size();) {
    date = {date.end, date.end + 1};
    while (date.end < rows.size() && date_of(mornings_s[date.end]) == date_of(mornings_s[date.begin]))
      ++date.end;
    const std::size_t noon =
        date.begin +
        rows_before_noon(
            std::span(mornings_s).subspan(date.begin, date.size()),
            date.begin == 0 ? end_gap_s : mornings_s[date.begin] - clock_s[rows[date.begin - 1]],
            date.end == rows.size() ? end_gap_s : mornings_s[date.end] - mornings_s[date.end - 1] - kHalfDay);
    for (std::size_t index = date.begin; index < date.end; ++index) {
      const double mended_s = mornings_s[index] + (index < noon ? 0 : kHalfDay);
      if (mended_s != clock_s[rows[index]]) result.bad_stamps.push_back(rows[index]);
      clock_s[rows[index]] = mended_s;
    }
  }
  if (result.bad_stamps.size() == bad_before) return;
  result.notices.push_back({"twelve_hour_stamps",
                            "The stamps are those of a 12-hour clock, without AM and PM. The order of the "
                            "rows shows which is which."});
}

void spread_repeated_stamps(Segmentation& result, const Readings& readings, double interval_s) {
  spread(result, readings, {0, result.clock_s.size()}, interval_s, false);
}

void spread_stalled_stamps(Segmentation& result, const Readings& readings, double interval_s) {
  for (const Segment& segment : result.segments) {
    if (segment.stamps_plausible) spread(result, readings, segment.rows, interval_s, true);
  }
}

}  // namespace sundial
