#include "job/inputs.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "base/calendar.hpp"
#include "job/assembled.hpp"

namespace sundial {
namespace {

constexpr const char* kCounterLog = "seconds,light\n0,1\n600,20\n1200,300\n1800,40\n";
constexpr const char* kZonedLog =
    "time,light\n2024-05-17T10:00:00+02:00,1\n2024-05-17T11:00:00+02:00,20\n2024-05-17T12:00:00+02:00,5\n";

TEST(InputFile, IsReadAgainOnlyUnderOtherOptions) {
  InputFile file = file_of("a.csv", kCounterLog);
  const auto first = file.table({});
  EXPECT_EQ(file.table({}), first);
  EXPECT_NE(file.table({.stamp_rule = StampRule::kEnd}), first);
}

TEST(Inputs, BoundsHoldWholeDaysAndADaysSlack) {
  const Inputs inputs =
      assembled({file_of("a.csv", kCounterLog)}, R"({"after": "2024-05-10", "before": "2024-05-20",
    "deployed": "2024-05-12", "lat": 0, "lon": 90})");
  const Deployment& deployment = inputs.loggers.at(0).deployment;
  EXPECT_EQ(format_utc(deployment.bounds.from_s), "2024-05-09T00:00:00Z");
  EXPECT_EQ(format_utc(deployment.bounds.to_s), "2024-05-22T00:00:00Z");
  EXPECT_EQ(format_utc(deployment.in_field.from_s), "2024-05-11T18:00:00Z");
  EXPECT_EQ(deployment.in_field.to_s, kInfinity);
}

TEST(Inputs, SideTablesThatAreGivenAsLogsArePointedOut) {
  const Inputs inputs =
      assembled({file_of("a.csv", kCounterLog),
                 file_of("notes.csv", "local,utc\n0,2024-05-17T04:00Z\n600,2024-05-17T04:10Z\n"),
                 file_of("s.csv", "logger,lat,lon\na,2,2\n")},
                "{}");
  EXPECT_TRUE(std::string(inputs.problems.at(0).error.what()).ends_with("(--sites)."));
  EXPECT_TRUE(inputs.found.at(0).notices.empty());
  EXPECT_EQ(inputs.found.at(1).notices.at(0).code, "anchors_as_log");
}

TEST(Inputs, DailyValuesThatAreGivenAsALogArePointedOut) {
  const auto daily = [] {
    return file_of("b.csv", "DATE,TMAX\n2024-05-16,21\n2024-05-17,23\n2024-05-18,19\n");
  };
  const Inputs inputs = assembled({file_of("a.csv", kCounterLog), daily()}, "{}");
  EXPECT_EQ(inputs.files.at(1).table->likely_role, Role::kReference);
  EXPECT_EQ(inputs.found.at(1).notices.at(0).code, "days_as_log");
  EXPECT_TRUE(assembled({daily()}, "{}").found.at(0).notices.empty());
}

TEST(Inputs, TheMoreParticularPositionWins) {
  const Inputs inputs =
      assembled({file_of("a.csv", kCounterLog), file_of("b.csv", kCounterLog), file_of("c.csv", kCounterLog),
                 file_of("s.csv", "logger,lat,lon\nb,2,2\nc,2,2\n")},
                R"({"lat": 1, "lon": 1, "files": {"s.csv": {"role": "sites"}},
                                      "loggers": {"c": {"lat": 3}}})");
  ASSERT_EQ(inputs.loggers.size(), 3U);
  for (std::size_t i = 0; i < 3; ++i) EXPECT_EQ(inputs.loggers[i].deployment.site->lat_deg, i + 1);
  EXPECT_EQ(inputs.loggers[2].deployment.site->lon_deg, 2);
  EXPECT_EQ(inputs.found[0].notices.back().code, "not_in_sites");
}

TEST(Inputs, SettingsThatNameNoFileOrLoggerAreListed) {
  const Inputs inputs = assembled({file_of("a.csv", kCounterLog), file_of("b.csv", kCounterLog)},
                                  R"({"files": {"a.csv": {}, "b": {}, "c.csv": {}},
                                      "loggers": {"a": {}, "b.csv": {}, "c.csv": {}, "aa": {}}})");
  EXPECT_EQ(inputs.unused_settings, (std::vector<std::string>{"aa", "b", "c.csv"}));
}

TEST(Inputs, AZoneForAllLogsServesOnlyThoseThatStateNone) {
  const Inputs inputs = assembled({file_of("a.csv", kZonedLog), file_of("b.csv", kZonedLog),
                                   file_of("c.csv", "time,light\n2024-05-17 10:00,1\n2024-05-17 11:00,20\n")},
                                  R"({"zone": "+01:00", "files": {"b.csv": {"zone": "+03:00"}}})");
  EXPECT_EQ(inputs.loggers.at(0).deployment.zone->offset_s, 2 * kHour);
  EXPECT_EQ(inputs.found[0].notices.back().code, "zone_stated");
  EXPECT_EQ(inputs.loggers.at(1).deployment.zone->offset_s, 3 * kHour);
  EXPECT_EQ(inputs.found[1].notices.back().code, "zone_overridden");
  EXPECT_EQ(inputs.loggers.at(2).deployment.zone->offset_s, kHour);
  EXPECT_FALSE(inputs.loggers[2].deployment.zone_from_neighbours);
}

TEST(Inputs, APinIsAsTightAsItWasTyped) {
  const auto pin = [](const std::string& utc, const std::string& more = "") {
    const std::string settings = R"({"pins": [{"row": 1, "utc": ")" + utc + "\"" + more + "}]}";
    return assembled({file_of("a.csv", kCounterLog)}, settings.c_str()).loggers.at(0).deployment.pins.at(0);
  };
  EXPECT_EQ(pin("2024-05-17T14:07:31Z").tolerance_s, 1);
  EXPECT_EQ(pin("2024-05-17T14:07Z").tolerance_s, 60);
  EXPECT_EQ(pin("2024-05-17T14:05:00Z").tolerance_s, 150);
  EXPECT_EQ(pin("2024-05-17T14:30+05:45").tolerance_s, 900);
  EXPECT_EQ(pin("2024-05-17T14+02:00").tolerance_s, 1800);
  EXPECT_EQ(format_utc(pin("2024-05-17T14+02:00").utc_s), "2024-05-17T12:00:00Z");
  EXPECT_EQ(pin("2024-05-17").tolerance_s, kDay);
  EXPECT_EQ(format_utc(pin("2024-05-17").utc_s), "2024-05-17T12:00:00Z");
  EXPECT_EQ(pin("2024-05-17T14:00Z", R"(, "tolerance_s": 5)").tolerance_s, 5);
}

TEST(Inputs, AnchorsOfSeveralLoggersMustSayWhoseTheyAre) {
  const std::vector<InputFile> files = {file_of("a.csv", kCounterLog), file_of("b.csv", kCounterLog),
                                        file_of("n.csv", "local,utc\n600,2024-05-17T10:00:00Z\n")};
  const Inputs unnamed = assembled(files, R"({"files": {"n.csv": {"role": "anchors"}}})");
  EXPECT_EQ(unnamed.problems.at(0).error.code(), "bad_anchors");
  EXPECT_TRUE(unnamed.loggers.at(0).deployment.anchors.empty());
  const Inputs named = assembled(files, R"({"files": {"n.csv": {"role": "anchors", "logger": "b"}}})");
  EXPECT_TRUE(named.loggers.at(0).deployment.anchors.empty());
  EXPECT_EQ(named.loggers.at(1).deployment.anchors.size(), 1U);
}

TEST(Inputs, AReferenceNeedsDates) {
  const Inputs inputs =
      assembled({file_of("a.csv", kCounterLog), file_of("b.csv", kZonedLog)},
                R"({"files": {"a.csv": {"role": "reference"}, "b.csv": {"role": "reference"}}})");
  EXPECT_EQ(inputs.problems.at(0).file, "a.csv");
  EXPECT_EQ(inputs.references.at(0).zone->offset_s, 2 * kHour);
}

TEST(Inputs, TheTrueTimesOfAnchorsNeedAZone) {
  const auto read = [](const char* anchors, const std::string& zone = "") {
    const std::string settings = R"({"files": {"n.csv": {"role": "anchors")" + zone + "}}}";
    const Inputs inputs =
        assembled({file_of("a.csv", kCounterLog), file_of("n.csv", anchors)}, settings.c_str());
    return inputs.problems.empty() ? format_utc(inputs.loggers.at(0).deployment.anchors.at(0).utc_s)
                                   : inputs.problems[0].error.code();
  };
  const std::string ten = "2024-05-17T10:00:00Z";
  EXPECT_EQ(read("local,utc\n600,2024-05-17 10:00\n"), ten);
  EXPECT_EQ(read("local,GPS time\n600,2024-05-17 10:00\n"), ten);
  EXPECT_EQ(read("local,actual time (GMT+02:00)\n600,2024-05-17 12:00\n"), ten);
  EXPECT_EQ(read("local,true time (CEST)\n600,2024-05-17 12:00\n"), ten);
  EXPECT_EQ(read("local,true time\n600,2024-05-17 05:00-05:00\n", R"(, "zone": "+02:00")"), ten);
  EXPECT_EQ(read("local,true time\n600,2024-05-17 12:00\n", R"(, "zone": "+02:00")"), ten);
  EXPECT_EQ(read("local,true time\n600,2024-05-17 12:00\n"), "bad_table");
}

TEST(Inputs, ACorrectedFileIsAReferenceOnlyWhereItsDateIsSettled) {
  const std::string head =
      "utc_time,time_status,date_margin_days,time_margin_min,time_source,seconds,light\n";
  const std::string sure =
      "2024-05-17T10:00:00Z,corrected,0,8,sun,0,1\n2024-05-17T11:00:00Z,corrected,0,8,sun,3600,5\n";
  const std::string open =
      "2024-05-20T10:00:00Z,uncertain,3,8,sun,5,1\n2024-05-20T11:00:00Z,uncertain,3,8,sun,3605,5\n";
  const auto read = [](const std::string& text) {
    return assembled({file_of("r.csv", text.c_str())},
                     R"({"files": {"r.csv": {"role": "reference", "zone": "-05:00"}}})");
  };
  const Reference reference = read(head + sure + open).references.at(0);
  EXPECT_EQ(std::ranges::count_if(reference.readings->local, [](double time) { return std::isnan(time); }),
            2);
  EXPECT_EQ(reference.time_margin_s, 8 * kMinute);
  EXPECT_EQ(reference.zone->offset_s, 0);
  EXPECT_EQ(reference.notices.at(0).code, "reference_rows_open");
  EXPECT_EQ(read(head + open).problems.at(0).error.code(), "bad_reference");
}

TEST(Inputs, OfDailyExtremesTheLowestAreTaken) {
  const auto extreme = [](const char* text, const std::string& choice = "") {
    const std::string settings = R"({"files": {"r.csv": {"role": "reference")" + choice + "}}}";
    return assembled({file_of("r.csv", text)}, settings.c_str()).references.at(0).temperature_extreme;
  };
  const char* highest = "DATE,TMAX\n2024-05-17,21.5\n2024-05-18,23.5\n2024-05-19,19.5\n";
  EXPECT_EQ(extreme("DATE,TMAX,TMIN\n2024-05-17,21.5,9.5\n2024-05-18,23.5,8.5\n2024-05-19,19.5,7.5\n"),
            Extreme::kLowest);
  EXPECT_EQ(extreme("DATE,TMIN,TAVG\n2024-05-17,1.5,9.5\n2024-05-18,3.5,8.5\n2024-05-19,2.5,7.5\n"),
            Extreme::kNone);
  EXPECT_EQ(extreme(highest), Extreme::kHighest);
  EXPECT_EQ(extreme(highest, R"(, "temperature_column": "TMAX")"), Extreme::kNone);
}

}  // namespace
}  // namespace sundial
