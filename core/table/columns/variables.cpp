#include "table/columns/variables.hpp"

#include <algorithm>
#include <limits>
#include <optional>

#include "table/columns/logger_column.hpp"
#include "table/columns/meanings.hpp"
#include "table/rows.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

constexpr std::string_view kNameColumns =
    "variable|var|parameter|param|field|metric|measurement|measurand|quantity|channel|sensor|entity|topic";
constexpr std::string_view kValueColumns = "value|val|state|reading|measurement|result|wert|valeur|valor";

/// One variable, as the column that it would be in a wide table.
Column column_of(const Sheet& sheet, const Variables& variables, const std::string& name) {
  Column column{.words = words_of(name), .kind = CellKind::kNumber};
  for (std::size_t i = 0; i < sheet.sample.size(); ++i) {
    if (sheet.sample[i][variables.name_column] == name)
      column.numbers.push_back(sheet.columns[variables.value_column].numbers[i]);
  }
  return column;
}

/// How well each variable's name fits a quantity.
std::vector<double> merits_of(const Groups& groups, Quantity quantity) {
  std::vector<double> merits;
  merits.reserve(groups.names.size());
  for (const std::string& name : groups.names) merits.push_back(sure_merit(words_of(name), quantity));
  return merits;
}

/// Two variables that fit a quantity equally well may come from two loggers.
bool has_twins(const Groups& groups) {
  for (std::size_t i = 0; i < kQuantityCount; ++i) {
    const std::vector<double> merits = merits_of(groups, static_cast<Quantity>(i));
    const double best = std::ranges::max(merits);
    if (best > 0 && std::ranges::count(merits, best) > 1) return true;
  }
  return false;
}

/// A sensor may as well be named after its site, and "rainforest" holds no rain.
bool mostly_quantities(const Groups& groups) {
  const auto named = std::ranges::count_if(groups.names, [](const std::string& name) {
    return names_a_quantity({.words = words_of(name), .kind = CellKind::kEmpty});
  });
  return named * 2 > std::ssize(groups.names);
}

}  // namespace

Variables read_variables(const Sheet& sheet, const Format& format, const std::vector<std::size_t>& free,
                         Readings& readings) {
  const auto find = [&](CellKind kind, std::string_view names) {
    return std::ranges::find_if(free, [&](std::size_t i) {
      return sheet.columns[i].kind == kind && mentions(sheet.columns[i].words, names);
    });
  };
  const auto names = find(CellKind::kText, kNameColumns);
  const auto values = find(CellKind::kNumber, kValueColumns);
  if (names == free.end() || values == free.end()) return {};
  const std::optional<Groups> groups = group_rows(format, *names, readings.size());
  if (!groups || (mentions(sheet.columns[*names].words, kLoggerNames) && !mostly_quantities(*groups)))
    return {};

  Variables variables{*names, *values};
  const bool one_logger = steps_within(readings.local, {}).are_shared() && !has_twins(*groups);
  for (std::size_t i = 0; i < kQuantityCount; ++i) {
    const auto quantity = static_cast<Quantity>(i);
    const std::vector<double> merits = merits_of(*groups, quantity);
    const auto best = static_cast<std::size_t>(std::ranges::max_element(merits) - merits.begin());
    if (merits[best] <= 0) continue;
    const Conversion conversion = conversion_for(column_of(sheet, variables, groups->names[best]), quantity);
    read_channel(format, {*values, conversion, &readings[quantity]}, readings.size());
    const bool gives_moments = one_logger && variables.moments.empty();
    for (std::size_t row = 0; row < readings.size(); ++row) {
      const std::size_t group = groups->of_row[row];
      if (one_logger ? group != best : merits[group] <= 0)
        readings[quantity][row] = std::numeric_limits<float>::quiet_NaN();
      if (gives_moments) variables.moments.push_back(group == best ? readings.local[row] : kNaN);
    }
  }
  return variables;
}

}  // namespace sundial
