#include "table/repeats.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <set>
#include <span>

#include "base/batches.hpp"

namespace sundial {
namespace {

/// A clock that is set back or restarts repeats its stamps, and a night its readings. So many changes of the
/// readings do not come twice by chance.
constexpr std::size_t kChangesToAgree = 10;
/// After rows that only one download holds, such as its events, a repeat may go on.
constexpr std::size_t kMostRowsBetween = 8;
/// Each run is searched at each fall or leap of the clock.
constexpr std::size_t kMostRuns = 200;
constexpr std::size_t kMostLeaps = 2000;

bool holds(const std::vector<float>& column, std::size_t row) {
  return !column.empty() && !std::isnan(column[row]);
}

struct Repeat {
  std::size_t first = 0;  ///< the earlier row at which it starts
  std::size_t length = 0;
  bool sure = false;
};

/// Whether two rows have one stamp, and differ in nothing that both hold.
bool agree(const Readings& readings, std::size_t a, std::size_t b) {
  const auto differs = [a, b](const std::vector<float>& column) {
    return holds(column, a) && holds(column, b) && column[a] != column[b];
  };
  return readings.local[a] == readings.local[b] && !differs(readings.reboot_count) &&
         std::ranges::none_of(readings.columns, differs);
}

/// Whether it says anything that `later` agrees with `earlier`: a reading of both has just changed, or each
/// holds only quantities that the other lacks.
bool is_telling(const Readings& readings, std::size_t earlier, std::size_t later) {
  const auto any = [&](const auto& test) { return std::ranges::any_of(readings.columns, test); };
  const auto shared = [&](const auto& column) { return holds(column, earlier) && holds(column, later); };
  if (any(shared)) {
    return any([&](const auto& column) {
      return shared(column) && holds(column, later - 1) && column[later] != column[later - 1];
    });
  }
  return any([&](const auto& column) { return holds(column, earlier); }) &&
         any([&](const auto& column) { return holds(column, later); });
}

/// Whether a reading takes three values in these rows. One that flickers between two, or light that is only
/// on or off, can repeat by itself.
bool varies(const Readings& readings, RowRange rows) {
  return std::ranges::any_of(readings.columns, [rows](const std::vector<float>& column) {
    std::set<float> values;
    for (std::size_t row = rows.begin; row < rows.end && values.size() < 3; ++row) {
      if (holds(column, row)) values.insert(column[row]);
    }
    return values.size() == 3;
  });
}

/// How far the rows from `row` on repeat those from `first` on.
Repeat compare(const Readings& readings, std::size_t first, std::size_t row) {
  std::size_t telling = 0;
  std::size_t length = 0;
  for (; first + length < row && row + length < readings.size() &&
         agree(readings, first + length, row + length);
       ++length) {
    if (telling < kChangesToAgree && is_telling(readings, first + length, row + length)) ++telling;
  }
  return {first, length, telling == kChangesToAgree && varies(readings, {first, first + length})};
}

/// `runs` are those in which the stamps rise.
Repeat find_repeat(const Readings& readings, std::span<const RowRange> runs, std::size_t row) {
  constexpr std::size_t kLong = 1000;  // a dead sensor agrees with every run, and one of them is enough
  const std::span<const double> stamps = readings.local;
  for (const RowRange run : runs) {
    if (run.begin >= row) break;
    if (stamps[row] < stamps[run.begin] || stamps[row] > stamps[run.end - 1]) continue;
    const auto among = stamps.subspan(run.begin, std::min(run.end, row) - run.begin);
    const auto later =
        std::ranges::partition_point(among, [&](double stamp) { return !(stamp >= stamps[row]); });
    const std::size_t first = run.begin + static_cast<std::size_t>(later - among.begin());
    if (const Repeat repeat = compare(readings, first, row); repeat.sure || repeat.length > kLong)
      return repeat;
  }
  return {};
}

struct Breaks {
  std::vector<RowRange> runs;       ///< in which the stamps rise
  std::vector<std::size_t> starts;  ///< the rows at which a repeat may start
};

/// A repeat starts where the stamps fall, where they leap back to before a restart, or where an earlier
/// download runs into the log's first row.
Breaks breaks_in(std::span<const double> stamps) {
  Breaks breaks;
  std::size_t begin = 0;
  for_each_row({1, stamps.size()}, [&](std::size_t row) {
    const double step = stamps[row] - stamps[row - 1];
    if (step >= 0 && stamps[row] != stamps[0]) {
      const bool leaps = !breaks.runs.empty() && step > 1.5 * (stamps[row - 1] - stamps[row - 2]);
      if (leaps && breaks.starts.size() < kMostLeaps) breaks.starts.push_back(row);
      return;
    }
    if (row - begin >= kChangesToAgree && breaks.runs.size() < kMostRuns) breaks.runs.push_back({begin, row});
    if (!breaks.runs.empty() && !std::isnan(stamps[row])) breaks.starts.push_back(row);
    begin = row;
  });
  return breaks;
}

/// For each row, the first that lists its moment. Empty where each is its own.
std::vector<std::uint32_t> originals_of(const Readings& readings) {
  const auto [runs, starts] = breaks_in(readings.local);
  std::vector<std::uint32_t> originals;
  std::size_t row = 0;
  for (const std::size_t start : starts) {
    row = std::max(row, start);
    for (std::size_t end = start + kMostRowsBetween; row <= end && row < readings.size();) {
      const Repeat repeat = find_repeat(readings, runs, row);
      if (!repeat.sure) {
        row += std::max<std::size_t>(repeat.length, 1);
        continue;
      }
      if (originals.empty()) {
        originals.resize(readings.size());
        std::iota(originals.begin(), originals.end(), 0);
      }
      // It may have started before the fall that showed it.
      for (std::size_t a = repeat.first, b = row; a > 0 && b > repeat.first + repeat.length &&
                                                  originals[b - 1] == b - 1 && agree(readings, a - 1, b - 1);)
        originals[--b] = originals[--a];
      for (std::size_t i = 0; i < repeat.length; ++i) originals[row++] = originals[repeat.first + i];
      end = row + kMostRowsBetween;
    }
  }
  return originals;
}

}  // namespace

std::optional<Folded> fold_repeats(const Readings& readings) {
  std::vector<std::uint32_t> rows = originals_of(readings);
  if (rows.empty()) return std::nullopt;
  auto folded = std::make_shared<Readings>(readings.without_rows());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const bool is_first = rows[row] == row;
    rows[row] = is_first ? static_cast<std::uint32_t>(folded->size()) : rows[rows[row]];
    if (is_first) folded->local.push_back(readings.local[row]);
  }
  folded->fill_from(readings, rows);
  return Folded{std::move(folded), std::move(rows)};
}

}  // namespace sundial
