#include <gtest/gtest.h>

#include <array>

#include "faults/made_log.hpp"
#include "output/corrections.hpp"
#include "simulate/random.hpp"
#include "verdict/verdict.hpp"

// Whatever is done to a clock, every row gets one piece, a finite time and a verdict.
namespace sundial {
namespace {

std::size_t pick(Random& random, std::size_t count) {
  return static_cast<std::size_t>(random.bits() % count);
}

void spoil(std::vector<double>& stamps_s, Random& random) {
  constexpr std::array kErrors = {kNaN, 7.0,       1234.0,     kHour,     12 * kHour,
                                  kDay, 20 * kDay, 365 * kDay, 24 * kYear};
  constexpr std::array<std::size_t, 4> kLengths = {1, 4, 300, 100000};
  const std::size_t from = pick(random, stamps_s.size());
  const std::size_t end = std::min(stamps_s.size(), from + kLengths[pick(random, kLengths.size())]);
  const double error_s = kErrors[pick(random, kErrors.size())] * (pick(random, 2) == 0 ? 1 : -1);
  const bool stuck = pick(random, 10) == 0;
  for (std::size_t row = std::max<std::size_t>(from, 1); row < end; ++row)
    stamps_s[row] = stuck ? stamps_s[from] : stamps_s[row] + error_s;
}

Logger messy_log(const MadeLog& clean, Random& random) {
  auto readings = std::make_shared<Readings>(*clean.logger.readings);
  const std::size_t rows = pick(random, 3) == 0 ? 1 + pick(random, 60) : readings->size();
  readings->local.resize(rows);
  for (std::vector<float>& column : readings->columns) column.resize(std::min(rows, column.size()));
  for (std::size_t count = pick(random, 6); count > 0; --count) spoil(readings->local, random);
  Logger logger{"log", readings, clean.logger.deployment};
  if (pick(random, 4) == 0) logger.deployment.zone.reset();
  if (pick(random, 4) == 0)
    logger.deployment.zone = {
        "", -4 * kHour, {{utc(2024, 2, 9), -5 * kHour}, {utc(2024, 2, 17), -4 * kHour}}};
  if (pick(random, 4) == 0) {
    logger.deployment.site.reset();
    (*readings)[Quantity::kLight].clear();
  }
  for (std::size_t count = pick(random, 6); count > 2; --count) {
    const std::size_t row = pick(random, rows);
    logger.deployment.pins.push_back(
        {.row = row, .utc_s = clean.utc_s[row], .constant_shift = pick(random, 3) == 0});
  }
  return logger;
}

TEST(MessyClocks, EveryRowComesBackAndTheCorrectionsCanBeApplied) {
  const MadeLog clean = make_log({.days = 25, .interval_s = 1800});
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Logger logger = messy_log(clean, random);
    const Timeline timeline = solved_alone(logger);
    const std::string corrections = corrections_csv(std::array{SolvedLogger{&logger, &timeline}});
    for (const Timeline& one : {timeline, apply_corrections(read_corrections(corrections), logger)}) {
      std::size_t next_row = 0;
      for (const SolvedSegment& segment : one.segments) {
        for (const Piece& piece : segment.pieces) {
          ASSERT_EQ(piece.rows.begin, next_row);
          ASSERT_GT(piece.rows.end, next_row);
          ASSERT_TRUE(piece.status == Status::kNone || std::isfinite(piece.utc_first_s + piece.utc_last_s));
          next_row = piece.rows.end;
        }
      }
      ASSERT_EQ(next_row, logger.readings->size());
    }
    for (const std::string& finding : verdict_on(logger, timeline).findings) {
      EXPECT_FALSE(says(finding, "nan") || says(finding, "unknown")) << finding;
    }
  }
}

}  // namespace
}  // namespace sundial
