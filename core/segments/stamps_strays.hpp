#pragma once

#include <span>

#include "base/units.hpp"

namespace sundial {

/// Puts NaN in place of each stray: a stamp, or a short run of them, that leaves the order of the rows on
/// both sides. A stamp that lies between its neighbours is never a stray. One stamp at least stays.
void blank_strays(std::span<double> stamps_s, double interval_s);

/// Gives the rows of `hole` a clock from the rows on either side of it, those of them that lie in `segment`.
void fill_from_neighbours(std::span<double> clock_s, std::span<const double> stamps_s, RowRange hole,
                          RowRange segment, double interval_s);

}  // namespace sundial
