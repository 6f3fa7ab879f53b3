#include "paper/rgtr.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/units.hpp"

namespace sundial {
namespace {

using Indices = std::vector<std::size_t>;

constexpr double kSlopeTolerance = 0.1;  // the paper's 0.9 to 1.1
constexpr int kCensoringSteps = 59;      // delta_DEC is a minute under the default deltas
// All pairs cost n squared, so past 90 anchors each is paired with some of the others, evenly spread.
constexpr std::size_t kPairBudget = 4000;
constexpr std::size_t kFewestPartners = 8;

/// The line through two anchors, as its offset (true less local time) at the first and the last anchor of
/// all.
struct PairLine {
  std::size_t first;
  std::size_t second;
  double early_offset_s;
  double late_offset_s;
  std::pair<double, double> bin;
};

std::vector<PairLine> pair_lines(std::span<const AnchorPoint> anchors) {
  const std::size_t count = anchors.size();
  Indices order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(anchors[i].clock_s, i); });
  const double early_s = anchors[order.front()].clock_s;
  const double late_s = anchors[order.back()].clock_s;
  const std::size_t partners = std::min(count / 2, std::max(kPairBudget / count, kFewestPartners));

  std::vector<PairLine> lines;
  for (std::size_t partner = 1; partner <= partners; ++partner) {
    const std::size_t stride = partner * (count / 2) / partners;
    for (std::size_t place = 0; place < count; ++place) {
      const std::size_t first = order[place];
      const std::size_t second = order[(place + stride) % count];
      const double local_s = anchors[second].clock_s - anchors[first].clock_s;
      const double true_s = anchors[second].utc_s - anchors[first].utc_s;
      if (local_s == 0 || std::abs((true_s / local_s) - 1) > kSlopeTolerance) continue;
      const ClockLine line{anchors[first], std::abs(local_s) < kShortestRateSpan ? 1 : true_s / local_s};
      lines.push_back({first, second, line.utc_at(early_s) - early_s, line.utc_at(late_s) - late_s, {}});
    }
  }
  return lines;
}

/// Step 1: the anchors of the fullest bin. The paper bins a line by one intercept, but every line through an
/// anchor near that point shares it, whatever its other anchor. So a line is binned by both of its ends.
Indices hough_step(std::span<const AnchorPoint> anchors, double bin_s) {
  std::vector<PairLine> lines = pair_lines(anchors);
  Indices fullest;
  double fullest_drift_s = kInfinity;
  Indices members;
  Indices last_filed_in(anchors.size(), 0);
  std::size_t bin_number = 0;
  // A cluster that straddles the bins of one grid lies within a bin of a grid shifted by half.
  for (const auto& [early_shift, late_shift] : {std::pair(0.0, 0.0), {0.0, 0.5}, {0.5, 0.0}, {0.5, 0.5}}) {
    for (PairLine& line : lines) {
      line.bin = {std::round((line.early_offset_s / bin_s) + early_shift),
                  std::round((line.late_offset_s / bin_s) + late_shift)};
    }
    std::ranges::sort(lines, {}, &PairLine::bin);
    for (auto line = lines.begin(); line != lines.end();) {
      const auto bin = line->bin;
      double drift_s = kInfinity;  // of two bins as full, the steadier clock is the likelier
      members.clear();
      for (++bin_number; line != lines.end() && line->bin == bin; ++line) {
        drift_s = std::min(drift_s, std::abs(line->late_offset_s - line->early_offset_s));
        for (const std::size_t anchor : {line->first, line->second}) {
          if (std::exchange(last_filed_in[anchor], bin_number) != bin_number) members.push_back(anchor);
        }
      }
      if (std::pair(members.size(), -drift_s) > std::pair(fullest.size(), -fullest_drift_s)) {
        fullest = members;
        fullest_drift_s = drift_s;
      }
    }
  }
  std::ranges::sort(fullest);
  return fullest;
}

RgtrFit least_squares(std::span<const AnchorPoint> anchors, Indices kept) {
  const auto [earliest, latest] =
      std::ranges::minmax(kept, {}, [&](std::size_t i) { return anchors[i].clock_s; });
  const double span_s = anchors[latest].clock_s - anchors[earliest].clock_s;
  const bool has_rate = span_s >= kShortestRateSpan;
  const ClockLine guess{anchors[earliest]};
  Eigen::Matrix2d normal = Eigen::Matrix2d::Zero();
  Eigen::Vector2d moments = Eigen::Vector2d::Zero();
  for (const std::size_t i : kept) {
    const Eigen::Vector2d row(1, has_rate ? (anchors[i].clock_s - guess.through.clock_s) / span_s : 0);
    normal += row * row.transpose();
    moments += row * guess.residual_s(anchors[i]);
  }
  const Eigen::Vector2d change_s = normal.ldlt().solve(moments);
  const AnchorPoint through{guess.through.clock_s, guess.through.utc_s + change_s[0]};
  return {{through, has_rate ? 1 + (change_s[1] / span_s) : 1}, std::move(kept), span_s};
}

/// Fits those of `candidates` that lie within `delta_s` of the line, where they are enough for a line.
void refit_within(double delta_s, std::span<const AnchorPoint> anchors, Indices candidates, RgtrFit& fit) {
  std::erase_if(candidates,
                [&](std::size_t i) { return std::abs(fit.line.residual_s(anchors[i])) >= delta_s; });
  if (candidates.size() >= 2 && candidates != fit.kept) fit = least_squares(anchors, std::move(candidates));
}

}  // namespace

std::optional<RgtrFit> rgtr(std::span<const AnchorPoint> anchors, const PaperOptions& options) {
  if (anchors.size() < 2) return std::nullopt;
  Indices members = hough_step(anchors, options.hough_bin_s);
  if (members.empty()) return std::nullopt;

  // Step 2: fit, censor, and lower delta.
  RgtrFit fit = least_squares(anchors, std::move(members));
  for (int step = 0; step <= kCensoringSteps; ++step) {
    const double delta_s =
        std::lerp(options.delta_high_s, options.delta_low_s, step / double{kCensoringSteps});
    refit_within(delta_s, anchors, fit.kept, fit);
  }

  // A good anchor that the Hough step never paired with another good one belongs to the clock too.
  Indices all(anchors.size());
  std::iota(all.begin(), all.end(), 0);
  refit_within(options.delta_low_s, anchors, std::move(all), fit);
  return fit;
}

}  // namespace sundial
