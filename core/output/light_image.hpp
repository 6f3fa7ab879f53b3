#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/series.hpp"
#include "base/units.hpp"
#include "table/logger.hpp"
#include "timeline/timeline.hpp"

namespace sundial {

/// Light by date and time of day. wasm/src/types/plots.ts describes the fields; NaN stands for null.
struct LightImage {
  std::size_t width = 0;
  std::size_t height = 0;
  std::vector<std::uint8_t> pixels;
  Quantity quantity = Quantity::kLight;
  double days_per_column = 1;
  double first_day_s = kNaN;
  double utc_offset_s = kNaN;
  Series columns;  ///< first_row counts from 1, and is NaN in a column without rows
};

// Each gives nothing where the logger has neither light nor temperature, or under three readings a day.

/// On the logger's own clock, before anything is solved. The deployment may be empty.
[[nodiscard]] std::optional<LightImage> raw_image(const Logger& logger);

/// On the logger's own clock, with the model's sun where the stamps claim a date and a zone.
[[nodiscard]] std::optional<LightImage> image_before(const Logger& logger, const Timeline& timeline);

/// On the corrected clock, in the site's standard time, with the model's sun. Nothing where no row has a
/// time.
[[nodiscard]] std::optional<LightImage> image_after(const Logger& logger, const Timeline& timeline);

}  // namespace sundial
