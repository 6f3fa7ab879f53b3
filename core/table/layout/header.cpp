#include "table/layout/header.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "table/limits.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

using Names = std::vector<std::string>;

constexpr std::string_view kUnits =
    "c|deg|degc|f|m|mm|s|ms|w|v|mv|volts|percent|pa|hpa|mbar|lx|umol|ts|rn|smp|avg|tot|unit|units|none|yyyy|"
    "hh";

bool is_rule(std::string_view text) {
  return text.find_first_not_of("-=_*+|:`, \t;") == std::string_view::npos;
}

std::size_t filled(const Names& names) {
  return names.size() - static_cast<std::size_t>(std::ranges::count(names, ""));
}

std::string joined(const std::string& a, const std::string& b) {
  return a.empty() || b.empty() ? a + b : a + " " + b;
}

Names tidied(std::span<const std::string> cells) {
  Names names;
  for (const std::string& cell : cells) names.emplace_back(trim(cell));
  if (!names.empty() && names[0].starts_with('#') && names[0].size() > 1 && names_time(names[0])) {
    names[0] = trim(std::string_view(names[0]).substr(1));
  }
  while (!names.empty() && names.back().empty()) names.pop_back();
  return names;
}

Names split_at(std::string_view text, std::string_view separator) {
  Names cells;
  while (!(text = trim(text)).empty() && cells.size() < kMaxColumns) {
    const std::string_view cell = text.substr(0, text.find(separator));
    cells.emplace_back(cell);
    text.remove_prefix(std::min(text.size(), cell.size() + separator.size()));
  }
  return tidied(cells);
}

/// Makes room where one name stands for a date and its time, or where row numbers have no name.
Names shifted(Names names, const Sheet& sheet) {
  const Line& row = sheet.sample[sheet.sample.size() / 2];
  for (std::size_t i = 1; i <= names.size() && names.size() < sheet.dialect.width; ++i) {
    if (row.kind(i) == CellKind::kText && is_one_of(fold(row[i]), "am|pm|a|p")) {
      names.insert(names.begin() + static_cast<std::ptrdiff_t>(i), "");
    }
    if (!is_time(row.kind(i)) || !names_time(names[i - 1]) || (i < names.size() && names_time(names[i])))
      continue;
    names.insert(names.begin() + static_cast<std::ptrdiff_t>(is_time(row.kind(i - 1)) ? i : 0), "");
  }
  return names;
}

/// For a table of fixed width: gives each word to the column that it stands over.
Names aligned(const Line& line, const Sheet& sheet) {
  const Line& row = sheet.sample[sheet.sample.size() / 2];
  std::vector<std::size_t> ends;
  for (const std::string& cell : row.cells)
    ends.push_back(row.text.find(cell, ends.empty() ? 0 : ends.back()) + cell.size());
  Names names(ends.size());
  std::size_t at = 0;
  for (const std::string& word : line.cells) {
    at = line.text.find(word, at) + word.size();
    const auto end = std::ranges::find_if(ends, [&](std::size_t e) { return e + (word.size() / 2) >= at; });
    std::string& name =
        end == ends.end() ? names.back() : names[static_cast<std::size_t>(end - ends.begin())];
    name = joined(name, word);
  }
  return tidied(names);
}

bool is_fixed_width(const Sheet& sheet) {
  const Line& row = sheet.sample[sheet.sample.size() / 2];
  const auto alike =
      std::ranges::count_if(sheet.sample, [&](const Line& l) { return l.text.size() == row.text.size(); });
  return sheet.dialect.delimiter == ' ' && row.text.find("  ") != std::string::npos &&
         static_cast<std::size_t>(alike) * 2 > sheet.sample.size();
}

/// A header that is one name short may have two spaces where a delimiter belongs.
Names with_lost_delimiter(Names names, std::size_t width) {
  const auto doubled = std::ranges::find_if(
      names, [](const std::string& name) { return name.find(")  ") != std::string::npos; });
  if (names.size() + 1 != width || doubled == names.end()) return names;
  const std::size_t end = doubled->find(")  ") + 1;
  const std::string second(trim(std::string_view(*doubled).substr(end)));
  doubled->resize(end);
  names.insert(doubled + 1, second);
  return names;
}

/// A line as names for the data's columns. A header is not always divided as its data is.
Names names_in(const Line& line, const Sheet& sheet) {
  const std::size_t width = sheet.dialect.width;
  const bool spaces = sheet.dialect.delimiter == ' ';
  Names names = shifted(
      tidied(std::span(line.cells).subspan(spaces && line[0] == "#" && line.cells.size() > width ? 1 : 0)),
      sheet);
  if (names.size() == width) return names;
  if (!spaces && line.cells.size() > 1) return with_lost_delimiter(std::move(names), width);
  if (const std::string wrapped(line[0]);
      !spaces && wrapped.find(sheet.dialect.delimiter) != std::string::npos) {
    RecordReader reader(wrapped, {sheet.dialect.delimiter});
    if (const Record* record = reader.next()) return tidied(Line(*record).cells);
  }
  for (const std::string_view separator : {"\t", ",", ";", "  ", " "}) {
    Names other = shifted(split_at(line.text, separator), sheet);
    const bool heads_data =
        std::ranges::any_of(other, names_time) && !std::ranges::any_of(other, [](const std::string& name) {
          return name.ends_with(':') || is_value(kind_of(name));
        });
    if (other.size() == width && heads_data) return other;
  }
  const std::size_t row_length = sheet.sample[sheet.sample.size() / 2].text.size();
  return is_fixed_width(sheet) && line.text.size() * 4 > row_length * 3 ? aligned(line, sheet) : Names();
}

/// SMET and NEAD list their columns as "fields = timestamp TA RH".
std::optional<Names> listed_fields(const Line& line, const Sheet& sheet) {
  const std::size_t equals = line.text.find('=');
  if (equals == std::string::npos || trim(words_of(line.text.substr(0, equals))) != "fields")
    return std::nullopt;
  return split_at(std::string_view(line.text).substr(equals + 1), {&sheet.dialect.delimiter, 1});
}

/// How much a line looks like the row of names, and not like a title or a row of units. 0 is not at all.
double likeness(const Names& names, const Sheet& sheet, std::size_t filled_width) {
  std::set<std::string_view> distinct;
  double units = 0;
  double values = 0;
  bool has_time = false;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i].empty()) continue;
    distinct.insert(names[i]);
    const CellKind kind = kind_of(names[i]);
    // "Start time,09:00:00" states a fact.
    if (is_time(kind) && (is_time(sheet.sample.back().kind(i)) || filled(names) <= 3)) return 0;
    if (is_letter(names[i][0]) && std::ranges::count(names[i], ':') > 1 && is_digit(names[i].back()) &&
        i == 0)
      return 0;
    values += kind == CellKind::kNumber ? 1 : 0;
    const bool unit = is_unit(names[i]);
    units += unit ? 1 : 0;
    has_time = has_time || (!unit && (names_time(names[i]) || fold(names[i]) == "year") &&
                            is_value(sheet.sample.back().kind(i)));
  }
  const auto count = static_cast<double>(filled(names));
  // A spreadsheet pads every row to the widest line, which may be one above the header.
  const auto width = static_cast<double>(std::clamp<std::size_t>(filled_width, 1, sheet.dialect.width));
  if (count < std::min(2.0, width) || (!has_time && (2 * count < width || 2 * values >= count))) return 0;
  if (!has_time &&
      (names[0].ends_with(':') || (sheet.dialect.delimiter == ' ' && names.size() > sheet.dialect.width)))
    return 0;
  if (count == 2 && kind_of(names.back()) == CellKind::kNumber) return 1;  // as "Time step,15" does
  const double coverage = std::min(static_cast<double>(distinct.size()), width) / width;
  return 1 + (has_time ? 1 : 0) + coverage - ((units + values) / count / 2);
}

bool has_repeats(const Names& names) {
  std::set<std::string_view> seen;
  return std::ranges::any_of(
      names, [&](const std::string& name) { return !name.empty() && !seen.insert(name).second; });
}

/// Davis breaks each name over two lines, and METER puts the sensor above what it measures.
void join_upper_line(const Names& upper, Sheet& sheet, const Names& names) {
  if (!has_repeats(names) || filled(upper) * 2 < names.size() || upper.size() > sheet.columns.size()) return;
  for (std::size_t i = 0; i < upper.size(); ++i) {
    Column& column = sheet.columns[i];
    if (!names_time(column.name)) column.name = column.heading = joined(upper[i], column.name);
  }
}

}  // namespace

bool names_time(std::string_view name) {
  const std::string words = words_of(name);
  return mentions(words, kDateWords) || mentions(words, kTimeWords);
}

bool is_unit(std::string_view name) {
  const std::string words = words_of(name);
  return name.starts_with('(') || name.starts_with('[') || (words.size() <= 12 && mentions(words, kUnits));
}

void read_header(Sheet& sheet) {
  std::vector<Names> lines;  // upward from the data
  std::size_t best = 0;
  double best_score = 0;
  std::size_t filled_width = 0;
  for (std::size_t i = 0; i < sheet.dialect.width; ++i)
    filled_width +=
        std::ranges::any_of(sheet.sample, [i](const Line& line) { return !line[i].empty(); }) ? 1 : 0;
  for (auto line = sheet.preamble.rbegin(); line != sheet.preamble.rend() && lines.size() < kHeaderReach;
       ++line) {
    if (is_rule(line->text)) continue;
    const std::optional<Names> fields = listed_fields(*line, sheet);
    const bool is_setting = sheet.dialect.delimiter == ' ' && line->text.find(" =") != std::string::npos;
    lines.push_back(fields.value_or(is_setting ? Names() : names_in(*line, sheet)));
    const double score =
        likeness(lines.back(), sheet, filled_width) * (1 - (0.02 * static_cast<double>(lines.size())));
    if (score > best_score) {
      best = lines.size() - 1;
      best_score = score;
      sheet.header_line = line->position.line;
    }
  }
  sheet.columns.resize(sheet.dialect.width);
  if (!sheet.header_line) return;

  const Names& names = lines[best];
  sheet.columns.resize(std::max(sheet.dialect.width, names.size()));
  for (std::size_t i = 0; i < names.size(); ++i) sheet.columns[i].name = sheet.columns[i].heading = names[i];
  if (best + 1 < lines.size()) join_upper_line(lines[best + 1], sheet, names);
  while (best-- > 0) {
    const Names& units = lines[best];
    for (std::size_t i = 0; i < std::min(units.size(), sheet.columns.size()) && units.size() > 1; ++i) {
      sheet.columns[i].heading = joined(sheet.columns[i].heading, units[i]);
    }
  }
}

}  // namespace sundial
