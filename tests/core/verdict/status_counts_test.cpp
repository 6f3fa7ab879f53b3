#include "verdict/status_counts.hpp"

#include <gtest/gtest.h>

#include "simulate/random.hpp"

namespace sundial {
namespace {

TEST(StatusCounts, AreThoseOfTheRowsOneByOne) {
  constexpr std::size_t kRows = 60;
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    Timeline timeline;
    for (std::size_t row = 0; row < kRows; ++row) {
      timeline.segmentation.clock_s.push_back(600 * static_cast<double>(row));
      if (random.uniform() < 0.1) timeline.segmentation.bad_stamps.push_back(row);
    }
    std::vector<Piece>& pieces = timeline.segments.emplace_back().pieces;
    for (const RowRange rows : {RowRange{0, 1}, RowRange{1, 25}, RowRange{25, kRows}}) {
      const auto margin_s = [&] { return random.uniform() < 0.1 ? kNaN : random.uniform(0, kHour); };
      pieces.push_back({.rows = rows,
                        .clock_first_s = timeline.segmentation.clock_s[rows.begin],
                        .clock_last_s = timeline.segmentation.clock_s[rows.end - 1],
                        .status = static_cast<Status>(random.bits() % 5),
                        .date_margin_days = random.uniform() < 0.2 ? 1.0 : 0.0,
                        .time_margin_s = {margin_s(), margin_s(), margin_s()}});
    }
    RowTimes times(timeline);
    for (const Piece& piece : pieces) {
      StatusCounts expected{};
      for (std::size_t row = piece.rows.begin; row < piece.rows.end; ++row)
        ++expected[static_cast<std::size_t>(times.at(row).status)];
      ASSERT_EQ(count_statuses(timeline, piece, times), expected) << trial;
    }
  }
}

}  // namespace
}  // namespace sundial
