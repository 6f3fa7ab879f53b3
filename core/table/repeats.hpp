#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "table/readings.hpp"

namespace sundial {

struct Folded {
  std::shared_ptr<const Readings> readings;
  std::vector<std::uint32_t> rows;  ///< where each row went
};

/// Holds once each moment that a log lists twice: in downloads that were pasted one under another and
/// overlap, or in a block of rows for each quantity. Both rows must get one time, though a step of the clock
/// lies between them. None where no run of rows surely repeats.
[[nodiscard]] std::optional<Folded> fold_repeats(const Readings& readings);

}  // namespace sundial
