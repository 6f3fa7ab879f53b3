#include <gtest/gtest.h>

#include <sstream>

#include "table/layouts.hpp"
#include "table/other_formats.hpp"
#include "table/support.hpp"
#include "table/vendor_formats.hpp"

namespace sundial {
namespace {

using test::Case;

std::string summary(const Table& table) {
  const Readings& readings = *table.readings;
  const auto shown = [](double value) { return (std::ostringstream() << value).str(); };
  const bool counter = readings.clock == ClockKind::kCounter;
  std::string text = std::to_string(table.rows()) + " " +
                     (counter ? "count " + std::to_string(std::llround(readings.local.back()))
                              : test::times_of(readings).back());
  if (table.metadata.utc_offset_s) text += " zone " + shown(*table.metadata.utc_offset_s / 3600);
  constexpr std::array kNames = {"light", "temp", "rh", "pressure", "soil", "rain"};
  for (std::size_t i = 0; i < kNames.size(); ++i) {
    if (const auto column = table.roles.quantities[i]) {
      text += std::string(" ") + kNames[i] + std::to_string(*column + 1) + "=" +
              shown(readings.columns[i].back());
    }
  }
  constexpr std::array kRules = {"", " instant", " start", " middle", " end"};
  text += kRules[static_cast<std::size_t>(readings.stamp_rule)];
  if (readings.dates_only) text += " daily";
  for (const Question& question : table.questions) text += " ?" + question.setting;
  return text;
}

std::vector<Case> all_cases() {
  std::vector<Case> cases(test::kVendorFormats.begin(), test::kVendorFormats.end());
  cases.insert(cases.end(), test::kOtherFormats.begin(), test::kOtherFormats.end());
  cases.insert(cases.end(), test::kLayouts.begin(), test::kLayouts.end());
  return cases;
}

TEST(Formats, AreReadAsTheyAre) {
  for (const Case& format : all_cases()) {
    std::string read;
    const std::string code = test::refusal([&] { read = summary(test::read(format.text)); });
    EXPECT_EQ(read + code, format.expected) << format.name;
  }
}

TEST(Formats, AreChosenByTheSurestSign) {
  const auto family = [](const char* text) { return test::read(text).metadata.family; };
  EXPECT_EQ(family("TIMESTAMP,RECORD,TEROS_VWC\n2021-05-12 14:00,1,0.3\n"), "Campbell TOA5");
  EXPECT_EQ(family("TEROS\n101,2021,132,1400,0.3\n101,2021,132,1410,0.4\n101,2021,132,1420,0.4\n"),
            "Campbell mixed array");
}

TEST(Formats, KeepTheirClockAndCellsOnceCorrected) {
  for (const Case& format : all_cases()) {
    SCOPED_TRACE(format.name);
    const std::string code = test::refusal([&] {
      const Table table = test::read(format.text);
      const std::string once = test::corrected(table);
      const Table again = test::read(once);
      EXPECT_EQ(test::corrected(again), once);
      EXPECT_EQ((*again.readings)[Quantity::kLight].size(), (*table.readings)[Quantity::kLight].size());
      EXPECT_EQ(again.metadata.utc_offset_s, table.metadata.utc_offset_s);
      EXPECT_EQ(again.readings->stamp_rule, table.readings->stamp_rule);
    });
    EXPECT_EQ(code, "");
  }
}

}  // namespace
}  // namespace sundial
