#include "faults/bad_stamps.hpp"

#include <algorithm>
#include <span>
#include <string>

#include "faults/wording.hpp"

namespace sundial {

std::optional<Fault> bad_stamps_fault(const Segmentation& segmentation, RowRange rows) {
  constexpr std::size_t kRowsNamed = 3;
  const std::span<const std::size_t> bad(std::ranges::lower_bound(segmentation.bad_stamps, rows.begin),
                                         std::ranges::lower_bound(segmentation.bad_stamps, rows.end));
  if (bad.empty()) return std::nullopt;
  std::string named;
  for (const std::size_t row : bad.first(std::min(bad.size(), kRowsNamed))) {
    named += (named.empty() ? "" : ", ") + std::to_string(row + 1);
  }
  if (bad.size() > kRowsNamed) named += " and others";
  const std::string message =
      bad.size() == 1 ? "The stamp of row " + named +
                            " is unreadable or out of line. Its time comes from the rows around it."
                      : say_count(bad.size(), "stamp") + " are unreadable or out of line (rows " + named +
                            "). Their times come from the rows around them.";
  return Fault{
      .kind = "bad_stamps", .rows = {bad.front(), bad.back() + 1}, .repaired = true, .message = message};
}

}  // namespace sundial
