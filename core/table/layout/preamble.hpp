#pragma once

#include "table/layout/sheet.hpp"
#include "table/table.hpp"
#include "table/time/date_order.hpp"

namespace sundial {

/// Fills in what is still unknown of `metadata` from the sheet's facts, and from columns that repeat a
/// position.
void read_preamble(const Sheet& sheet, const DateReading& dates, Metadata& metadata);

}  // namespace sundial
