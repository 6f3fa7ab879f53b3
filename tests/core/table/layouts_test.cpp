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
            (Strings{"time,lux,note,lux_2,unread", R"(2021-05-12T14:03:00,1.50,"a, ""b"" A",,)",
                     R"(2021-05-12T14:13:00,1e3,"{""x"": [1, 2]}",7,)", R"(,,two\nlines,,)",
                     R"(2021-05-12T14:23:00,,,,"""lux"": 31")"}));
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

}  // namespace
}  // namespace sundial
