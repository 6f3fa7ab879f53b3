#include "evidence/anchors/anchor_lines.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/statistics.hpp"

namespace sundial {
namespace {

// Wide enough for a watch read to the minute and a crystal's seasons, and well under any zone's error.
constexpr double kAgreement = 150;
constexpr std::size_t kMostLines = 64;
constexpr std::size_t kMostTrials = 40;

double agreement_s(const Note& fix) { return kAgreement + (2 * fix.tolerance_s); }

struct Trial {
  Note through;
  double rate = 1;

  [[nodiscard]] double miss_s(const Note& fix) const {
    return fix.utc_s - through.utc_s - (rate * (fix.clock_s - through.clock_s));
  }
};

/// How many fixes a trial line holds, less a charge for an unexpected rate, which is heavy where no crystal
/// has it: any two fixes make a line.
double support(const Trial& trial, std::span<const Note> fixes, double usual_rate) {
  const double oddness = std::abs(trial.rate - usual_rate);
  if (oddness > 0.3) return 0;
  double count = oddness > 500 * kPpm ? -1.2 : -oddness / (2000 * kPpm);
  for (const Note& fix : fixes) {
    const double miss = std::abs(trial.miss_s(fix)) / agreement_s(fix);
    // A pin is typed with more care than a row of a table.
    if (miss < 1) count += (fix.pinned ? 1.5 : 1) - (miss / 10);
  }
  return count;
}

/// Tries lines through a bounded number of pairs, near and far apart, so that the work grows in step with the
/// fixes.
Trial best_trial(std::span<const Note> fixes, double usual_rate) {
  Trial best{fixes.front(), usual_rate};
  double best_support = 0;
  for (std::size_t first = 0; first < fixes.size(); first += 1 + (fixes.size() / kMostTrials)) {
    for (std::size_t apart = 0; first + apart < fixes.size();
         apart += 1 + (fixes.size() > kMostTrials ? 2 * apart : 0)) {
      const Note& a = fixes[first];
      const Note& b = fixes[first + apart];
      const Trial trial{
          a, b.clock_s - a.clock_s > kHour ? (b.utc_s - a.utc_s) / (b.clock_s - a.clock_s) : usual_rate};
      if (const double found = support(trial, fixes, usual_rate); found > best_support) {
        best = trial;
        best_support = found;
      }
    }
  }
  return best;
}

double miss_s(const AnchorLine& line, const Note& fix, double middle_clock_s) {
  return fix.utc_s - line.clock.utc_at(fix.clock_s - middle_clock_s);
}

/// Leaves out fixes that are within the agreement and yet far worse than their fellows.
AnchorLine without_strays(AnchorLine line, double middle_clock_s, double usual_rate) {
  for (int round = 0; round < 4 && line.fixes.size() >= 5; ++round) {
    std::vector<double> misses;
    for (const Note& fix : line.fixes) misses.push_back(miss_s(line, fix, middle_clock_s));
    const double centre_s = median(misses);
    const double limit_s = std::max(4.0, 5 * robust_sd(misses));
    std::vector<Note> kept;
    for (std::size_t i = 0; i < misses.size(); ++i) {
      if (std::abs(misses[i] - centre_s) <= limit_s + line.fixes[i].tolerance_s)
        kept.push_back(line.fixes[i]);
    }
    if (kept.size() == line.fixes.size()) break;
    line = fit_line(std::move(kept), middle_clock_s, usual_rate);
  }
  return line;
}

}  // namespace

bool AnchorLine::pinned() const { return std::ranges::any_of(fixes, &Note::pinned); }

double seasonal_drift(double span_s) {
  // A tuning fork loses 0.034 ppm times the square of its distance from 25 degrees: 30 ppm at -5.
  return std::lerp(4 * kPpm, 18 * kPpm, std::clamp(span_s / (kYear / 2), 0.0, 1.0));
}

AnchorLine fit_line(std::vector<Note> fixes, double middle_clock_s, double usual_rate) {
  std::ranges::stable_sort(fixes, {}, &Note::clock_s);
  const auto count = static_cast<double>(fixes.size());
  Trial line{fixes.front(), usual_rate};
  for (const Note& fix : fixes) {
    line.through.clock_s += (fix.clock_s - fixes.front().clock_s) / count;
    line.through.utc_s += (fix.utc_s - fixes.front().utc_s) / count;
  }
  double spread = 0;
  double covariance = 0;
  for (const Note& fix : fixes) {
    spread += square(fix.clock_s - line.through.clock_s);
    covariance += (fix.clock_s - line.through.clock_s) * line.miss_s(fix);
  }
  bool sloped = spread > square(10 * kMinute);
  if (sloped) line.rate += covariance / spread;

  // Until they show otherwise, times are good to two seconds. Those that name no seconds, or are too few to
  // show anything, may have been read off a watch.
  const bool to_minute =
      std::ranges::all_of(fixes, [](const Note& fix) { return std::fmod(fix.utc_s, kMinute) == 0; });
  double squares = 2 * square(to_minute ? 30 : (fixes.size() == 2 ? 12 : 2));
  if (const double stated_s = std::ranges::max(fixes, {}, &Note::tolerance_s).tolerance_s; stated_s > 0)
    squares = std::max(2.0, count) * square(stated_s / 2);
  for (const Note& fix : fixes) squares += square(line.miss_s(fix));
  const double sd_s = std::sqrt(squares / std::max(2.0, count));
  // Fixes that lie too close to tell one crystal from another leave the rate as expected, if they allow it.
  if (const double rate_sd = sd_s / std::sqrt(spread);
      rate_sd > 100 * kPpm && std::abs(line.rate - usual_rate) < 3.5 * rate_sd) {
    line.rate = usual_rate;
    sloped = false;
  }
  const double pivot_s = line.through.clock_s - middle_clock_s;
  // The last term is the share of the scatter that is the clock's own wander, and does not average out.
  return {std::move(fixes),
          {.middle_utc_s = line.through.utc_s - (line.rate * pivot_s),
           .middle_sd_s = sd_s * std::sqrt((1 / count) + 0.3),
           .rate = line.rate,
           .rate_sd = sloped ? sd_s / std::sqrt(spread) : kInfinity,
           .pivot_s = pivot_s}};
}

std::vector<AnchorLine> find_lines(std::vector<Note> fixes, double middle_clock_s, double usual_rate) {
  std::ranges::stable_sort(fixes, {}, &Note::clock_s);
  std::vector<AnchorLine> lines;
  while (!fixes.empty() && lines.size() < kMostLines) {
    Trial trial = best_trial(fixes, usual_rate);
    AnchorLine line;
    for (int round = 0; round < 3; ++round) {
      std::vector<Note> members;
      for (const Note& fix : fixes) {
        if (std::abs(trial.miss_s(fix)) < agreement_s(fix)) members.push_back(fix);
      }
      line = fit_line(std::move(members), middle_clock_s, usual_rate);
      trial = {{middle_clock_s, line.clock.middle_utc_s}, line.clock.rate};
    }
    std::set<std::size_t> used;
    for (const Note& fix : line.fixes) used.insert(fix.id);
    std::erase_if(fixes, [&](const Note& fix) { return used.contains(fix.id); });
    lines.push_back(without_strays(std::move(line), middle_clock_s, usual_rate));
  }
  return lines;
}

std::vector<Bend> bends_of(const AnchorLine& line, double middle_clock_s) {
  // The fixes of one visit make one bend, and a segment has at most a few dozen.
  const double apart_s = std::max(kDay, (line.fixes.back().clock_s - line.fixes.front().clock_s) / 48);
  std::vector<Bend> bends;
  for (auto from = line.fixes.begin(); from != line.fixes.end();) {
    const auto to = std::ranges::lower_bound(line.fixes, from->clock_s + apart_s, {}, &Note::clock_s);
    Bend bend;
    for (const Note& fix : std::span(from, to)) {
      bend.clock_s += fix.clock_s / static_cast<double>(to - from);
      bend.bend_s += miss_s(line, fix, middle_clock_s) / static_cast<double>(to - from);
    }
    bends.push_back(bend);
    from = to;
  }
  double squares = 0;
  double neighbours = 0;
  for (std::size_t i = 0; i < bends.size(); ++i) {
    squares += square(bends[i].bend_s);
    if (i > 0) neighbours += bends[i].bend_s * bends[i - 1].bend_s;
  }
  const bool smooth = squares > square(2) * static_cast<double>(bends.size()) && neighbours > 0.3 * squares;
  return smooth ? bends : std::vector<Bend>();
}

double unseen_bend_s(const AnchorLine& line, double clock_s) {
  double longest_gap_s = 0;
  for (std::size_t i = 1; i < line.fixes.size(); ++i)
    longest_gap_s = std::max(longest_gap_s, line.fixes[i].clock_s - line.fixes[i - 1].clock_s);
  // Beyond the fixes, the rate that is carried on may be that of the opposite season.
  const double beyond_s = std::max(line.fixes.front().clock_s - clock_s, clock_s - line.fixes.back().clock_s);
  return std::max(seasonal_drift(longest_gap_s) * longest_gap_s / 2, 2 * seasonal_drift(beyond_s) * beyond_s);
}

}  // namespace sundial
