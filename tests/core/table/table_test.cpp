#include "table/table.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <numbers>

#include "table/support.hpp"

namespace sundial {
namespace {

using namespace std::string_literals;
using test::read;
using test::refusal;
using Times = std::vector<std::string>;

constexpr double kMay17 = 1715904000;

Times times_in(const std::string& text, const ReadOptions& options = {}) {
  return test::times_of(*read(text, options).readings);
}

std::string lines(int count, const std::function<std::string(int)>& line) {
  std::string text;
  for (int i = 0; i < count; ++i) text += line(i) + "\n";
  return text;
}

TEST(Dates, FollowOneAnotherInTheRightOrder) {
  EXPECT_EQ(times_in("t,lux\n04/09/14 23:00,1\n05/09/14 00:00,2\n")[0], "2014-09-04T23:00:00");
  EXPECT_EQ(times_in("t,lux\n04/09/14 23:00,1\n04/10/14 00:00,2\n")[0], "2014-04-09T23:00:00");
  EXPECT_EQ(times_in("t,lux\n04/09/14 23:00,1\n04/09/15 00:00,2\n")[0], "2004-09-14T23:00:00");
}

TEST(Dates, AreAskedAboutWhereTheyStayOpen) {
  const std::string text = "time,lux\n03/04/2020 10:00,1\n03/04/2020 11:00,2\n07/04/2020 11:00,2\n";
  const Table table = read(text);
  ASSERT_EQ(table.questions.size(), 1U);
  EXPECT_EQ(table.questions[0].flag(), "--date-order");
  EXPECT_EQ(table.questions[0].options.size(), 2U);
  EXPECT_EQ(refusal([&] { require_answers(table); }), "open_question");

  const Table answered = read(text, {.date_order = DateOrder::kMdy});
  EXPECT_TRUE(answered.questions.empty());
  EXPECT_EQ(test::times_of(*answered.readings)[0], "2020-03-04T10:00:00");
  EXPECT_EQ(times_in("Date (MM/DD/YYYY),lux\n03/04/2020 10:00,1\n")[0], "2020-03-04T10:00:00");
  EXPECT_EQ(refusal([] { read("t,lux\n13/04/2020 10:00,1\n", {.date_order = DateOrder::kMdy}); }),
            "wrong_date_order");
}

TEST(Dates, ThatASpreadsheetRearrangedAreMended) {
  const Table table =
      read("time,lux\n2016-11-07 12:00,1\n2016-12-07 12:00,2\n07/13/16 12:00,3\n07/14/16 12:00,3\n");
  EXPECT_EQ(test::times_of(*table.readings)[0], "2016-07-11T12:00:00");
  EXPECT_EQ(table.notices.at(0).code, "dates_rearranged");
}

TEST(Dates, ThatAreWildComeThroughAsWritten) {
  const Times written = {"2021-06-03T10:30:00", "1970-01-02T00:00:07", "2160-11-02T08:00:00",
                         "2000-01-01T00:00:00"};
  EXPECT_EQ(times_in("timestamp,light\n" + lines(4, [&](int i) { return written[i] + ",5"; })), written);
}

TEST(Counters, ThatWrapAreNotUnixTime) {
  for (const std::string header : {"millis,light\n", "time,light\n", ""}) {
    const Table table =
        read(header + lines(3000, [](int i) {
               return std::to_string((2000 + (i * 1'803'000LL)) % (1LL << 32)) + "," + std::to_string(i % 7);
             }));
    EXPECT_EQ(table.readings->clock, ClockKind::kCounter) << header;
    EXPECT_EQ(table.roles.time, std::vector<std::size_t>{0});
  }
}

TEST(Counters, ArePreferredToRowNumbers) {
  const Table table =
      read(lines(30, [](int i) { return std::to_string(i) + "," + std::to_string(7 + (i * 600)) + ",3.5"; }));
  EXPECT_EQ(table.roles.time, std::vector<std::size_t>{1});
}

TEST(Rows, AreToldFromOtherLines) {
  const Table table = read(
      "A title\n\ntime,light,temp\n,1,10\n2024-05-17 04:00,ERR,11\n# a note\ntime,light,temp\n"
      "0/0/0 0:0:0,3,12\n2024-05-17 04:20,4,13\nTotal,8,46\n2024-05-17 04:3");
  EXPECT_EQ(test::times_of(*table.readings),
            (Times{"", "2024-05-17T04:00:00", "", "2024-05-17T04:20:00", ""}));
  std::vector<std::size_t> numbers;
  for (const OtherLine& line : table.other_lines) numbers.push_back(line.line);
  EXPECT_EQ(numbers, (std::vector<std::size_t>{1, 6, 7, 10}));
  EXPECT_EQ(table.other_lines[1].text, "# a note");
}

TEST(Rows, SurviveAPowerLoss) {
  const Table table = read("seconds,light,temp\n100,1,10\n200,2\0\0\0\0"s + "5,3,12\n105,4\0,13\n\0\0\0"s);
  EXPECT_EQ(table.readings->local, (std::vector<double>{100, 200, 5, 105}));
  EXPECT_EQ((*table.readings)[Quantity::kTemperature][3], 13);
}

TEST(Rows, AreNotSwallowedByAnOpenQuote) {
  EXPECT_EQ(
      times_in("\"time\",\"lux\"\n\"2024-05-17 04:00\",1\n\"2024-05-1\n\"2024-05-17 04:20\",3\n").back(),
      "2024-05-17T04:20:00");
  EXPECT_EQ(read("time,lux,note\n2024-05-17 04:00,1,\"two\nlines\"\n2024-05-17 04:10,2,\n").rows(), 2U);
}

TEST(Rows, AreNotSwallowedByTwoStrayQuotes) {
  const auto row = [](int i) {
    return "2024-05-17 04:0" + std::to_string(i) + "," + std::to_string(i) + ",20";
  };
  const std::string text = "time,lux,temp\n" + lines(8, row);
  for (std::size_t open = 1; open < text.size(); ++open) {
    if (text[open - 1] != ',' && text[open - 1] != '\n') continue;
    for (std::size_t close = text.find('\n', open) + 1; close < text.size(); ++close) {
      if (text[close] != ',' && text[close] != '\n') continue;
      const std::string garbled = std::string(text).insert(close, "\"").insert(open, "\"");
      ASSERT_EQ(read(garbled).rows(), 8U) << garbled;
    }
  }
  const std::string dittos = lines(8, [&](int i) { return row(i) + (i == 0 ? ",shaded" : ",\""); });
  EXPECT_EQ(read("time,lux,temp,note\n" + dittos).rows(), 8U);
}

TEST(Rows, KeepTheirNotesOfSeveralLines) {
  for (const std::string note : {"\"wiped\nlid, dome, and 2 cables\"", "\"plot\n12\"", "\"depths\n5, 10\"",
                                 "\"a\r\n\r\n1.5 m, \"\"b\"\"\""}) {
    for (const bool first : {true, false}) {
      const auto row = [&](const std::string& cells, const std::string& remark) {
        return std::string(first ? remark : cells).append(",").append(first ? cells : remark);
      };
      const Table table =
          read(row("time,lux", "note") + "\n" + lines(8, [&](int i) {
                 return row("2024-05-17 04:0" + std::to_string(i) + ",5", i == 3 ? note : "fine");
               }));
      EXPECT_EQ(table.rows(), 8U) << note;
      EXPECT_NE(test::corrected(table).find(note), std::string::npos) << note;
    }
  }
}

TEST(Rows, LeaveTheirNulsBehind) {
  for (const std::string& middle : {"200,\"a\nb\",2\0\0\n"s, ",\0\0"s + "200,a,2\n"}) {
    const Table table = read("seconds,note,light\n100,a,1\n" + middle + "300,a,3\n400,a,4\n500,a,5\n");
    EXPECT_EQ(std::ranges::count(table.readings->local, 200), 1);
    EXPECT_EQ(test::corrected(table).find('\0'), std::string::npos);
  }
}

TEST(Rows, MayBeFarWiderThanTheirHeader) {
  const Table table = read("time,a,b,c,d\n" + lines(3, [](int i) {
                             return "2024-05-17 04:0" + std::to_string(i) + ",1,20,3,40,5,60,7,80";
                           }));
  EXPECT_EQ(table.columns.size(), 5U);
  EXPECT_EQ(test::corrected(table).rfind("\"7,80\"\r\n"), test::corrected(table).size() - 8);
}

TEST(Rows, FollowASecondHeader) {
  const Table table = read(
      "time,light,temp\n2024-05-17 04:00,1,10\n2024-05-17 04:10,2,11\ntime,temp,light\n2024-05-17 "
      "04:20,12,3\n");
  EXPECT_EQ((*table.readings)[Quantity::kLight], (std::vector<float>{1, 2, 3}));
}

TEST(Decimals, AreAskedAboutWhereTheyStayOpen) {
  const std::string text = "seconds\tlux\n600\t980\n1200\t1,250\n";
  EXPECT_EQ(read(text).questions.at(0).setting, "decimal");
  EXPECT_EQ((*read(text, {.decimal = DecimalMark::kComma}).readings)[Quantity::kLight][1], 1.25);
  EXPECT_EQ((*read(text + "1800\t2.5\n").readings)[Quantity::kLight][1], 1250);
}

TEST(Columns, AreFoundByBehaviour) {
  const Table table = read(lines(24 * 6, [](int hour) {
    const double sun = -std::cos(hour * std::numbers::pi / 12);
    const double soil = 0.35 - (0.001 * (hour % 60));
    return format_date_time(kMay17 + (hour * kHour)) + "," + std::to_string(3.7 + (0.2 * sun)) + "," +
           std::to_string(soil) + "," + std::to_string(12 + (5 * sun)) + "," +
           std::to_string(std::max(0.0, 800 * sun));
  }));
  const auto column = [&](Quantity quantity) {
    return table.roles.quantities[static_cast<std::size_t>(quantity)];
  };
  EXPECT_EQ(column(Quantity::kSoilMoisture), 2U);
  EXPECT_EQ(column(Quantity::kTemperature), 3U);
  EXPECT_EQ(column(Quantity::kLight), 4U);
  EXPECT_EQ((*table.readings)[Quantity::kLight][12], 800);
  EXPECT_TRUE(table.questions.empty());
}

TEST(Columns, CanBeChosen) {
  const std::string text =
      "gps,rtc,light,Shade (lux)\n2024-05-17 04:00,2000-01-01 00:00,1,2\n2024-05-17 04:10,2000-01-01 "
      "00:10,3,4\n";
  const Table table = read(text, {.time_column = "rtc", .columns = {"shade"}});
  EXPECT_EQ(test::times_of(*table.readings)[0], "2000-01-01T00:00:00");
  EXPECT_EQ((*table.readings)[Quantity::kLight], (std::vector<float>{2, 4}));
  EXPECT_TRUE((*read(text, {.columns = {"0"}}).readings)[Quantity::kLight].empty());
  EXPECT_EQ(read(text).questions.at(0).setting, "time_column");
  EXPECT_EQ(refusal([&] { read(text, {.time_column = "9"}); }), "no_such_column");
}

TEST(Headers, StatePinsAndPlaces) {
  const Table table = read(
      "Geolocator ID: 20AB\nStoptime RTC: 20.06.2020 10:00:00\nStoptime reference: 20.06.2020 10:05:00\n"
      "Latitude: 12.5 S\nLongitude: 30.25\n" +
      lines(9, [](int i) { return "13.05.2020 0" + std::to_string(i) + ":00\t0\t-1"; }));
  EXPECT_EQ(table.metadata.serial, "20AB");
  EXPECT_TRUE(table.metadata.geolocator);
  EXPECT_EQ(table.metadata.pins.at(0).utc_s - table.metadata.pins[0].local_s, 300);
  EXPECT_EQ(table.metadata.site->lat_deg, -12.5);
}

TEST(Headers, StateSerialsInGroupsAndShortKeys) {
  const Table table = read(
      "serial number, 04A1 0B00 CDEF 07\nlat, 51.5\nlong, -128.25\n---,---\ntime,temp\n"
      "2024-05-17 04:00,10.5\n2024-05-17 05:00,11\n");
  EXPECT_EQ(table.metadata.serial, "04A1 0B00 CDEF 07");
  EXPECT_EQ(table.metadata.site.value_or(Site{}).lon_deg, -128.25);
}

TEST(Headers, AreNotMadeOfSettings) {
  const Table diver = read(
      "[Channel 2]\n  Identification     =TEMPERATURE\n  Range              =100.000      C\n[Data]\n2\n"
      "2024/05/17 04:00:00.0  1000.5  10.5\n2024/05/17 05:00:00.0  1000.7  11.5\n");
  EXPECT_EQ(diver.columns.at(2), "column_3");
}

TEST(Headers, AreNotFoundAmongStarOddisNotes) {
  const Table table = read(
      "#7\tDate def.:\tdd.mm.yyyy\t.\n#8\tTime def.:\t:\n##\tRecorder\t1\tDST CTD\t1234\n"
      "#D\tData:\t2\t17.05.2024 04:00:00\t17.05.2024 05:00:00\n"
      "1\t17.05.2024 04:00:00\t10,5\t27,5\n2\t17.05.2024 05:00:00\t11,5\t27,25\n");
  EXPECT_EQ(table.columns, (std::vector<std::string>{"number", "time", "column_3", "column_4"}));
  EXPECT_EQ(table.other_lines.size(), 4U);
}

TEST(Refusals, IncludeTimesOfDayThatCannotBeRead) {
  EXPECT_EQ(test::refusal([] {
              return read(
                  "date,time,lux\n2024-05-17,dawn,1\n2024-05-17,noon,9\n2024-05-17,dusk,2\n"
                  "2024-05-18,dawn,1\n2024-05-18,noon,8\n2024-05-18,dusk,2\n");
            }),
            "no_time_column");
}

TEST(Roles, AreGuessedFromNames) {
  EXPECT_EQ(read("logger,lat,lon\nA,52.5,13.4\n").likely_role, Role::kSites);
  EXPECT_EQ(read("logger,lat,lon,after\nA,52.5,13.4,\nB,52.5,13.4,2024-05-17\n").likely_role, Role::kSites);
  EXPECT_EQ(read("local,utc\n500,2024-05-17T04:00:00Z\n").likely_role, Role::kAnchors);
  EXPECT_EQ(read("date,rain_mm\n2024-05-17,1.5\n").likely_role, Role::kReference);
  EXPECT_EQ(read("utc,light\n2024-05-17T04:00:00Z,1.5\n").likely_role, Role::kLog);
}

TEST(Refusals, NameTheirCause) {
  const auto code = [](const std::string& text, const char* name = "log.csv") {
    return refusal([&] { read(text, {}, name); });
  };
  EXPECT_EQ(code("\xEF\xBB\xBF\n"), "empty_file");
  EXPECT_EQ(code("time,light\n"), "no_data");
  EXPECT_EQ(code("HOBO\x01\x02\x03", "a.hobo"), "binary_hobo");
  EXPECT_EQ(code("\x01\x02\x03\x04 5"), "binary_file");
  EXPECT_EQ(code(std::string(1'100'000, '7')), "endless_line");
  EXPECT_EQ(code("TIMESTAMP,light\n2.02405E+11,1\n2.02405E+11,2\n2.02406E+11,2\n"), "rounded_times");
  EXPECT_EQ(code("light,temp\n5,1\n3,9\n8,2\n"), "no_time_column");
  EXPECT_EQ(code("#,time,light\n1,noon,5\n2,later,3\n3,dusk,8\n"), "no_time_column");
  EXPECT_EQ(code("#,time,event\n1,2024-05-17 04:00,Logged\n2,2024-05-17 04:10,Logged\n"), "no_readings");
}

}  // namespace
}  // namespace sundial
