// Each short cut of the writer against the general way.
#include <gtest/gtest.h>

#include "base/calendar.hpp"
#include "output/corrected_cells.hpp"
#include "table/format.hpp"
#include "table/support.hpp"

namespace sundial {
namespace {

std::string rows(int from, int to) {
  std::string text;
  for (int row = from; row < to; ++row)
    text += std::to_string(600 * row) + "," + std::to_string(row % 7) + ",-1.5\r\n";
  return text;
}

TEST(PlainRows, AreWrittenAsSplitOnesAre) {
  const std::vector<std::pair<std::string, std::size_t>> oddities = {{"", 80},
                                                                     {"\r\n", 40},
                                                                     {"# a note\r\n", 40},
                                                                     {"24000,\"3\",1\r\n", 40},
                                                                     {"24000,3\r\n", 40},
                                                                     {"24000,3,1,\r\n", 40},
                                                                     {"24000,3,1,9\r\n", 0},
                                                                     {",3,1\r\n", 81}};
  for (const auto& [odd, plain_rows] : oddities) {
    Table table = test::read("seconds,light,temp\r\n" + rows(0, 40) + odd + rows(41, 81));
    EXPECT_EQ(table.format->plain_rows, plain_rows) << odd;
    const std::string quick = test::corrected(table);
    Format format = *table.format;
    format.plain_rows = 0;
    table.format = std::make_shared<const Format>(format);
    EXPECT_EQ(quick, test::corrected(table)) << odd;
  }
}

TEST(TimeWriter, WritesEverySecondOfADayAsTheCalendarDoes) {
  TimeWriter writer('T');
  CsvBuffer out;
  out.make_room(20);
  for (int second = -2; second < 86'402; ++second) {
    const double time_s = midnight_s({2024, 2, 29}) + second;
    out.clear();
    ASSERT_TRUE(writer.put(out, time_s));
    ASSERT_EQ(out.text(), format_date_time(time_s));
  }
}

}  // namespace
}  // namespace sundial
