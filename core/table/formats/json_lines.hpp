#pragma once

#include <string_view>
#include <vector>

#include "table/layout/line_table.hpp"

namespace sundial::formats {

/// A SplitLine. An object that is cut short or garbled is still a row, and what is left of it goes to
/// kUnread.
LineKind split_object(std::string_view line, std::vector<NamedCell>& cells);

}  // namespace sundial::formats
