#include "table/loggers.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "table/support.hpp"

namespace sundial {
namespace {

using test::read;
using Names = std::vector<std::string>;

constexpr double kMay17 = 1715904000;

/// Hourly rows whose light is their hour's number.
std::string hours(int first, int end, const std::string& suffix = "", double shift_s = 0,
                  int light_bias = 0) {
  std::string text;
  for (int hour = first; hour != end; hour += first < end ? 1 : -1) {
    text += format_date_time(kMay17 + (hour * kHour) + shift_s) + "," + std::to_string(hour + light_bias) +
            suffix + "\n";
  }
  return text;
}

/// Every row of every file must find its own light where its map points.
FoundLoggers found_in(const std::vector<Table>& tables, const std::string& join = "") {
  std::vector<LogFile> files;
  files.reserve(tables.size());
  for (const Table& table : tables) files.push_back({&table, join});
  FoundLoggers found = find_loggers(files);
  for (std::size_t file = 0; file < tables.size(); ++file) {
    const Table& table = tables[file];
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const RowPlace place = found.maps[file].at(row);
      EXPECT_EQ((*found.loggers[place.logger].readings)[Quantity::kLight][place.row],
                (*table.readings)[Quantity::kLight][table.newest_first ? table.rows() - 1 - row : row]);
    }
  }
  return found;
}

TEST(Loggers, ShareAPlainFilesReadings) {
  const std::vector tables = {read("time,light\n" + hours(0, 5), {}, "a/log.csv"),
                              read("time,light\n" + hours(9, 0), {}, "b/log.csv")};
  const FoundLoggers found = found_in(tables);
  ASSERT_EQ(found.loggers.size(), 2U);
  EXPECT_EQ(found.loggers[0].readings, tables[0].readings);
  EXPECT_EQ(found.loggers[1].name, "b/log");
  EXPECT_TRUE(found.loggers[0].is_called("LOG.csv"));
  EXPECT_TRUE(std::ranges::is_sorted(found.loggers[1].readings->local));
  EXPECT_EQ(found.maps[1].at(0).row, 8U);
}

TEST(Loggers, AreSplitFromALongTable) {
  std::string interleaved;
  for (int hour = 20; hour > 0; --hour)
    interleaved += hours(hour, hour + 1, ",7") + hours(hour, hour + 1, ",9", 0, 50);
  const std::string stacked = hours(0, 20, ",7") + hours(0, 20, ",9", 0, 50);
  for (const std::string& rows : {interleaved, stacked}) {
    const FoundLoggers found = found_in({read("time,light,x\n" + rows)});
    ASSERT_EQ(found.loggers.size(), 2U);
    EXPECT_EQ(found.loggers[1].name, "9");
    EXPECT_TRUE(std::ranges::is_sorted(found.loggers[1].readings->local));
  }
}

TEST(Loggers, AreNotSplitByAStatusOrARebootCount) {
  EXPECT_TRUE(read("time,light,mode\n" + hours(0, 30, ",day") + hours(30, 60, ",night")).loggers.empty());
  EXPECT_TRUE(
      read("time,light,serial\n" + hours(0, 30, ",AB12") + hours(30, 31, ",AB") + hours(31, 60, ",AB12"))
          .loggers.empty());
  const Table rebooted = read("time,light,boot\n" + hours(0, 30, ",1") + hours(0, 30, ",2"));
  EXPECT_TRUE(rebooted.loggers.empty());
  EXPECT_EQ(rebooted.readings->reboot_count.back(), 2);
}

TEST(Downloads, WithOneSerialAreJoinedWhereTheyOverlap) {
  const auto download = [](const std::string& zone, const std::string& rows) {
    return read("Serial Number: 1234567\n\"Date Time, GMT" + zone + "\",light\n" + rows);
  };
  const FoundLoggers found =
      found_in({download("+01:00", hours(40, 90)), download("+02:00", hours(0, 60, "", kHour)),
                download("+01:00", hours(95, 100))});
  ASSERT_EQ(found.loggers.size(), 1U);
  EXPECT_EQ(found.loggers[0].readings->size(), 95U);
  EXPECT_EQ(found.loggers[0].readings->local[0], kMay17);
  EXPECT_TRUE(std::ranges::is_sorted(found.loggers[0].readings->local));
  EXPECT_TRUE(found.loggers[0].is_called("1234567"));

  EXPECT_EQ(
      found_in({download("+01:00", hours(0, 90)), download("+01:00", hours(0, 90, "", 0, 7))}).loggers.size(),
      2U);
}

TEST(Downloads, OfACounterOverlapOnlyWhereTheirReadingsAgree) {
  const Table first = read("seconds,light\n0,0\n600,0\n1200,5\n");
  const Table restarted = read("seconds,light\n0,0\n600,0\n1200,9\n1800,3\n");
  const Table longer = read("seconds,light\n0,0\n600,0\n1200,5\n1800,3\n");
  EXPECT_EQ(found_in({first, restarted}, "one").loggers.at(0).readings->size(), 7U);
  EXPECT_EQ(found_in({first, longer}, "one").loggers.at(0).readings->size(), 4U);
}

TEST(Downloads, PastedIntoOneFileAreHeldOnce) {
  const std::string event = format_date_time(kMay17 + (59.5 * kHour)) + ",-1\n";
  for (const std::string& rows :
       {hours(0, 60) + hours(20, 90), hours(0, 60) + event + hours(0, 90) + hours(5, 30),
        hours(0, 60) + hours(20, 40) + event + hours(40, 90), hours(30, 90) + hours(0, 60),
        hours(89, 19) + hours(59, -1)}) {
    const Table table = read("time,light\n" + rows);
    const std::size_t moments = rows.find(event) == std::string::npos ? 90 : 91;
    const FoundLogger logger = found_in({table}).loggers.at(0);
    EXPECT_EQ(logger.readings->size(), moments);
    EXPECT_EQ(logger.repeated_rows, table.rows() - moments);
  }
}

TEST(Downloads, AreNotAClockThatWasSetBack) {
  EXPECT_EQ(found_in({read("time,light\n" + hours(0, 60) + hours(60, 90, "", -20 * kHour))})
                .loggers.at(0)
                .repeated_rows,
            0U);
  std::string night;
  for (int row = 0; row < 100; ++row)
    night += std::to_string(600 * (row % 50)) + (row % 50 < 45 ? ",0\n" : ",9\n");
  EXPECT_EQ(found_in({read("seconds,light\n" + night)}).loggers.at(0).repeated_rows, 0U);
}

TEST(Downloads, AreNotReadingsThatFlickerOrLightThatIsOnlyOnOrOff) {
  std::string days = "seconds,light\n";
  for (int hour = 0; hour < 480; ++hour)
    days += std::to_string(3600 * (hour % 240)) + (hour % 24 < 12 ? ",0\n" : ",64\n");
  EXPECT_EQ(found_in({read(days)}).loggers.at(0).repeated_rows, 0U);

  std::string autumn = "time,light\n";
  for (int minute = 0; minute < 300; ++minute) {
    autumn += format_date_time(kMay17 + (minute * kMinute) - (minute < 180 ? 0 : kHour));
    autumn += minute % 2 == 0 ? ",4\n" : ",4.5\n";
  }
  EXPECT_EQ(found_in({read(autumn)}).loggers.at(0).repeated_rows, 0U);
}

TEST(Loggers, AreNotSplitByTheirQuantities) {
  const auto block = [](const std::string& unit, int least) {
    std::string text = "\nDate/Time,Unit,Value\n";
    for (int hour = 0; hour < 30; ++hour)
      text +=
          format_date_time(kMay17 + (hour * kHour)) + "," + unit + "," + std::to_string(least + hour) + "\n";
    return text;
  };
  const Table table = read("1-Wire/iButton Part Number: DS1923\n" + block("F", 32) + block("%RH", 60));
  const LogFile file{&table};
  const FoundLoggers found = find_loggers({&file, 1});
  ASSERT_EQ(found.loggers.size(), 1U);
  const Readings& readings = *found.loggers[0].readings;
  ASSERT_EQ(readings.size(), 30U);
  EXPECT_FLOAT_EQ(readings[Quantity::kTemperature][18], 10);
  EXPECT_EQ(readings[Quantity::kHumidity][18], 78);
  EXPECT_EQ(found.maps[0].at(48).row, 18U);
  EXPECT_EQ(std::ranges::count(test::corrected(table), '\n'), 61);
}

TEST(Order, OfRowsThatWereSortedBySomethingElseIsRestored) {
  std::string shuffled;
  for (int i = 0; i < 200; ++i) shuffled += hours((i * 77) % 200, ((i * 77) % 200) + 1);
  std::string blocks;
  for (const int block : {5, 3, 8, 1, 7, 0, 9, 4, 6, 2}) blocks += hours(20 * block, 20 * (block + 1));
  for (const std::string& rows : {shuffled, blocks}) {
    const FoundLogger logger = found_in({read("time,light\n" + rows)}).loggers.at(0);
    EXPECT_TRUE(logger.sorted);
    EXPECT_TRUE(std::ranges::is_sorted(logger.readings->local));
  }
}

TEST(Order, HidesNoFaultOfTheClock) {
  std::string restarts;
  std::string strays;
  for (int run = 0; run < 6; ++run) {
    restarts += hours(40 * run, 40 * (run + 1), "", (-40 * run * kHour) + (run * 7 * kMinute));
    strays += hours(40 * run, (40 * run) + 39) + hours((40 * run) + 39, (40 * run) + 40, "", -300 * kDay);
  }
  std::string swapped;
  for (int day = 0; day < 365; ++day) {
    Date date = date_at(midnight_s({2023, 1, 1}) + (day * kDay));
    if (date.day <= 12) date = {date.year, date.day, date.month};
    swapped += hours(24 * day, 24 * (day + 1), "", midnight_s(date) - kMay17 - (day * kDay));
  }
  for (const std::string& rows : {restarts, strays, swapped})
    EXPECT_FALSE(found_in({read("time,light\n" + rows)}).loggers.at(0).sorted);
}

TEST(OutputNames, AreDistinctAndNeverAnInputs) {
  const Names inputs = {"a/log.csv",  "a/LOG.txt", "b\\log.txt",       "log.csv.gz",
                        "../x:y.dat", "/c/d.csv",  "old.corrected.csv"};
  EXPECT_EQ(output_names(inputs),
            (Names{"a/log.corrected.csv", "a/LOG-2.corrected.csv", "b/log.corrected.csv", "log.corrected.csv",
                   "x_y.corrected.csv", "d.corrected.csv", "old.corrected.corrected.csv"}));
}

}  // namespace
}  // namespace sundial
