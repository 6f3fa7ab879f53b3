#include "paper/rgtr.hpp"

#include <gtest/gtest.h>

#include "base/units.hpp"
#include "simulate/random.hpp"

namespace sundial {
namespace {

// A clock that counts from 1970, where an intercept at zero would be ill-conditioned.
constexpr ClockLine kTruth{{1.7e9, 1.7e9 + 12345}, 1 + (80 * kPpm)};

AnchorPoint anchor_on_day(double day, double error_s = 0) {
  const double clock_s = kTruth.through.clock_s + (day * kDay);
  return {clock_s, kTruth.utc_at(clock_s) + error_s};
}

void expect_the_true_clock(const std::optional<RgtrFit>& fit, double within_s) {
  ASSERT_TRUE(fit);
  EXPECT_NEAR(fit->line.residual_s(anchor_on_day(0)), 0, within_s);
  EXPECT_NEAR(fit->line.residual_s(anchor_on_day(200)), 0, within_s);
}

TEST(Rgtr, CensorsAWrongLaptopWhereverItWasUsed) {
  for (int first_bad = 0; first_bad <= 8; ++first_bad) {
    std::vector<AnchorPoint> anchors;
    for (int i = 0; i < 13; ++i)
      anchors.push_back(anchor_on_day(i * 16, i >= first_bad && i < first_bad + 5 ? 10 * kHour : 0));
    const std::optional<RgtrFit> fit = rgtr(anchors, {});
    expect_the_true_clock(fit, 1e-3);
    EXPECT_EQ(fit->kept.size(), 8U);
  }
}

TEST(Rgtr, CensorsAnErrorThatIsSmallerThanABin) {
  std::vector<AnchorPoint> anchors;
  for (int i = 0; i < 10; ++i) anchors.push_back(anchor_on_day(i * 20, i == 4 ? -5 * kMinute : 0));
  expect_the_true_clock(rgtr(anchors, {}), 1e-3);
}

TEST(Rgtr, FindsAClusterThatStraddlesTwoBins) {
  // Offsets of 899 and 901 s round to different bins of 1800 s, and a smaller cluster lies within one.
  std::vector<AnchorPoint> anchors;
  for (int i = 0; i < 6; ++i) anchors.push_back({i * 10 * kDay, (i * 10 * kDay) + 899 + (2 * (i % 2))});
  for (int i = 0; i < 5; ++i)
    anchors.push_back({(i + 0.5) * 10 * kDay, ((i + 0.5) * 10 * kDay) + (10 * kHour)});
  EXPECT_NEAR(rgtr(anchors, {})->line.utc_at(25 * kDay), (25 * kDay) + 900, 1);
}

TEST(Rgtr, SortsOutTenThousandAnchorsInAnyOrder) {
  Random random(1);
  std::vector<AnchorPoint> anchors;
  for (int i = 0; i < 10000; ++i) {
    const double day = random.uniform(0, 200);
    anchors.push_back(anchor_on_day(day, i % 5 < 3 ? random.uniform(kHour, 2 * kDay) : random.normal()));
  }
  const std::optional<RgtrFit> fit = rgtr(anchors, {});
  expect_the_true_clock(fit, 0.2);
  EXPECT_EQ(fit->kept.size(), 4000U);
}

TEST(Rgtr, TakesNoRateFromTheAnchorsOfOneVisit) {
  const std::vector<AnchorPoint> anchors = {{1000, 5000}, {1060, 5061}};
  EXPECT_EQ(rgtr(anchors, {})->line.alpha, 1);
}

TEST(Rgtr, GivesNothingWhereNoTwoAnchorsAgree) {
  EXPECT_FALSE(rgtr(std::vector{anchor_on_day(0)}, {}));
  EXPECT_FALSE(rgtr(std::vector{anchor_on_day(0), anchor_on_day(1, 10 * kHour)}, {}));
}

}  // namespace
}  // namespace sundial
