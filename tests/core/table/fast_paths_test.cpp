// Each short cut of the reader against the general way.
#include <gtest/gtest.h>

#include <cmath>

#include "simulate/random.hpp"
#include "table/support.hpp"
#include "table/text/numbers.hpp"
#include "table/text/records.hpp"
#include "table/time/stamp.hpp"

namespace sundial {
namespace {

std::string random_text(Random& random, std::string_view alphabet, std::size_t longest) {
  std::string text(random.bits() % (longest + 1), ' ');
  for (char& c : text) c = alphabet[random.bits() % alphabet.size()];
  return text;
}

TEST(ShortNumbers, AreThePlainOnes) {
  Random random(1);
  std::size_t numbers = 0;
  for (int trial = 0; trial < 100'000; ++trial) {
    const std::string cell = random_text(random, "01234567890123456789..,-/: e\xB5", 9);
    const std::string text = "-9.9,9.9" + cell;
    for (const DecimalMark mark : {DecimalMark::kPoint, DecimalMark::kComma}) {
      const double quick = parse_short_number(std::string_view(text).substr(8), mark);
      const double plain = cell.size() > 8 ? kNaN : parse_plain_number(cell, mark);
      ASSERT_EQ(std::isnan(quick), std::isnan(plain)) << cell;
      if (std::isnan(plain)) continue;
      ++numbers;
      ASSERT_EQ(quick, plain) << cell;
      ASSERT_EQ(std::signbit(quick), std::signbit(plain)) << cell;
    }
  }
  EXPECT_GT(numbers, 20'000U);
}

std::vector<std::string> first_cells(const std::string& text, char delimiter) {
  RecordReader reader(text, {delimiter});
  const Record* record = reader.next();
  return {record->cells.begin(), record->cells.end()};
}

TEST(PlainLines, SplitAsALastLineDoes) {
  Random random(2);
  for (int trial = 0; trial < 20'000; ++trial) {
    // A last line without a line end is always split carefully.
    const std::string line = "1" + random_text(random, "0123456789.,,;;\t\t| !#\x01\x7F\x80\xAC\xFF", 40);
    for (const char delimiter : {',', ';', '\t', '|'}) {
      const std::string text = line + (trial % 2 == 0 ? "\n" : "\r\n") + "next line\n";
      ASSERT_EQ(first_cells(text, delimiter), first_cells(line, delimiter)) << line;
      RecordReader reader(text, {delimiter});
      ASSERT_EQ(reader.next_plain_line(), line);
      ASSERT_EQ(reader.next_plain_line(), "next line");
      ASSERT_EQ(reader.position().line, 3U);
    }
  }
}

TEST(QuotedLines, SplitAsALastLineDoes) {
  Random random(3);
  for (int trial = 0; trial < 50'000; ++trial) {
    const std::string line = "1," + random_text(random, "12a ,,,\"\"\"", 20);
    ASSERT_EQ(first_cells(line + "\nnext line\n", ','), first_cells(line, ',')) << line;
  }
}

TEST(ShortCounts, ReadAsQuotedOnesDo) {
  std::string plain = "seconds,light\n";
  std::string quoted = plain;
  for (int row = 0; row < 60; ++row) {
    const std::array odd = {"-9999", "-5", "+7", "12.5", "0", "", "123456789"};
    const std::string count =
        row % 9 == 4 ? odd[static_cast<std::size_t>(row / 9)] : std::to_string(600 * row);
    plain += count + "," + std::to_string(row % 7) + "\n";
    quoted += '"' + count + "\"," + std::to_string(row % 7) + "\n";
  }
  const auto counts_of = [](const std::string& text) {
    const Table table = test::read(text);
    std::vector<std::string> counts;
    for (const double count : table.readings->local) counts.push_back(std::to_string(count));
    return counts;
  };
  EXPECT_EQ(counts_of(plain).size(), 60U);
  EXPECT_EQ(counts_of(plain), counts_of(quoted));
}

TEST(StampsOfAColumn, ReadAsEachDoesAlone) {
  for (const char* ending : {"", "Z", "+02:00", " PM", ".5", ",25Z", ":250", "7"}) {
    StampParser parser;
    for (const char* start : {"2024-05-17T04:20:07", "2024-05-17T04:20:08", "2024-05-17T4:20:09",
                              "2024-05-17T04:21", "2024-05-17T04:22:00", "2024-05-18T00:00:00"}) {
      const std::string text = std::string(start) + ending;
      const std::optional<Stamp> quick = parser.parse(text);
      const std::optional<Stamp> alone = parse_stamp(text);
      ASSERT_EQ(quick.has_value(), alone.has_value()) << text;
      if (!alone) continue;
      EXPECT_EQ(quick->date, alone->date) << text;
      EXPECT_EQ(std::to_string(quick->seconds), std::to_string(alone->seconds)) << text;
      EXPECT_EQ(std::to_string(quick->offset_s), std::to_string(alone->offset_s)) << text;
    }
  }
}

}  // namespace
}  // namespace sundial
