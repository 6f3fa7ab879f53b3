#pragma once

#include <span>

#include "segments/segmentation.hpp"

namespace sundial {

/// Whether the rows ever come at an even pace for longer than a camera's burst. Those of events do not.
[[nodiscard]] bool has_rhythm(std::span<const double> stamps_s);

/// Loggers sample evenly. Where the stamps leave their rhythm and come back to it at the very row, the rows
/// between were taken on that rhythm, whatever garbled their stamps. Gives those rows its times in
/// Segmentation::clock_s, and adds them to the bad stamps.
void restore_rhythm(Segmentation& result, const Readings& readings, double interval_s);

}  // namespace sundial
