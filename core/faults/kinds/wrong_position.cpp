// The clock is right, and the sun is seen from a longitude with the wrong sign.
#include <cmath>

#include "base/priors.hpp"
#include "faults/kinds/all.hpp"

namespace sundial {
namespace {

std::vector<Explanation> explain(const BreakView& view) {
  if (!view.is_launch() || view.counter || !view.deployment.site || !view.deployment.zone) return {};
  const Site site = *view.deployment.site;
  const double shift_s = within_day(2 * site.solar_offset_s());
  if (std::abs(shift_s) < kLargestSiteOffset) return {};
  // The stated zone may belong to one longitude and not to the other.
  const double by_zone = prior::zone_at(view.zone_s(), -site.solar_offset_s()) /
                         prior::zone_at(view.zone_s(), site.solar_offset_s());
  return {{.odds = (site.lon_deg > 0 ? prior::kMinusLeftOut : prior::kMinusAdded) * by_zone,
           .sun_shift_s = shift_s}};
}

}  // namespace

FaultKind fault_kinds::wrong_position() { return {.kind = "wrong_position", .explain = explain}; }

}  // namespace sundial
