#include <gtest/gtest.h>

#include "table/support.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

using Strings = std::vector<std::string>;

/// The corrected file's lines, without Sundial's seven columns.
Strings original_cells(const Table& table) {
  const std::string text = test::corrected(table);
  Strings lines;
  for (std::string_view line : split(text, '\n')) {
    if (line.empty()) continue;
    for (int own = 0; own < 7; ++own) line.remove_prefix(line.find(',') + 1);
    lines.emplace_back(line.substr(0, line.size() - 1));
  }
  return lines;
}

Strings other_lines(const Table& table) {
  Strings lines;
  for (const OtherLine& other : table.other_lines)
    lines.push_back(std::to_string(other.line) + " " + other.text);
  return lines;
}

Strings notices(const Table& table) {
  Strings codes;
  for (const Notice& notice : table.notices) codes.push_back(notice.code);
  return codes;
}

TEST(StackedTables, AreListedAroundALongOne) {
  std::string text = "time,event\n2021-05-12 00:00:00,start\ntime,lux\n";
  for (int row = 0; row < 6000; ++row) text += format_date_time(1620777600 + (row * 60.0)) + ",5\n";
  const Table table = test::read(text + "time,event\n2021-05-20 00:00:00,stop\n");
  EXPECT_EQ(table.rows(), 6000U);
  EXPECT_EQ(other_lines(table), (Strings{"1 time,event", "2 2021-05-12 00:00:00,start", "6004 time,event",
                                         "6005 2021-05-20 00:00:00,stop"}));
  EXPECT_EQ(notices(table), Strings{"several_tables"});
}

TEST(StackedTables, DoNotIncludeAShortDownloadWithOtherColumns) {
  const Table table = test::read(
      "time,lux\n2021-05-12 14:00,300\n"
      "time,temp,lux\n2021-05-12 14:10,8.0,310\n2021-05-12 14:20,7.5,320\n");
  EXPECT_EQ((*table.readings)[Quantity::kLight], (std::vector<float>{300, 310, 320}));
  EXPECT_EQ(notices(table), Strings{"columns_change"});
}

TEST(StackedTables, AreCountedWhereTheyAreLeftOut) {
  const Table table = test::read(
      "date,time,ch1\n2021-05-11,14:00,3\n2021-05-11,14:10,4\n"
      "time,A0,A1\n2021-05-12 14:00,1,2\n2021-05-12 14:10,1,2\n2021-05-12 14:20,1,2\n");
  EXPECT_EQ(table.rows(), 3U);
  ASSERT_EQ(notices(table), Strings{"several_tables"});
  EXPECT_NE(table.notices[0].message.find("2 lines of data, from line 2 on"), std::string::npos);
}

TEST(StackedTables, AreCountedWhereTheirDelimiterDiffers) {
  std::string text = "time;lux\n";
  for (int row = 0; row < 50; ++row) {
    text += row == 10 ? "time,lux\n" : "";
    text += format_date_time(1620777600 + (row * 60.0)) + (row < 10 ? ";5\n" : ",5\n");
  }
  const Table table = test::read(text);
  EXPECT_EQ(table.rows(), 40U);
  EXPECT_EQ(notices(table), Strings{"lines_set_aside"});
}

TEST(StackedDownloads, HaveEachCellUnderItsOwnName) {
  const Table table = test::read(
      "time,lux,temp\n2021-05-12 14:00,300,8\n"
      "Timestamp,batt,lux\n2021-05-12 14:10,3.3,310\nTime lost, retrying, wait\n2021-05-12 14:20,3.2,320,x\n"
      "time,lux,temp\n2021-05-12 14:30,330,7\n");
  EXPECT_EQ((*table.readings)[Quantity::kLight], (std::vector<float>{300, 310, 320, 330}));
  EXPECT_EQ(original_cells(table),
            (Strings{"time,lux,temp,batt,column_5", "2021-05-12 14:00,300,8,,", "2021-05-12 14:10,310,,3.3,",
                     "2021-05-12 14:20,320,,3.2,x", "2021-05-12 14:30,330,7,,"}));
  EXPECT_EQ(other_lines(table),
            (Strings{"3 Timestamp,batt,lux", "5 Time lost, retrying, wait", "7 time,lux,temp"}));
}

TEST(StackedDownloads, MayWriteTheirClocksDifferently) {
  std::string text = "Date;Time;lux\n";
  for (int row = 0; row < 13000; ++row) {
    std::string time = format_date_time(1620777600 + (row * 60.0));
    time[10] = row < 6000 ? ';' : ' ';
    text += (row == 6000 ? "temp;time;lux\n" : "") + ((row < 6000 ? "" : "8;") + time) + ";5\n";
  }
  const Table table = test::read(text);
  ASSERT_EQ(table.rows(), 13000U);
  EXPECT_EQ(table.readings->local.front(), 1620777600);
  EXPECT_EQ(table.readings->local.back(), 1620777600 + (12999 * 60));
  const Strings lines = original_cells(table);
  EXPECT_EQ((Strings{lines[0], lines[1], lines.back()}),
            (Strings{"time,lux,temp", "2021-05-12 00:00:00,5,", "2021-05-21 00:39:00,5,8"}));
}

TEST(StackedDownloads, AreEachReadInTheOffsetOfTheirHeader) {
  const std::string summer =
      "#,\"Date Time, GMT-04:00\",lux\n1,2021-05-12 14:00,300\n2,2021-05-12 14:10,310\n";
  const std::string again =
      "#,\"Date Time, GMT-04:00\",lux\n1,2021-05-12 14:40,340\n2,2021-05-12 14:50,350\n";
  for (const std::string winter : {
           "#,\"Date Time, GMT-05:00\",lux\n1,2021-05-12 13:20,320\n2,2021-05-12 13:30,330\n",
           "\"Date Time, GMT-05:00\",temp,lux\n2021-05-12 13:20,8,320\n2021-05-12 13:30,8,330\n",
           "#,Date Time, GMT-05:00,lux\n1,2021-05-12 13:20,320\n2,2021-05-12 13:30,330\n",
           "#,Date,Time (EST),lux\n1,2021-05-12,13:20,320\n2,2021-05-12,13:30,330\n",
       }) {
    SCOPED_TRACE(winter);
    constexpr double kFirst = 1620828000;
    const Table table = test::read(std::string(summer).append(winter).append(again));
    EXPECT_EQ(table.metadata.utc_offset_s, -4 * kHour);
    EXPECT_EQ(table.readings->local, (std::vector<double>{kFirst, kFirst + 600, kFirst + 1200, kFirst + 1800,
                                                          kFirst + 2400, kFirst + 3000}));
    EXPECT_EQ((*table.readings)[Quantity::kLight], (std::vector<float>{300, 310, 320, 330, 340, 350}));
    EXPECT_EQ(std::ranges::count(notices(table), "offset_changes"), 1);
    EXPECT_EQ(test::read(test::corrected(table)).readings->local, table.readings->local);

    const Table reversed = test::read(winter + again);
    EXPECT_EQ(reversed.metadata.utc_offset_s, -5 * kHour);
    EXPECT_EQ(reversed.readings->local,
              (std::vector<double>{kFirst - 2400, kFirst - 1800, kFirst - 1200, kFirst - 600}));
  }
  EXPECT_EQ(notices(test::read(summer + again)), Strings{});
}

TEST(StackedDownloads, AreAlignedWhereHeadersAreDividedOtherwise) {
  for (const char* text : {
           "time lux\n2021-05-12 14:00,300.5\n2021-05-12 14:10,310.5\n"
           "time temp lux\n2021-05-12 14:20,8.25,320.5\n2021-05-12 14:30,8.25,330.5\n",
           "timestamp lux\n2021-05-12 14:00 300.5\n2021-05-12 14:10 310.5\n"
           "timestamp temp lux\n2021-05-12 14:20 8.25 320.5\n2021-05-12 14:30 8.25 330.5\n",
           "time,lux\n2021-05-12 14:00,300,5\n2021-05-12 14:10,310,5\n"
           "time,temp,lux\n2021-05-12 14:20,8,25,320,5\n2021-05-12 14:30,8,25,330,5\n",
       }) {
    EXPECT_EQ((*test::read(text).readings)[Quantity::kLight],
              (std::vector<float>{300.5, 310.5, 320.5, 330.5}))
        << text;
  }
}

TEST(StackedDownloads, GetANoticeWhereNoHeaderPlacesAnAddedColumn) {
  std::string text;
  for (int minute = 10; minute < 40; ++minute)
    text += "2021-05-12 14:" + std::to_string(minute) + (minute < 25 ? ",300\n" : ",8.5,300\n");
  EXPECT_EQ(notices(test::read(text)), Strings{"columns_change"});
}

TEST(FilesJoinedEndToEnd, GiveNoRowsFromSetUpLines) {
  std::string file =
      "0\t2018-04-01 09:00:00\t\"I1A\"\n1\t2018-04-01 09:00:00\t\"I1M\"\n2\t2018-04-01 09:00:00\n";
  for (int minute = 10; minute < 20; ++minute)
    file += "1\t2018-04-02 06:" + std::to_string(minute) + ":00\t1.5\n";
  EXPECT_EQ(test::read(file + file).rows(), 20U);
}

TEST(StackedDownloads, MayHaveSerialNumbersInTheirHeaders) {
  const Table table = test::read(
      "Date Time,Lux LGR S/N: 77\n2021-05-12 14:00,300\n"
      "Date Time,Temp LGR S/N: 77,Lux LGR S/N: 77\n2021-05-12 14:10,8,310\n");
  EXPECT_EQ((*table.readings)[Quantity::kLight], (std::vector<float>{300, 310}));
}

TEST(StackedDownloads, TakeNoOffsetFromAMessageOrAnotherColumn) {
  const std::string header = "Time (UTC),Shown (GMT-05:00),lux\n";
  const Table table =
      test::read(header + "2021-05-12 14:00,a,300\nTime set to CET\n2021-05-12 14:10,a,310\n" + header +
                 "2021-05-12 14:20,a,320\n");
  EXPECT_EQ(table.readings->local, (std::vector<double>{1620828000, 1620828600, 1620829200}));
}

TEST(FilesJoinedEndToEnd, GiveNoRowsFromTheirPreambles) {
  const auto file = [](const std::string& mean, const std::string& rows) {
    return "\xEF\xBB\xBF"
           "4410-2207\nFirmware: 2.01\nMean,-" +
           mean + ",7\nTime (sec),PAR,Temp\n" + rows;
  };
  const Table table = test::read(file("1.5", "1620828000,300,8\n1620828600,310,8\n4410-22\n") +
                                 file("22", "1620829800,330,8\n,340,8\n1620831000,350,8\n"));
  EXPECT_EQ(original_cells(table), (Strings{"Time (sec),PAR,Temp", "1620828000,300,8", "1620828600,310,8",
                                            "4410-22,,", "1620829800,330,8", ",340,8", "1620831000,350,8"}));
}

TEST(FilesJoinedEndToEnd, MayEachStartWithAByteOrderMark) {
  const Table table = test::read(
      "\xEF\xBB\xBF"
      "2021-05-12 14:00,300\n2021-05-12 14:10,310\n"
      "\xEF\xBB\xBF"
      "2021-05-12 14:20,320\n\xEF\xBB\xBF");
  EXPECT_EQ(table.readings->local, (std::vector<double>{1620828000, 1620828600, 1620829200}));
  EXPECT_EQ(original_cells(table).back(), "2021-05-12 14:20,320");
}

TEST(FilesJoinedEndToEnd, KeepTheirOneRowTablesApart) {
  const std::string about = "name,model,download date,temp\nA1,T,2021-06-01 09:00,0\nindex,date,temp,lux\n";
  const Table table = test::read(about + "0,2021-05-12 14:00,8,300\n1,2021-05-12 14:10,8,310\n" + about +
                                 "2,2021-05-12 14:20,8,320\n3,2021-05-12 14:30,8,330\n");
  EXPECT_EQ(table.readings->local, (std::vector<double>{1620828000, 1620828600, 1620829200, 1620829800}));
}

TEST(NamedZones, AreQuotedWhereTheyGiveNoOffset) {
  for (const std::string zone : {"EST/EDT", "AST/ADT", "Pacific Standard Time"}) {
    const Table table = test::read("Date-Time (" + zone + "),lux\n2021-05-12 14:00,300\n");
    EXPECT_FALSE(table.metadata.utc_offset_s);
    ASSERT_EQ(notices(table), Strings{"zone_named"});
    EXPECT_NE(table.notices[0].message.find(zone), std::string::npos);
  }
  EXPECT_EQ(notices(test::read("Date-Time (EDT),lux\n2021-05-12 14:00,300\n")), Strings{});
}

TEST(SplitStamps, ComeBackAsOneCellInEveryRow) {
  const Table table = test::read(
      "time,lux\n(2021, 5, 12, 14, 3, 0, 2, 132),300\n,305\n(2021, 5, 12, 14, 1\n"
      "(2021, 5, 12, 14, 23, 0, 2, 132),320\n(2021, 5, 12, 14, 33, 0, 2, 132),330\n");
  EXPECT_EQ(test::times_of(*table.readings),
            (Strings{"2021-05-12T14:03:00", "", "", "2021-05-12T14:23:00", "2021-05-12T14:33:00"}));
  EXPECT_EQ(
      original_cells(table),
      (Strings{"time,lux", "\"(2021, 5, 12, 14, 3, 0, 2, 132)\",300", ",305", "\"(2021, 5, 12, 14, 1\",",
               "\"(2021, 5, 12, 14, 23, 0, 2, 132)\",320", "\"(2021, 5, 12, 14, 33, 0, 2, 132)\",330"}));
}

TEST(JsonLines, KeepEveryValueAsWritten) {
  const Table table = test::read(R"(card ready
{"time": "2021-05-12T14:03:00", "lux": 1.50, "note": "a, \"b\" \u0041"}
{"time": "2021-05-12T14:13:00", "lux": 1e3, "lux": 7, "note": {"x": [1, 2]}}
{"note": "two\nlines"}
{"time": "2021-05-12T14:23:00", "lux": 31
)");
  EXPECT_EQ(table.metadata.family, "JSON lines");
  EXPECT_EQ(other_lines(table), Strings{"1 card ready"});
  EXPECT_EQ(original_cells(table),
            (Strings{"time,lux,note,lux_2,note.x,unread", R"(2021-05-12T14:03:00,1.50,"a, ""b"" A",,,)",
                     R"(2021-05-12T14:13:00,1e3,,7,"[1, 2]",)", R"(,,two\nlines,,,)",
                     R"(2021-05-12T14:23:00,,,,,"""lux"": 31")"}));
  EXPECT_EQ(notices(table), Strings{"unread_text"});
}

TEST(JsonLines, AreNotOneDocument) {
  EXPECT_NE(test::refusal([] { test::read(R"({"elapsed_ms":4,"height":38,"hourly":{"lux":[1,2]}})"); }), "");
}

TEST(SerialMonitor, TakesNoMessageForAHeader) {
  const Table table =
      test::read("14:02:59.000 -> Light ready\n14:03:00.123 -> 21.5,300\n14:13:00.123 -> 21.0,310\n");
  EXPECT_EQ(other_lines(table), Strings{"1 14:02:59.000 -> Light ready"});
  EXPECT_EQ(original_cells(table),
            (Strings{"monitor_time,column_2,column_3", "14:03:00.123,21.5,300", "14:13:00.123,21.0,310"}));
}

TEST(SerialMonitor, JoinsTheLinesOfAMomentWhereverTheLogStarts) {
  const Table table = test::read(
      "23:40:00.050 -> Time: 2021-05-12T14:03\n"
      "23:49:59.990 -> Lux: 310\n23:50:00.050 -> Time: 2021-05-12T14:13\n"
      "23:59:59.990 -> Lux: 320\n00:00:00.050 -> Time: 2021-05-12T14:23\n"
      "00:09:59.990 -> Lux: 330\n00:20:00.050 -> Time: 2021-05-12T14:43\n"
      "00:29:59.990 -> Lux: 350\n00:30:00.050 -> Time: 2021-05-12T14:53\n");
  EXPECT_EQ(
      original_cells(table),
      (Strings{"monitor_time,Time,Lux", "23:40:00.050,2021-05-12T14:03,", "23:49:59.990,2021-05-12T14:13,310",
               "23:59:59.990,2021-05-12T14:23,320", "00:09:59.990,,330", "00:20:00.050,2021-05-12T14:43,",
               "00:29:59.990,2021-05-12T14:53,350"}));
  EXPECT_EQ(notices(table), Strings{});
}

TEST(PrintedLines, FollowTheOrderOfTheFirstAndSaySo) {
  const Table table = test::read(
      "Lux: 300\n2021-05-12 14:03\nLux: 310\n2021-05-12 14:13\n2021-05-12 14:23\nLux: 330\n2021-05-12 "
      "14:33\n");
  EXPECT_EQ(original_cells(table),
            (Strings{"Lux,column_2,column_3", "300,2021-05-12,14:03", "310,2021-05-12,14:13",
                     ",2021-05-12,14:23", "330,2021-05-12,14:33"}));
  EXPECT_EQ(notices(table), Strings{"lines_joined"});
}

TEST(PrintedLines, AreGroupedByTheBlankLinesBetweenThem) {
  const Table table = test::read(
      "Lux: 290\n\nTime: 2021-05-12T14:03\nLux: 300\n\nTime: 2021-05-12T14:13\nLux: 310\n\nTime: "
      "2021-05-12T14:23\nLux: 320\n");
  EXPECT_EQ(original_cells(table), (Strings{"Lux,Time", "290,", "300,2021-05-12T14:03",
                                            "310,2021-05-12T14:13", "320,2021-05-12T14:23"}));
  EXPECT_EQ(notices(table), Strings{"lines_joined"});
}

}  // namespace
}  // namespace sundial
