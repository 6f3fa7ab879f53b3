#include "job/row_numbers.hpp"

#include <gtest/gtest.h>

namespace sundial {
namespace {

TEST(RowNumbers, RenumberTheRowsThatASentenceNamesAndNothingElse) {
  const RowNumbers numbers({0, 1, 2, 1, 2, 3, 4});
  EXPECT_EQ(numbers.listed_in("From row 2 to row 5 the clock is 4 days ahead."),
            "From row 2 to row 7 the clock is 4 days ahead.");
  EXPECT_EQ(numbers.listed_in("It restarts 4 times, at rows 3, 4 and 5."),
            "It restarts 4 times, at rows 3, 6 and 7.");
  EXPECT_EQ(numbers.listed_in("The sun puts these rows 5 days later."),
            "The sun puts these rows 5 days later.");
}

}  // namespace
}  // namespace sundial
