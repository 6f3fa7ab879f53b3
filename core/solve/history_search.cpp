// Weighs the histories of a clock break by break, and keeps the likeliest as it goes (a beam search).
#include <algorithm>
#include <cmath>
#include <utility>

#include "base/priors.hpp"
#include "solve/error_filter.hpp"
#include "solve/history.hpp"
#include "solve/sensor_changes.hpp"

namespace sundial {
namespace {

using Eigen::Index;

/// The unknowns. Each span adds two: the clock's error at its start, and the error of the sun's fit there.
enum Unknown : std::uint8_t { kDrift, kDriftFitError, kSite, kDisturbance, kFirstOfSpans };
Index error_of(std::size_t span) { return kFirstOfSpans + (2 * static_cast<Index>(span)); }
Index fit_error_of(std::size_t span) { return error_of(span) + 1; }

/// A history this much less likely than the best cannot come back.
constexpr double kNegligible = 1e-14;

/// A history up to some break.
struct Path {
  History history;
  ErrorFilter filter;
  std::size_t drift_part = 0;
  double sensor_drift_sd = 0;
  bool right = true;           ///< in all its spans so far
  double note_error_s = kNaN;  ///< that of the last note that it took to be wrong
};

class Search {
 public:
  explicit Search(const HistoryProblem& problem)
      : problem_(&problem),
        width_(std::clamp<std::size_t>(1500 / problem.breaks.size(), 12, 150)),
        interval_s_(problem.clock->stamps().interval_s) {}

  std::vector<History> run() {
    start();
    for (std::size_t span = 0; span < problem_->breaks.size(); ++span) {
      cross(span);
      weigh_notes(span);
    }
    std::vector<History> histories;
    for (Path& path : paths_) histories.push_back(finished(std::move(path)));
    return histories;
  }

 private:
  /// A path for each kind of clock and each rule of stamping, with the sun's word on the drift taken in.
  void start() {
    const std::optional<NoonFit>& fit = problem_->noons;
    if (!fit) {
      start({});
    } else {
      const double length_s = problem_->clock->rising_s(problem_->clock->size() - 1) - problem_->start_s(0);
      for (const SensorDrift& sensor : sensor_drifts(*fit, length_s)) start(sensor);
    }
    narrow();
  }

  void start(SensorDrift sensor) {
    Path blank{.filter = ErrorFilter(error_of(problem_->breaks.size())), .sensor_drift_sd = sensor.sd};
    if (const std::optional<NoonFit>& fit = problem_->noons) {
      const auto unknown = [](std::size_t i) { return i == 0 ? Index{kDriftFitError} : fit_error_of(i - 1); };
      const auto seen = [&](std::size_t i) { return i == 0 || fit->spans[i - 1].days > 0; };
      const auto by_sensor = [&](std::size_t i) {
        return sensor.sd * (i == 0 ? 1 : problem_->start_s(i - 1) - problem_->start_s(0));
      };
      for (std::size_t a = 0; a <= fit->spans.size(); ++a) {
        for (std::size_t b = 0; b <= fit->spans.size(); ++b)
          blank.filter.set_covariance(
              unknown(a), unknown(b),
              seen(a) && seen(b) ? fit->covariance(a, b) + (by_sensor(a) * by_sensor(b)) : 0);
      }
    }
    const bool shifted = problem_->notes.size() == 1 && problem_->notes.front().constant_shift;
    for (std::size_t part = 0; part < prior::kDrift.size(); ++part) {
      // A counter's rate is the sun's first guess, which a step will have bent.
      if (problem_->counter ? part + 1 < prior::kDrift.size() : (shifted || sensor.odds < 1) && part > 0)
        continue;
      Path path = blank;
      path.drift_part = part;
      path.history.probability = prior::kDrift[part].share * sensor.odds;
      path.filter.set(kDrift, {}, 0, shifted ? 0 : prior::kDrift[part].sd);
      weigh_drift(path);
      for (const auto [averaging_s, odds] : stamp_rules()) {
        paths_.push_back(path);
        paths_.back().history.averaging_s = averaging_s;
        paths_.back().history.probability *= odds;
      }
    }
  }

  [[nodiscard]] std::vector<std::pair<double, double>> stamp_rules() const {
    // Half of a shorter interval is within any site's offset, and longer ones show no twilight.
    const bool open = problem_->noons && !problem_->counter &&
                      problem_->clock->stamps().readings->stamp_rule == StampRule::kUnknown &&
                      interval_s_ >= 10 * kMinute && interval_s_ <= 2 * kHour;
    if (!open) return {{0, 1}};
    return {{0, 1 - prior::kMeansStampedAtEnd - prior::kMeansStampedAtStart},
            {interval_s_ / 2, prior::kMeansStampedAtEnd},
            {-interval_s_ / 2, prior::kMeansStampedAtStart}};
  }

  void weigh_drift(Path& path) const {
    const auto observe = [&](ErrorFilter::Sum sum, double seen, double sd) {
      const double surprise = seen - path.filter.mean(sum);
      path.history.probability *=
          std::max(1e-100, prior::normal(surprise, std::sqrt(path.filter.variance(sum) + square(sd))));
      path.filter.observe(sum, surprise, sd);
    };
    if (const std::optional<NoonFit>& fit = problem_->noons) {
      observe({{kDrift, 1}, {kDriftFitError, 1}}, fit->drift, 0);
      if (const std::optional<NoonFit>& middays = problem_->middays)
        observe({{kDrift, 1}}, middays->drift,
                std::sqrt(middays->covariance(0, 0) + square(fit->drift_asymmetry) +
                          square(3 * path.sensor_drift_sd)));
    }
    for (const OffsetEvidence& evidence : problem_->offsets) {
      if (std::isfinite(evidence.drift_sd)) observe({{kDrift, 1}}, evidence.drift, evidence.drift_sd);
    }
  }

  /// The sum over the days that a transition allows.
  [[nodiscard]] double odds_of(const Transition& transition, std::size_t span, double step_s,
                               double sd_s) const {
    const Break& at = problem_->breaks[span];
    double odds = 0;
    for (const Explanation& one : transition) {
      if (span == 0 || (one.includes_pause && sd_s > kHour)) {
        odds += one.odds;
        continue;
      }
      constexpr int kMostDaysLost = 40;
      const int last =
          one.days && at.jump ? static_cast<int>(std::min(at.jump->excess_s, kYear) / kDay) + 1 : 0;
      const int first = one.days ? -kMostDaysLost : 0;
      for (int days = first; days <= last; ++days) {
        // A step that nothing has measured is tried at three sizes.
        const int reach = sd_s > interval_s_ / 4 && one.shift_sd_s > 0 && at.jump ? 1 : 0;
        for (int side = -reach; side <= reach; ++side)
          odds +=
              odds_with_pause(one, at, step_s + (1.2 * side * sd_s), days, interval_s_) / ((2 * reach) + 1);
      }
      // The error that is undone may have been the other way round the day.
      if (one.from_true_time && sd_s > 0 && std::abs(step_s) > 6 * kHour)
        odds += kOtherWayRound * odds_with_pause(one, at, step_s, step_s > 0 ? -1 : 1, interval_s_);
    }
    return odds;
  }

  /// One way across a break, weighed by the sun and the stamps before the filter is copied for it.
  struct Branch {
    const Path* from;
    std::size_t transition;
    double odds;  ///< all but those of the transition itself
    double weight;
    SensorChange sensor;
  };

  /// The multiples of the last span's error and of the drift, and the constant, that make the next error.
  struct NextError {
    double carried = 0;
    double elapsed_s = 0;
    double shift_s = 0;
  };

  [[nodiscard]] NextError next_error(const Path& path, const Explanation& way, std::size_t span) const {
    if (span == 0 || way.from_true_time) return {.shift_s = path.history.zone_s + way.shift_s};
    return {1, problem_->start_s(span) - problem_->start_s(span - 1), way.shift_s};
  }

  [[nodiscard]] bool saw_sun(std::size_t span) const {
    return problem_->noons && problem_->noons->spans[span].days > 0;
  }

  [[nodiscard]] Branch branch_of(const Path& path, std::size_t span, std::size_t transition,
                                 std::span<const SensorChange> changes) const {
    const Explanation& way = problem_->transitions[span][transition].front();
    Branch branch{&path, transition, path.history.probability, 0, {}};
    if (saw_sun(span)) {
      const NextError next = next_error(path, way, span);
      const double seen_s = problem_->noons->spans[span].offset_s - next.shift_s - path.history.averaging_s -
                            path.history.sun_shift_s - way.sun_shift_s;
      double total = 0;
      double most = -1;
      for (const SensorChange& change : changes) {
        const ErrorFilter::Sum sum = {{error_of(span - (span > 0 ? 1 : 0)), next.carried},
                                      {kDrift, next.elapsed_s},
                                      {kSite, 1},
                                      {kDisturbance, change.kept},
                                      {fit_error_of(span), 1}};
        const double variance = path.filter.variance(sum) + square(way.shift_sd_s) + square(change.sd_s) +
                                square(change.site_sd_s) + square(change.brief_sd_s);
        const double weight = change.odds * density_within_day(seen_s - path.filter.mean(sum), variance);
        total += weight;
        if (weight > most) branch.sensor = change;
        most = std::max(most, weight);
      }
      branch.odds *= std::max(total, 1e-100);
    }
    for (const Explanation& one : problem_->transitions[span][transition])
      branch.weight += branch.odds * one.odds;
    return branch;
  }

  [[nodiscard]] Path follow(const Branch& branch, std::size_t span) const {
    Path path = *branch.from;
    History& history = path.history;
    ErrorFilter& filter = path.filter;
    const Transition& transition = problem_->transitions[span][branch.transition];
    const Explanation& way = transition.front();
    const NextError next = next_error(path, way, span);
    const Index error = error_of(span);
    const Index before = error_of(span - (span > 0 ? 1 : 0));
    filter.set(error, {{before, next.carried}, {kDrift, next.elapsed_s}}, next.shift_s, way.shift_sd_s);
    history.sun_shift_s += way.sun_shift_s;
    if (saw_sun(span)) {
      filter.set(kSite, {{kSite, 1}}, 0, branch.sensor.site_sd_s);
      filter.set(kDisturbance, {{kDisturbance, branch.sensor.kept}}, 0, branch.sensor.sd_s);
      const ErrorFilter::Sum sum = {{error, 1}, {kSite, 1}, {kDisturbance, 1}, {fit_error_of(span), 1}};
      filter.observe(sum,
                     within_day(problem_->noons->spans[span].offset_s - history.averaging_s -
                                history.sun_shift_s - filter.mean(sum)),
                     branch.sensor.brief_sd_s);
    }
    history.probability = branch.odds * weigh_offsets(filter, span);
    if (way.is_zone) history.zone_s = way.shift_s;
    // With no zone stated, a clock that fits none is out from the nearest.
    if (span == 0 && !way.is_zone && has_open_zone())
      history.zone_s = kHour * std::round(filter.mean({{error, 1}}) / kHour);
    const double known_s =
        way.shift_sd_s > 0 ? kNaN : next.shift_s + (next.carried > 0 ? history.spans.back().known_s : 0);
    const double elapsed_s = span == 0 ? 0 : problem_->start_s(span) - problem_->start_s(span - 1);
    const ErrorFilter::Sum step = {{error, 1}, {before, span == 0 ? 0 : -1}, {kDrift, -elapsed_s}};
    const double undone_s = span == 0 ? kNaN : known_s - history.spans.back().known_s;
    const double step_s = way.shift_sd_s == 0 && !way.from_true_time
                              ? way.shift_s
                              : (std::isnan(undone_s) ? filter.mean(step) : undone_s);
    history.probability *=
        odds_of(transition, span, step_s, std::isnan(undone_s) ? std::sqrt(filter.variance(step)) : 0);
    history.spans.push_back({.transition = branch.transition, .step_s = step_s, .known_s = known_s});
    path.right = path.right && history.is_right(span) && way.sun_shift_s == 0;
    return path;
  }

  [[nodiscard]] bool has_open_zone() const {
    return std::ranges::any_of(problem_->transitions.front(),
                               [](const Transition& one) { return one.front().is_zone; });
  }

  /// The likelihood of what temperature, references and neighbours say of this span.
  double weigh_offsets(ErrorFilter& filter, std::size_t span) const {
    double likelihood = 1;
    const double start_s = problem_->start_s(span);
    if (!problem_->warming_steps.empty() && !problem_->warming_steps[span].empty() && span > 0) {
      std::size_t before = span - 1;
      while (before > 0 && problem_->warming_steps[before].empty()) --before;
      likelihood *= filter.observe(
          {{error_of(span), 1}, {error_of(before), -1}, {kDrift, problem_->start_s(before) - start_s}},
          problem_->warming_steps[span]);
    }
    for (const OffsetEvidence& evidence : problem_->offsets) {
      if (evidence.time_of_day.empty() || problem_->span_of(evidence.rows) != span) continue;
      const double middle_s = problem_->clock->claimed_s(evidence.rows.begin + (evidence.rows.size() / 2));
      likelihood *= filter.observe({{error_of(span), 1}, {kDrift, middle_s - start_s}}, evidence.time_of_day);
    }
    return likelihood;
  }

  void cross(std::size_t span) {
    const std::vector<SensorChange> changes =
        saw_sun(span) ? sensor_changes(*problem_, span) : std::vector<SensorChange>();
    std::vector<Branch> branches;
    for (const Path& path : paths_) {
      const bool stepped = span > 1 && std::any_of(path.history.spans.begin() + 1, path.history.spans.end(),
                                                   [](const SpanError& one) { return one.step_s != 0; });
      for (std::size_t transition = 0; transition < problem_->transitions[span].size(); ++transition) {
        if (stepped || !problem_->transitions[span][transition].front().undoes_step)
          branches.push_back(branch_of(path, span, transition, changes));
      }
    }
    std::ranges::stable_sort(branches, std::greater(), &Branch::weight);
    std::vector<Path> next;
    double best = 0;
    for (const Branch& branch : branches) {
      const Explanation& way = problem_->transitions[span][branch.transition].front();
      const bool stays_right = branch.from->right && way.shift_s == 0 && way.shift_sd_s == 0;
      // The pause, the temperature and the neighbours may still turn the order, so many more are followed
      // than kept.
      if (!stays_right && (branch.weight < kNegligible * best || next.size() > 12 * width_)) continue;
      Path path = follow(branch, span);
      best = std::max(best, path.history.probability);
      if (path.history.probability > 0) next.push_back(std::move(path));
    }
    paths_ = std::move(next);
    narrow();
  }

  /// Each note is right, wrong as the last wrong one was, or wrong in its own way.
  void weigh_notes(std::size_t span) {
    double last_s = kNaN;
    for (const Note& note : problem_->notes) {
      if (problem_->span_of(note.row) != span || tolerance_s(note) > kDay / 4) continue;
      // Between two notes the seasons bend a crystal from its line.
      const double apart_s = std::fmax(note.clock_s - std::exchange(last_s, note.clock_s), 0);
      const double sd_s = std::hypot(tolerance_s(note) / 2, seasonal_drift(apart_s) * apart_s / 4);
      const ErrorFilter::Sum sum = {{error_of(span), 1}, {kDrift, note.clock_s - problem_->start_s(span)}};
      std::vector<Path> next;
      for (Path& path : paths_) {
        const double surprise_s = within_day(note.clock_s - note.utc_s - path.filter.mean(sum));
        const double variance = path.filter.variance(sum) + square(sd_s);
        const bool after_slip = !std::isnan(path.note_error_s);
        Path& trusting = next.emplace_back(path);
        trusting.history.probability *=
            density_within_day(surprise_s, variance) * (after_slip ? 1 - prior::kNoteWrongAlike : 1);
        trusting.filter.observe(sum, surprise_s, sd_s);
        ++trusting.history.notes_used;
        // Whoever asks for a constant shift knows that the clock was wrong.
        double slip = prior::note_slip(surprise_s, std::min(std::sqrt(variance), kHour)) *
                      (note.constant_shift ? prior::kNoteOutByMinutes : 1);
        if (after_slip)
          slip += prior::kNoteWrongAlike *
                  density_within_day(surprise_s - path.note_error_s, variance + square(kMinute));
        path.history.probability *= slip;
        path.note_error_s = surprise_s;
        next.push_back(std::move(path));
      }
      paths_ = std::move(next);
      narrow();
    }
  }

  /// Whether two paths give the same times and will go on alike.
  [[nodiscard]] bool are_alike(const Path& a, const Path& b) const {
    const History& one = a.history;
    const History& other = b.history;
    if (a.drift_part != b.drift_part || a.sensor_drift_sd != b.sensor_drift_sd ||
        one.averaging_s != other.averaging_s || one.zone_s != other.zone_s ||
        one.sun_shift_s != other.sun_shift_s || one.notes_used != other.notes_used || a.right != b.right)
      return false;
    const double near_s = problem_->notes.empty() ? 2 * kMinute : 2;
    for (std::size_t span = one.spans.size(); span-- > 0;) {
      const ErrorFilter::Sum error = {{error_of(span), 1}};
      if (std::isnan(one.spans[span].known_s) != std::isnan(other.spans[span].known_s) ||
          std::abs(a.filter.mean(error) - b.filter.mean(error)) > near_s ||
          std::abs(std::sqrt(a.filter.variance(error)) - std::sqrt(b.filter.variance(error))) > near_s)
        return false;
      // A shift that may hold whole days is another account than one that cannot.
      const auto is_open = [&](const History& history) {
        const Explanation& way = problem_->transitions[span][history.spans[span].transition].front();
        const std::optional<Jump>& jump = problem_->breaks[span].jump;
        return way.shift_sd_s == kAnyTimeSd || (way.from_true_time && jump && jump->excess_s > kDay / 2);
      };
      if (is_open(one) != is_open(other)) return false;
    }
    return true;
  }

  /// Adds up paths that are alike, and keeps the likeliest and the likeliest right ones.
  void narrow() {
    constexpr std::size_t kRightPaths = 3;
    std::ranges::stable_sort(paths_, std::greater(),
                             [](const Path& path) { return path.history.probability; });
    const double best = paths_.front().history.probability;
    std::vector<Path> kept;
    std::size_t right = 0;
    for (Path& path : paths_) {
      path.history.probability = std::max(path.history.probability / best, path.right ? 1e-100 : 0);
      const bool room = kept.size() < width_ && path.history.probability > kNegligible;
      if (!room && !(path.right && right < kRightPaths)) continue;
      const auto like = std::ranges::find_if(kept, [&](const Path& other) { return are_alike(other, path); });
      if (like != kept.end()) {
        like->history.probability += path.history.probability;
      } else {
        right += path.right ? 1 : 0;
        kept.push_back(std::move(path));
      }
    }
    std::ranges::stable_sort(kept, std::greater(), [](const Path& path) { return path.history.probability; });
    double total = 0;
    for (const Path& path : kept) total += path.history.probability;
    for (Path& path : kept) path.history.probability /= total;
    paths_ = std::move(kept);
  }

  static History finished(Path path) {
    History& history = path.history;
    history.drift = path.filter.mean({{kDrift, 1}});
    history.drift_variance = path.filter.variance({{kDrift, 1}});
    for (std::size_t span = 0; span < history.spans.size(); ++span) {
      history.spans[span].mean_s = path.filter.mean({{error_of(span), 1}});
      history.spans[span].variance = path.filter.variance({{error_of(span), 1}});
      history.spans[span].with_drift = path.filter.covariance({{error_of(span), 1}}, {{kDrift, 1}});
    }
    return std::move(history);
  }

  const HistoryProblem* problem_;
  std::size_t width_;  ///< the work on a path grows with the square of the breaks, so fewer are kept of many
  double interval_s_;
  std::vector<Path> paths_;
};

}  // namespace

std::vector<History> weigh_histories(const HistoryProblem& problem) { return Search(problem).run(); }

}  // namespace sundial
