#include "evidence/evidence.hpp"

#include <algorithm>
#include <cmath>

namespace sundial {
namespace {

/// The bend that ends the stretch which holds a time. The outer stretches reach beyond their ends.
std::span<const Bend>::iterator next_bend(std::span<const Bend> bends, double clock_s) {
  return std::ranges::upper_bound(bends.begin() + 1, bends.end() - 1, clock_s, {}, &Bend::clock_s);
}

}  // namespace

const Candidate* candidate_near(std::span<const Candidate> candidates, double middle_utc_s) {
  const Candidate* best = nullptr;
  for (auto it =
           std::ranges::lower_bound(candidates, middle_utc_s - (kDay / 2), {}, &Candidate::middle_utc_s);
       it != candidates.end() && it->middle_utc_s < middle_utc_s + (kDay / 2); ++it) {
    if (best == nullptr || it->log_odds > best->log_odds) best = &*it;
  }
  return best;
}

const Candidate* likeliest(std::span<const Candidate> candidates) {
  return candidates.empty() ? nullptr : &*std::ranges::max_element(candidates, {}, &Candidate::log_odds);
}

double bend_at(std::span<const Bend> bends, double clock_s) {
  if (bends.size() < 2) return 0;
  const auto next = next_bend(bends, clock_s);
  return std::lerp(next[-1].bend_s, next->bend_s,
                   (clock_s - next[-1].clock_s) / (next->clock_s - next[-1].clock_s));
}

double bend_doubt_at(std::span<const Bend> bends, double clock_s) {
  if (bends.size() < 3) return 0;
  const auto next = next_bend(bends, clock_s);
  double kink_s = 0;
  for (const auto corner : {next - 1, next}) {
    const auto middle = std::clamp(corner, bends.begin() + 1, bends.end() - 2);
    kink_s = std::max(kink_s,
                      std::abs(middle->bend_s - bend_at(std::array{middle[-1], middle[1]}, middle->clock_s)));
  }
  return (2 * kink_s) + (2 * std::max(next[-1].sd_s, next->sd_s));
}

}  // namespace sundial
