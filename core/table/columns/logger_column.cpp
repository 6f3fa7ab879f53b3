#include "table/columns/logger_column.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "base/batches.hpp"
#include "base/statistics.hpp"
#include "table/columns/meanings.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

constexpr std::size_t kMaxLoggers = 10'000;

/// Each costs a pass through the file.
constexpr std::size_t kMaxCandidates = 4;

constexpr std::string_view kPlaceNames =
    "id|name|site*|station*|plot*|location*|loc|locality*|treatment|tag|file|filename|standort|sitio|"
    "estacion";

struct Candidate {
  std::size_t column = 0;
  int naming = 0;  ///< 2 for a logger's name, 1 for a place's
};

std::optional<Candidate> as_candidate(const Sheet& sheet, std::size_t index) {
  const Column& column = sheet.columns[index];
  const std::string name = words_of(column.name.substr(0, column.name.find("LGR S/N")));
  const bool measured =
      mentions(column.words, "temp*|volt*|batt*|value|reading|status|type|unit*|time|count*|raw|flag|qc");
  const int naming = measured ? 0 : mentions(name, kLoggerNames) ? 2 : mentions(name, kPlaceNames) ? 1 : 0;
  const auto is_whole = [](double value) { return std::isnan(value) || value == std::floor(value); };
  const bool whole = column.kind == CellKind::kNumber && std::ranges::all_of(column.numbers, is_whole);
  if ((column.kind != CellKind::kText && !whole) || sheet.sample[0][index].empty() ||
      mentions(column.words, "end of"))
    return std::nullopt;

  std::set<std::string_view> distinct;
  std::size_t filled = 0;
  for (const Line& line : sheet.sample) {
    distinct.insert(line[index]);
    filled += line[index].empty() ? 0 : 1;
  }
  if (naming == 0 && (distinct.size() * 3 > filled || filled * 10 < sheet.sample.size() * 9))
    return std::nullopt;
  if (naming == 0 && distinct.size() == 1 && whole) return std::nullopt;
  // "sensor1" may as well hold a sensor's readings.
  return Candidate{index, whole && is_anonymous(column) ? 0 : naming};
}

std::size_t disorder(const Steps& steps) { return std::min(steps.rising, steps.falling) + steps.level; }

bool tells_loggers_apart(const Groups& groups, int naming, const Steps& all, const Steps& within) {
  const std::size_t rows = groups.of_row.size();
  std::vector<std::size_t> sizes(groups.names.size());
  for (const std::uint16_t group : groups.of_row) ++sizes[group];
  // A name that comes once is a garbled line's.
  const auto count =
      static_cast<std::size_t>(std::ranges::count_if(sizes, [](std::size_t size) { return size > 1; }));
  if (count < 2 || sizes.size() > 2 * count + (rows / 100)) return false;
  std::size_t changes = 0;
  for (std::size_t i = 1; i < rows; ++i) changes += groups.of_row[i] != groups.of_row[i - 1] ? 1 : 0;
  const bool stacked = changes < 4 * count && count * 10 <= rows;
  const std::size_t explained = disorder(all) - std::min(disorder(all), disorder(within));
  if (stacked)
    return naming == 2 || (explained > 0 && explained * 2 >= changes) || (naming == 1 && changes < count);
  if (disorder(all) * 5 > all.count()) return disorder(within) * 4 < disorder(all);
  // Loggers that report in turn, each by its own beat. Two unnamed ones are as likely one logger's probes.
  const bool own_beats = within.regular > 0.6 && within.usual > 1.5 * all.usual;
  return naming == 2 ? count * 10 <= rows : own_beats && (naming == 1 || (count > 2 && all.regular < 0.4));
}

}  // namespace

Steps steps_within(std::span<const double> times, std::span<const std::uint16_t> group_of_row) {
  constexpr std::size_t kEnough = 4096;
  const std::size_t stride = (times.size() / kEnough) | 1U;
  std::vector<double> last(group_of_row.empty() ? 1 : kMaxLoggers, kNaN);
  std::vector<double> sizes;
  Steps steps;
  std::size_t wait = 0;
  for_each_row({0, times.size()}, [&](std::size_t i) {
    if (std::isnan(times[i])) return;
    const double step = times[i] - std::exchange(last[group_of_row.empty() ? 0 : group_of_row[i]], times[i]);
    if (std::isnan(step)) return;
    ++(step > 0 ? steps.rising : step < 0 ? steps.falling : steps.level);
    if (step == 0 || wait-- > 0) return;
    sizes.push_back(std::abs(step));
    wait = stride - 1;
  });
  steps.usual = quantile(sizes, 0.5);
  const auto regular = std::ranges::count_if(
      sizes, [&](double size) { return std::abs(size - steps.usual) <= steps.usual / 10; });
  steps.regular = static_cast<double>(regular) / static_cast<double>(std::max<std::size_t>(sizes.size(), 1));
  return steps;
}

std::optional<Groups> group_rows(const Format& format, std::size_t column, std::size_t rows) {
  Groups groups{column};
  groups.of_row.reserve(rows);
  std::map<std::string, std::uint16_t, std::less<>> known;
  auto current = known.end();
  DataRows reader(format);
  while (const Record* record = reader.next()) {
    const bool cut_short = record->cells.size() == column + 1 && column + 1 < format.dialect.width;
    const std::string_view cell = cut_short ? std::string_view() : trim((*record)[column]);
    if (current == known.end() || (!cell.empty() && cell != current->first)) current = known.find(cell);
    if (current == known.end()) {
      if (known.size() == kMaxLoggers) return std::nullopt;
      current = known.emplace(cell, static_cast<std::uint16_t>(known.size())).first;
      groups.names.push_back(cell.empty() ? "unnamed" : std::string(cell));
    }
    groups.of_row.push_back(current->second);
  }
  return groups;
}

std::optional<Groups> find_logger_column(const Sheet& sheet, const Format& format,
                                         const std::vector<std::size_t>& free,
                                         std::span<const double> times) {
  std::vector<Candidate> candidates;
  for (const std::size_t column : free) {
    if (const auto candidate = as_candidate(sheet, column)) candidates.push_back(*candidate);
  }
  if (candidates.empty()) return std::nullopt;
  const Steps all = steps_within(times, {});
  if (disorder(all) == 0 && all.regular >= 0.4)
    std::erase_if(candidates, [](const Candidate& c) { return c.naming == 0; });
  std::ranges::stable_sort(candidates, std::greater(), [&](const Candidate& c) {
    return std::pair(c.naming, sheet.columns[c.column].kind == CellKind::kText);
  });
  candidates.resize(std::min(candidates.size(), kMaxCandidates));

  std::optional<Groups> best;
  std::size_t least_disorder = 0;
  for (const Candidate& candidate : candidates) {
    std::optional<Groups> groups = group_rows(format, candidate.column, times.size());
    if (!groups) continue;
    const Steps within = steps_within(times, groups->of_row);
    if (!tells_loggers_apart(*groups, candidate.naming, all, within) ||
        (best && disorder(within) >= least_disorder))
      continue;
    best = std::move(groups);
    least_disorder = disorder(within);
    if (least_disorder == 0) break;
  }
  return best;
}

}  // namespace sundial
