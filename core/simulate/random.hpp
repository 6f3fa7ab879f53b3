#pragma once

#include <cstdint>

namespace sundial {

/// Seeded draws that are the same on every platform, which those of <random> are not.
class Random {
 public:
  /// Generators of one seed and different streams are independent.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0);

  std::uint64_t bits();
  double uniform(double low = 0, double high = 1);
  /// Mean 0, standard deviation 1.
  double normal();

 private:
  std::uint64_t state_;
};

/// A smooth random curve with mean 0 and standard deviation 1, which forgets its past within `scale_s`.
/// It is a function of time alone, so any stretch of it can be drawn without the rest.
class Noise {
 public:
  Noise(std::uint64_t seed, std::uint64_t stream, double scale_s);

  [[nodiscard]] double at(double time_s) const;

 private:
  std::uint64_t key_;
  double scale_s_;
};

}  // namespace sundial
