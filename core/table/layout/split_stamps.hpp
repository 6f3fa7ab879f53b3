#pragma once

#include <string>

#include "table/text/records.hpp"

namespace sundial {

/// What makes one cell again of each unquoted `May 12, 2021` or `(2021, 5, 12, 14, 3, 0, 2, 132)`.
/// Null where the text holds none, or its header has a name for each of their pieces.
[[nodiscard]] Rejoin find_split_stamps(const std::string& text);

}  // namespace sundial
