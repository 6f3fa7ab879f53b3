#include "timeline/loose_dates.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "timeline/own_evidence.hpp"

namespace sundial {
namespace {

Daylight daylight_within(Daylight daylight, Period clock_s) {
  const auto outside = [clock_s](const auto& one) { return !clock_s.contains(one.clock_s); };
  std::erase_if(daylight.twilights, outside);
  std::erase_if(daylight.middays, outside);
  return daylight;
}

/// The days by which the clock is out at most, with 95% probability.
double most_days_out(const Sunlight& sun, double middle_s) {
  std::vector<double> sums(static_cast<std::size_t>(kHalfYearDays));
  for (std::size_t days = 0; days < sums.size(); ++days) {
    const auto apart = static_cast<double>(days);
    const auto odds = [&](double later) {
      return std::exp(sun.candidate_near(middle_s + (later * kDay)).log_odds);
    };
    // Most power cuts last hours or days, and a few a season. Such a clock is seldom ahead.
    sums[days] = (odds(apart) + (odds(-apart) / 10)) / square(3 + apart);
  }
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  return static_cast<double>(std::ranges::lower_bound(sums, 0.95 * sums.back()) - sums.begin());
}

}  // namespace

void weigh_loose_dates(LoggerCase& logger_case) {
  for (SegmentCase& segment : logger_case.segments) {
    if (!segment.audit) continue;
    const Track& track = segment.track;
    for (const RowRange rows : segment.audit->loose_dates) {
      const Period span{track.clock_s[rows.begin - track.rows.begin],
                        track.clock_s[rows.end - 1 - track.rows.begin]};
      const double middle_s = (span.from_s + span.to_s) / 2;
      const std::optional<Sunlight> sun = fit_sun(logger_case, daylight_within(segment.own->daylight, span),
                                                  middle_s, *logger_case.logger->deployment.site);
      const double days = sun ? most_days_out(*sun, middle_s) : 0;
      for (Piece& piece : segment.audit->pieces) {
        // A pin has settled its piece.
        if (rows.contains(piece.rows.begin) && piece.date_margin_days > 0)
          piece.date_margin_days = std::max(piece.date_margin_days, days);
      }
    }
  }
}

}  // namespace sundial
