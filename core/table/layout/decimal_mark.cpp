#include "table/layout/decimal_mark.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

#include "table/text/numbers.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

/// Of so many different numbers written without trailing zeros, some would have fewer than three decimals.
constexpr std::size_t kConvincing = 8;

std::size_t index_of(DecimalMark mark) { return static_cast<std::size_t>(mark); }

struct Votes {
  std::array<std::size_t, 2> proven{};  ///< by DecimalMark
  std::array<std::size_t, 2> likely{};
  char doubtful_mark = 0;
};

void add_column(Votes& votes, const Sheet& sheet, std::size_t column) {
  std::set<std::string_view> doubtful;
  char mark = 0;
  bool whole = false;
  bool long_whole = false;
  std::size_t proofs = 0;
  std::string_view last;
  for (const Line& line : sheet.sample) {
    if (proofs == kConvincing) break;
    if (line.kind(column) != CellKind::kNumber || std::exchange(last, line[column]) == line[column]) continue;
    const auto number = read_number(line[column], DecimalMark::kPoint);
    if (!number) continue;
    if (number->proves) {
      ++votes.proven[index_of(*number->proves)];
      ++proofs;
    } else if (number->doubtful_mark != 0) {
      doubtful.insert(line[column]);
      mark = number->doubtful_mark;
    } else {
      whole = true;
      long_whole = long_whole || std::abs(number->value) >= 1000;
    }
  }
  if (mark == 0) return;
  votes.doubtful_mark = mark;
  // Thousands are marked on all large numbers and no small ones. Fixed decimals are marked on all.
  const bool decimals = long_whole || !whole;
  if (decimals || doubtful.size() >= kConvincing) ++votes.likely[(mark == ',') == decimals ? 1 : 0];
}

bool is_digits(std::string_view cell) { return !cell.empty() && std::ranges::all_of(cell, is_digit); }

/// Whether a column looks like the digits after a decimal mark: of one length, or with leading zeros.
bool looks_like_decimals(std::span<const Line> lines, std::size_t column) {
  std::set<std::size_t> lengths;
  bool leading_zero = false;
  for (const Line& line : lines) {
    if (line.kind(column) != CellKind::kNumber) continue;
    if (!is_digits(line[column])) return false;
    lengths.insert(line[column].size());
    leading_zero = leading_zero || (line[column].size() > 1 && line[column][0] == '0');
  }
  return leading_zero || lengths.size() == 1;
}

}  // namespace

void find_decimal_mark(Sheet& sheet) {
  Votes votes;
  const auto settled = [&] {
    return std::ranges::max(votes.proven) >= (3 * kConvincing) + std::ranges::min(votes.proven);
  };
  for (std::size_t column = 0; column < sheet.columns.size() && !settled(); ++column)
    add_column(votes, sheet, column);
  const auto& counts = votes.proven[0] + votes.proven[1] > 0 ? votes.proven : votes.likely;
  const bool semicolons = sheet.dialect.delimiter == ';';
  if (counts[0] != counts[1]) {
    sheet.decimal = counts[0] > counts[1] ? DecimalMark::kPoint : DecimalMark::kComma;
  } else {
    sheet.decimal = semicolons && votes.doubtful_mark != '.' ? DecimalMark::kComma : DecimalMark::kPoint;
    sheet.decimal_is_open =
        votes.doubtful_mark == ',' ? sheet.dialect.delimiter != ',' : votes.doubtful_mark != 0 && semicolons;
  }
}

bool find_split_numbers(Sheet& sheet) {
  if (sheet.dialect.delimiter != ',' || !sheet.header_line) return false;
  std::size_t named = sheet.columns.size();
  while (named > 0 && sheet.columns[named - 1].name.empty()) --named;
  std::vector<Line> wider = sheet.sample;
  std::erase_if(wider, [&](const Line& line) { return line.cells.size() <= named; });
  if (wider.size() * 10 < sheet.sample.size()) return false;

  // The numbers in question are the last run of them, and each adds one cell.
  std::size_t end = usual_width(wider);
  if (end <= named) return false;
  const std::size_t extra = end - named;
  while (end > 0 && usual_kind(wider, end - 1) != CellKind::kNumber) --end;
  if (end <= 2 * extra) return false;
  const std::size_t first = end - (2 * extra);
  for (std::size_t i = first; i < end; i += 2) {
    const auto has_point = [&](const Line& line) { return line[i].find('.') != std::string_view::npos; };
    if (usual_kind(wider, i) != CellKind::kNumber || std::ranges::any_of(wider, has_point)) return false;
    if (extra == 1 && mentions(words_of(sheet.columns[first - 1].name), "unit"))
      continue;  // an iButton's only number
    if (usual_kind(wider, i + 1) != CellKind::kNumber || !looks_like_decimals(wider, i + 1)) return false;
  }
  if (usual_kind(wider, first - 1) == CellKind::kNumber && extra == 1) return false;
  sheet.dialect.first_split_number = first;
  sheet.dialect.split_numbers = extra;
  sheet.dialect.width = named;
  sheet.columns.resize(named);
  return true;
}

}  // namespace sundial
