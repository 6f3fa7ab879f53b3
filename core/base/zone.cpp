#include "base/zone.hpp"

#include <algorithm>
#include <iterator>

#include "base/units.hpp"

namespace sundial {

double Zone::offset_at(double utc_s) const {
  const auto next = std::ranges::upper_bound(transitions, utc_s, {}, &Transition::utc_s);
  return next == transitions.begin() ? offset_s : std::prev(next)->offset_s;
}

double Zone::to_utc(double local_s) const {
  if (transitions.empty()) return local_s - offset_s;
  const double earlier_s = offset_at(local_s - kDay);
  const double later_s = offset_at(local_s + kDay);
  const bool only_later_fits =
      offset_at(local_s - earlier_s) != earlier_s && offset_at(local_s - later_s) == later_s;
  return local_s - (only_later_fits ? later_s : earlier_s);
}

}  // namespace sundial
