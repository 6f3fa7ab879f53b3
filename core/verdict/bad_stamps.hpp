#pragma once

#include <optional>

#include "segments/piece.hpp"
#include "segments/segmentation.hpp"

namespace sundial {

/// The fault that tells of the bad stamps among `rows`, where there are any.
[[nodiscard]] std::optional<Fault> bad_stamps_fault(const Segmentation& segmentation, RowRange rows,
                                                    const RowNumbers& numbers);

}  // namespace sundial
