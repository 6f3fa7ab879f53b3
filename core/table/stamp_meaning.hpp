#pragma once

#include <optional>
#include <string>

#include "table/format.hpp"
#include "table/layout/sheet.hpp"
#include "table/rows.hpp"
#include "table/table.hpp"
#include "table/vendors.hpp"

// What a file states of its stamps: their zone, what they mark, and when they were due.
namespace sundial {

/// The headings of the clock's columns.
[[nodiscard]] std::string time_heading(const Sheet& sheet, const Table& table);

/// The offset from UTC that the clock's kind, its heading or the format gives.
[[nodiscard]] std::optional<double> stated_zone(const Sheet& sheet, const Table& table, const Vendor& vendor,
                                                const Format& format);

/// Gives the table the offset of its first row, once the rows are read.
/// `in_preamble` says that a corrected file would lose the zone, even where it is the same throughout.
void settle_offset(const RowFindings& found, bool in_preamble, Format& format, Table& table);

/// Adds a notice where the header names a zone, and that gives no offset.
void note_named_zone(const Sheet& sheet, Table& table);

void set_stamp_rules(const Sheet& sheet, const Table& table, const Vendor& vendor, Readings& readings);

/// `offset_s` is that of the readings' stamps.
void add_samplings(const Sheet& sheet, const RowFindings& found, std::optional<double> offset_s,
                   Readings& readings);

}  // namespace sundial
