#include "table/columns/unit_column.hpp"

#include <algorithm>
#include <limits>

#include "table/columns/logger_column.hpp"
#include "table/rows.hpp"
#include "table/text/words.hpp"

namespace sundial {

bool part_by_unit(const Sheet& sheet, const Format& format, ColumnRoles& roles, Readings& readings) {
  const auto column = roles.quantities[static_cast<std::size_t>(Quantity::kTemperature)];
  auto& humidity_column = roles.quantities[static_cast<std::size_t>(Quantity::kHumidity)];
  if (!column || *column == 0 || humidity_column || fold(sheet.columns[*column - 1].name) != "unit")
    return false;
  const std::optional<Groups> units = group_rows(format, *column - 1, readings.size());
  if (!units) return false;
  const auto percent = std::ranges::find(units->names, "%RH");
  if (percent == units->names.end()) return false;

  humidity_column = column;
  read_channel(format, {column, {}, &readings[Quantity::kHumidity]}, readings.size());
  for (std::size_t row = 0; row < readings.size(); ++row) {
    const bool is_humidity = units->of_row[row] == percent - units->names.begin();
    readings[is_humidity ? Quantity::kTemperature : Quantity::kHumidity][row] =
        std::numeric_limits<float>::quiet_NaN();
  }
  return true;
}

}  // namespace sundial
