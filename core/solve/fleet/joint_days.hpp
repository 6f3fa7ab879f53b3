#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace sundial {

/// Something whose day is unknown, and what its own evidence says of each day that it may take.
struct DayChoice {
  std::vector<long> days;  ///< rising
  std::vector<double> log_odds;
};

/// Evidence on how many days the second of two choices lies after the first.
struct DayBond {
  std::size_t first = 0;
  std::size_t second = 0;
  std::function<double(long)> log_odds;
};

/// The probability of each day of each choice, given all of them. No evidence counts twice. Where the bonds
/// are too tangled for an exact sum, the weakest are left out.
[[nodiscard]] std::vector<std::vector<double>> weigh_jointly(std::span<const DayChoice> choices,
                                                             std::span<const DayBond> bonds);

}  // namespace sundial
