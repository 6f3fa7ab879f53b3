#pragma once

#include <Eigen/Core>
#include <initializer_list>
#include <utility>

#include "evidence/offset_evidence.hpp"

namespace sundial {

/// Unknowns that are jointly normal, of which some are times of day.
class ErrorFilter {
 public:
  /// A weighted sum of the unknowns, by their indices.
  using Sum = std::initializer_list<std::pair<Eigen::Index, double>>;

  explicit ErrorFilter(Eigen::Index size)
      : mean_(Eigen::VectorXd::Zero(size)), covariance_(Eigen::MatrixXd::Zero(size, size)) {}

  [[nodiscard]] double mean(Sum sum) const;
  [[nodiscard]] double covariance(Sum a, Sum b) const;
  [[nodiscard]] double variance(Sum sum) const { return std::max(0.0, covariance(sum, sum)); }
  void set_covariance(Eigen::Index a, Eigen::Index b, double value) { covariance_(a, b) = value; }

  /// Makes one unknown a sum of the present ones, plus `shift` and an independent error.
  void set(Eigen::Index index, Sum sum, double shift, double sd);

  /// Takes in a measurement of a sum that lies `surprise` from its mean, with an independent error.
  void observe(Sum sum, double surprise, double sd);

  /// Takes in evidence of any shape, as the normal that has the same mean and variance afterwards. Returns
  /// its likelihood.
  double observe(Sum sum, const DayProfile& evidence);

 private:
  [[nodiscard]] Eigen::VectorXd covariances(Sum sum) const;

  Eigen::VectorXd mean_;
  Eigen::MatrixXd covariance_;
};

/// The density of a time of day that is this far from the one expected.
[[nodiscard]] double density_within_day(double surprise_s, double variance);

}  // namespace sundial
