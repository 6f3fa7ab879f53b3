#pragma once

#include "table/layout/sheet.hpp"

namespace sundial {

/// Sets the sheet's decimal mark from its sample, or notes that the sample leaves it open.
void find_decimal_mark(Sheet& sheet);

/// Notices decimal commas that stand unquoted in a comma-separated file, which make the rows wider than
/// their header. It then sets the dialect to join the halves, drops the surplus columns, and returns true.
bool find_split_numbers(Sheet& sheet);

}  // namespace sundial
