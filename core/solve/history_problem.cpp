#include "solve/history_problem.hpp"

#include <algorithm>
#include <cmath>

#include "breaks/noon_steps.hpp"
#include "breaks/warming_steps.hpp"

namespace sundial {
namespace {

/// Fewer days, or a rougher noon, cannot tell one zone from the next.
constexpr std::size_t kFewestDays = 2;
constexpr double kRoughestNoon = 20 * kMinute;

bool shows_the_sun(std::span<const Noon> noons) {
  double precision = 0;
  for (const Noon& noon : noons) precision += 1 / square(noon.sd_s);
  return noons.size() >= kFewestDays && precision * square(kRoughestNoon) > 1;
}

DailyWarming warming_of(const StampClock& clock, RowRange rows, Site site, double later_s) {
  Track track = clock.track();
  track.mute(std::array{RowRange{0, track.rows.begin + rows.begin},
                        RowRange{track.rows.begin + rows.end, track.rows.end}});
  Samples samples = samples_of(track, Quantity::kTemperature, 10 * kMinute);
  for (double& time_s : samples.clock_s) time_s += later_s;
  const std::vector<float> celsius(samples.values.begin(), samples.values.end());
  DailyWarming warming = measure_warming(samples.clock_s, celsius, site, track.readings->temperature_medium);
  for (WarmingBlock& day : warming.days) {
    day.from_s -= later_s;
    day.to_s -= later_s;
  }
  return warming;
}

/// The steps of the daily warming, and its time of day in the longest run of days between two of them.
void add_warming(HistoryProblem& problem, const DailyWarming& warming, Site site) {
  const StampClock& clock = *problem.clock;
  const auto days_in = [&clock, &days = warming.days](RowRange rows) -> std::span<const WarmingBlock> {
    if (rows.size() == 0) return {};
    const auto first = std::ranges::lower_bound(days, clock.rising_s(rows.begin), {}, &WarmingBlock::from_s);
    return {first, std::ranges::upper_bound(first, days.end(), clock.rising_s(rows.end - 1), {},
                                            &WarmingBlock::to_s)};
  };
  std::span<const WarmingBlock> before;
  std::vector<RowRange> runs = {{0, 0}};
  problem.warming_steps.resize(problem.breaks.size());
  for (std::size_t span = 0; span < problem.breaks.size(); ++span) {
    const RowRange rows = problem.span(span);
    if (const std::span days = days_in(rows); !days.empty()) {
      // The first span with days has a profile that says nothing, so that the next counts from it.
      problem.warming_steps[span] =
          before.empty() ? DayProfile([](double) { return 1.0; }) : warming_step(before, days);
      before = days;
    }
    constexpr double kLikelyStep = 0.1;
    const std::optional<Jump>& jump = problem.breaks[span].jump;
    if (problem.warming_steps[span].at(0) < kLikelyStep ||
        (jump && (jump->kind == Jump::Kind::kFall || std::abs(jump->excess_s) == kHour)))
      runs.push_back(rows);
    runs.back().end = rows.end;
  }
  const RowRange longest = std::ranges::max(runs, {}, [&](RowRange rows) { return days_in(rows).size(); });
  const DayProfile profile = DayProfile::of_logs(
      runs.size() == 1 ? warming.log_likelihood : warming_of(clock, longest, site, 0).log_likelihood);
  if (profile.empty()) return;
  OffsetEvidence& evidence = problem.offsets.emplace_back(
      OffsetEvidence{.source = kFromTemperature, .rows = longest, .time_of_day = profile});
  // The seasons move the warming by hours. So its two ends can rule out a clock that runs away, and prove
  // none.
  constexpr double kSeasonalChange = 1.5 * kHour;
  const std::span run = days_in(longest);
  if (run.size() < 4) return;
  const std::span early = run.first(std::min<std::size_t>(run.size() / 2, 30));
  const std::span late = run.last(early.size());
  const double apart_s = late.front().from_s - early.front().from_s;
  const double change_s = warming_step(early, late).likeliest_s();
  evidence.drift_sd = std::hypot(kSeasonalChange, change_s) / apart_s;
}

}  // namespace

ClockSigns read_signs(const StampClock& clock, const Daylight& daylight, const Deployment& deployment,
                      double later_s) {
  ClockSigns signs;
  if (!deployment.site || clock.stamps().readings->dates_only) return signs;
  signs.days = daily_offsets(twilight_offsets(daylight, *deployment.site, later_s));
  if (shows_the_sun(signs.days.noons)) {
    signs.breaks = find_noon_steps(signs.days, clock);
    return signs;
  }
  signs.days = {};
  if (clock.stamps()[Quantity::kTemperature].empty()) return signs;
  signs.warming =
      std::make_shared<DailyWarming>(warming_of(clock, {0, clock.size()}, *deployment.site, later_s));
  signs.breaks = find_warming_steps(signs.warming->days, clock);
  return signs;
}

HistoryProblem history_problem(const StampClock& clock, const TimeOfDay::Input& input) {
  const ClockSigns& signs = *input.signs;
  HistoryProblem problem{
      .clock = &clock, .counter = input.counter, .offsets = {input.offsets.begin(), input.offsets.end()}};
  // A hundred notes, spread over the log, say all that thousands would.
  constexpr std::size_t kMostNotes = 100;
  for (std::size_t i = 0; i < input.notes.size(); i += 1 + (input.notes.size() / kMostNotes))
    problem.notes.push_back(input.notes[i]);
  std::vector<Break> seen = signs.breaks;
  // One step is seen by the log's own readings and by the weather at about the same rows.
  for (const Break& other : input.breaks) {
    const RowRange rows{other.ambiguous.begin - std::min<std::size_t>(other.ambiguous.begin, 1),
                        other.ambiguous.end + 1};
    if (std::ranges::none_of(signs.breaks, [&](const Break& own) {
          return rows.overlaps({own.ambiguous.begin, own.ambiguous.end + 1});
        }))
      seen.push_back(other);
  }
  problem.breaks = all_breaks(seen, clock, *input.deployment, problem.notes);
  std::vector<double> starts_s;
  for (const Break& at : problem.breaks) {
    problem.transitions.push_back(
        transitions_of(explanations_of({at, clock, *input.deployment, input.counter})));
    starts_s.push_back(clock.rising_s(at.row));
  }
  if (!signs.days.noons.empty()) {
    constexpr std::size_t kFewestMiddays = 20;
    problem.noons = fit_noons(signs.days.noons, starts_s);
    if (signs.days.middays.size() >= kFewestMiddays)
      problem.middays = fit_noons(signs.days.middays, starts_s);
  }
  if (signs.warming && !signs.warming->days.empty())
    add_warming(problem, *signs.warming, *input.deployment->site);
  return problem;
}

}  // namespace sundial
