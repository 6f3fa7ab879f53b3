#include "table/downloads.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "base/statistics.hpp"
#include "base/units.hpp"

namespace sundial {
namespace {

/// After a restart, a counter repeats its numbers and a night its darkness. So many rows in a row do not
/// agree by chance.
constexpr std::size_t kRowsToAgree = 200;

struct Row {
  std::uint32_t download = 0;
  std::uint32_t row = 0;
};

class Joiner {
 public:
  explicit Joiner(std::span<const Download> downloads) : downloads_(downloads) {}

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

  /// Exports differ in their decimals, and in Celsius or Fahrenheit.
  [[nodiscard]] bool same(Row a, Row b) const {
    if (time(a) != time(b) && !(std::isnan(time(a)) && std::isnan(time(b)))) return false;
    for (std::size_t i = 0; i < kQuantityCount; ++i) {
      if (readings(a).columns[i].empty() || readings(b).columns[i].empty()) continue;
      const float x = readings(a).columns[i][a.row];
      const float y = readings(b).columns[i][b.row];
      if (std::abs(x - y) > 0.06F + (1e-3F * std::abs(x))) return false;
    }
    return true;
  }

  /// Where in `whole` the rows of `part` begin.
  [[nodiscard]] std::optional<std::size_t> find_start(std::span<const Row> whole,
                                                      std::span<const Row> part) const {
    const bool trusted =
        readings(part[0]).clock == ClockKind::kDateTime && time(part[0]) >= kEarliestSetClock;
    for (std::size_t start = 0; start < whole.size(); ++start) {
      const std::size_t count = trusted ? 1 : std::min({kRowsToAgree, whole.size() - start, part.size()});
      std::size_t agreeing = 0;
      while (agreeing < count && same(whole[start + agreeing], part[agreeing])) ++agreeing;
      if (agreeing == count && (count > 1 || !std::isnan(time(part[0])))) return start;
    }
    return std::nullopt;
  }

  void add(std::uint32_t download) {
    std::vector<Row> added(downloads_[download].readings->size());
    for (std::uint32_t i = 0; i < added.size(); ++i) added[i] = {download, i};
    std::optional<std::size_t> in_held = rows_.empty() ? std::nullopt : find_start(rows_, added);
    const std::optional<std::size_t> in_added =
        rows_.empty() || in_held ? std::nullopt : find_start(added, rows_);
    if (!in_held && !in_added) {
      if (!rows_.empty() && !added.empty()) resumed_.push_back(added.front());
      rows_.insert(rows_.end(), added.begin(), added.end());
      return;
    }
    std::vector<Row> merged;
    merged.reserve(rows_.size() + added.size());
    auto held = rows_.begin() + static_cast<std::ptrdiff_t>(in_held.value_or(0));
    auto next = added.begin() + static_cast<std::ptrdiff_t>(in_added.value_or(0));
    merged.insert(merged.end(), rows_.begin(), held);
    merged.insert(merged.end(), added.begin(), next);
    // Either may hold rows that the other lacks, such as the events of a download.
    while (held != rows_.end() && next != added.end()) {
      if (same(*held, *next)) {
        copies_.emplace_back(*next++, *held);
        merged.push_back(*held++);
      } else {
        merged.push_back(time(*next) < time(*held) || std::isnan(time(*next)) ? *next++ : *held++);
      }
    }
    merged.insert(merged.end(), held, rows_.end());
    merged.insert(merged.end(), next, added.end());
    rows_ = std::move(merged);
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

  std::span<const Download> downloads_;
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

Joined join_downloads(std::span<const Download> downloads) { return Joiner(downloads).join(); }

}  // namespace sundial
