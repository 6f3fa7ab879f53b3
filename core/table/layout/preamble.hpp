#pragma once

#include <optional>

#include "table/layout/sheet.hpp"
#include "table/table.hpp"
#include "table/time/date_order.hpp"

namespace sundial {

/// From the sheet's facts, or from columns that repeat a position.
[[nodiscard]] std::optional<Site> stated_site(const Sheet& sheet);

/// The stamps' offset from UTC, where the lines above them state one. `site` turns solar time into an offset.
[[nodiscard]] std::optional<double> stated_offset(const Facts& facts, const std::optional<Site>& site);

/// Adds the serial number, unless it is known, and the pins that the sheet's facts state.
void read_preamble(const Sheet& sheet, const DateReading& dates, Metadata& metadata);

}  // namespace sundial
