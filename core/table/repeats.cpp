#include "table/repeats.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>

#include "base/batches.hpp"

namespace sundial {
namespace {

/// A clock that is set back or restarts repeats its stamps, and a night its readings. So many changes of the
/// readings do not come twice by chance.
constexpr std::size_t kChangesToAgree = 10;
/// After rows that only one download holds, such as its events, a repeat may go on.
constexpr std::size_t kMostRowsBetween = 8;
/// Each costs a search at every fall of the clock.
constexpr std::size_t kMostRuns = 200;

bool holds(const std::vector<float>& column, std::size_t row) {
  return !column.empty() && !std::isnan(column[row]);
}

struct Repeat {
  std::size_t first = 0;  ///< the earlier row at which it starts
  std::size_t length = 0;
};

/// How many rows from `row` on repeat those from `first` on. Zero where that could be chance.
std::size_t length_of_repeat(const Readings& readings, std::size_t first, std::size_t row) {
  std::size_t changes = 0;
  std::size_t length = 0;
  for (; first + length < row && row + length < readings.size(); ++length) {
    const std::size_t a = first + length;
    const std::size_t b = row + length;
    bool agrees = readings.local[a] == readings.local[b] &&
                  !(holds(readings.reboot_count, a) && readings.reboot_count[a] != readings.reboot_count[b]);
    bool shares = false;
    bool adds = false;
    bool changed = false;
    for (const std::vector<float>& column : readings.columns) {
      if (!holds(column, b)) continue;
      (holds(column, a) ? shares : adds) = true;
      agrees = agrees && (!holds(column, a) || column[a] == column[b]);
      changed =
          changed || (length > 0 && holds(column, a) && holds(column, b - 1) && column[b] != column[b - 1]);
    }
    if (!agrees) break;
    const auto held_before = [a](const std::vector<float>& column) { return holds(column, a); };
    const bool completes = adds && !shares && std::ranges::any_of(readings.columns, held_before);
    changes += changed || completes ? 1 : 0;
  }
  return changes >= kChangesToAgree ? length : 0;
}

/// `runs` are those in which the stamps rise.
Repeat find_repeat(const Readings& readings, std::span<const RowRange> runs, std::size_t row) {
  const std::span<const double> stamps = readings.local;
  for (const RowRange run : runs) {
    if (run.begin >= row) break;
    const auto among = stamps.subspan(run.begin, std::min(run.end, row) - run.begin);
    const auto later =
        std::ranges::partition_point(among, [&](double stamp) { return !(stamp >= stamps[row]); });
    const std::size_t first = run.begin + static_cast<std::size_t>(later - among.begin());
    if (const std::size_t length = length_of_repeat(readings, first, row); length > 0) return {first, length};
  }
  return {};
}

/// For each row, the first that lists its moment. Empty where each is its own.
std::vector<std::uint32_t> originals_of(const Readings& readings) {
  const std::span<const double> stamps = readings.local;
  // A repeat starts where the stamps fall, or where an earlier download runs into the log's first row.
  std::vector<std::size_t> starts;
  std::vector<RowRange> runs;
  std::size_t run_begin = 0;
  for_each_row({1, stamps.size()}, [&](std::size_t row) {
    if (stamps[row] >= stamps[row - 1] && stamps[row] != stamps[0]) return;
    if (row - run_begin >= kChangesToAgree && runs.size() < kMostRuns) runs.push_back({run_begin, row});
    if (!runs.empty() && !std::isnan(stamps[row])) starts.push_back(row);
    run_begin = row;
  });
  std::vector<std::uint32_t> originals;
  std::size_t row = 0;
  for (const std::size_t start : starts) {
    row = std::max(row, start);
    for (std::size_t end = start + kMostRowsBetween; row <= end && row < stamps.size();) {
      const Repeat repeat = find_repeat(readings, runs, row);
      if (repeat.length == 0) {
        ++row;
        continue;
      }
      if (originals.empty()) {
        originals.resize(stamps.size());
        std::iota(originals.begin(), originals.end(), 0);
      }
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
  auto folded =
      std::make_shared<Readings>(Readings{readings.clock, readings.stamp_rule, readings.dates_only});
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const bool is_first = rows[row] == row;
    rows[row] = is_first ? static_cast<std::uint32_t>(folded->size()) : rows[rows[row]];
    if (is_first) folded->local.push_back(readings.local[row]);
  }
  const auto fill = [&](std::vector<float>& to, const std::vector<float>& from) {
    if (!from.empty()) to.resize(folded->size(), std::numeric_limits<float>::quiet_NaN());
    for (std::size_t row = 0; row < from.size(); ++row) {
      if (!std::isnan(from[row])) to[rows[row]] = from[row];
    }
  };
  for (std::size_t i = 0; i < kQuantityCount; ++i) fill(folded->columns[i], readings.columns[i]);
  fill(folded->reboot_count, readings.reboot_count);
  return Folded{std::move(folded), std::move(rows)};
}

}  // namespace sundial
