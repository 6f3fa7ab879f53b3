#include "timeline/standstill.hpp"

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

/// The days that the clock has lost at most, with 95% probability.
double most_days_lost(const Sunlight& sun, double middle_s) {
  const Evidence later = sun.evidence({middle_s, middle_s + (kYear / 2)});
  // Most power cuts last hours or days, and a few a season.
  const auto prior = [](std::size_t days) { return 1 / square(3 + static_cast<double>(days)); };
  std::vector<double> sums;
  for (const Candidate& day : later.candidates) sums.push_back(prior(sums.size()) * std::exp(day.log_odds));
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  return static_cast<double>(std::ranges::lower_bound(sums, 0.95 * sums.back()) - sums.begin());
}

}  // namespace

void weigh_standstills(LoggerCase& logger_case) {
  for (SegmentCase& segment : logger_case.segments) {
    if (!segment.audit) continue;
    const Track& track = segment.track;
    for (const RowRange rows : segment.audit->after_standstills) {
      const Period span{track.clock_s[rows.begin - track.rows.begin],
                        track.clock_s[rows.end - 1 - track.rows.begin]};
      const double middle_s = (span.from_s + span.to_s) / 2;
      const std::optional<Sunlight> sun = fit_sun(logger_case, daylight_within(segment.own->daylight, span),
                                                  middle_s, *logger_case.logger->deployment.site);
      const double days = sun ? most_days_lost(*sun, middle_s) : 0;
      for (Piece& piece : segment.audit->pieces) {
        // A pin has settled its piece.
        if (rows.contains(piece.rows.begin) && piece.date_margin_days > 0)
          piece.date_margin_days = std::max(piece.date_margin_days, days);
      }
    }
  }
}

}  // namespace sundial
