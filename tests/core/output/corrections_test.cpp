#include "output/corrections.hpp"

#include <gtest/gtest.h>

#include <array>

#include "faults/made_log.hpp"

namespace sundial {
namespace {

/// Format 1, which every later release must read.
const char* const kFormatOne =
    "logger,segment,first_row,last_row,clock_start,clock_end,utc_start,utc_end,cause,time_status,time_source,"
    "date_margin_days,time_margin_start_min,time_margin_middle_min,time_margin_end_min,clock,counter_unit_s,"
    "counter_wrap,clock_offset_min,format_version\n"
    "\"'=mote, "
    "\"\"7\"\"\",1,1,500,0,1000000,2024-01-01T00:00:00Z,2024-01-12T13:46:40Z,launch,corrected,sun,0,2,1.5,2,"
    "counter,1,,,1\n"
    "\"'=mote, "
    "\"\"7\"\"\",2,501,700,0,300000,2024-02-01T00:00:00.25Z,2024-02-04T11:20:00.25Z,restart,uncertain,"
    "sun+reference,3,4,4,4,counter,1,,,1\n";

std::string csv_of(const Logger& logger, const Timeline& timeline) {
  return corrections_csv(std::array{SolvedLogger{&logger, &timeline}});
}

Logger counter_log(std::initializer_list<Period> runs) {
  auto readings = std::make_shared<Readings>(Readings{.clock = ClockKind::kCounter});
  for (const Period run : runs) {
    for (int tick = 0; run.from_s + (tick * kHour) <= run.to_s; ++tick)
      readings->local.push_back(run.from_s + (tick * kHour));
  }
  return {.name = "other", .readings = readings};
}

std::string refusal_of(const std::string& text) {
  try {
    (void)read_corrections(text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST(Corrections, FormatOneIsReadAndWrittenAlike) {
  const std::vector<ClockCorrections> clocks = read_corrections(kFormatOne);
  ASSERT_EQ(clocks.size(), 1);
  EXPECT_EQ(clocks[0].logger, "=mote, \"7\"");
  Logger logger = counter_log({});
  logger.name = clocks[0].logger;
  const Timeline timeline{.segments = {{.pieces = clocks[0].segments[0]}, {.pieces = clocks[0].segments[1]}}};
  EXPECT_EQ(csv_of(logger, timeline), kFormatOne);
}

TEST(Corrections, OtherTextIsRefusedWithItsReason) {
  const auto with = [](const std::string& from, const std::string& to) {
    std::string text = kFormatOne;
    return text.replace(text.find(from), from.size(), to);
  };
  EXPECT_TRUE(says(refusal_of("time,light\n1,2\n"), "no corrections.csv"));
  EXPECT_TRUE(says(refusal_of(with(",,1\n", ",,2\n")), "later Sundial"));
  EXPECT_TRUE(says(refusal_of(with("2024-01-01T00:00:00Z", "soon")), "Line 2"));
  EXPECT_TRUE(says(refusal_of(with(",2,501", ",5,501")), "out of order"));
  EXPECT_TRUE(says(refusal_of(std::string(kFormatOne).substr(0, 300)), "has no"));
}

TEST(Corrections, PlaceTimesOfDayOnlyWhereTheySpanTheWholeLog) {
  std::vector<ClockCorrections> clocks = read_corrections(kFormatOne);
  clocks[0].segments.resize(1);
  const Period whole{clocks[0].segments[0].front().clock_first_s, clocks[0].segments[0].back().clock_last_s};
  const auto applied = [&](Period span) {
    Logger log = counter_log({span});
    Readings readings = *log.readings;
    readings.times_of_day = true;
    log.readings = std::make_shared<const Readings>(readings);
    return apply_corrections(clocks, log);
  };
  EXPECT_EQ(applied(whole).segments.size(), 1U);
  EXPECT_THROW((void)applied({whole.from_s, whole.to_s - kDay}), InputError);
}

TEST(Corrections, ASecondTableFollowsTheStepsOfItsClock) {
  LogPlan plan{.ahead_s = ahead_by(kHour, utc(2024, 2, 15, 7), utc(2024, 3, 20, 6))};
  const MadeLog first = make_log(plan);
  const auto corrections = read_corrections(csv_of(first.logger, solved_alone(first.logger)));
  plan.light = false;
  for (const double interval_s : {60, 900, 3600}) {
    plan.interval_s = interval_s;
    const MadeLog second = make_log(plan);
    const Score result = score(apply_corrections(corrections, second.logger), second.utc_s);
    EXPECT_LT(result.worst_s, 0.01) << interval_s;
  }
  // Too coarse to show the step back, so a row in the repeated hour is in doubt.
  plan.interval_s = 4 * kHour;
  plan.start_s = utc(2024, 2, 1, 18.5);
  const MadeLog coarse = make_log(plan);
  EXPECT_EQ(score(apply_corrections(corrections, coarse.logger), coarse.utc_s).uncovered, 0);
}

TEST(Corrections, RowsBeyondTheCorrectionsAreNotCalledChecked) {
  const MadeLog first = make_log({.days = 10});
  const MadeLog longer = make_log({.days = 30, .light = false});
  const Timeline timeline =
      apply_corrections(read_corrections(csv_of(first.logger, solved_alone(first.logger))), longer.logger);
  EXPECT_EQ(score(timeline, longer.utc_s).worst_s, 0);
  EXPECT_EQ(row_time(timeline, 0).status, Status::kKept);
  EXPECT_EQ(row_time(timeline, longer.utc_s.size() - 1).status, Status::kUnchecked);
  EXPECT_EQ(timeline.notices.at(0).code, "rows_outside");
}

TEST(Corrections, RestartsAreMatchedInOrder) {
  const Logger both = counter_log({{100, 990000}, {50, 290000}});
  const Timeline timeline = apply_corrections(read_corrections(kFormatOne), both);
  EXPECT_EQ(row_time(timeline, 0).utc_s, utc(2024, 1, 1) + 100);
  EXPECT_EQ(row_time(timeline, timeline.segmentation.segments[1].rows.begin).utc_s, utc(2024, 2, 1) + 50.25);
}

TEST(Corrections, ARunThatFitsTwoSegmentsGetsNoTime) {
  const Timeline timeline = apply_corrections(read_corrections(kFormatOne), counter_log({{100, 200000}}));
  EXPECT_EQ(row_time(timeline, 0).status, Status::kNone);
  EXPECT_EQ(timeline.notices.at(0).code, "rows_unplaced");
}

TEST(Corrections, AFileThatStartsAfterAWrap) {
  const double wrap = 4194304;
  const Piece piece{.rows = {0, 9},
                    .clock_first_s = 3e6,
                    .clock_last_s = 6e6,
                    .utc_first_s = 1e9,
                    .utc_last_s = 1e9 + 3e6,
                    .status = Status::kCorrected};
  const std::array corrections = {
      ClockCorrections{.clock = ClockKind::kCounter, .wrap = wrap, .segments = {{piece}}}};
  EXPECT_EQ(row_time(apply_corrections(corrections, counter_log({{1000, 1e6}})), 0).utc_s,
            1e9 + (wrap + 1000 - 3e6));
}

TEST(Corrections, AFileInAnotherStatedOffsetIsBroughtToThatOfTheLog) {
  MadeLog first = make_log({.days = 10});
  MadeLog summer = make_log({.zone_s = -4 * kHour, .days = 10, .light = false});
  summer.logger.deployment.stated_offset_s = -4 * kHour;
  const Timeline solved = solved_alone(first.logger);
  const auto apply = [&] {
    return apply_corrections(read_corrections(csv_of(first.logger, solved)), summer.logger);
  };
  EXPECT_EQ(score(apply(), summer.utc_s).worst_s, 0);
  first.logger.deployment.zone.reset();
  EXPECT_THROW(apply(), InputError);
}

TEST(Corrections, AnotherKindOfClockIsRefused) {
  Logger millis = counter_log({{0, 1e6}});
  millis.deployment.counter_unit_s = 1e-3;
  EXPECT_THROW((void)apply_corrections(read_corrections(kFormatOne), millis), InputError);
  EXPECT_THROW((void)apply_corrections(read_corrections(kFormatOne), make_log({.light = false}).logger),
               InputError);
}

}  // namespace
}  // namespace sundial
