#pragma once

#include "base/units.hpp"
#include "segments/segmentation.hpp"
#include "segments/track.hpp"
#include "table/logger.hpp"

namespace sundial {

/// One quantity over some rows of one segment, on the segmentation's clock, less the rows that the user left
/// out.
[[nodiscard]] Samples voting_samples(const Logger& logger, const Segmentation& segmentation, RowRange rows,
                                     Quantity quantity);

}  // namespace sundial
