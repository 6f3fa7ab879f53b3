#pragma once

#include "segments/segmentation.hpp"

namespace sundial {

/// Splits a log whose clock is a date and time. It has at least one readable time.
[[nodiscard]] Segmentation split_stamps(const Logger& logger);

}  // namespace sundial
