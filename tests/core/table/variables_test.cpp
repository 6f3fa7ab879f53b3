#include <gtest/gtest.h>

#include <cmath>

#include "table/support.hpp"

namespace sundial {
namespace {

using Names = std::vector<std::string>;

/// For each of 24 hours, a row for each of `names`. A row's value is its hour, and 100 for each name before.
std::string rows_of(const Names& names) {
  std::string text;
  for (int hour = 0; hour < 24; ++hour) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      text += format_date_time(1715904000 + (hour * kHour)) + "," + names[i] + "," +
              std::to_string((100 * i) + hour) + "\n";
    }
  }
  return text;
}

/// The rows that hold a reading of this quantity.
std::vector<std::size_t> rows_with(const Table& table, Quantity quantity) {
  std::vector<std::size_t> rows;
  const std::vector<float>& values = (*table.readings)[quantity];
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (!std::isnan(values[row])) rows.push_back(row);
  }
  return rows;
}

TEST(Variables, OfOneMomentAreOneLoggers) {
  const Table table =
      test::read("time,variable,value\n" + rows_of({"air_temp", "lux", "battery", "panel_temp"}));
  EXPECT_TRUE(table.loggers.empty());
  EXPECT_EQ(rows_with(table, Quantity::kLight).size(), 24U);
  EXPECT_EQ(rows_with(table, Quantity::kTemperature).size(), 24U);
  EXPECT_EQ((*table.readings)[Quantity::kLight].at(5), 101);
  EXPECT_EQ((*table.readings)[Quantity::kTemperature].at(4), 1);
}

TEST(Variables, LeaveTheSitesApart) {
  const Table table = test::read("time,site,variable,value\n" +
                                 rows_of({"oak,temp", "oak,lux", "oak,rh", "ash,temp", "ash,lux", "ash,rh"}));
  EXPECT_EQ(table.loggers, (Names{"oak", "ash"}));
  EXPECT_EQ(rows_with(table, Quantity::kLight).size(), 48U);
}

TEST(Variables, InBlocksKeepTheirOwnClocksAndQuantities) {
  const Table table = test::read("time,entity_id,state\n" + rows_of({"sensor.shed_temperature"}) +
                                 rows_of({"sensor.shed_illuminance"}));
  EXPECT_EQ(table.loggers.size(), 2U);
  EXPECT_EQ(rows_with(table, Quantity::kTemperature).size(), 24U);
  EXPECT_EQ(rows_with(table, Quantity::kLight).at(0), 24U);
}

TEST(Variables, AreNotSensorsNamedAfterTheirSites) {
  const Table table = test::read("time,sensor,value\n" + rows_of({"rainforest", "savanna"}));
  EXPECT_EQ(table.loggers, (Names{"rainforest", "savanna"}));
}

TEST(Variables, OfOneKindMayBeSeveralLoggers) {
  const Table table = test::read("time,sensor,value\n" + rows_of({"lux_oak", "lux_ash"}));
  EXPECT_EQ(table.loggers, (Names{"lux_oak", "lux_ash"}));
  EXPECT_EQ(rows_with(table, Quantity::kLight).size(), 48U);
}

}  // namespace
}  // namespace sundial
