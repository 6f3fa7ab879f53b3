#include "table/downloads.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>

#include "base/statistics.hpp"
#include "base/units.hpp"

namespace sundial {
namespace {

/// After a restart, a counter repeats its numbers and a night its darkness. So many rows in a row do not
/// agree by chance.
constexpr std::size_t kRowsToAgree = 200;

/// A download may open with a few events that another lacks, or with a stamp that it repeats.
constexpr std::size_t kMostStarts = 64;

struct Row {
  std::uint32_t download = 0;
  std::uint32_t row = 0;
};

/// The places in two lists of rows from which they run together.
struct Overlap {
  std::size_t in_earlier = 0;
  std::size_t in_later = 0;
};

/// Exports differ in their decimals, and in Celsius or Fahrenheit.
bool differ(float a, float b) { return std::abs(a - b) > 0.06F + (1e-3F * std::abs(a)); }

class Joiner {
 public:
  explicit Joiner(std::span<const Download> downloads) : downloads_(downloads) {}

  [[nodiscard]] bool pair_shares_rows() const {
    const std::vector<Row> first = rows_of(0);
    const std::vector<Row> second = rows_of(1);
    return find_overlap(first, second) || find_overlap(second, first);
  }

  Joined join() {
    std::vector<std::uint32_t> given(downloads_.size());
    std::iota(given.begin(), given.end(), 0);
    const auto shown = by_start(given);
    for (const std::uint32_t download : shown.value_or(given)) add(download);
    Joined joined{.in_given_order = !shown && !resumed_.empty()};
    for (const Download& download : downloads_) joined.rows.emplace_back(download.readings->size());
    for (std::uint32_t i = 0; i < rows_.size(); ++i) joined.rows[rows_[i].download][rows_[i].row] = i;
    for (const auto& [copy, original] : copies_)
      joined.rows[copy.download][copy.row] = joined.rows[original.download][original.row];
    joined.readings = gather(joined.rows);
    for (const Row row : resumed_) joined.resumed_rows.push_back(joined.rows[row.download][row.row]);
    std::ranges::sort(joined.resumed_rows);
    return joined;
  }

 private:
  [[nodiscard]] const Readings& readings(Row row) const { return *downloads_[row.download].readings; }
  [[nodiscard]] double time(Row row) const {
    return readings(row).local[row.row] + downloads_[row.download].shift_s;
  }

  /// Whether a counter, or a clock that was not set, runs on from one download into the other.
  [[nodiscard]] bool runs_on(std::uint32_t from, std::uint32_t to) const {
    constexpr double kMostSteps = 12;
    const std::vector<double>& before = downloads_[from].readings->local;
    const double gap = readable_span(downloads_[to].readings->local).from_s - readable_span(before).to_s;
    return gap > 0 && gap <= kMostSteps * typical_step(before);
  }

  /// Nothing where their first stamps do not show it.
  [[nodiscard]] std::optional<std::vector<std::uint32_t>> by_start(std::vector<std::uint32_t> order) const {
    std::vector<double> starts;
    for (const Download& download : downloads_)
      starts.push_back(readable_span(download.readings->local).from_s + download.shift_s);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t i) { return starts[i]; });
    const bool dated = downloads_[0].readings->clock == ClockKind::kDateTime &&
                       std::ranges::all_of(starts, [](double start) {
                         return start >= kEarliestSetClock && std::isfinite(start);
                       });
    const auto breaks = [this](std::uint32_t from, std::uint32_t to) { return !runs_on(from, to); };
    return dated || std::ranges::adjacent_find(order, breaks) == order.end() ? std::optional(order)
                                                                             : std::nullopt;
  }

  [[nodiscard]] std::vector<Row> rows_of(std::uint32_t download) const {
    std::vector<Row> rows(downloads_[download].readings->size());
    for (std::uint32_t i = 0; i < rows.size(); ++i) rows[i] = {download, i};
    return rows;
  }

  [[nodiscard]] float value(Row row, std::size_t quantity) const {
    const std::vector<float>& column = readings(row).columns[quantity];
    return column.empty() ? std::numeric_limits<float>::quiet_NaN() : column[row.row];
  }

  [[nodiscard]] bool has_set_clock(Row row) const {
    return readings(row).clock == ClockKind::kDateTime && time(row) >= kEarliestSetClock;
  }

  [[nodiscard]] bool same(Row a, Row b) const {
    if (time(a) != time(b) && !(std::isnan(time(a)) && std::isnan(time(b)))) return false;
    for (std::size_t i = 0; i < kQuantityCount; ++i) {
      if (differ(value(a, i), value(b, i))) return false;
    }
    return true;
  }

  [[nodiscard]] bool comes_first(Row a, Row b) const { return time(a) < time(b) || std::isnan(time(a)); }

  /// Whether rows of equal stamps hold the same record. Some readings may have been edited, so it is enough
  /// that one quantity follows its changes in both. Readings that stand still, as at night, prove nothing.
  [[nodiscard]] bool record_the_same(std::span<const Row> a, std::span<const Row> b) const {
    constexpr std::size_t kMostRows = 5000;
    constexpr std::size_t kAgreeingPerDiffering = 4;
    std::array<std::size_t, kQuantityCount> agreeing{};
    std::array<std::size_t, kQuantityCount> differing{};
    for (std::size_t i = 0, j = 0; i < a.size() && j < std::min(b.size(), kMostRows);) {
      if (time(a[i]) != time(b[j])) {
        ++(comes_first(b[j], a[i]) ? j : i);
        continue;
      }
      for (std::size_t q = 0; q < kQuantityCount; ++q) {
        if (differ(value(a[i], q), value(b[j], q))) {
          ++differing[q];
        } else if (j > 0 && !std::isnan(value(a[i], q)) && differ(value(b[j], q), value(b[j - 1], q))) {
          ++agreeing[q];
        }
      }
      ++i;
      ++j;
    }
    for (std::size_t q = 0; q < kQuantityCount; ++q) {
      if (agreeing[q] > kAgreeingPerDiffering * differing[q]) return true;
    }
    return std::ranges::max(differing) == 0;
  }

  [[nodiscard]] std::optional<Overlap> find_dated_overlap(std::span<const Row> earlier,
                                                          std::span<const Row> later) const {
    const std::span<const Row> opening = later.first(std::min(later.size(), kMostStarts));
    Period span = Period::none();
    for (const Row row : opening) span.include({time(row), time(row)});
    for (std::size_t start = 0, tried = 0; start < earlier.size() && tried < kMostStarts; ++start) {
      if (!span.contains(time(earlier[start]))) continue;
      const auto twin =
          std::ranges::find(opening, time(earlier[start]), [this](Row row) { return time(row); });
      if (twin == opening.end()) continue;
      const auto lead = static_cast<std::size_t>(twin - opening.begin());
      if (record_the_same(earlier.subspan(start), later.subspan(lead))) return Overlap{start, lead};
      // Only a stamp that comes again gives another way to lay one on the other.
      while (start + 1 < earlier.size() && time(earlier[start + 1]) > time(earlier[start])) ++start;
      ++tried;
    }
    return std::nullopt;
  }

  /// Where `later` begins within `earlier`.
  [[nodiscard]] std::optional<Overlap> find_overlap(std::span<const Row> earlier,
                                                    std::span<const Row> later) const {
    if (later.empty()) return std::nullopt;
    if (has_set_clock(later[0])) return find_dated_overlap(earlier, later);
    for (std::size_t start = 0; start < earlier.size(); ++start) {
      const std::size_t count = std::min({kRowsToAgree, earlier.size() - start, later.size()});
      std::size_t agreeing = 0;
      while (agreeing < count && same(earlier[start + agreeing], later[agreeing])) ++agreeing;
      if (agreeing == count && (count > 1 || !std::isnan(time(later[0])))) return Overlap{start, 0};
    }
    return std::nullopt;
  }

  /// The first of the rows that are held which a download can overlap. Its first stamp may be a stray one.
  [[nodiscard]] std::size_t search_from(std::span<const Row> rows) const {
    if (!has_set_clock(rows[0])) return 0;
    double start_s = kInfinity;
    for (const Row row : rows.first(std::min(rows.size(), kMostStarts)))
      start_s = std::fmin(start_s, time(row));
    std::size_t from = rows_.size();
    for (const Added& added : added_) {
      if (added.latest_s >= start_s) from = std::min(from, added.position);
    }
    return from;
  }

  void add(std::uint32_t download) {
    const std::vector<Row> added = rows_of(download);
    if (added.empty()) return;
    const std::size_t from = search_from(added);
    const std::span<const Row> held = std::span(rows_).subspan(from);
    std::optional<Overlap> overlap = find_overlap(held, added);
    if (const auto reversed = overlap ? std::nullopt : find_overlap(added, held))
      overlap = Overlap{reversed->in_later, reversed->in_earlier};
    const std::size_t position = overlap ? from + overlap->in_earlier : rows_.size();
    added_.push_back({position, -kInfinity});
    for (const Row row : added) added_.back().latest_s = std::fmax(added_.back().latest_s, time(row));
    if (!overlap && !rows_.empty()) resumed_.push_back(added.front());
    merge_in(position, added, overlap ? overlap->in_later : 0);
  }

  /// `added[lead]` is the row that is held at `position`, if one is.
  void merge_in(std::size_t position, std::span<const Row> added, std::size_t lead) {
    const std::vector<Row> tail(rows_.begin() + static_cast<std::ptrdiff_t>(position), rows_.end());
    rows_.resize(position);
    auto held = tail.begin();
    auto next = added.begin() + static_cast<std::ptrdiff_t>(lead);
    rows_.insert(rows_.end(), added.begin(), next);
    // Either may hold rows that the other lacks, such as the events of a download.
    while (held != tail.end() && next != added.end()) {
      if (same(*held, *next) || (has_set_clock(*held) && time(*held) == time(*next))) {
        copies_.emplace_back(*next++, *held);
        rows_.push_back(*held++);
      } else {
        rows_.push_back(comes_first(*next, *held) ? *next++ : *held++);
      }
    }
    rows_.insert(rows_.end(), held, tail.end());
    rows_.insert(rows_.end(), next, added.end());
  }

  [[nodiscard]] std::shared_ptr<const Readings> gather(
      const std::vector<std::vector<std::uint32_t>>& places) const {
    auto all = std::make_shared<Readings>(downloads_[0].readings->without_rows());
    all->local.reserve(rows_.size());
    for (const Row row : rows_) all->local.push_back(time(row));
    for (std::size_t i = 0; i < downloads_.size(); ++i)
      all->fill_from(*downloads_[i].readings, places[i], downloads_[i].shift_s);
    return all;
  }

  struct Added {
    std::size_t position = 0;  ///< in `rows_`; its rows lie at or after this
    double latest_s = 0;
  };

  std::span<const Download> downloads_;
  std::vector<Added> added_;
  std::vector<Row> rows_;
  std::vector<Row> resumed_;
  std::vector<std::pair<Row, Row>> copies_;  ///< a row, and the one in `rows_` that it repeats
};

}  // namespace

Period readable_span(const std::vector<double>& times) {
  const auto readable = [](double time) { return !std::isnan(time); };
  const auto first = std::ranges::find_if(times, readable);
  if (first == times.end()) return Period::none();
  return {*first, *std::find_if(times.rbegin(), times.rend(), readable)};
}

bool share_rows(const Download& one, const Download& other) {
  const std::array pair = {one, other};
  return Joiner(pair).pair_shares_rows();
}

Joined join_downloads(std::span<const Download> downloads) { return Joiner(downloads).join(); }

}  // namespace sundial
