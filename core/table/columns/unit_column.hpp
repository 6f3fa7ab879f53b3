#pragma once

#include "table/format.hpp"
#include "table/layout/sheet.hpp"
#include "table/table.hpp"

namespace sundial {

/// An iButton lists temperature and then humidity in one column, with each row's unit before it. Gives each
/// reading to its own quantity. False, with nothing changed, for any other table.
bool part_by_unit(const Sheet& sheet, const Format& format, ColumnRoles& roles, Readings& readings);

}  // namespace sundial
