#include "verdict/bad_stamps.hpp"

#include <algorithm>
#include <span>
#include <string>

#include "base/wording.hpp"

namespace sundial {

std::optional<Fault> bad_stamps_fault(const Segmentation& segmentation, RowRange rows,
                                      const RowNumbers& numbers) {
  const std::span<const std::size_t> bad(std::ranges::lower_bound(segmentation.bad_stamps, rows.begin),
                                         std::ranges::lower_bound(segmentation.bad_stamps, rows.end));
  if (bad.empty()) return std::nullopt;
  std::string message =
      bad.size() == 1 ? "The stamp of " + say_rows(bad, numbers) +
                            " is unreadable or out of line. Its time comes from the rows around it."
                      : "The stamps of " + say_rows(bad, numbers) +
                            " are unreadable or out of line. Their times come from the rows around them.";
  if (std::ranges::count(segmentation.notices, "twelve_hour_stamps", &Notice::code) > 0) {
    message = "The stamps lack AM and PM. The times of " + say_count(bad.size(), "row") +
              " are mended by the rows around them.";
  }
  return Fault{
      .kind = "bad_stamps", .rows = {bad.front(), bad.back() + 1}, .repaired = true, .message = message};
}

}  // namespace sundial
