#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/statistics.hpp"
#include "breaks/noon_steps.hpp"

namespace sundial {
namespace {

/// A step is looked for on each side until the twilights there hold this much evidence, in log odds.
constexpr double kEnoughLogOdds = 100;
constexpr std::size_t kMostTwilights = 300;
/// One twilight can be wrong for reasons of its own, so it shifts the log odds by no more than this.
constexpr double kMostLogOdds = 4.5;
/// The share of the probability that may lie beyond each end of a step's doubt.
constexpr double kTail = 0.01;

/// How likely a step is at each kind of jump, and on a day with none, in like units.
constexpr double kWeightOfFall = 500;
constexpr double kWeightOffGrid = 100;
constexpr double kWeightOfEqualJump = 30;  ///< a jump of just the step's size
constexpr double kWeightOfPause = 1;
constexpr double kWeightOfDay = 0.1;
/// From this size on, a step of the other sign and a day away is about as large, and so about as likely.
constexpr double kEitherWayRound = 9 * kHour;
/// The length of a visit to a logger.
constexpr double kUsualPause = kHour;

/// A place where the step may be.
struct Place {
  RowRange rows;  ///< the rows that could be the first after it
  double log_weight = 0;
  std::optional<Jump> jump;
};

double tolerance_s(const NoonStep& step) {
  return step.exact ? kMinute : std::max(3 * kMinute, 3 * step.sd_s);
}

/// The step's size, of those a whole day apart, that best suits the jump: the pause cannot be negative.
double size_at(const NoonStep& step, const Jump& jump) {
  const double size_s = within_day(step.size_s);
  const double room_s = jump.excess_s + tolerance_s(step);
  if (size_s < -kEitherWayRound && size_s + kDay <= room_s) return size_s + kDay;
  if (jump.kind == Jump::Kind::kFall)
    return size_s - (kDay * std::max(0.0, std::ceil((size_s - room_s - kHour) / kDay)));
  return size_s > room_s && size_s > kEitherWayRound ? size_s - kDay : size_s;
}

/// A kind of jump that is common in a log says less of each place.
class JumpWeights {
 public:
  JumpWeights(const NoonStep& step, const StampClock& clock) : step_(step) {
    for (const Jump& jump : clock.jumps()) ++counts_[class_of(jump)];
  }

  [[nodiscard]] double of(const Jump& jump) const {
    constexpr std::array kWeights = {0.0, kWeightOfPause, kWeightOfEqualJump, kWeightOffGrid, kWeightOfFall};
    // Short pauses are commoner than long ones, so a step gains by the part of the jump that it explains.
    const double pause_s = std::max(0.0, jump.excess_s - size_at(step_, jump));
    const double explained = square((std::abs(jump.excess_s) + kUsualPause) / (pause_s + kUsualPause));
    return kWeights[class_of(jump)] * explained / (1 + (counts_[class_of(jump)] / 10));
  }

 private:
  enum JumpClass : std::uint8_t { kTooShort, kPause, kEqual, kOffGrid, kFall, kClassCount };

  [[nodiscard]] JumpClass class_of(const Jump& jump) const {
    const double pause_s = jump.excess_s - size_at(step_, jump);
    if (pause_s < -tolerance_s(step_)) return kTooShort;
    if (jump.kind == Jump::Kind::kFall) return kFall;
    if (jump.kind == Jump::Kind::kOffGrid) return kOffGrid;
    return pause_s <= tolerance_s(step_) ? kEqual : kPause;
  }

  const NoonStep& step_;
  std::array<double, kClassCount> counts_{};
};

/// The log odds, summed along the twilights, that each lies before the step and not after it.
std::vector<double> log_odds_by_gap(const NoonStep& step, std::span<const TwilightOffset> near, double at_s) {
  std::vector<Weighted> levels_s;
  for (const TwilightOffset& twilight : near) {
    levels_s.push_back({twilight.offset_s - (twilight.clock_s < at_s ? 0 : step.size_s), 1 / twilight.sd_s});
  }
  const double before_s = median_offset_s(levels_s);
  std::vector<double> scaled;
  for (std::size_t i = 0; i < near.size(); ++i)
    scaled.push_back(within_day(levels_s[i].value - before_s) / near[i].sd_s);
  const double scale = std::max(0.7, robust_sd(scaled));

  // A step of many hours throws out the timing of the twilights for a day or two around it.
  const double most = std::abs(within_day(step.size_s)) > 4 * kHour ? kMostLogOdds / 4 : kMostLogOdds;
  std::vector<double> sums = {0};
  for (const TwilightOffset& twilight : near) {
    const auto log_fit = [&](double level_s) {
      return -student4_cost(within_day(twilight.offset_s - level_s) / (scale * twilight.sd_s));
    };
    const double log_odds = log_fit(before_s) - log_fit(before_s + step.size_s);
    sums.push_back(sums.back() + std::clamp(log_odds, -most, most));
  }
  return sums;
}

std::span<const TwilightOffset> twilights_near(const NoonStep& step, double at_s, Period period,
                                               std::span<const TwilightOffset> twilights) {
  const auto middle = std::ranges::lower_bound(twilights, at_s, {}, &TwilightOffset::clock_s);
  const auto reach = [&](auto from, const auto& end) {
    double log_odds = 0;
    std::size_t count = 0;
    for (;
         from != end && period.contains(from->clock_s) && log_odds < kEnoughLogOdds && count < kMostTwilights;
         ++from, ++count) {
      log_odds += std::min(kMostLogOdds, square(within_day(step.size_s) / from->sd_s) / 2);
    }
    return static_cast<std::ptrdiff_t>(count);
  };
  return {middle - reach(std::make_reverse_iterator(middle), twilights.rend()),
          middle + reach(middle, twilights.end())};
}

std::vector<Place> places_for(const NoonStep& step, RowRange range, std::span<const TwilightOffset> twilights,
                              const StampClock& clock) {
  const double at_s = (clock.rising_s(step.row - 1) + clock.rising_s(step.row)) / 2;
  const Period period{clock.rising_s(range.begin - 1), clock.rising_s(range.end - 1)};
  const std::span<const TwilightOffset> near = twilights_near(step, at_s, period, twilights);
  if (near.size() < 2) return {};
  const std::vector<double> log_odds = log_odds_by_gap(step, near, at_s);
  const JumpWeights weights(step, clock);

  std::vector<Place> places;
  for (std::size_t gap = 1; gap < near.size(); ++gap) {
    const RowRange rows{std::max(range.begin, clock.row_at(near[gap - 1].clock_s)),
                        std::min(range.end, clock.row_at(near[gap].clock_s) + 1)};
    if (rows.end <= rows.begin) continue;
    const double days = static_cast<double>(rows.size()) * clock.stamps().interval_s / kDay;
    places.push_back({rows, log_odds[gap] + std::log(kWeightOfDay * days)});
    auto jump = std::ranges::lower_bound(clock.jumps(), rows.begin, {}, &Jump::row);
    for (; jump != clock.jumps().end() && jump->row < rows.end; ++jump) {
      if (const double weight = weights.of(*jump); weight > 0) {
        places.push_back({{jump->row, jump->row + 1}, log_odds[gap] + std::log(weight), *jump});
      }
    }
  }
  return places;
}

void choose_place(NoonStep& step, std::span<const Place> places) {
  const Place& best = *std::ranges::max_element(places, {}, &Place::log_weight);
  double total = 0;
  for (const Place& place : places) total += std::exp(place.log_weight - best.log_weight);
  const Place* middle = &best;
  RowRange doubt = best.rows;
  double passed = 0;
  for (const Place& place : places) {
    const double share = std::exp(place.log_weight - best.log_weight) / total;
    if (passed < 0.5 && passed + share >= 0.5 && !best.jump && !place.jump) middle = &place;
    // Where the best place is a jump, unlikely places beside it do not make their rows ambiguous.
    if (passed + share > kTail && passed < 1 - kTail && (!best.jump || share > 2 * kTail)) {
      doubt = {std::min(doubt.begin, place.rows.begin), std::max(doubt.end, place.rows.end)};
    }
    passed += share;
  }
  step.row = middle->rows.begin + (middle->rows.size() / 2);
  step.ambiguous = {std::min(doubt.begin, step.row), std::max(doubt.end - 1, step.row)};
  step.jump = best.jump;
  if (best.jump) step.size_s = size_at(step, *best.jump);
}

}  // namespace

void place_noon_steps(std::vector<NoonStep>& steps, std::span<const TwilightOffset> twilights,
                      const StampClock& clock) {
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const RowRange range{index == 0 ? 1 : steps[index - 1].row + 1,
                         index + 1 == steps.size() ? clock.size() : steps[index + 1].row};
    const bool proved = steps[index].jump && steps[index].jump->kind == Jump::Kind::kFall;
    if (proved || !range.contains(steps[index].row)) continue;
    const std::vector<Place> places = places_for(steps[index], range, twilights, clock);
    if (!places.empty()) choose_place(steps[index], places);
  }
  const auto doubles = std::ranges::unique(steps, {}, &NoonStep::row);
  steps.erase(doubles.begin(), doubles.end());
}

}  // namespace sundial
