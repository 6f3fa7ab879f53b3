#pragma once

#include "segments/segmentation.hpp"

namespace sundial {

/// Splits a log whose clock is a counter. It has at least one readable time.
[[nodiscard]] Segmentation split_counter(const Logger& logger);

}  // namespace sundial
