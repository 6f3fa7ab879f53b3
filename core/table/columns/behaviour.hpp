#pragma once

#include <span>

#include "table/readings.hpp"

namespace sundial {

/// Whether values, taken in recording order, behave like a quantity. `times` are beside them, in seconds
/// where `in_seconds`. The tests are strict, since a wrong column would date a log wrongly.
[[nodiscard]] bool behaves_like(Quantity quantity, std::span<const double> times, bool in_seconds,
                                std::span<const double> values);

}  // namespace sundial
