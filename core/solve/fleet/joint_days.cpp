#include "solve/fleet/joint_days.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <ranges>
#include <utility>

namespace sundial {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Keeps a contradiction between two bonds from zeroing every day.
constexpr double kLeastOdds = 1e-30;
/// Summing a choice out between two others takes the product of their numbers of days: this many at most.
constexpr double kMostWork = 4e6;

VectorXd odds_of(std::span<const double> log_odds) {
  const auto logs = VectorXd::Map(log_odds.data(), std::ssize(log_odds)).array();
  return (logs - logs.maxCoeff()).exp() + kLeastOdds;
}

/// A row for each day of the first choice, and a column for each of the second.
MatrixXd table_of(const DayBond& bond, std::span<const long> first, std::span<const long> second) {
  const long least = second.front() - first.back();
  std::vector<double> log_odds;
  for (long apart = least; apart <= second.back() - first.front(); ++apart)
    log_odds.push_back(bond.log_odds(apart));
  const VectorXd odds = odds_of(log_odds);
  return MatrixXd::NullaryExpr(std::ssize(first), std::ssize(second), [&](Index row, Index column) {
    return odds[second[static_cast<std::size_t>(column)] - first[static_cast<std::size_t>(row)] - least];
  });
}

/// Sums the choices out one by one, each into a bond between its two neighbours, and then goes back through
/// them. Two blank choices of one day each stand in for the neighbours that a choice lacks.
class Elimination {
 public:
  Elimination(std::span<const DayChoice> choices, std::span<const DayBond> bonds)
      : count_(choices.size()), tables_(count_ + 2) {
    for (const DayChoice& choice : choices) odds_.push_back(odds_of(choice.log_odds));
    odds_.resize(count_ + 2, VectorXd::Ones(1));
    for (const DayBond& bond : bonds) {
      // A choice of one day is no unknown, and closes no loop.
      const MatrixXd table = table_of(bond, choices[bond.first].days, choices[bond.second].days);
      if (table.rows() == 1) {
        join(bond.second, count_, table.transpose());
      } else {
        join(bond.first, table.cols() == 1 ? count_ : bond.second, table);
      }
    }
  }

  void sum_out_all() {
    std::vector<std::size_t> left(count_);
    for (std::size_t choice = 0; choice < count_; ++choice) left[choice] = choice;
    while (!left.empty()) {
      const auto next =
          std::ranges::min_element(left, {}, [&](std::size_t one) { return tables_[one].size(); });
      sum_out(*next);
      left.erase(next);
    }
  }

  [[nodiscard]] std::vector<std::vector<double>> probabilities() const {
    std::vector<std::vector<double>> found(count_);
    std::map<std::pair<std::size_t, std::size_t>, MatrixXd> joints;
    const auto alone = [&](std::size_t choice) -> VectorXd {
      return choice < count_ ? VectorXd::Map(found[choice].data(), std::ssize(found[choice])) : odds_[choice];
    };
    for (const Step& step : std::views::reverse(steps_)) {
      const auto [first, second] = step.neighbours;
      const auto known = joints.find({first, second});
      const MatrixXd joint = known != joints.end() ? known->second : alone(first) * alone(second).transpose();
      const MatrixXd share = joint.cwiseQuotient(step.summed);
      const std::array<MatrixXd, 2> pairs = {step.tables[0].cwiseProduct(step.tables[1] * share.transpose()),
                                             step.tables[1].cwiseProduct(step.tables[0] * share)};
      for (std::size_t side = 0; side < 2; ++side) {
        joints[{step.choice, step.neighbours[side]}] = pairs[side];
        joints[{step.neighbours[side], step.choice}] = pairs[side].transpose();
      }
      const VectorXd own = pairs[0].rowwise().sum();
      found[step.choice].assign(own.begin(), own.end());
    }
    return found;
  }

 private:
  struct Step {
    std::size_t choice = 0;
    std::array<std::size_t, 2> neighbours{};
    std::array<MatrixXd, 2> tables;  ///< to each of them; the first holds the choice's own odds too
    MatrixXd summed;
  };

  void join(std::size_t first, std::size_t second, const MatrixXd& table) {
    if (first >= count_) return;
    if (second >= count_) {
      odds_[first] = odds_[first].cwiseProduct(table.col(0));
      odds_[first] = (odds_[first] / odds_[first].maxCoeff()).cwiseMax(kLeastOdds);
      return;
    }
    MatrixXd& held = tables_[first][second];
    held = held.size() == 0 ? table : held.cwiseProduct(table);
    held = (held / held.maxCoeff()).cwiseMax(kLeastOdds);
    tables_[second][first] = held.transpose();
  }

  /// How much a bond says: the variance of its odds, over their squared mean, on the days that are likely.
  [[nodiscard]] double strength(std::size_t first, std::size_t second) const {
    const MatrixXd& table = tables_[first].at(second);
    return odds_[first].dot(table.cwiseAbs2() * odds_[second]) * odds_[first].sum() * odds_[second].sum() /
           std::pow(odds_[first].dot(table * odds_[second]), 2);
  }

  void sum_out(std::size_t choice) {
    std::vector<std::pair<double, std::size_t>> ranked;
    for (const auto& [other, table] : tables_[choice]) ranked.emplace_back(-strength(choice, other), other);
    std::ranges::sort(ranked);
    Step step{.choice = choice, .neighbours = {count_, count_ + 1}};
    auto work = static_cast<double>(odds_[choice].size());
    for (std::size_t side = 0; side < 2; ++side) {
      step.tables[side] = MatrixXd::Ones(odds_[choice].size(), 1);
      if (side >= ranked.size()) continue;
      work *= static_cast<double>(odds_[ranked[side].second].size());
      if (side > 0 && work > kMostWork) continue;
      step.neighbours[side] = ranked[side].second;
      step.tables[side] = std::move(tables_[choice][ranked[side].second]);
    }
    for (const auto& [weakness, other] : ranked) tables_[other].erase(choice);
    tables_[choice].clear();
    step.tables[0] = odds_[choice].asDiagonal() * step.tables[0];
    step.summed = step.tables[0].transpose() * step.tables[1];
    join(step.neighbours[0], step.neighbours[1], step.summed);
    steps_.push_back(std::move(step));
  }

  std::size_t count_;
  std::vector<VectorXd> odds_;
  std::vector<std::map<std::size_t, MatrixXd>>
      tables_;  ///< each bond from both ends, with that end's days as rows
  std::vector<Step> steps_;
};

}  // namespace

std::vector<std::vector<double>> weigh_jointly(std::span<const DayChoice> choices,
                                               std::span<const DayBond> bonds) {
  Elimination elimination(choices, bonds);
  elimination.sum_out_all();
  return elimination.probabilities();
}

}  // namespace sundial
