#include "table/side_tables.hpp"

#include <gtest/gtest.h>

#include "table/support.hpp"

namespace sundial {
namespace {

using test::refusal;

constexpr double kMay3 = 1714694400;  // 2024

Table stamped_log() { return test::read("\"time, GMT+02:00\",light\n05/03/24 10:00,1\n05/04/24 10:00,2\n"); }
Table counter_log() { return test::read("seconds,light\n0,1\n600,2\n"); }

std::vector<Anchor> anchors(const std::string& text, const Table& log, const ReadOptions& options = {}) {
  return read_anchors("anchors.csv", test::bytes_of(text), {.name = "north", .aliases = {"1234"}}, log,
                      options);
}

TEST(Anchors, AreReadHoweverTheyWereSaved) {
  for (const char* text :
       {"local,utc\n1500,2024-05-03T12:00:00Z\n", "Notes\n\nUTC;Local\n2024-05-03 14:00+02:00;1500,0\n",
        "local;utc\n1.500;2024-05-03 12:00\n", "local utc\n1500 2024-05-03 12:00\n",
        "local\tutc\n1,500\t45415.5\n", "local,utc\ns,\n\"1500\",1714737600\n,\n",
        "local,utc\n1500,3 May 2024 12:00 PM\n"}) {
    const std::vector<Anchor> read = anchors(text, counter_log());
    ASSERT_EQ(read.size(), 1U) << text;
    EXPECT_EQ(read[0].local, 1500) << text;
    EXPECT_EQ(read[0].utc_s, kMay3 + (12 * kHour)) << text;
  }
}

TEST(Anchors, GoToTheirLoggerAndSegment) {
  const auto read = anchors(
      "logger,segment,local,utc\nsouth,1,1,2024-05-03\n1234,2,2,2024-05-03\n,,3,2024-05-03\n", counter_log());
  ASSERT_EQ(read.size(), 2U);
  EXPECT_EQ(read[0].segment, 1U);
  EXPECT_EQ(read[1].segment, std::nullopt);
}

TEST(Anchors, TakeTheOrderOfDatesThatFitsTheLog) {
  for (const char* row : {"05/03/24 10:00,05/03/24 08:01\n", "03/05/2024 10:00,03/05/2024 08:01\n"}) {
    const Anchor anchor = anchors(std::string("local,utc\n") + row, stamped_log()).at(0);
    EXPECT_EQ(anchor.local, kMay3 + (10 * kHour));
    EXPECT_EQ(anchor.utc_s, kMay3 + (8 * kHour) + 60);
  }
  EXPECT_EQ(anchors("local,utc\n0,03/05/2024\n172800,05/05/2024\n", counter_log())[0].utc_s, kMay3);
}

TEST(Anchors, AreRefusedWhereOpenOrWrong) {
  const std::string open = "local,utc\n0,03/05/2024 00:00\n";
  EXPECT_EQ(refusal([&] { anchors(open, counter_log()); }), "open_question");
  EXPECT_EQ(anchors(open, counter_log(), {.date_order = DateOrder::kDmy})[0].utc_s, kMay3);
  for (const char* text : {"local,utc\n5,soon\n", "local,utc\n,2024-05-03\n", "a,b\n5,2024-05-03\n",
                           "local,utc\n", "local,utc,segment\n5,2024-05-03,0\n"}) {
    EXPECT_EQ(refusal([&] { anchors(text, counter_log()); }), "bad_table") << text;
  }
}

TEST(Sites, AreReadHoweverTheyWereTyped) {
  const auto sites = read_sites("sites.csv", test::bytes_of("Logger;Latitude;Longitude;after;before;zone\n"
                                                            "a;52,5;−13,25;03.05.2024;20.06.2024;1\n"
                                                            "b;33°30'S;70.5 W;;;America/Santiago\n"
                                                            "c;4.81E+01;-2,5e0;;;UTC-3:30\n"));
  ASSERT_EQ(sites.size(), 3U);
  EXPECT_EQ(sites[0].site->lon_deg, -13.25);
  EXPECT_EQ(sites[0].after, "2024-05-03");
  EXPECT_EQ(sites[0].zone, "+01:00");
  EXPECT_EQ(sites[1].site->lat_deg, -33.5);
  EXPECT_EQ(sites[1].site->lon_deg, -70.5);
  EXPECT_EQ(sites[2].site->lat_deg, 48.1);
  EXPECT_EQ(sites[2].site->lon_deg, -2.5);
  EXPECT_EQ(sites[1].before, "");
  EXPECT_EQ(sites[1].zone, "America/Santiago");
  EXPECT_EQ(sites[2].zone, "-03:30");
  EXPECT_EQ(refusal([] { (void)read_sites("s.csv", test::bytes_of("logger,lat,lon\na,95,10\n")); }),
            "bad_table");
}

TEST(OneTime, IsReadAsInTheLogOrAsIso) {
  for (const char* text : {"05/03/24 10:00", "2024-05-03T10:00:00", "2024-05-03T08:00Z"}) {
    EXPECT_EQ(parse_local(text, stamped_log()), kMay3 + (10 * kHour)) << text;
  }
  EXPECT_EQ(parse_local("1500", counter_log()), 1500);
  EXPECT_EQ(parse_utc("2024-05-03 02:00+02:00"), kMay3);
  EXPECT_EQ(refusal([] { (void)parse_utc("03/05/2024"); }), "bad_time");
  EXPECT_EQ(refusal([] { (void)parse_local("noon", stamped_log()); }), "bad_time");
}

}  // namespace
}  // namespace sundial
