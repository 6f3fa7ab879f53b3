#include "job/settings.hpp"

#include <gtest/gtest.h>

#include <string>

#include "job/values.hpp"

namespace sundial {
namespace {

std::string refusal(const std::string& json) {
  try {
    (void)parse_settings(json);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Settings, RefusalsNameTheField) {
  const std::pair<const char*, const char*> cases[] = {
      {"[1]", "JSON object"},
      {R"({"lat": 95})", "latitude"},
      {R"({"lon": "east"})", "\"lon\" must be a number"},
      {R"({"latitude": 5})", "no setting \"latitude\""},
      {R"({"after": "17/05/2024"})", "YYYY-MM-DD"},
      {R"({"method": "fast"})", "best, paper"},
      {R"({"counter_unit_s": 0})", "counter_unit_s"},
      {R"({"output": {"tidy": 1}})", "output.tidy"},
      {R"({"files": {"a.csv": {"lat": 5}}})", "files.a.csv.lat"},
      {R"({"loggers": {"a": 5}})", "loggers.a"},
      {R"({"pins": [{"utc": "2024-05-17"}]})", "pins.row"},
      {R"({"pins": [{"row": 0, "utc": "2024-05-17"}]})", "counted from 1"},
      {R"({"choices": [{"segment": 1.5}]})", "whole number"},
      {R"({"left_out": [{"first_row": 9, "last_row": 8}]})", "last_row"}};
  for (const auto& [json, cause] : cases) {
    EXPECT_NE(refusal(json).find(cause), std::string::npos) << json << ": " << refusal(json);
  }
}

TEST(Settings, RowsAndSegmentsAreCountedFromOne) {
  const LoggerSettings logger = parse_settings(R"({
    "pins": [{"row": 3, "utc": "1970-01-01T02:00:00+01:00", "mode": "shift"}],
    "choices": [{"segment": 2, "keep_clock": true}], "left_out": [{"first_row": 1, "last_row": 4}]})")
                                    .every_logger;
  EXPECT_EQ(logger.pins->front().row, 2U);
  EXPECT_EQ(logger.pins->front().utc_s, kHour);
  EXPECT_TRUE(logger.pins->front().constant_shift);
  EXPECT_EQ(logger.choices->front().segment, 1U);
  EXPECT_EQ(logger.left_out->front().size(), 4U);
}

TEST(Settings, SharedReadSettingsReachLogsAlone) {
  const Settings settings = parse_settings(R"({"time_column": 2, "stamp_rule": "end",
    "files": {"a": {"stamp_rule": "start"}, "b": {"role": "reference"}}})");
  EXPECT_EQ(settings.of_file("a").read.time_column, "2");
  EXPECT_EQ(settings.of_file("a").read.stamp_rule, StampRule::kStart);
  EXPECT_EQ(settings.of_file("b").read, ReadOptions{.as_reference = true});
  EXPECT_EQ(settings.of_file("c").read.stamp_rule, StampRule::kEnd);
}

TEST(Zones, OffsetsAreReadAsPeopleWriteThem) {
  const std::pair<const char*, double> cases[] = {{"+01:00", 1},  {"-0330", -3.5},    {"UTC", 0},
                                                  {"Z", 0},       {"UTC+2", 2},       {"-5", -5},
                                                  {"5:45", 5.75}, {"\u221208:00", -8}};
  for (const auto& [text, hours] : cases) EXPECT_EQ(parse_zone(text, {}).offset_s, hours * kHour) << text;
  for (const char* text : {"+15:00", "+01:60", "+1:0", "5.5", "+", "60", "1:000", "CET", "Europe/Berlin"}) {
    EXPECT_THROW((void)parse_zone(text, {}), InputError) << text;
  }
  EXPECT_EQ(format_offset(-3.5 * kHour), "-03:30");
}

}  // namespace
}  // namespace sundial
