#include "base/calendar.hpp"

#include <gtest/gtest.h>

#include "base/zone.hpp"

namespace sundial {
namespace {

TEST(Calendar, FormatsKnownInstants) {
  EXPECT_EQ(format_utc(1715919607), "2024-05-17T04:20:07Z");
  EXPECT_EQ(format_utc(-0.6), "1969-12-31T23:59:59Z");
  EXPECT_EQ(format_utc(86399.5), "1970-01-02T00:00:00Z");
}

TEST(Calendar, KnowsLeapYears) {
  EXPECT_TRUE(is_valid({2000, 2, 29}));
  EXPECT_FALSE(is_valid({2100, 2, 29}));
  EXPECT_FALSE(is_valid({2165, 165, 165}));
}

TEST(Zone, ReadsATimeThatOccursTwiceAsTheFirst) {
  const double change_s = midnight_s({2024, 10, 27}) + 3600;
  const Zone berlin{"Europe/Berlin", 7200, {{change_s, 3600}}};
  EXPECT_EQ(berlin.to_utc(change_s + 5400), change_s - 1800);
  EXPECT_EQ(berlin.to_utc(change_s + 7200), change_s + 3600);
}

}  // namespace
}  // namespace sundial
