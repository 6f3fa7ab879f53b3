#include "solar/sun.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "base/units.hpp"

namespace sundial {
namespace {

struct Sighting {
  double utc_s;
  double lat_deg;
  double lon_deg;
  double elevation_deg;
  double noon_s;
  double day_length_s;

  [[nodiscard]] Site site() const { return {lat_deg, lon_deg}; }
};

std::vector<Sighting> ephemeris() {
  return {
#include "solar/ephemeris.inc"
  };
}

TEST(Sun, ElevationIsGoodToTwoHundredthsOfADegree) {
  for (const Sighting& row : ephemeris()) {
    EXPECT_NEAR(sun_elevation_deg(row.site(), row.utc_s), row.elevation_deg, 0.02) << row.utc_s;
  }
}

TEST(Sun, NoonIsGoodToFiveSeconds) {
  for (const Sighting& row : ephemeris()) {
    EXPECT_NEAR(solar_noon_s(row.site(), row.utc_s), row.noon_s, 5) << row.utc_s;
    EXPECT_NEAR(within_day(solar_time_s(row.site(), row.noon_s) - (kDay / 2)), 0, 5) << row.utc_s;
  }
}

TEST(Sun, LengthOfDayIsGoodToHalfAMinuteOutsideThePolarCircles) {
  for (const Sighting& row : ephemeris()) {
    if (std::abs(row.lat_deg) > 60) continue;
    EXPECT_NEAR(day_length_s(row.site(), row.noon_s), row.day_length_s, 30) << row.utc_s;
  }
}

TEST(Sun, PolarDayAndNightAreWhole) {
  int days = 0;
  int nights = 0;
  for (const Sighting& row : ephemeris()) {
    if (row.day_length_s > 0 && row.day_length_s < kDay) continue;
    ++(row.day_length_s == 0 ? nights : days);
    EXPECT_EQ(day_length_s(row.site(), row.noon_s), row.day_length_s) << row.utc_s;
  }
  EXPECT_GT(days, 20);
  EXPECT_GT(nights, 20);
}

}  // namespace
}  // namespace sundial
