#include "solve/fleet/joint_days.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <random>
#include <utility>

namespace sundial {
namespace {

using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

/// Sums over every way to give each choice a day.
std::vector<std::vector<double>> by_counting(const std::vector<DayChoice>& choices,
                                             const std::vector<DayBond>& bonds) {
  std::vector<std::vector<double>> sums;
  std::size_t ways = 1;
  for (const DayChoice& choice : choices) {
    sums.emplace_back(choice.days.size());
    ways *= choice.days.size();
  }
  for (std::size_t way = 0; way < ways; ++way) {
    std::vector<std::size_t> taken;
    double log_odds = 0;
    std::size_t rest = way;
    for (const DayChoice& choice : choices) {
      taken.push_back(rest % choice.days.size());
      rest /= choice.days.size();
      log_odds += choice.log_odds[taken.back()];
    }
    for (const DayBond& bond : bonds) {
      log_odds += bond.log_odds(choices[bond.second].days[taken[bond.second]] -
                                choices[bond.first].days[taken[bond.first]]);
    }
    for (std::size_t i = 0; i < choices.size(); ++i) sums[i][taken[i]] += std::exp(log_odds);
  }
  for (std::vector<double>& sum : sums) {
    const double total = std::accumulate(sum.begin(), sum.end(), 0.0);
    for (double& value : sum) value /= total;
  }
  return sums;
}

TEST(JointDays, AgreesWithCountingOnChainsAndLadders) {
  const std::vector<Pairs> shapes = {
      {},
      {{0, 1}, {1, 2}, {3, 2}, {3, 4}},
      {{0, 1}, {1, 2}, {0, 2}, {5, 0}},
      {{0, 1}, {1, 2}, {0, 2}, {1, 3}, {2, 3}, {3, 4}, {2, 4}, {4, 5}, {5, 0}}};
  unsigned seed = 0;
  for (const Pairs& shape : shapes) {
    std::mt19937 random(++seed);
    const auto draw = [&random] { return static_cast<double>(random() % 600) / 100; };
    std::vector<DayChoice> choices(5, {.days = {-3, 0, 1, 5}});
    choices.push_back({.days = {2}});
    for (DayChoice& choice : choices) {
      while (choice.log_odds.size() < choice.days.size()) choice.log_odds.push_back(draw());
    }
    std::vector<DayBond> bonds;
    for (const auto& [first, second] : shape) {
      bonds.push_back({first, second, [turn = draw(), phase = draw()](long apart) {
                         return 3 * std::sin(phase + (turn * static_cast<double>(apart)));
                       }});
    }
    const auto found = weigh_jointly(choices, bonds);
    const auto wanted = by_counting(choices, bonds);
    for (std::size_t i = 0; i < choices.size(); ++i) {
      for (std::size_t day = 0; day < wanted[i].size(); ++day)
        EXPECT_NEAR(found[i][day], wanted[i][day], 1e-9) << seed << ' ' << i << ' ' << day;
    }
  }
}

TEST(JointDays, CountsEvidenceOnceHoweverManyLoopsCarryIt) {
  std::vector<DayChoice> choices(6, {.days = {0, 1}, .log_odds = {0, 0}});
  choices[0].log_odds[1] = std::log(3);
  std::vector<DayBond> bonds;
  for (std::size_t second = 1; second < choices.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first)
      bonds.push_back({first, second, [](long apart) { return apart == 0 ? 0.0 : -40.0; }});
  }
  for (const std::vector<double>& probabilities : weigh_jointly(choices, bonds))
    EXPECT_NEAR(probabilities[1], 0.75, 1e-9);
}

}  // namespace
}  // namespace sundial
