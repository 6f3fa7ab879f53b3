#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "job/assembled.hpp"

namespace sundial {
namespace {

/// Two downloads of one serial number, exported in winter and in summer.
std::vector<InputFile> downloads() {
  return {file_of("a.csv",
                  "#,\"Date Time, GMT+01:00\",\"Temp, C (LGR S/N: 1234567)\"\n"
                  "1,2024-03-20 10:00:00,4.5\n2,2024-03-20 11:00:00,5.5\n3,2024-03-20 12:00:00,6.5\n"),
          file_of("b.csv",
                  "#,\"Date Time, GMT+02:00\",\"Temp, C (LGR S/N: 1234567)\"\n"
                  "1,2024-04-20 10:00:00,9.5\n2,2024-04-20 11:00:00,10.5\n3,2024-04-20 12:00:00,11.5\n")};
}

std::vector<InputFile> downloads_and(const std::string& name, const char* text) {
  std::vector<InputFile> files = downloads();
  files.push_back(file_of(name, text));
  return files;
}

TEST(Downloads, AFilesPinsAndLeftOutRowsCountItsOwnRows) {
  const Inputs inputs = assembled(downloads(), R"({"loggers": {
      "a.csv": {"pins": [{"row": "last", "utc": "2024-03-20T11:00Z"}]},
      "b.csv": {"pins": [{"row": "first", "utc": "2024-04-20T08:00Z"}],
                "left_out": [{"first_row": 2, "last_row": 3}]},
      "a": {"pins": [{"row": "last", "utc": "2024-04-20T10:00Z"}]}}})");
  ASSERT_EQ(inputs.loggers.size(), 1);
  const Deployment& deployment = inputs.loggers[0].deployment;
  std::vector<std::size_t> rows;
  for (const Pin& pin : deployment.pins) rows.push_back(pin.row.value());
  EXPECT_EQ(rows, (std::vector<std::size_t>{5, 2, 3}));
  EXPECT_EQ(deployment.left_out.at(0).begin, 4);
  EXPECT_EQ(deployment.resumed_rows, std::vector<std::size_t>{3});
}

TEST(Downloads, AReadingOfTheClockIsInTheZoneOfTheFileThatShowsIt) {
  const Inputs inputs = assembled(
      downloads_and("n.csv",
                    "local,utc\n2024-03-20 12:00,2024-03-20T11:00Z\n2024-04-20 12:00,2024-04-20T10:00Z\n"),
      R"({"files": {"n.csv": {"role": "anchors"}},
          "pins": [{"local": "2024-03-20 12:00", "utc": "2024-03-20T11:00Z"},
                   {"local": "2024-04-20 12:00", "utc": "2024-04-20T10:00Z"},
                   {"local": "2024-04-20T12:00+02:00", "utc": "2024-04-20T10:00Z"}]})");
  const Deployment& deployment = inputs.loggers.at(0).deployment;
  ASSERT_EQ(deployment.pins.size() + deployment.anchors.size(), 5);
  for (const Pin& pin : deployment.pins) EXPECT_EQ(pin.local - pin.utc_s, kHour);
  for (const Anchor& anchor : deployment.anchors) EXPECT_EQ(anchor.local - anchor.utc_s, kHour);
}

TEST(Downloads, OfOneSerialNumberAtTwoSitesAreTwoLoggers) {
  const Inputs inputs = assembled(downloads_and("s.csv", "logger,lat,lon\na,50,10\nb,48,2\n"),
                                  R"({"files": {"s.csv": {"role": "sites"}}})");
  ASSERT_EQ(inputs.loggers.size(), 2);
  EXPECT_EQ(inputs.loggers[0].deployment.site->lon_deg, 10);
  EXPECT_EQ(inputs.loggers[1].deployment.site->lon_deg, 2);
  EXPECT_EQ(inputs.found[1].notices.at(0).code, "downloads_apart");
}

TEST(Downloads, StayJoinedWhereTheSitesTableAgreesOrNamesOnlyTheLogger) {
  for (const char* sites : {"logger,lat,lon\na,50,10\n", "logger,lat,lon\na,50,10\nb.csv,50,10\n"}) {
    const Inputs inputs =
        assembled(downloads_and("s.csv", sites), R"({"files": {"s.csv": {"role": "sites"}}})");
    ASSERT_EQ(inputs.loggers.size(), 1);
    EXPECT_EQ(inputs.loggers[0].deployment.site->lon_deg, 10);
  }
}

TEST(Downloads, ThatTheUserJoinsAreRefusedSettingsThatClash) {
  for (
      const char* settings :
      {R"({"files": {"a.csv": {"logger": "oak", "zone": "+01:00"}, "b.csv": {"logger": "oak", "zone": "+02:00"}}})",
       R"({"loggers": {"b.csv": {"choices": [{"segment": 1, "keep_clock": true}]}}})"}) {
    const Inputs inputs = assembled(downloads(), settings);
    EXPECT_TRUE(inputs.loggers.empty());
    EXPECT_EQ(inputs.problems.at(0).error.code(), "bad_settings");
  }
}

TEST(Downloads, APinOfEveryLastRowDoesNotMoveALogThatEndedEarly) {
  const Inputs inputs =
      assembled(downloads_and("dead.csv", "time,temp\n2024-04-01 10:00,1.5\n2024-04-01 11:00,2.5\n"),
                R"({"pins": [{"row": "last", "utc": "2024-04-20T10:00Z"}]})");
  ASSERT_EQ(inputs.loggers.size(), 1);
  EXPECT_EQ(inputs.problems.at(0).logger, "dead");
  EXPECT_EQ(inputs.problems[0].error.code(), "bad_pin");
}

TEST(Downloads, EachTakesTheRowOfTheSitesTableWhoseDatesItHas) {
  const char* settings = R"({"files": {"s.csv": {"role": "sites"}}})";
  const Inputs dated = assembled(downloads_and("s.csv",
                                               "logger,lat,lon,deployed,retrieved\n1234567,50,10,2024-03-01,"
                                               "2024-03-25\n1234567,48,2,2024-04-01,2024-05-01\n"),
                                 settings);
  ASSERT_EQ(dated.loggers.size(), 2);
  EXPECT_EQ(dated.loggers[0].deployment.site->lon_deg, 10);
  EXPECT_EQ(dated.loggers[1].deployment.site->lon_deg, 2);
  const Inputs undated =
      assembled(downloads_and("s.csv", "logger,lat,lon\n1234567,50,10\n1234567,48,2\n"), settings);
  EXPECT_TRUE(undated.loggers.empty());
  EXPECT_TRUE(std::string(undated.problems.at(0).error.what()).starts_with("Lines 2 and 3"));
}

TEST(Downloads, OfACounterAreOrderedWhereItRunsOnAndElseSayTheirOrder) {
  const auto joined = [](const char* second) {
    return assembled({file_of("b.csv", second), file_of("a.csv", "seconds,light\n0,1\n600,20\n1200,300\n")},
                     R"({"files": {"a.csv": {"logger": "oak"}, "b.csv": {"logger": "oak"}}})");
  };
  const Inputs running = joined("seconds,light\n1800,7\n2400,8\n3000,9\n");
  EXPECT_EQ(running.loggers.at(0).readings->local, (std::vector<double>{0, 600, 1200, 1800, 2400, 3000}));
  EXPECT_TRUE(running.found[0].notices.empty());
  const Inputs restarted = joined("seconds,light\n5,7\n605,8\n1205,9\n");
  EXPECT_EQ(restarted.loggers.at(0).readings->local.front(), 5);
  EXPECT_EQ(restarted.found[0].notices.at(0).code, "order_as_given");
}

}  // namespace
}  // namespace sundial
