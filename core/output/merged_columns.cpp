#include "output/merged_columns.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string_view>

#include "table/format.hpp"
#include "table/text/encoding.hpp"
#include "table/text/numbers.hpp"

namespace sundial {
namespace {

/// "Temp, °C (LGR S/N: 1, SEN S/N: 2)" gives "Temp, °C", or in full "Temp, °C (SEN S/N: 2)".
std::string name_of(const Table& table, std::size_t column, bool in_full) {
  std::string name = table.columns[column];
  if (name.size() > 2 && name.ends_with("()"))
    name.resize(name.size() - 2);  // the serial numbers were left out
  if (const std::size_t serials = name.find("(LGR S/N:"); serials != std::string::npos) {
    const std::size_t rest = name.find(", ", serials);
    name = std::string(trim(std::string_view(name).substr(0, serials))) +
           (in_full && rest != std::string::npos ? " (" + name.substr(rest + 2) : "");
  }
  const bool has_unit = column < table.units.size() && !table.units[column].empty();
  return has_unit ? name + " (" + table.units[column] + ")" : name;
}

/// The columns that count the rows.
std::vector<bool> counting_columns(const Table& table) {
  constexpr std::size_t kSampledRows = 12;
  std::vector<bool> counts(table.columns.size(), table.rows() > 1);
  std::vector<double> first(counts.size());
  DataRows rows(*table.format);
  for (std::size_t row = 0; row < std::min(kSampledRows, table.rows()); ++row) {
    const Record& record = *rows.next();
    for (std::size_t i = 0; i < counts.size(); ++i) {
      const double value = parse_number(record[i], table.format->decimal);
      if (row == 0) first[i] = value;
      if (value != first[i] + static_cast<double>(row)) counts[i] = false;
    }
  }
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (table.columns[i] == "#") counts[i] = true;
    if (std::ranges::count(table.roles.quantities, std::optional(i)) > 0) counts[i] = false;
  }
  return counts;
}

}  // namespace

std::vector<std::vector<MergedColumn>> merged_columns(std::span<const Table* const> downloads) {
  std::set<std::string> ambiguous;
  for (const Table* table : downloads) {
    std::set<std::string> seen;
    for (std::size_t i = 0; i < table->columns.size(); ++i) {
      if (const std::string name = name_of(*table, i, false); !seen.insert(name).second)
        ambiguous.insert(name);
    }
  }
  std::vector<std::vector<MergedColumn>> all;
  for (const Table* table : downloads) {
    std::vector<MergedColumn>& columns = all.emplace_back();
    const std::vector<bool> counts = counting_columns(*table);
    std::map<std::string, int> uses;
    for (std::size_t i = 0; i < table->columns.size(); ++i) {
      if (table->format->own_columns[i]) continue;
      MergedColumn column{.name = name_of(*table, i, ambiguous.contains(name_of(*table, i, false))),
                          .numeric = table->format->numeric_columns[i]};
      if (const int use = ++uses[column.name]; use > 1) column.name += "_" + std::to_string(use);
      if (counts[i]) column.use = MergedColumn::Use::kCarried;
      if (table->roles.logger == i && table->loggers.size() > 1) column.use = MergedColumn::Use::kLogger;
      if (std::ranges::count(table->roles.time, i) > 0) column.use = MergedColumn::Use::kStamp;
      columns.push_back(column);
    }
  }
  return all;
}

std::vector<std::string> changing_columns(std::span<const std::vector<MergedColumn>> downloads) {
  std::set<std::set<std::string>> layouts;
  std::set<std::string> names;
  for (const std::vector<MergedColumn>& columns : downloads) {
    std::set<std::string> layout;
    for (const MergedColumn& column : columns) {
      if (column.numeric && column.use == MergedColumn::Use::kReading) layout.insert(column.name);
    }
    names.insert(layout.begin(), layout.end());
    layouts.insert(layout);
  }
  std::vector<std::string> changing;
  for (const std::string& name : names) {
    std::set<std::string> beside;
    for (const std::set<std::string>& layout : layouts) {
      if (layout.contains(name)) beside.insert(layout.begin(), layout.end());
    }
    if (beside.size() < names.size()) changing.push_back(name);
  }
  return changing;
}

}  // namespace sundial
