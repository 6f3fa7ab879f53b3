#include <gtest/gtest.h>

#include "table/support.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"
#include "table/time/date_order.hpp"
#include "table/time/stamp.hpp"
#include "table/time/zone_text.hpp"

namespace sundial {
namespace {

TEST(Numbers, AreReadAsPeopleWriteThem) {
  const std::vector<std::pair<const char*, double>> cells = {
      {" -12.5 ", -12.5},  {"+.5", 0.5},          {"12,5", 12.5},      {"1,234", 1234},
      {"1,234.5", 1234.5}, {"1.234,5", 1234.5},   {"1 234,5", 1234.5}, {"1'234.5", 1234.5},
      {"0,125", 0.125},    {"1.5e3", 1500},       {"−4", -4},          {"(4)", -4},
      {"4-", -4},          {"21.5 °C", 21.5},     {"Lux: 7", 7},       {"１２", 12},
      {"300 W/m2", 300},   {"1,234,567", 1234567}};
  for (const auto& [cell, value] : cells) EXPECT_EQ(parse_number(cell, DecimalMark::kPoint), value) << cell;
  EXPECT_EQ(parse_number("1,234", DecimalMark::kComma), 1.234);
  EXPECT_EQ(parse_number("1.234", DecimalMark::kComma), 1234);
  for (const char* cell : {"", "-", "nan", "inf", "1.2.3", "12:30", "about 5", "15D1029", "1e999", "5 6"}) {
    EXPECT_TRUE(std::isnan(parse_number(cell, DecimalMark::kPoint))) << cell;
  }
}

TEST(Numbers, AreNotFormulas) {
  for (const char* cell : {"=1+1", "@SUM(A1)", "+A1", "-1+2", " =x", "-2+cmd|x"})
    EXPECT_TRUE(is_formula(cell)) << cell;
  for (const char* cell : {"-5", "+3.43", "-1,5", "-1.5e-3", "---", "-", "-5 °C", "a=b"})
    EXPECT_FALSE(is_formula(cell)) << cell;
}

TEST(Words, AreSplitAndFolded) {
  EXPECT_EQ(words_of("AirTemp_2m (°C)"), " air temp 2 m deg c ");
  EXPECT_EQ(words_of("Intensität"), " intensitat ");
  EXPECT_EQ(fold("Žluťoučký Łódź"), "zlutoucky lodz");
  EXPECT_TRUE(mentions(" solar radiation ", "lux|solar rad*"));
  EXPECT_FALSE(mentions(" flux ", "lux"));
}

std::string read_stamp(std::string_view text) {
  const auto stamp = parse_stamp(text);
  if (!stamp || !stamp->date) return "none";
  const double offset_s = std::isnan(stamp->offset_s) ? 0 : stamp->offset_s;
  const double time_s =
      DateReading::in_order(DateOrder::kDmy).midnight_of(*stamp->date) + stamp->seconds - offset_s;
  return std::isnan(time_s) ? "impossible" : format_date_time(time_s);
}

TEST(Stamps, AreReadInAnyNotation) {
  for (const char* text : {"2024-05-17T16:20:07Z",
                           "2024-05-17 18:20:07.2+02:00",
                           "2024-05-17 12:20:07 -0400",
                           "17/5/24 4:20:07 PM",
                           "17.05.2024, 16:20:7",
                           "17-May-24 16:20:07",
                           "May 17, 2024 at 4:20:07 p.m.",
                           "17 de mayo de 2024 16:20:07",
                           "Fri May 17 18:20:07 CEST 2024",
                           "Fri, 17 May 2024 16:20:07 GMT",
                           "Fri May 17 2024 10:20:07 GMT-0600 (Mountain)",
                           "20240517162007",
                           "2024-138T16:20:07",
                           "2024138T162007Z",
                           "2024:138:16:20:07",
                           "Friday the 17th of May 2024, 16:20:07",
                           "(2024, 5, 17, 16, 20, 7, 4, 138)",
                           "(2024, 5, 17, 4, 16, 20, 7, 0)",
                           "[2024,5,17,16,20,7]",
                           "struct_time(tm_year=2024, tm_mon=5, tm_mday=17, tm_hour=16, tm_min=20, tm_sec=7)",
                           "20240517T162007Z",
                           "2024_05_17_16_20_07",
                           "2024:05:17 16:20:07",
                           "17/May/2024:16:20:07",
                           "16:20:07 17/05/2024",
                           "2024年5月17日 下午4:20:07",
                           "17.5.2024 16.20.07",
                           "2024. 5. 17. 오후 4:20:07"}) {
    EXPECT_EQ(read_stamp(text), "2024-05-17T16:20:07") << text;
  }
  EXPECT_EQ(read_stamp("2024-12-31 24:00"), "2025-01-01T00:00:00");
  EXPECT_EQ(read_stamp("1.1.70 12:05 am"), "1970-01-01T00:05:00");
}

TEST(Stamps, AreNeverGuessed) {
  for (const char* text :
       {"2165/165/165 165:165:85", "0/0/0 0:0:0", "2023-02-29 10:00", "2024-05-17 10:61"}) {
    EXPECT_EQ(read_stamp(text), "impossible") << text;
  }
  for (const char* text : {"2024-05", "17/05/2024 4:20 xy", "G_1_1_1", "1 2 3", "2024-05-17 10:00,5"}) {
    EXPECT_EQ(read_stamp(text), "none") << text;
  }
}

TEST(Zones, AreReadFromHeadings) {
  EXPECT_EQ(stated_offset("Date Time, GMT+05:30"), 19800);
  EXPECT_EQ(stated_offset("Date Time, GMT -0800"), -28800);
  EXPECT_EQ(stated_offset("Date-Time (-03)"), -10800);
  EXPECT_EQ(stated_offset("time_utc"), 0);
  EXPECT_EQ(stated_offset("DATETIMEUTC"), 0);
  EXPECT_EQ(stated_offset("Date-Time (CET/CEST)"), std::nullopt);
  EXPECT_EQ(stated_offset("Date.Time..GMT.02.00"), std::nullopt);
}

}  // namespace
}  // namespace sundial
