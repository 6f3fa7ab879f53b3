// The clock was set to the right day of a wrong year.
#include <cmath>

#include "base/priors.hpp"
#include "faults/kinds/all.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {
namespace {

std::vector<Explanation> explain(const BreakView& view) {
  if (!view.is_launch()) return {};
  const auto years_out = [stamp_s = view.clock.stamp_s(0)](int days, double) {
    const auto years = static_cast<int>(std::lround(days * kDay / kYear));
    if (years == 0 || stamp_s - with_years_added(stamp_s, -years) != days * kDay) return 0.0;
    // The shares of all the years add up to 1.
    return 0.5 / (std::abs(years) * (std::abs(years) + 1));
  };
  return {{.odds = prior::kWrongYear * view.chance_of_setting(),
           .days = years_out,
           .reason = "it was set to the wrong year"}};
}

}  // namespace

FaultKind fault_kinds::wrong_year() { return {.kind = "wrong_year", .explain = explain}; }

}  // namespace sundial
