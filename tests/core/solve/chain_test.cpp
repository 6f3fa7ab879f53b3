#include "solve/chain.hpp"

#include <gtest/gtest.h>

#include "solve/trial.hpp"

namespace sundial {
namespace {

ChainLink link_of(double first_middle_s, int days) {
  ChainLink link{.length_s = 10 * kDay, .interval_s = 600, .start = SegmentStart::kRestart};
  for (int day = 0; day < days; ++day) {
    link.days.push_back(
        {.clock = {.middle_utc_s = first_middle_s + (day * kDay), .middle_sd_s = 120, .rate_sd = 0},
         .timed_by = kFromSun});
  }
  return link;
}

/// Restarts the counter at a row, as a reboot with no pause would.
void restart_at(Trial& trial, std::size_t row) {
  const double count = trial.readings.local[row];
  for (std::size_t later = row; later < trial.utc_s.size(); ++later) trial.readings.local[later] -= count;
}

TEST(Chain, RulesOutOverlapsAndFavoursABriefPause) {
  std::vector links = {link_of(0, 1), link_of((5 * kDay) + (20 * kMinute), 30)};
  weigh_chain(links);
  choose_days(links);
  EXPECT_LT(links[1].probabilities[4], 1e-9);
  EXPECT_GT(links[1].probabilities[5], 0.85);
  EXPECT_EQ(links[1].chosen, 5U);
}

TEST(Chain, ChoosesADayAmidTheLikelyOnesWhereNoneStandsOut) {
  std::vector links = {link_of(0, 21)};
  links[0].days[0].clock.log_odds = 0.2;
  weigh_chain(links);
  choose_days(links);
  EXPECT_NEAR(static_cast<double>(*links[0].chosen), 10, 2);

  links[0].days[0].clock.log_odds = 3.5;
  weigh_chain(links);
  choose_days(links);
  EXPECT_EQ(links[0].chosen, 0U);
}

TEST(Chain, CarriesALaterDateBackward) {
  std::vector links = {link_of(0, 40), link_of((30 * kDay) + (9 * kHour), 1)};
  weigh_chain(links);
  EXPECT_LT(links[0].probabilities[21], 1e-9);
  EXPECT_GT(links[0].probabilities[20], links[0].probabilities[10]);
}

TEST(Chain, DatesSegmentsAfterRebootsInOrder) {
  for (const ClockKind clock : {ClockKind::kCounter, ClockKind::kDateTime}) {
    Trial trial({.seed = 3, .days = 200, .interval_s = 900, .reboots = 4, .clock = clock});
    ASSERT_EQ(trial.solve().segments.size(), trial.segments.size());
    for (const RowRange rows : trial.segments) {
      const Miss miss = trial.miss(rows.begin + (rows.size() / 2));
      EXPECT_LE(miss.days(), 4);
      EXPECT_LT(miss.minutes(), 6);
      EXPECT_TRUE(miss.date_covered());
      if (rows.begin > 0) {
        EXPECT_GT(trial.miss(rows.begin).time.utc_s, trial.miss(rows.begin - 1).time.utc_s);
      }
    }
    EXPECT_TRUE(trial.has_fault("restart"));
  }
}

TEST(Chain, LearnsThatALoggerIsNeverDownForLong) {
  std::vector links = {link_of(0, 1)};
  for (int restart = 1; restart <= 30; ++restart)
    links.push_back(link_of((restart * ((10 * kDay) + (20 * kMinute))) - (3 * kDay), 60));
  weigh_chain(links);
  EXPECT_GT(links.back().probabilities[3], 0.9);
}

TEST(Chain, CoversTheTruthOverFortyReboots) {
  for (const ClockKind clock : {ClockKind::kCounter, ClockKind::kDateTime}) {
    std::size_t covered = 0;
    std::size_t count = 0;
    for (const double lat_deg : {-49.0, -7.0, 16.0}) {
      Trial trial({.site = {lat_deg, 20}, .days = 160, .interval_s = 1800, .reboots = 40, .clock = clock});
      trial.solve();
      for (const RowRange rows : std::span(trial.segments).subspan(1)) {
        covered += trial.miss(rows.begin).date_covered() ? 1 : 0;
        ++count;
      }
    }
    EXPECT_GE(covered, count * 95 / 100);
  }
}

TEST(Chain, DoesNotCountOneSensorsScrapsAsManyWitnesses) {
  Trial trial({.start = {2023, 2, 20}, .days = 60, .interval_s = 900, .drift_ppm = 0});

  for (std::size_t row = 400; row < trial.utc_s.size(); row += 400) restart_at(trial, row);
  ASSERT_GT(trial.solve().segments.size(), 10U);
  EXPECT_GE(trial.middle().time.date_margin_days, 2);
}

TEST(Chain, BoundsAnHourByItsNeighbours) {
  Trial trial({.days = 30, .interval_s = 600, .drift_ppm = 0});
  restart_at(trial, 2000);
  restart_at(trial, 2006);
  trial.deployment.pins = {{.row = 0, .utc_s = trial.utc_s.front()},
                           {.row = trial.utc_s.size() - 1, .utc_s = trial.utc_s.back()}};
  ASSERT_EQ(trial.solve().segments.size(), 3U);
  const Miss miss = trial.miss(2003);
  EXPECT_EQ(miss.time.sources, kFromInterpolation);
  EXPECT_EQ(miss.time.date_margin_days, 0);
  EXPECT_LT(miss.time.time_margin_s, 30 * kMinute);
  EXPECT_TRUE(miss.time_covered());
}

TEST(Chain, LeavesALoneShortSegmentUndated) {
  Trial trial({.days = 0.4});
  trial.solve();
  EXPECT_EQ(trial.middle().time.status, Status::kNone);
}

TEST(Chain, TakesTheUsersChoiceOfDate) {
  Trial trial({.days = 10, .interval_s = 900});
  const double wanted_s = trial.utc_s.front() + (3 * kDay);
  trial.deployment.choices = {{.segment = 0, .start_utc_s = wanted_s}};
  trial.solve();
  EXPECT_NEAR(trial.miss(0).time.utc_s, wanted_s, 15 * kMinute);
  EXPECT_NE(trial.miss(0).time.sources & kFromUser, 0U);
}

TEST(Chain, OverrulesStampsThatAreMonthsOff) {
  Trial trial({.days = 150, .interval_s = 900, .drift_ppm = 0, .clock = ClockKind::kDateTime});
  for (double& stamp_s : trial.readings.local) stamp_s += 47 * kDay;
  trial.solve();
  EXPECT_TRUE(trial.has_fault("wrong_date"));
  EXPECT_LE(trial.middle().days(), 3);
}

TEST(Chain, FollowsStampsThatRunAway) {
  const std::array<double (*)(double), 3> days_ahead = {
      [](double day) { return -0.05 * day; }, [](double day) { return 0.15 * day; },
      [](double day) { return -square(std::max(0.0, day - 70)) / 700; }};
  for (const auto ahead : days_ahead) {
    Trial trial({.days = 100, .interval_s = 900, .drift_ppm = 0, .clock = ClockKind::kDateTime});
    for (std::size_t row = 0; row < trial.utc_s.size(); ++row)
      trial.readings.local[row] += std::round(kDay * ahead(trial.day_of(trial.utc_s[row])));
    trial.solve();
    EXPECT_TRUE(trial.has_fault("drift"));
    EXPECT_LT(trial.worst_s(), 1.5 * kHour);
    for (const std::size_t row : {std::size_t{0}, trial.utc_s.size() / 2, trial.utc_s.size() - 200})
      EXPECT_TRUE(trial.miss(row).time_covered()) << row;
  }
}

TEST(Chain, KeepsRightStampsThatOverrunTheBounds) {
  // 5 March with day and month swapped is 3 May, which the bounds would admit.
  Trial trial(
      {.start = {2023, 3, 5}, .days = 80, .interval_s = 900, .drift_ppm = 0, .clock = ClockKind::kDateTime});
  trial.deployment.bounds = {midnight_s({2023, 4, 1}), midnight_s({2023, 12, 31})};
  trial.solve();
  EXPECT_LT(trial.worst_s(), 1);
  EXPECT_EQ(std::ranges::count(trial.timeline.segments[0].notices, "stamps_outside_bounds", &Notice::code),
            1);
}

TEST(Chain, CoversTheSunsDateWhereTheBoundsExcludeIt) {
  Trial trial({.days = 90, .interval_s = 900});
  trial.deployment.bounds = {trial.utc_s.front() + (25 * kDay), trial.utc_s.back() + (60 * kDay)};
  trial.solve();
  EXPECT_GE(trial.middle().days(), 24);
  EXPECT_TRUE(trial.middle().date_covered());
}

TEST(Chain, NamesALatitudeOfTheWrongSignAndLeavesTheStamps) {
  Trial trial({.days = 80, .interval_s = 900, .drift_ppm = 0, .clock = ClockKind::kDateTime});
  trial.deployment.site->lat_deg *= -1;
  trial.solve();
  EXPECT_TRUE(trial.has_fault("wrong_position"));
  EXPECT_LT(trial.worst_s(), 1);
}

TEST(Chain, KeepsRightDownloadsThatWerePastedInTheWrongOrder) {
  Trial trial(
      {.start = {2023, 3, 20}, .days = 80, .interval_s = 900, .drift_ppm = 0, .clock = ClockKind::kDateTime});
  const auto swap_halves = [](auto& values) {
    std::ranges::rotate(values, values.begin() + (std::ssize(values) / 2));
  };
  swap_halves(trial.utc_s);
  swap_halves(trial.readings.local);
  for (std::vector<float>& column : trial.readings.columns) swap_halves(column);
  trial.solve();
  EXPECT_LT(trial.worst_s(), 1);
  EXPECT_EQ(trial.miss(0).time.date_margin_days, 0);
}

TEST(Chain, DatesDownloadsThatWereGivenInTheWrongOrder) {
  Trial trial({.days = 150, .interval_s = 1800, .reboots = 1});
  const auto first_rows = static_cast<std::ptrdiff_t>(trial.segments.front().size());
  const auto turn = [first_rows](auto& values) {
    if (!values.empty()) std::ranges::rotate(values, values.begin() + first_rows);
  };
  turn(trial.utc_s);
  turn(trial.readings.local);
  std::ranges::for_each(trial.readings.columns, turn);
  trial.readings.reboot_count.clear();
  trial.deployment.resumed_rows = {trial.segments.back().size()};
  trial.solve();
  for (const std::size_t row : {std::size_t{0}, trial.utc_s.size() - 1}) {
    EXPECT_TRUE(trial.miss(row).date_covered());
    EXPECT_LT(trial.miss(row).days(), 10);
  }
}

TEST(Chain, NamesWhatIsMissingOrImpossible) {
  Trial trial({.days = 40, .interval_s = 3600});
  trial.deployment.bounds = {};
  EXPECT_EQ(trial.refusal(), "need_year");
  trial.deployment.bounds = {trial.utc_s.front(), trial.utc_s.front() + (20 * kDay)};
  EXPECT_EQ(trial.refusal(), "log_longer_than_window");
  trial.deployment.site.reset();
  EXPECT_EQ(trial.refusal(), "need_site");
}

}  // namespace
}  // namespace sundial
