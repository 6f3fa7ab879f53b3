#include "table/layout/line_cycle.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"
#include "table/time/clock_choice.hpp"
#include "table/time/stamp.hpp"

namespace sundial {
namespace {

/// A sketch may wait for a slow sensor within a row: this long, or for a tenth of its rest between rows.
constexpr double kMomentS = 10;
constexpr std::size_t kMostLinesInRow = 24;

/// The lines that share a key.
struct Statement {
  const PrintedLine* first = nullptr;
  std::vector<double> pauses;
};

std::vector<Statement> statements_of(std::span<const PrintedLine> lines) {
  std::vector<Statement> statements;
  for (const PrintedLine& line : lines) {
    auto known = std::ranges::find(statements, line.key, [](const Statement& s) { return s.first->key; });
    if (known == statements.end()) known = statements.insert(known, {&line});
    known->pauses.push_back(line.pause);
  }
  return statements;
}

}  // namespace

PrintedLine::PrintedLine(std::span<const NamedCell> cells, const PrintedLine* last, std::size_t blanks)
    : monitored(cells[0].name == kMonitorTime), pause(static_cast<double>(blanks)) {
  if (monitored) {
    monitor_s = parse_stamp(cells[0].value).value_or(Stamp()).seconds;
    // The monitor's clock starts again each midnight.
    pause = last == nullptr ? 0 : std::fmod(std::fmod(monitor_s - last->monitor_s, kDay) + kDay, kDay);
    cells = cells.subspan(1);
  }
  for (const NamedCell& cell : cells) {
    const CellKind kind = kind_of(cell.value);
    if (key.empty() && (!cell.name.empty() || kind != CellKind::kText)) {
      named = !cell.name.empty();
      key = named ? cell.name : is_time(kind) ? ":" : "=";
    }
    stamped = stamped || holds_clock(cell, kind, monitored);
  }
}

bool holds_clock(const NamedCell& cell, CellKind kind, bool monitored) {
  if (kind != CellKind::kNumber) return is_time(kind) && (kind != CellKind::kClock || !monitored);
  if (cell.name.empty()) return unix_unit_s(parse_number(cell.value, DecimalMark::kPoint)).has_value();
  const std::string words = words_of(cell.name);
  return mentions(words, "unix*|epoch*|millis|uptime|timestamp") || is_one_of(words, " time | ts | ms ");
}

std::optional<LineCycle> LineCycle::find(std::span<const PrintedLine> lines) {
  std::size_t turns = 0;
  for (std::size_t i = 1; i < lines.size(); ++i) turns += lines[i].stamped != lines[i - 1].stamped ? 1 : 0;
  if (turns < 3) return std::nullopt;
  const std::size_t rows = (turns + 1) / 2;

  std::vector<Statement> statements = statements_of(lines);
  std::erase_if(statements,
                [&](const Statement& s) { return s.pauses.size() < std::max<std::size_t>(2, rows / 2); });
  if (statements.empty()) return std::nullopt;
  // A row begins after the longest pause. Of a key that a row holds twice, only one follows that.
  const auto pause_before = [](const Statement& s) { return quantile(s.pauses, 0.75); };
  const double longest = pause_before(std::ranges::max(statements, {}, pause_before));
  const auto may_open = [&](const Statement& s) { return 2 * pause_before(s) >= longest; };
  const PrintedLine& opener = *std::ranges::find_if(statements, may_open)->first;

  LineCycle cycle;
  cycle.opener_ = opener.key;
  cycle.longest_pause_s_ = std::max(kMomentS, longest / 10);
  const auto stamps = static_cast<std::size_t>(std::ranges::count(lines, true, &PrintedLine::stamped));
  cycle.regular_ = rows >= 3 && stamps <= 3 * rows && lines.size() <= kMostLinesInRow * rows;
  cycle.guessed_ = !opener.monitored &&
                   (std::ranges::count_if(statements, may_open) > 1 || &opener != statements[0].first);
  cycle.stamp_first_ = opener.stamped;
  for (const Statement& s : statements) {
    // Readings without labels are told apart by their order alone.
    const std::size_t in_row = (s.pauses.size() + (rows / 2)) / rows;
    if (!s.first->named && in_row > 1 && in_row <= kMostLinesInRow) cycle.repeated_[s.first->key] = in_row;
  }
  return cycle;
}

bool LineCycle::continues_row(const PrintedLine& line) {
  const auto seen = static_cast<std::size_t>(std::ranges::count(row_, line.key));
  const auto repeated = repeated_.find(line.key);
  const bool is_full = seen >= (repeated == repeated_.end() ? 1 : repeated->second);
  const bool opens = line.key == opener_ && (seen == 0 || row_.back() != line.key);
  const bool late = line.monitored && line.pause > longest_pause_s_;
  if (is_full || opens || late || row_.size() == kMostLinesInRow) row_.clear();
  row_.push_back(line.key);
  return row_.size() > 1;
}

}  // namespace sundial
