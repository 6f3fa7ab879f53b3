#include "timeline/loose_dates.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "faults/date_doubts.hpp"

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
    // Most power cuts last hours or days, and a few a season. The rows after one are dated too early.
    sums[days] = (odds(apart) + (odds(-apart) / 2)) / square(3 + apart);
  }
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  return static_cast<double>(std::ranges::lower_bound(sums, 0.95 * sums.back()) - sums.begin());
}

/// The spans of the clock between sudden steps of noon. Empty where there is no step.
std::vector<Period> spans_between_steps(const SegmentCase& segment) {
  const Sunlight& sun = *segment.own->sun;
  const std::vector<Bend> bends = sun.bends(sun.candidate_near(segment.window.from_s));
  std::vector<Period> spans = {{}};
  // The bends spread a step over two of their spacings. A failing battery changes their slope smoothly.
  for (std::size_t i = 2; i + 2 < bends.size(); ++i) {
    const auto change_s = [&bends](std::size_t from, std::size_t to) {
      return bends[to].bend_s - bends[from].bend_s;
    };
    const double step_s = change_s(i - 1, i + 1) - change_s(i - 2, i - 1) - change_s(i + 1, i + 2);
    if (std::abs(step_s) < kOverAnHour || bends[i].clock_s < spans.back().from_s + (7 * kDay)) continue;
    spans.back().to_s = bends[i].clock_s;
    spans.push_back({.from_s = bends[i].clock_s});
  }
  return spans.size() > 1 ? spans : std::vector<Period>();
}

}  // namespace

void find_loose_dates(LoggerCase& logger_case) {
  for (SegmentCase& segment : logger_case.segments) {
    OwnEvidence& own = *segment.own;
    const std::span<const double> clock_s = segment.track.clock_s;
    std::vector<Period> spans;
    if (segment.audit) {
      const std::size_t first = segment.track.rows.begin;
      for (const RowRange rows : segment.audit->loose_dates)
        spans.push_back({clock_s[rows.begin - first], clock_s[rows.end - 1 - first]});
    } else if (own.sun) {
      spans = spans_between_steps(segment);
    }
    for (Period span : spans) {
      span = {std::max(span.from_s, clock_s.front()), std::min(span.to_s, clock_s.back())};
      const auto middle = std::lower_bound(clock_s.begin(), clock_s.end() - 1, (span.from_s + span.to_s) / 2);
      own.loose.push_back({span, static_cast<std::size_t>(middle - clock_s.begin()),
                           fit_sun(logger_case, daylight_within(own.daylight, span), *middle,
                                   *logger_case.logger->deployment.site)});
    }
  }
}

void widen_loose_dates(const SegmentCase& segment, const AnchorLine* noted, SolvedSegment& solved) {
  const std::vector<LooseDate>& loose = segment.own->loose;
  if (loose.empty()) return;
  // Known times on both sides have counted the days.
  if (!segment.audit && noted != nullptr && noted->fixes.front().clock_s < loose.front().clock_s.to_s &&
      noted->fixes.back().clock_s > loose.back().clock_s.from_s)
    return;
  const Track& track = segment.track;
  double days = kUsualStandstillDays;
  for (const auto& [span, row, sun] : loose) {
    if (!sun) continue;
    const Piece& there = *std::ranges::upper_bound(solved.pieces, track.rows.begin + row, {},
                                                   [](const Piece& piece) { return piece.rows.end; });
    const double since_s = track.clock_s[row] - track.clock_s[there.rows.begin - track.rows.begin];
    days = std::max(days, most_days_out(*sun, there.utc_first_s + since_s));
  }
  for (Piece& piece : solved.pieces) {
    // Of stamps that stand, those before a standstill and those that a pin has settled keep their date.
    if ((piece.sources & kFromLogger) == 0 || piece.date_margin_days >= kUsualStandstillDays)
      piece.date_margin_days = std::max(piece.date_margin_days, days);
  }
  if (segment.audit) return;
  solved.notices.push_back(
      {"counter_stood_still",
       "Noon moves by hours within a few days, as when a counter stands still through a power cut. "
       "It may have lost whole days too. A weather record, or a known time on each side, would count them."});
}

}  // namespace sundial
