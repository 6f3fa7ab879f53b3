#include "segments/clock.hpp"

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

void widen(std::span<Piece> pieces, double days, double time_s) {
  for (Piece& piece : pieces) {
    piece.status = Status::kUncertain;
    piece.date_margin_days = std::fmax(piece.date_margin_days, days);
    for (double& margin_s : piece.time_margin_s)
      margin_s = std::min(kDay / 2, std::fmax(margin_s, 0) + time_s);
  }
}

}  // namespace sundial
