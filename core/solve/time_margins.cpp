#include "solve/time_margins.hpp"

#include <algorithm>
#include <cmath>

#include "base/priors.hpp"
#include "evidence/temperature/daily_warming.hpp"
#include "solve/margins.hpp"
#include "solve/sensor_changes.hpp"

namespace sundial {
namespace {

/// A fault shorter than this could hide anyway, so rows this near to a day that votes count as tested. So do
/// all the rows between such days: stamps that run evenly and are right on both sides are right in between.
constexpr double kUntestedEnd = 10 * kDay;
/// A crystal's usual error, by which a clock strays from its last note.
constexpr double kUsualDrift = 30 * kPpm;

/// The span with the most days of sun, of those `among` whose repair is tied to this one's.
std::size_t sunniest_like(const TimeOfDay& time, std::size_t span, RowRange among) {
  const std::vector<NoonLevel>& levels = time.problem().noons->spans;
  const std::vector<SpanError>& errors = time.chosen().spans;
  std::size_t best = span;
  for (std::size_t other = among.begin; other < among.end; ++other) {
    const bool tied = levels[span].days == 0 || !std::isnan(errors[span].known_s + errors[other].known_s);
    if (tied && levels[other].days > levels[best].days) best = other;
  }
  return best;
}

/// What the noons of the span `sunny` leave open at a time in `span`.
double margin_by_noons_s(const TimeOfDay& time, std::size_t span, std::size_t sunny, double claimed_s) {
  const NoonFit& fit = *time.problem().noons;
  const auto [ahead_s, sd_s] = noon_after_repair(time, sunny);
  // A step or a drift that was measured by the sun has taken on whatever a wall did to twilight. That can be
  // nearly as much as it did to the middle of the light.
  const bool measured = std::isnan(time.chosen().spans[span].known_s) && !time.repair(span).withheld;
  const double shade_s =
      std::hypot(measured ? fit.spans[sunny].asymmetry_s : 0,
                 time.drift() == 0 ? 0 : fit.drift_asymmetry * (claimed_s - time.problem().start_s(0)));
  // A likely drift that was not taken off grows toward the ends.
  const double left_s =
      (time.histories().front().drift - time.drift()) * (claimed_s - fit.spans[sunny].middle_s);
  return std::max(std::abs(ahead_s), std::abs(ahead_s + left_s)) +
         (2 * std::hypot(sd_s, kMinute, 0.4 * shade_s));
}

/// A span is as well tested as the sunniest before it and the sunniest after it, whichever is worse. So noons
/// that are off to the end of a log stay in its margin, even where the sensor is to blame.
double margin_by_sun_s(const TimeOfDay& time, std::size_t span, double claimed_s) {
  if (!time.problem().noons) return kDay / 2;
  const std::vector<NoonLevel>& levels = time.problem().noons->spans;
  const std::size_t sunniest = sunniest_like(time, span, {0, levels.size()});
  const std::size_t other_side =
      sunniest_like(time, span, sunniest < span ? RowRange{span, levels.size()} : RowRange{0, span});
  const bool counts = sunniest != span && static_cast<double>(levels[other_side].days) * kDay > kUntestedEnd;
  return std::max(margin_by_noons_s(time, span, sunniest, claimed_s),
                  counts ? margin_by_noons_s(time, span, other_side, claimed_s) : 0);
}

/// Nothing but its tolerance at a note, and growing away from it.
double margin_by_notes_s(const TimeOfDay& time, double claimed_s) {
  const std::vector<Note>& notes = time.agreeing_notes();
  if (notes.empty()) return kDay / 2;
  const auto next = std::ranges::upper_bound(notes, claimed_s, {}, &Note::clock_s);
  if (next == notes.end())
    return tolerance_s(notes.back()) + (kUsualDrift * (claimed_s - notes.back().clock_s));
  const bool from_launch = !std::isnan(time.chosen().spans.front().known_s);
  if (next == notes.begin() && !from_launch)
    return tolerance_s(*next) + (kUsualDrift * (next->clock_s - claimed_s));
  const double last_s = next == notes.begin() ? time.problem().start_s(0) : next[-1].clock_s;
  const double unsteady = seasonal_drift(next->clock_s - last_s) + (std::abs(time.drift()) / 5);
  return tolerance_s(next == notes.begin() || next->clock_s - claimed_s < claimed_s - last_s ? *next
                                                                                             : next[-1]) +
         (unsteady * std::max(0.0, std::min(claimed_s - last_s, next->clock_s - claimed_s)));
}

/// The product of the profiles that `use` picks, each counted from the repair in its own span.
template <typename Use>
DayProfile joint_profile(const TimeOfDay& time, const Use& use) {
  const HistoryProblem& problem = time.problem();
  std::vector<std::pair<const DayProfile*, double>> profiles;
  for (const OffsetEvidence& evidence : problem.offsets) {
    const double middle_s = problem.clock->claimed_s(evidence.rows.begin + (evidence.rows.size() / 2));
    if (!evidence.time_of_day.empty() && use(evidence))
      profiles.emplace_back(&evidence.time_of_day, time.error_s(problem.span_of(evidence.rows), middle_s));
  }
  if (profiles.empty()) return {};
  return DayProfile([&](double ahead_s) {
    double likelihood = 1;
    for (const auto& [profile, repair_s] : profiles) likelihood *= profile->at(repair_s + ahead_s);
    return likelihood;
  });
}

}  // namespace

std::pair<double, double> noon_after_repair(const TimeOfDay& time, std::size_t span) {
  const NoonFit& fit = *time.problem().noons;
  const NoonLevel& level = fit.spans[span];
  const double since_s = level.middle_s - time.problem().start_s(span);
  const double variance = fit.covariance(span + 1, span + 1) + (2 * since_s * fit.covariance(0, span + 1)) +
                          (square(since_s) * fit.covariance(0, 0));
  return {within_day(level.offset_s + (fit.drift * since_s) - time.error_s(span, level.middle_s)),
          std::sqrt(std::max(0.0, variance))};
}

double lasting_noon_step_s(const TimeOfDay& time, std::size_t span) {
  if (!time.problem().noons) return 0;
  const std::vector<NoonLevel>& levels = time.problem().noons->spans;
  if (levels[span].days == 0 || levels[span - 1].days == 0) return 0;
  const auto is_off = [](double ahead_s, double sd_s) {
    return std::abs(ahead_s) > kLargestSiteOffset + (2 * sd_s);
  };
  const auto [before_s, before_sd_s] = noon_after_repair(time, span - 1);
  const auto [after_s, after_sd_s] = noon_after_repair(time, span);
  const auto [later_s, later_sd_s] =
      noon_after_repair(time, sunniest_like(time, span, {span, levels.size()}));
  const double step_s = within_day(after_s - before_s);
  return is_off(step_s, std::hypot(before_sd_s, after_sd_s)) && is_off(later_s, later_sd_s) ? step_s : 0;
}

StampTest stamp_test(const TimeOfDay& time, const ClockSigns& signs) {
  const StampClock& clock = *time.problem().clock;
  StampTest test;
  Period tested = Period::none();
  const auto add = [&](Source source, Period period) {
    test.sources |= source;
    tested.include(period);
  };
  // A sun that is seen from the wrong place has tested nothing.
  if (time.problem().noons && time.chosen().sun_shift_s == 0)
    add(kFromSun, {signs.days.noons.front().clock_s, signs.days.noons.back().clock_s});
  for (const OffsetEvidence& evidence : time.problem().offsets) {
    if (evidence.source == kFromTemperature) {
      add(evidence.source, {signs.warming->days.front().from_s, signs.warming->days.back().to_s});
    } else if (!evidence.time_of_day.empty()) {
      add(evidence.source, {clock.rising_s(evidence.rows.begin), clock.rising_s(evidence.rows.end - 1)});
    }
  }
  for (const Note& note : time.agreeing_notes()) add(note.pinned ? kFromUser : kFromAnchors, {});
  if (!tested.empty())
    test.rows = {clock.row_at(tested.from_s - kUntestedEnd), clock.row_at(tested.to_s + kUntestedEnd)};
  return test;
}

double could_miss_s(const TimeOfDay& time, std::size_t span, double claimed_s) {
  const double by_sun_s = time.chosen().sun_shift_s == 0 ? margin_by_sun_s(time, span, claimed_s) : kDay / 2;
  const double by_profiles_s = joint_profile(time, [](const OffsetEvidence&) { return true; }).margin_s(0);
  return std::min({by_sun_s, by_profiles_s, margin_by_notes_s(time, claimed_s)});
}

double rival_margin_s(const TimeOfDay& time, std::size_t span, double claimed_s) {
  const double since_s = claimed_s - time.problem().start_s(span);
  const double taken_s = time.error_s(span, claimed_s);
  const double by_notes_s = margin_by_notes_s(time, claimed_s);
  std::vector<PossibleError> errors;
  for (const History& history : time.histories()) {
    constexpr double kNegligible = 1e-5;
    if (history.probability < kNegligible) continue;
    PossibleError error{history.probability, within_day(history.error_s(span, since_s) - taken_s),
                        history.error_sd_s(span, since_s)};
    // The repair bends through its notes, which a history's straight line only nears.
    const bool follows_notes =
        !time.agreeing_notes().empty() && history.notes_used == time.chosen().notes_used &&
        std::abs(history.error_s(span, since_s) - time.chosen().error_s(span, since_s)) <
            std::max(2.0, by_notes_s);
    if (follows_notes && !time.repair(span).withheld && error.sd < kMinute)
      error = {history.probability, 0, std::min(error.sd, by_notes_s / 3)};
    errors.push_back(error);
  }
  return std::max(bound_on(errors, kDay / 2), time.open_step_s() > 0 ? time.open_step_s() + kMinute : 0);
}

DayProfile remaining_error(const TimeOfDay& time) {
  double sd_s = kInfinity;
  double ahead_s = 0;
  if (!time.agreeing_notes().empty()) {
    sd_s = kMinute;
  } else if (time.problem().noons) {
    const std::size_t span =
        sunniest_like(time, time.problem().span_of(RowRange{0, time.problem().clock->size()}),
                      {0, time.problem().breaks.size()});
    std::tie(ahead_s, sd_s) = noon_after_repair(time, span);
    ahead_s -= time.chosen().averaging_s;
    sd_s = std::hypot(
        sd_s, disturbance_sd_s(time.problem().noons->spans[span], time.problem().clock->stamps().interval_s));
  } else {
    return joint_profile(time,
                         [](const OffsetEvidence& evidence) { return evidence.source != kFromNeighbour; });
  }
  return DayProfile([&](double error_s) {
    return prior::mixture(prior::kSiteOffsetS, within_day(error_s - ahead_s), sd_s);
  });
}

}  // namespace sundial
