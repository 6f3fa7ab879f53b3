#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace sundial {

/// The interval of a line of stamp against row that holds a third of the rows and is returned to again and
/// again, however garbled the other stamps are. NaN where there is none.
[[nodiscard]] double interval_of_garbled_s(std::span<const double> stamps);

/// The rows in order of their stamps, for a table that was sorted by something else, pasted together in any
/// order, or lists events. Unreadable stamps come last. Empty where the rows are in recording order, so that
/// stamps which fall are a fault of the clock.
[[nodiscard]] std::vector<std::uint32_t> time_order(std::span<const double> stamps);

}  // namespace sundial
