#pragma once

#include <vector>

#include "table/layout/sheet.hpp"
#include "table/table.hpp"

namespace sundial {

/// For a corrected file that serves as a reference. Blanks the `times` whose margins leave the day or the
/// hour open, and notes the usual margin of the rest. Throws InputError where none is left.
void keep_sure_times(const Sheet& sheet, const Format& format, std::vector<double>& times, Table& table);

}  // namespace sundial
