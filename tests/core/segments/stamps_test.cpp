#include "segments/stamps.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <initializer_list>
#include <memory>
#include <utility>
#include <vector>

#include "base/calendar.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {
namespace {

using Stamps = std::vector<double>;
using Rows = std::vector<std::size_t>;

double at(int year, int month, int day, double hour = 0) {
  return midnight_s({year, month, day}) + (hour * kHour);
}

Stamps run(double first_s, std::size_t rows, double interval_s = 600) {
  Stamps stamps_s;
  for (std::size_t row = 0; row < rows; ++row)
    stamps_s.push_back(first_s + (static_cast<double>(row) * interval_s));
  return stamps_s;
}

Stamps joined(std::initializer_list<Stamps> runs) {
  Stamps stamps_s;
  for (const Stamps& part : runs) stamps_s.insert(stamps_s.end(), part.begin(), part.end());
  return stamps_s;
}

Segmentation split(Stamps stamps_s, Period bounds = {}) {
  auto readings = std::make_shared<Readings>();
  for (std::size_t row = 0; row < stamps_s.size(); ++row)
    (*readings)[Quantity::kLight].push_back(static_cast<float>(row));
  readings->local = std::move(stamps_s);
  return split_stamps({.readings = readings, .deployment = {.bounds = bounds}});
}

/// "L+ R-": how each segment starts, and whether its stamps are plausible.
std::string shape_of(const Segmentation& result) {
  std::string shape;
  for (const Segment& segment : result.segments) {
    shape += std::string(shape.empty() ? "" : " ") + "LRS"[static_cast<int>(segment.start)] +
             (segment.stamps_plausible ? "+" : "-");
  }
  return shape;
}

void expect_mended(const Stamps& right, const Stamps& written, const Rows& bad) {
  const Segmentation result = split(written);
  EXPECT_EQ(shape_of(result), "L+");
  EXPECT_EQ(result.clock_s, right);
  EXPECT_EQ(result.bad_stamps, bad);
}

TEST(Stamps, ASingleBadStampOfAnyKindTakesItsNeighboursClock) {
  const Stamps right = run(at(2023, 3, 27, 12), 40);
  for (const double error_s : {kNaN, -20 * kDay, 9 * kHour, 142 * kYear, -53 * kYear, -kDay}) {
    Stamps written = right;
    written[17] += error_s;
    expect_mended(right, written, {17});
  }
}

TEST(Stamps, ThreeRowsAreEnough) {
  const Stamps right = run(at(2023, 5, 1, 10), 3, 60);
  expect_mended(right, {right[0], kNaN, right[2]}, {1});
  expect_mended(right, {right[0], right[1] - (20 * kDay), right[2]}, {1});
  expect_mended(right, {right[0], right[1] - kDay, right[2]}, {1});
}

TEST(Stamps, UnlikeBadStampsInARowAreAllMended) {
  const Stamps right = run(at(2023, 3, 27), 40);
  Stamps written = right;
  written[10] += 9 * kHour;
  written[11] += 140 * kYear;
  written[12] -= 20 * kDay;
  expect_mended(right, written, {10, 11, 12});
}

TEST(Stamps, ALostDigitForHoursAndALongRunOfUnreadableStamps) {
  const Stamps right = run(at(2023, 3, 27), 1000, 60);
  Stamps written = right;
  for (std::size_t row = 100; row < 300; ++row) written[row] -= 20 * kDay;
  for (std::size_t row = 400; row < 900; ++row) written[row] = kNaN;
  const Segmentation result = split(written);
  EXPECT_EQ(result.clock_s, right);
  EXPECT_EQ(result.bad_stamps.size(), 700);
}

TEST(Stamps, BadStampsAtTheEndsOfAFile) {
  const Stamps right = run(at(2023, 3, 27), 40);
  for (const double error_s : {kNaN, -20 * kDay, 142 * kYear, -52.5 * kYear}) {
    Stamps written = right;
    written.front() += error_s;
    written.back() += error_s;
    expect_mended(right, written, {0, 39});
  }
}

TEST(Stamps, ABadStampBesideAPauseStaysOnItsOwnSide) {
  const Stamps right = joined({run(at(2023, 3, 27), 20), run(at(2023, 3, 27, 7.25), 20)});
  for (const std::size_t row : {19, 20}) {
    Stamps written = right;
    written[row] -= 20 * kDay;
    expect_mended(right, written, {row});
  }
}

TEST(Stamps, RowsUnderAFrozenClockAreSpreadOut) {
  const Stamps right = run(at(2023, 3, 27), 3000);
  for (const RowRange frozen : {RowRange{100, 103}, {100, 388}, {100, 1540}, {2900, 3000}}) {
    Stamps written = right;
    Rows bad;
    for (std::size_t row = frozen.begin + 1; row < frozen.end; ++row) {
      written[row] = right[frozen.begin];
      bad.push_back(row);
    }
    expect_mended(right, written, bad);
  }
  Stamps to_the_minute = run(at(2023, 3, 27), 3000, 2);
  for (double& stamp_s : to_the_minute) stamp_s -= std::fmod(stamp_s, kMinute);
  expect_mended(to_the_minute, to_the_minute, {});
}

TEST(Stamps, TwelveHourStampsWithoutAmAndPm) {
  const Stamps right = joined({run(at(2023, 3, 27, 15), 500), run(at(2023, 4, 2, 14), 500)});
  for (const double noon_s : {0.0, 12 * kHour}) {
    Stamps written = right;
    for (double& stamp_s : written) {
      const double dial_s = std::fmod(stamp_s, 12 * kHour);
      stamp_s += dial_s + (dial_s < kHour ? noon_s : 0) - std::fmod(stamp_s, kDay);
    }
    const Segmentation result = split(written);
    EXPECT_EQ(result.clock_s, right);
    EXPECT_EQ(result.notices.at(0).code, "twelve_hour_stamps");
  }
  const Stamps mornings =
      joined({run(at(2023, 3, 1, 6), 40), run(at(2023, 3, 2, 6), 40), run(at(2023, 3, 3, 6), 40)});
  expect_mended(mornings, mornings, {});
}

TEST(Stamps, AnEarlierDownloadThatStartsAtNewYearIsNoRestart) {
  EXPECT_EQ(shape_of(split(joined({run(at(2023, 1, 11), 500), run(at(2023, 1, 1), 1440)}))), "L+ S+");
}

TEST(Stamps, OddButHonestRowsAreLeftAlone) {
  const double start_s = at(2023, 6, 1);
  Stamps events = run(start_s, 40);
  events.insert(events.begin() + 10, {events[9] + 13, events[9] + 13, events[9] + 200});
  events.push_back(events.back() + (9.2 * kDay));
  Stamps swapped = run(start_s, 40);
  std::swap(swapped[10], swapped[11]);
  Stamps summaries = run(start_s, 400);
  summaries.insert(summaries.begin() + 144, start_s);
  const Stamps paused =
      joined({run(start_s, 20), run(start_s + (100.6 * kDay), 2), run(start_s + (300 * kDay), 20)});
  const Stamps set_back = joined({run(start_s, 20), run(start_s + (14 * 600), 20)});
  const Stamps half_day_back = joined({run(start_s, 200), run(start_s + (128 * 600), 200)});
  for (const Stamps& stamps_s : {events, swapped, summaries, paused, set_back, half_day_back})
    expect_mended(stamps_s, stamps_s, {});
}

TEST(Stamps, OverlappingDownloadsAreNoRestart) {
  auto readings = std::make_shared<Readings>();
  readings->local = joined({run(at(2023, 6, 1), 1000), run(at(2023, 6, 1), 2000)});
  for (const double stamp_s : readings->local)
    (*readings)[Quantity::kLight].push_back(static_cast<float>(std::fmod(stamp_s, 7777)));
  EXPECT_EQ(shape_of(split_stamps({.readings = readings})), "L+");
  EXPECT_EQ(shape_of(split(readings->local)), "L+ R-");
}

TEST(Stamps, EachFallToAnEpochIsARestart) {
  for (const double epoch_s :
       {at(1970, 1, 1), at(1970, 1, 1, -5), at(1980, 1, 6), at(2000, 1, 1), at(2017, 1, 1)}) {
    const Segmentation result = split(joined(
        {run(at(2021, 6, 1), 500), run(epoch_s + 40, 300), run(epoch_s + 7, 4), run(epoch_s + 90, 50)}));
    EXPECT_EQ(shape_of(result), "L+ R- R- R-");
    EXPECT_EQ(result.segments[2].rows.begin, 800);
    EXPECT_TRUE(result.bad_stamps.empty());
  }
}

TEST(Stamps, AShortBootIsASegmentAndNotABadStamp) {
  EXPECT_EQ(
      shape_of(split(joined({run(at(2021, 6, 1), 50), run(at(2000, 1, 1), 3), run(at(2021, 6, 6), 50)}))),
      "L+ R- S+");
  EXPECT_EQ(shape_of(split(joined({run(at(2021, 6, 1), 50), run(at(2000, 1, 1), 2)}))), "L+ R-");
}

TEST(Stamps, AClockThatIsSetLater) {
  EXPECT_EQ(shape_of(split(joined({run(at(2000, 1, 1), 50), run(at(2021, 6, 6), 50)}))), "L- S+");
  EXPECT_EQ(shape_of(split(joined({run(at(2000, 3, 9), 50), run(at(2021, 6, 6), 50)}))), "L- S+");
  EXPECT_EQ(shape_of(split(joined({run(at(2000, 1, 1), 50), run(at(1997, 6, 6), 50)}))), "L- S+");
  EXPECT_EQ(shape_of(split(joined({run(at(2000, 1, 1), 50), run(at(2000, 2, 6), 50)}))), "L-");
}

TEST(Stamps, ALeapToAnotherDateStartsASegment) {
  const Stamps first = run(at(2019, 4, 6), 144);
  const double next_s = at(2019, 4, 7);
  for (const double stamp_s :
       {next_s - kGpsRollover, at(2018, 4, 7), at(2020, 4, 7), at(2019, 7, 4), at(2019, 3, 7)}) {
    EXPECT_EQ(shape_of(split(joined({first, run(stamp_s, 200)}))), "L+ S+");
  }
  EXPECT_EQ(shape_of(split(joined({first, run(at(1963, 11, 2, 8), 200)}))), "L+ S-");
}

TEST(Stamps, RealLogsOfTheYearsAroundTwoThousand) {
  EXPECT_EQ(shape_of(split(run(at(1999, 12, 30), 1000))), "L+");
  EXPECT_EQ(shape_of(split(run(at(2000, 5, 1), 50))), "L+");
  EXPECT_EQ(shape_of(split(run(at(2000, 1, 1), 50))), "L-");
  EXPECT_EQ(shape_of(split(run(at(2000, 1, 1), 50), {.from_s = at(1999, 12, 31)})), "L+");
  EXPECT_EQ(shape_of(split(run(at(2000, 5, 1), 50), {.to_s = at(2021, 1, 1)})), "L-");
}

}  // namespace
}  // namespace sundial
