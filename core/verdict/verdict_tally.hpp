#pragma once

#include <array>
#include <cstddef>
#include <string>

#include "timeline/timeline.hpp"

namespace sundial {

/// A timeline in the few figures that its verdict needs. Margins are the widest, unless named otherwise,
/// and NaN where no row has one.
struct Tally {
  std::size_t all_rows = 0;
  std::array<std::size_t, 5> rows_by_status{};
  std::size_t longest_segment = 0;
  double first_utc_s = kNaN;
  double last_utc_s = kNaN;

  Sources sources = 0;
  Sources kept_sources = 0;      ///< of the stamps that were kept
  Sources refitted_sources = 0;  ///< of the rows whose own clock says nothing of the date
  bool without_margins = false;  ///< some rows were dated by a method that gives none

  double date_margin_days = kNaN;
  double least_date_margin_days = kNaN;
  double time_margin_s = kNaN;
  double usual_time_margin_s = kNaN;  ///< nine rows in ten have no wider
  double kept_margin_s = kNaN;        ///< that of the longest piece that was kept
  double widest_kept_margin_s = kNaN;
  double kept_zone_s = 0;   ///< the zone in which the longest is read
  double first_zone_s = 0;  ///< the same for the first stamp
  double could_miss_s = kNaN;

  [[nodiscard]] std::size_t rows(Status status) const {
    return rows_by_status[static_cast<std::size_t>(status)];
  }
};

[[nodiscard]] Tally tally_of(const Timeline& timeline);

/// The notice that no row has a time because nothing gives the year, however good the light. Null without it.
[[nodiscard]] const Notice* want_of_year(const Timeline& timeline);

}  // namespace sundial
