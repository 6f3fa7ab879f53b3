#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

#include "base/statistics.hpp"
#include "breaks/noon_steps.hpp"

// The likeliest path of the offset round the day (Viterbi): it creeps from day to day, and now and then
// leaps. Costs are negative natural logs of probabilities.
namespace sundial {
namespace {

constexpr double kBin = 2 * kMinute;
constexpr int kBins = static_cast<int>(kDay / kBin);

constexpr float kCreepCost = 1.5F;
/// No one day counts for more than this, so a leap and its return need about four days behind them.
constexpr float kOutlierCost = 4.5F;
constexpr float kHiddenLeapCost = 8;
constexpr float kVisibleLeapCost = 4;

enum class Move : std::uint8_t { kStay, kUp, kDown, kLeap };

/// Takes off the outlier's cost where the day fits, by Student's t with four degrees of freedom.
void reward_fit(std::span<float, kBins> costs, double offset_s, double sd_s) {
  const double scale_s = std::hypot(sd_s, kBin / 2);
  const int centre = static_cast<int>(std::lround(offset_s / kBin));
  const int reach = static_cast<int>(std::min(5 * scale_s / kBin, (kBins / 2.0) - 1));
  for (int bin = centre - reach; bin <= centre + reach; ++bin) {
    const auto cost = static_cast<float>(student4_cost(((bin * kBin) - offset_s) / scale_s));
    costs[static_cast<std::size_t>((bin + kBins) % kBins)] -= std::max(0.0F, kOutlierCost - cost);
  }
}

/// Whether the stamps jump shortly before each day.
std::vector<bool> days_after_jumps(std::span<const Noon> noons, const StampClock& clock) {
  std::vector<bool> after(noons.size() + 1);
  for (const Jump& jump : clock.jumps()) {
    if (jump.kind == Jump::Kind::kPause && std::abs(jump.excess_s) < 20 * kMinute) continue;
    const auto day = std::ranges::lower_bound(noons, clock.rising_s(jump.row), {}, &Noon::clock_s);
    after[static_cast<std::size_t>(day - noons.begin())] = true;
  }
  // Where the stamps jump most days, as when the nights are left out, a jump is no sign.
  if (static_cast<std::size_t>(std::ranges::count(after, true)) > 4 + (noons.size() / 5))
    after.assign(after.size(), false);
  return after;
}

}  // namespace

std::vector<NoonStep> propose_noon_steps(std::span<const Noon> noons, const StampClock& clock) {
  const double rate = rough_rate(noons);
  const std::vector<bool> after_jump = days_after_jumps(noons, clock);
  std::vector<std::array<Move, kBins>> moves(noons.size());
  std::vector<std::size_t> leaps_from(noons.size());
  std::array<float, kBins> costs{};
  const auto cheapest = [&costs] {
    return static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin());
  };
  for (std::size_t day = 0; day < noons.size(); ++day) {
    leaps_from[day] = cheapest();
    const float least = costs[leaps_from[day]];
    const float leap = least + (after_jump[day] ? kVisibleLeapCost : kHiddenLeapCost);
    const std::array<float, kBins> before = costs;
    for (std::size_t bin = 0; bin < kBins; ++bin) {
      std::pair best(before[bin], Move::kStay);
      const float up = before[bin == 0 ? kBins - 1 : bin - 1] + kCreepCost;
      const float down = before[bin + 1 == kBins ? 0 : bin + 1] + kCreepCost;
      if (up < best.first) best = {up, Move::kUp};
      if (down < best.first) best = {down, Move::kDown};
      if (leap < best.first) best = {leap, Move::kLeap};
      costs[bin] = best.first - least;
      moves[day][bin] = best.second;
    }
    const Noon& noon = noons[day];
    reward_fit(costs, within_day(noon.offset_s - (rate * (noon.clock_s - noons[0].clock_s))), noon.sd_s);
  }

  std::vector<NoonStep> steps;
  std::size_t bin = cheapest();
  for (std::size_t day = noons.size() - 1; day > 0; --day) {
    const Move move = moves[day][bin];
    if (move == Move::kUp) bin = (bin + kBins - 1) % kBins;
    if (move == Move::kDown) bin = (bin + 1) % kBins;
    if (move != Move::kLeap) continue;
    const double size_s =
        within_day((static_cast<double>(bin) - static_cast<double>(leaps_from[day])) * kBin);
    const std::size_t row = clock.row_at((noons[day - 1].clock_s + noons[day].clock_s) / 2);
    steps.push_back({.row = std::clamp<std::size_t>(row, 1, clock.size() - 1),
                     .size_s = size_s,
                     .sd_s = std::max(kBin, noons[day].sd_s)});
    bin = leaps_from[day];
  }
  std::ranges::reverse(steps);
  return steps;
}

}  // namespace sundial
