// What a header, a column's name or a format says of the rows.
#include <gtest/gtest.h>

#include <array>
#include <string>
#include <vector>

#include "table/support.hpp"

namespace sundial {
namespace {

using test::read;

/// Twelve rows, half an hour apart, from `first` on.
std::string rows_from(Date day, double first_s, const std::string& readings) {
  std::string rows;
  for (int row = 0; row < 12; ++row)
    rows += format_date_time(midnight_s(day) + first_s + (row * 1800)) + readings + "\n";
  return rows;
}

std::string mission(const std::string& start, Date day) {
  return "1-Wire/iButton Part Number: DS1922L\n1-Wire/iButton Registration Number: 0A00000012345641\n"
         "Sample Rate:  Every 1800 second(s)\nMission Start Time:  " +
         start + "\n\nDate/Time,Unit,Value\n" + rows_from(day, 10 * kHour, ",C,12.5");
}

TEST(Headers, GiveAnIButtonItsZoneStartAndInterval) {
  for (const std::string zone : {"CDT", "GMT-05:00"}) {
    const Table table = read(mission("Fri Jun 14 10:00:00 " + zone + " 2019", {2019, 6, 14}));
    EXPECT_EQ(table.metadata.utc_offset_s, -5 * kHour);
    ASSERT_EQ(table.readings->samplings.size(), 1U);
    const Sampling& sampling = table.readings->samplings[0];
    EXPECT_EQ(format_date_time(sampling.start_s), "2019-06-14T10:00:00");
    EXPECT_EQ(sampling.interval_s, 1800);
    EXPECT_EQ(sampling.rows.size(), 12U);
  }
}

TEST(Headers, KeepEachJoinedDownloadsSampling) {
  const Table summer = read(mission("Fri Jun 14 10:00:00 CDT 2019", {2019, 6, 14}));
  const Table winter = read(mission("Sat Dec 14 10:00:00 CST 2019", {2019, 12, 14}));
  const std::array<LogFile, 2> files = {LogFile{&summer}, LogFile{&winter}};
  const FoundLoggers found = find_loggers(files);
  const Readings& joined = *found.loggers.at(0).readings;
  ASSERT_EQ(joined.samplings.size(), 2U);
  EXPECT_EQ(joined.samplings[1].rows.begin, 12U);
  EXPECT_EQ(joined.samplings[1].start_s, joined.local[12]);
}

TEST(Headers, GiveEachPastedMissionItsOwnZone) {
  const Table table = read(mission("Fri Jun 14 10:00:00 CDT 2019", {2019, 6, 14}) +
                           mission("Sat Dec 14 10:00:00 CST 2019", {2019, 12, 14}));
  EXPECT_EQ(test::times_of(*table.readings).at(12), "2019-12-14T11:00:00");
  EXPECT_EQ(table.readings->samplings.at(1).start_s, table.readings->local[12]);
  const Table again = read(test::corrected(table));
  EXPECT_EQ(again.metadata.utc_offset_s, -5 * kHour);
  EXPECT_EQ(again.readings->local, table.readings->local);
}

TEST(Headers, StartTheCountAgainForEachPastedDownload) {
  std::string rows;
  for (int row = 0; row < 20; ++row) rows += "300.5,12.5\n";
  const auto download = [&](const std::string& start) {
    return "Start: " + start + "\nLogging interval: 1h 30m\nlux,temp\n" + rows;
  };
  const auto times =
      test::times_of(*read(download("2021-05-12 14:00") + download("2021-06-01 08:00")).readings);
  ASSERT_EQ(times.size(), 40U);
  EXPECT_EQ(times[1], "2021-05-12T15:30:00");
  EXPECT_EQ(times[20], "2021-06-01T08:00:00");
}

TEST(Headers, CountASpoiltRowAndNoTotal) {
  std::string text = "Start: 2021-05-12 14:00\nInterval: 1 h\nlux,temp\n";
  for (int row = 0; row < 9; ++row) text += row == 3 ? "about 300,12.5\n" : "300.5,12.5\n";
  EXPECT_EQ(test::times_of(*read(text + "Total,112.5\n").readings).back(), "2021-05-12T22:00:00");
}

TEST(Headers, AreNoRowsInAnEmptyDownload) {
  const std::string text = mission("Fri Jun 14 10:00:00 CDT 2019", {2019, 6, 14});
  EXPECT_EQ(test::refusal([&] { (void)read(text.substr(0, text.find("2019-06-14"))); }), "no_data");
}

TEST(Headers, GiveASerialNumberFromTheNextLineOrASensor) {
  const std::string rows = rows_from({2021, 5, 12}, 0, ",12.5");
  EXPECT_EQ(read("Serial_number:\n1234567\nLocation:\n\nTime,TEMPERATURE\n" + rows).metadata.serial,
            "1234567");
  EXPECT_EQ(read("MiniDOT Logger Concatenated Data File\nSensor:   7450-000001\nTime,Temperature\n" + rows)
                .metadata.serial,
            "7450-000001");
}

TEST(Columns, TakePowerForLightOnlyWhereItFollowsTheSun) {
  const auto light = [](double at_night) {
    std::string text = "time,power\n";
    for (int hour = 0; hour < 96; ++hour) {
      const int watts =
          hour % 24 > 6 && hour % 24 < 18 ? 500 + hour : static_cast<int>(at_night * (hour % 7));
      text += format_date_time(hour * kHour) + "," + std::to_string(watts) + "\n";
    }
    return read(text).roles.quantities[0];
  };
  EXPECT_EQ(light(0), 1U);
  EXPECT_FALSE(light(90));
}

TEST(Headers, GiveNoZoneFromAStartThatIsPrintedInAnother) {
  const Table table = read("Start: 2021-05-12T12:00:00Z\ntime,lux\n2021-05-12 14:00,1\n2021-05-12 14:10,2\n");
  EXPECT_FALSE(table.metadata.utc_offset_s);
}

TEST(Headers, OfferNoPinFromADeadClock) {
  const auto pins = [](const std::string& rtc) {
    std::string text = "Geolocator ID: 14AB\nStarttime RTC: 15.07.2017 00:00:00\nStoptime RTC: " + rtc +
                       "\nStoptime reference: 20.06.2018 10:00:00\n";
    for (int minute = 10; minute < 60; ++minute)
      text += "15.07.2017 00:" + std::to_string(minute) + "\t3\t-1\n";
    return read(text, {}, "14AB.glf").metadata.pins.size();
  };
  EXPECT_EQ(pins("20.06.2018 10:12:00"), 1U);
  EXPECT_EQ(pins("01.01.2000 00:03:00"), 0U);
}

TEST(Columns, GiveAnUptimeInSeconds) {
  const auto uptime = [](const std::string& name, const std::string& a, const std::string& b) {
    return read("time,lux," + name + "\n2021-05-12 14:00,1," + a + "\n2021-05-12 14:10,2," + b + "\n")
        .readings->uptime_s;
  };
  EXPECT_EQ(uptime("millis", "5000", "605000"), (std::vector<double>{5, 605}));
  EXPECT_EQ(uptime("Uptime", "49:50:00", "50:00:00"), (std::vector<double>{179400, 180000}));
  EXPECT_TRUE(uptime("ms", "0", "0").empty());
}

TEST(Columns, SayWhatTheThermometerLayIn) {
  const auto medium = [](const std::string& names) {
    return read("time," + names + "\n2021-05-12 14:00,1,5\n2021-05-12 14:10,2,6\n")
        .readings->temperature_medium;
  };
  EXPECT_EQ(medium("soil_temp,air_temp"), Medium::kAir);
  EXPECT_EQ(medium("Bodentemperatur,volts"), Medium::kSoil);
  EXPECT_EQ(medium("WaterTemp,volts"), Medium::kWater);
  EXPECT_EQ(medium("temp,volts"), Medium::kUnknown);
  const Table thermologger = read(
      "0;2024.04.08 09:30;4;25.5;-200;-200;-200;204;0;\n1;2024.04.08 09:45;4;25;-200;-200;-200;204;0;\n");
  EXPECT_EQ(thermologger.readings->temperature_medium, Medium::kAir);
  EXPECT_EQ(thermologger.metadata.utc_offset_s, 0);
}

TEST(Columns, HaveStampRulesOfTheirOwn) {
  const char* text = "# STN,YYYYMMDD,HH,T,Q\n260,20000505,11,183,210\n260,20000505,12,191,240\n";
  const Table station = read(text);
  EXPECT_EQ(station.readings->rule_of(Quantity::kLight), StampRule::kEnd);
  EXPECT_EQ(station.readings->rule_of(Quantity::kTemperature), StampRule::kInstant);
  EXPECT_EQ(read(text, {.stamp_rule = StampRule::kStart}).readings->rule_of(Quantity::kTemperature),
            StampRule::kStart);
}

TEST(Columns, DateEventsByTheirStart) {
  std::string text = "eventStart,eventEnd,count,classified\n";
  for (int row = 0; row < 40; ++row) {
    const double start_s = 1.6e9 + (kHour * (row - (row % 4)));
    text += format_utc(start_s) + "," + format_utc(start_s + row) + ",1," + format_utc(1.7e9 + row) + "\n";
  }
  EXPECT_EQ(read(text).roles.time, std::vector<std::size_t>{0});
}

}  // namespace
}  // namespace sundial
