#pragma once

#include <optional>

#include "table/layout/sheet.hpp"
#include "table/table.hpp"
#include "table/time/clock_format.hpp"

namespace sundial {

inline constexpr const char* kCountedTime = "logger_time";

/// For a table without dates, whose header states its start: the text with a last column of stamps. They
/// count from the start by the stated interval, or by `counter` where that holds the time since. Null where
/// the header says too little. What this leaves open goes to the table's questions and notices.
[[nodiscard]] Bytes with_counted_times(const Sheet& sheet, const ClockFormat& counter,
                                       std::optional<DateOrder> given_order, Table& table);

}  // namespace sundial
