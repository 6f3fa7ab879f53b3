#include <gtest/gtest.h>

#include "faults/made_log.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {
namespace {

MadeLog garbled(LogPlan plan, const std::function<double(double stamp_s)>& garble) {
  plan.light = false;
  plan.ahead_s = [&](double utc_s) { return garble(utc_s + plan.zone_s) - utc_s - plan.zone_s; };
  return make_log(plan);
}

double worst_s(const MadeLog& log) { return score(solved_alone(log.logger), log.utc_s).worst_s; }

TEST(Rhythm, MendsDayAndMonthExchangedWhereverTheyCouldBe) {
  const auto exchange = [](double stamp_s) { return with_day_and_month_swapped(stamp_s).value_or(stamp_s); };
  for (const double start_s : {utc(2024, 4, 25), utc(2024, 4, 3)})
    EXPECT_EQ(worst_s(garbled({.start_s = start_s, .days = 75, .interval_s = kHour}, exchange)), 0);
}

TEST(Rhythm, MendsMidnightUnderYesterdaysDateInTheFirstRowToo) {
  const auto yesterday = [](double stamp_s) { return within_day(stamp_s) == 0 ? stamp_s - kDay : stamp_s; };
  EXPECT_EQ(worst_s(garbled({.start_s = utc(2024, 4, 1, 5), .days = 5, .interval_s = kHour}, yesterday)), 0);
}

TEST(Rhythm, MendsWeeksUnderAWrongMonth) {
  const auto month_on = [](double stamp_s) {
    return stamp_s + (stamp_s > utc(2024, 2, 20) && stamp_s < utc(2024, 3, 9) ? 30 * kDay : 0);
  };
  EXPECT_EQ(worst_s(garbled({}, month_on)), 0);
}

TEST(Rhythm, MendsADateThatStandsStillToTheEnd) {
  const auto stuck = [](double stamp_s) {
    return std::min(stamp_s, utc(2024, 3, 20) + std::fmod(stamp_s, kDay));
  };
  EXPECT_EQ(worst_s(garbled({}, stuck)), 0);
}

TEST(Rhythm, MendsWeeksOfDatesWithoutTimes) {
  const auto dates = [](double stamp_s) {
    return stamp_s - (stamp_s > utc(2024, 2, 20) && stamp_s < utc(2024, 3, 9) ? std::fmod(stamp_s, kDay) : 0);
  };
  EXPECT_EQ(worst_s(garbled({}, dates)), 0);
}

TEST(Rhythm, MendsAStuckBitOfTheHourInTheLastRowsToo) {
  const auto bit = [](double stamp_s) {
    return stamp_s - (std::fmod(stamp_s, kDay) >= 16 * kHour ? 16 * kHour : 0);
  };
  EXPECT_EQ(worst_s(garbled({.start_s = utc(2024, 2, 1, 8), .days = 20.8}, bit)), 0);
}

TEST(Rhythm, MendsNoiseAtTheEndsInTheMiddleAndInEveryOtherRow) {
  const std::vector<std::function<bool(double)>> spoilt = {
      [](double stamp_s) { return stamp_s < utc(2024, 2, 4); },
      [](double stamp_s) { return stamp_s > utc(2024, 3, 28); },
      [](double stamp_s) { return stamp_s > utc(2024, 2, 20) && stamp_s < utc(2024, 3, 9); },
      [](double stamp_s) { return std::fmod(stamp_s, 1800) != 0; }};
  for (const auto& is_spoilt : spoilt) {
    const auto noise = [&](double stamp_s) {
      return is_spoilt(stamp_s) ? utc(2023, 1, 1) + std::round(4e7 * (1 + std::sin(stamp_s * stamp_s)))
                                : stamp_s;
    };
    EXPECT_EQ(worst_s(garbled({.days = 59.98}, noise)), 0) << &is_spoilt - spoilt.data();
  }
}

TEST(Rhythm, TwoStraysThatAreOutAlikeVouchForNothing) {
  const auto stray = [](double stamp_s) {
    return stamp_s + (stamp_s == utc(2024, 2, 10) || stamp_s == utc(2024, 2, 20) ? 9 * kHour : 0);
  };
  EXPECT_EQ(worst_s(garbled({.pause = {utc(2024, 3, 1), utc(2024, 3, 1, 3)}}, stray)), 0);
}

TEST(Rhythm, AHeadersStartAndIntervalUndoTheExportsDaylightSaving) {
  MadeLog log = make_log({.days = 300,
                          .interval_s = 2400,
                          .light = false,
                          .ahead_s = ahead_by(kHour, utc(2024, 3, 10, 7), utc(2024, 11, 3, 6))});
  auto readings = std::make_shared<Readings>(*log.logger.readings);
  readings->samplings = {{{0, readings->size()}, readings->local.front(), 2400}};
  log.logger.readings = readings;
  EXPECT_EQ(worst_s(log), 0);
  EXPECT_EQ(kinds_of(solved_alone(log.logger)), "");
}

}  // namespace
}  // namespace sundial
