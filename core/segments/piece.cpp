#include "segments/piece.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace sundial {

const char* status_name(Status status) {
  constexpr std::array kNames = {"none", "unchecked", "uncertain", "corrected", "kept"};
  return kNames[static_cast<std::size_t>(status)];
}

Piece Piece::undated() const {
  return {.rows = rows, .clock_first_s = clock_first_s, .clock_last_s = clock_last_s, .cause = cause};
}

bool has_wrong_position(std::span<const Fault> faults) {
  return std::ranges::count(faults, "wrong_position", &Fault::kind) > 0;
}

Piece part_of(const Piece& whole, RowRange rows, std::span<const double> clock_s) {
  Piece part = whole;
  part.rows = rows;
  part.clock_first_s = clock_s[rows.begin];
  part.clock_last_s = clock_s[rows.end - 1];
  part.utc_first_s = whole.utc_at(part.clock_first_s);
  part.utc_last_s = whole.utc_at(part.clock_last_s);
  part.time_margin_s = {whole.time_margin_at(part.clock_first_s),
                        whole.time_margin_at((part.clock_first_s + part.clock_last_s) / 2),
                        whole.time_margin_at(part.clock_last_s)};
  return part;
}

}  // namespace sundial
