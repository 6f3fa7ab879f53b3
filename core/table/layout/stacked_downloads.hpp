#pragma once

#include <functional>
#include <string>

#include "table/text/records.hpp"

namespace sundial {

/// The Dialect::align of a text that holds downloads with different columns, one under another. The first
/// download's columns keep their order, and new ones follow. Where only some write the date and the time
/// as two cells, those are joined. Empty where no cell or name would move.
[[nodiscard]] std::function<void(Record&)> find_alignment(const std::string& text, const Dialect& dialect);

}  // namespace sundial
