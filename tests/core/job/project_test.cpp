#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "base/calendar.hpp"
#include "job/assembled.hpp"

namespace sundial {
namespace {

using Names = std::vector<std::string>;

constexpr double kMay17 = 1715904000;

/// A HOBO export of hours counted from 17 May 2024. Its light depends on the hour and on `bias`.
std::string hobo(int first, int end, const std::string& zone = ", GMT+01:00", int bias = 0,
                 const std::string& serial = "1234567") {
  std::string text = "#,\"Date Time" + zone + "\",\"Intensity, Lux (LGR S/N: " + serial + ")\"\n";
  for (int hour = first; hour < end; ++hour) {
    const int light = hour % 24 < 16 ? 0 : hour + bias;
    text += std::to_string(hour - first + 1) + "," + format_date_time(kMay17 + (hour * kHour)) + "," +
            std::to_string(light) + "\n";
  }
  return text;
}

std::string one_day(const std::string& date) {
  return "time,light\n" + date + " 10:00,1\n" + date + " 11:00,25\n";
}
InputFile found(const std::string& name, const std::string& text) {
  return file_of(name, text, {.found = true});
}

std::string first_day(const Inputs& inputs, std::size_t logger) {
  return format_date(inputs.loggers.at(logger).readings->local.front());
}

TEST(Siblings, SettleADateOrderWhereTheyAgree) {
  const Inputs inputs =
      assembled({file_of("a.csv", one_day("04/05/2024")), file_of("b.csv", one_day("04/25/2024")),
                 file_of("c.csv", one_day("2024-04-20"))},
                "{}");
  EXPECT_EQ(first_day(inputs, 0), "2024-04-05");
  EXPECT_EQ(inputs.found[0].notices.at(0).code, "settled_by_siblings");
}

TEST(Siblings, InItsOwnFolderComeFirst) {
  const Inputs inputs =
      assembled({file_of("x/a.csv", one_day("04/05/2024")), file_of("x/b.csv", one_day("25/04/2024")),
                 file_of("y/c.csv", one_day("04/25/2024"))},
                "{}");
  EXPECT_EQ(first_day(inputs, 0), "2024-05-04");
}

TEST(Siblings, ThatDisagreeLeaveTheQuestionAndItsAnswerGoesOnlyWhereItIsAsked) {
  const std::vector files = {file_of("a.csv", one_day("04/05/2024")), file_of("b.csv", one_day("25/04/2024")),
                             file_of("c.csv", one_day("04/25/2024"))};
  EXPECT_EQ(assembled(files, "{}").problems.at(0).question.value().setting, "date_order");
  const Inputs answered = assembled(files, R"({"date_order": "dmy"})");
  EXPECT_TRUE(answered.problems.empty());
  EXPECT_EQ(first_day(answered, 0), "2024-05-04");
  EXPECT_EQ(first_day(answered, 2), "2024-04-25");
}

TEST(Siblings, DoNotSendAFileToAnotherSeason) {
  const Inputs inputs =
      assembled({file_of("a.csv", one_day("04/11/2024")), file_of("b.csv", one_day("25/03/2024")),
                 file_of("c.csv", one_day("25/04/2024"))},
                "{}");
  EXPECT_EQ(inputs.problems.at(0).file, "a.csv");
}

TEST(Siblings, SettleADecimalMarkOnlyWhereTheyShowOne) {
  const auto with = [](const std::string& value) {
    return assembled({file_of("a.csv", "time;light\n2024-05-17 10:00;1,234\n2024-05-17 11:00;980\n"),
                      file_of("b.csv", "time;light\n2024-05-17 10:00;" + value + "\n2024-05-17 11:00;7\n")},
                     "{}");
  };
  EXPECT_FLOAT_EQ((*with("2,5").loggers.at(0).readings)[Quantity::kLight][0], 1.234F);
  EXPECT_FLOAT_EQ((*with("2.5").loggers.at(0).readings)[Quantity::kLight][0], 1234);
  EXPECT_EQ(with("25").problems.at(0).file, "a.csv");
}

TEST(Siblings, GiveAZoneWhereThoseOfTheSameDaysAgree) {
  const auto beside = [](int first, const char* settings = "{}") {
    return assembled({file_of("a.csv", hobo(0, 48, "", 0, "1111111")),
                      file_of("b.csv", hobo(0, 48, ", GMT-05:00", 0, "2222222")),
                      file_of("c.csv", hobo(first, first + 48, ", GMT-04:00"))},
                     settings)
        .loggers.at(0)
        .deployment;
  };
  EXPECT_EQ(beside(500).zone.value().offset_s, -5 * kHour);
  EXPECT_TRUE(beside(500).zone_from_neighbours);
  EXPECT_FALSE(beside(0).zone);
  EXPECT_FALSE(beside(500, R"({"lat": 40, "lon": -80, "loggers": {"a": {"lon": 10}}})").zone);
}

TEST(Grouping, MarksEachDownloadThatMayFollowARelaunch) {
  const Inputs inputs = assembled(
      {file_of("c.csv", hobo(9000, 9050)), file_of("b.csv", hobo(40, 200)), file_of("a.csv", hobo(0, 100))},
      "{}");
  ASSERT_EQ(inputs.loggers.size(), 1U);
  EXPECT_EQ(inputs.loggers[0].deployment.resumed_rows, std::vector<std::size_t>{200});
}

TEST(Grouping, PartsOtherReadingsOfTheSameDaysThoughTheirNightsAgree) {
  const Inputs inputs = assembled({file_of("a.csv", hobo(0, 100)), file_of("b.csv", hobo(300, 400)),
                                   file_of("c.csv", hobo(0, 100, ", GMT+01:00", 50))},
                                  "{}");
  ASSERT_EQ(inputs.loggers.size(), 2U);
  EXPECT_EQ(inputs.found[1].files, Names{"c.csv"});
  EXPECT_EQ(inputs.found[1].notices.at(0).code, "downloads_disagree");
}

TEST(Grouping, BringsADownloadWithoutAZoneToTheOthers) {
  const Inputs inputs =
      assembled({file_of("a.csv", hobo(0, 10, "")), file_of("b.csv", hobo(50, 60))}, R"({"zone": "+03:00"})");
  const Logger& logger = inputs.loggers.at(0);
  EXPECT_EQ(logger.name, "a");
  EXPECT_EQ(logger.deployment.zone.value().to_utc(logger.readings->local.front()), kMay17 - (3 * kHour));
  EXPECT_EQ(logger.deployment.zone.value().to_utc(logger.readings->local.back()), kMay17 + (58 * kHour));
}

TEST(Grouping, ByFolderNamesEachLoggerAsBrieflyAsItCan) {
  const Inputs inputs = assembled({file_of("2024/oak/a.csv", hobo(0, 10)),
                                   file_of("2024/oak/b.csv", hobo(20, 30, ", GMT+01:00", 0, "7654321")),
                                   file_of("x/raw/a.csv", hobo(0, 10)), file_of("y/raw/a.csv", hobo(0, 10)),
                                   file_of("a.csv", hobo(0, 10))},
                                  R"({"logger_from": "folder", "folder": "plots"})");
  Names names;
  for (const Logger& logger : inputs.loggers) names.push_back(logger.name);
  EXPECT_EQ(names, (Names{"oak", "x/raw", "y/raw", "plots"}));
}

TEST(Folders, PassOverWhatIsNoLogAndFindTheSites) {
  const Inputs inputs =
      assembled({found("oak/a.csv", hobo(0, 30)), found("notes.txt", "Changed the battery.\nSaw a deer.\n"),
                 found("trees.csv", "tree,girth\n1,40\n2,55\n3,38\n"),
                 found("towns.csv", "name,lat,lon\nUlm,48.4,10\n"),
                 found("plots.csv",
                       "no,Plot name,lat,lon,UTM zone,distance to road,sensor "
                       "height\n1,Oak,50,10,32,45000,2\n2,Elm,51,east,32,300,2\n")},
                "{}");
  EXPECT_TRUE(inputs.problems.empty());
  EXPECT_EQ(inputs.passed_over.size(), 3U);
  const Deployment& deployment = inputs.loggers.at(0).deployment;
  EXPECT_EQ(deployment.site.value().lat_deg, 50);
  EXPECT_EQ(deployment.zone.value().offset_s, kHour);
  EXPECT_EQ(deployment.bounds.to_s, kInfinity);
  EXPECT_EQ(inputs.unmatched_sites, Names{"Elm"});
}

TEST(Folders, TakeCamtrapDeploymentsAsTheyAre) {
  const Inputs inputs =
      assembled({found("00a2c20d.csv", hobo(0, 30)),
                 found("deployments.csv",
                       "deploymentID,locationID,locationName,latitude,longitude,coordinateUncertainty,"
                       "deploymentStart,deploymentEnd,"
                       "setupBy,cameraID,cameraModel,cameraDelay,timestampIssues,deploymentTags\n"
                       "00a2c20d,e254,pond,51.496,4.774,187,2024-05-16T04:57:37+02:00,2024-07-01T11:41:41+02:"
                       "00,,320,HF2X,0,false,a | b\n"
                       "29b7d356,2df5,wood,51.181,5.655,187,2024-07-29T07:29:41+02:00,2024-08-08T06:20:40+02:"
                       "00,,321,HF2X,0,false,\n")},
                "{}");
  const Deployment& deployment = inputs.loggers.at(0).deployment;
  EXPECT_EQ(deployment.site.value().lon_deg, 4.774);
  EXPECT_EQ(format_date(deployment.in_field.from_s + kHour), "2024-05-16");
  EXPECT_EQ(format_date(deployment.in_field.to_s), "2024-07-01");
}

}  // namespace
}  // namespace sundial
