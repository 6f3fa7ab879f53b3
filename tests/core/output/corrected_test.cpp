#include "output/corrected.hpp"

#include <gtest/gtest.h>

#include <random>

#include "table/support.hpp"
#include "table/text/records.hpp"

namespace sundial {
namespace {

using test::corrected;
using test::read;
using Cells = std::vector<std::string>;

constexpr std::string_view kOwn =
    "utc_time,time_status,date_margin_days,time_margin_min,time_source,segment,in_field,";
constexpr std::size_t kOwnCount = 7;

std::vector<Cells> cells_of(const std::string& csv) {
  std::vector<Cells> rows;
  RecordReader reader(csv, {','});
  while (const Record* record = reader.next()) rows.emplace_back(record->cells.begin(), record->cells.end());
  return rows;
}

Cells original_cells(const Cells& row) { return {row.begin() + kOwnCount, row.end()}; }

std::string row_for(const RowTime& time, const OutputOptions& options = {}) {
  CorrectedWriter writer(read("seconds,light\n5,1\n"), {}, {{[&](std::size_t) { return time; }}}, options);
  const std::string text(writer.next());
  EXPECT_TRUE(writer.next().empty());
  return text.substr(text.find('\n') + 1);
}

TEST(Corrected, PutsItsColumnsBeforeTheOriginalOnes) {
  EXPECT_EQ(
      corrected(read("Title\ntime;light;light;segment\n17.05.2024 04:20;-1,5;2;x\n"), {}, Zone{"", 7200}),
      std::string(kOwn) + "local_time,time,light,light_2,segment_2\r\n" +
          "2024-05-17T04:20:00Z,kept,0,1,logger,1,TRUE,2024-05-17 06:20:00,17.05.2024 "
          "04:20,\"-1,5\",2,x\r\n");
}

TEST(Corrected, RoundsMarginsUpAndTimesToTheNearestSecond) {
  RowTime time{86399.6, Status::kUncertain, kFromSun, 2.1, 121, 1, false};
  EXPECT_EQ(row_for(time), "1970-01-02T00:00:00Z,uncertain,3,2.1,sun,2,FALSE,5,1\r\n");
  EXPECT_EQ(row_for(time, {.max_date_margin_days = 2}), ",uncertain,3,2.1,sun,2,FALSE,5,1\r\n");
  EXPECT_EQ(row_for(time, {.max_time_margin_min = 2}), ",uncertain,3,2.1,sun,2,FALSE,5,1\r\n");
  time.time_margin_s = 1;
  EXPECT_EQ(row_for(time), "1970-01-02T00:00:00Z,uncertain,3,0.02,sun,2,FALSE,5,1\r\n");
  EXPECT_EQ(row_for({}), ",none,,,,1,TRUE,5,1\r\n");
}

TEST(Corrected, KeepsFormulasAsText) {
  const Table table = read("seconds,light,=note\n5,-1,=1+1\n10,+2,@x\n15,3,-ok\n");
  const auto rows = cells_of(corrected(table));
  EXPECT_EQ(table.formula_cells, 4U);
  EXPECT_EQ(rows[0].back(), "'=note");
  EXPECT_EQ(original_cells(rows[1]), (Cells{"5", "-1", "'=1+1"}));
  EXPECT_EQ(original_cells(rows[2]), (Cells{"10", "+2", "'@x"}));
  EXPECT_EQ(read(corrected(table)).formula_cells, 0U);
}

TEST(Corrected, TidiesNumbersAndAddsTheSun) {
  const Table table = read("time;light;temp;rh;id\n2024-06-21 11:08:00;1.234,5;-9999;NaN;A 1,5\n");
  EXPECT_EQ(original_cells(cells_of(corrected(table, {.tidy = true}))[1]),
            (Cells{"2024-06-21 11:08:00", "1234.5", "", "", "A 1,5"}));
  const Cells row = original_cells(cells_of(corrected(table, {.solar_time = true}))[1]);
  EXPECT_EQ(row[0].substr(0, 16), "2024-06-21 11:59");
  EXPECT_NEAR(std::stod(row[1]), 90 - 52.5 + 23.44, 0.03);
}

TEST(Corrected, IsRectangularAndUtf8) {
  const std::string csv = corrected(read("seconds,temp °\n5,1\n10\n15,3\n20,4,€\n25,5\n"));
  EXPECT_TRUE(csv.starts_with("\xEF\xBB\xBF"));
  const auto rows = cells_of(csv);
  EXPECT_EQ(original_cells(rows[0]), (Cells{"seconds", "temp °", "column_3"}));
  EXPECT_EQ(original_cells(rows[2]), (Cells{"10", "", ""}));
  EXPECT_EQ(original_cells(rows[4]), (Cells{"20", "4", "€"}));
}

TEST(Corrected, IsReadByItsOwnClockAsALogAndByItsTrueTimeAsAReference) {
  const std::string csv = corrected(read("seconds,light\n5,1\n605,2\n"));
  EXPECT_EQ(read(csv).readings->clock, ClockKind::kCounter);
  EXPECT_EQ(read(csv, {.as_reference = true}).readings->clock, ClockKind::kDateTime);
}

/// A table of random cells, written in a random dialect.
struct RandomTable {
  std::vector<Cells> rows = {{"time", "light", "note"}};
  std::vector<double> times;
  std::string text;

  explicit RandomTable(unsigned seed) : random_(seed) {
    const char delimiter = ",;\t"[below(3)];
    const std::size_t style = below(4);
    const std::string line_end = pick({"\n", "\r\n", "\r"});
    const std::string mark = pick({".", ","});
    const double step_s = 3600.0 * static_cast<double>(1 + below(3));
    double time_s = 1.5e9 + (60 * static_cast<double>(below(3'000'000)));
    for (std::size_t i = 0, count = seed == 0 ? 6000 : 80 + below(40); i < count; ++i, time_s += step_s) {
      std::string note;
      while (below(3) == 0) note += pick({"a", " b", ",", ";", "\t", "\"", "é", "x\ny", "7", "#"});
      const std::string light = pick({"", "-", "1"}) + std::to_string(below(900)) + mark + "5";
      rows.push_back({stamp(time_s, style), below(20) == 0 ? pick({"", "NA", "-9999"}) : light, note});
      times.push_back(time_s);
    }
    text = pick({"", "\xEF\xBB\xBF"}) + pick({"", "A title" + line_end});
    for (const Cells& row : rows) {
      text += quoted(row[0], delimiter) + delimiter + quoted(row[1], delimiter) + delimiter +
              quoted(row[2], delimiter) + line_end;
      if (below(30) == 0) text += pick({"", "# a comment"}) + line_end;
    }
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  std::string pick(const Cells& choices) { return choices[below(choices.size())]; }

  static std::string stamp(double time_s, std::size_t style) {
    const std::string iso = format_date_time(time_s);
    const auto part = [&](std::size_t at, std::size_t length) { return iso.substr(at, length); };
    return Cells{iso, part(8, 2) + "." + part(5, 2) + "." + part(0, 4) + " " + part(11, 5),
                 part(5, 2) + "/" + part(8, 2) + "/" + part(2, 2) + " " + part(11, 8),
                 std::to_string(std::llround(time_s))}[style];
  }

  std::string quoted(const std::string& cell, char delimiter) {
    if (cell.find_first_of(std::string("\"\n") + delimiter) == std::string::npos && below(10) > 0)
      return cell;
    std::string out = "\"";
    for (const char c : cell) out.append(c == '"' ? 2 : 1, c);
    return out + "\"";
  }

  std::mt19937 random_;
};

TEST(Corrected, LosesNothingOfRandomTables) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const RandomTable random(seed);
    const Table table = read(random.text);
    ASSERT_EQ(table.readings->local, random.times);
    EXPECT_TRUE(table.questions.empty());

    const std::string csv = corrected(table);
    const auto rows = cells_of(csv);
    ASSERT_EQ(rows.size(), random.rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) ASSERT_EQ(original_cells(rows[i]), random.rows[i]);
    ASSERT_TRUE(corrected(read(csv)) == csv);
  }
}

}  // namespace
}  // namespace sundial
