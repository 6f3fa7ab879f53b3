#include "simulate/random.hpp"

#include <cmath>
#include <numbers>

namespace sundial {
namespace {

// The increment and the finaliser of SplitMix64 (Steele, Lea and Flood, 2014).
constexpr std::uint64_t kGoldenGamma = 0x9e3779b97f4a7c15U;

std::uint64_t mix(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

/// The sum of four uniform values: close to normal, and exact on every platform.
double bell(std::uint64_t bits) {
  constexpr std::uint64_t kMask = 0xffff;
  const auto sum = (bits & kMask) + ((bits >> 16U) & kMask) + ((bits >> 32U) & kMask) + (bits >> 48U);
  return ((static_cast<double>(sum) / kMask) - 2) * std::numbers::sqrt3;
}

}  // namespace

Random::Random(std::uint64_t seed, std::uint64_t stream) : state_(mix(mix(seed + kGoldenGamma) + stream)) {}

std::uint64_t Random::bits() { return mix(state_ += kGoldenGamma); }

double Random::uniform(double low, double high) {
  return low + ((high - low) * static_cast<double>(bits() >> 11U) * 0x1p-53);
}

double Random::normal() {
  const double first = bell(bits());
  return (first + bell(bits())) / std::numbers::sqrt2;
}

Noise::Noise(std::uint64_t seed, std::uint64_t stream, double scale_s)
    : key_(Random(seed, stream).bits()), scale_s_(scale_s) {}

double Noise::at(double time_s) const {
  const double place = time_s / scale_s_;
  const double knot = std::floor(place);
  const double share = place - knot;
  const double next = share * share * (3 - (2 * share));
  const std::uint64_t key =
      key_ + (static_cast<std::uint64_t>(static_cast<std::int64_t>(knot)) * kGoldenGamma);
  // Dividing by the length of the weights keeps the variance between the knots.
  return (((1 - next) * bell(mix(key))) + (next * bell(mix(key + kGoldenGamma)))) /
         std::sqrt(((1 - next) * (1 - next)) + (next * next));
}

}  // namespace sundial
