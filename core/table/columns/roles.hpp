#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "table/format.hpp"
#include "table/layout/sheet.hpp"
#include "table/read_options.hpp"
#include "table/table.hpp"

namespace sundial {

/// Gives columns their roles, and keeps track of those that have none yet.
class RoleFinder {
 public:
  RoleFinder(const Sheet& sheet, const ReadOptions& options,
             const std::vector<std::size_t>& time_like_columns, Table& table);

  /// The user's choices, and then what the names say.
  void by_name();

  /// Reads a table that names each row's variable, where no column has a quantity's name. If one logger's
  /// variables share their times, it returns those times once each, with NaN for the other rows.
  [[nodiscard]] std::vector<double> by_variable(const Format& format, Readings& readings);

  /// Splits a long table. `times` are in the file's order.
  void find_loggers(const Format& format, std::span<const double> times);

  /// Tries the columns without a telling name for the quantities that are still missing, and reads them.
  /// With `ask`, a file in which no light is found gets a question.
  void by_behaviour(const Format& format, Readings& readings, bool ask);

  /// Whether any column, with a role or not, holds a measurement.
  [[nodiscard]] bool has_measurements() const;

 private:
  void take(std::optional<std::size_t>& role, std::optional<std::size_t> column);
  void ask_for_light(const std::vector<std::size_t>& columns, const char* message);

  const Sheet& sheet_;
  const ReadOptions& options_;
  Table& table_;
  std::vector<std::size_t> free_;
};

}  // namespace sundial
