#include "solve/fleet/pooling.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "solve/fleet/groups.hpp"
#include "solve/fleet/joint_days.hpp"
#include "solve/solver.hpp"

namespace sundial {
namespace {

/// The log odds of a day outside a link's window, against its best.
constexpr double kRuledOut = -50;
/// A bond holds a number for each pair of its ends' days. Past this many in all, as where the year is wide
/// open or there are hundreds of scraps, the bonds are left out and each group sums its links' beliefs.
constexpr double kMostPairs = 4e6;
/// One power cut restarts every logger of a site, so the pauses between two groups count as three at most.
constexpr double kMostPauses = 3;

long days_between(double from_s, double to_s) { return std::lround((to_s - from_s) / kDay); }

/// A link's days, counted from where its group has laid it.
class LinkInGroup {
 public:
  LinkInGroup(const Placed& placed, const ChainLink& link, std::size_t group)
      : placed_(placed), link_(&link), group_(group) {
    const auto best =
        std::ranges::max_element(link.days, {}, [](const Day& day) { return day.clock.log_odds; });
    top_ = best->clock.log_odds;
    origin_ = (best - link.days.begin()) + days_between(best->clock.middle_utc_s, placed.middle_utc_s);
  }

  [[nodiscard]] const Placed& placed() const { return placed_; }
  [[nodiscard]] const ChainLink& link() const { return *link_; }
  [[nodiscard]] std::size_t group() const { return group_; }

  /// Beyond the link's window, the clock of the nearest day within it is carried on, and ruled out.
  [[nodiscard]] Candidate on(long day) const {
    const long nearest = std::clamp<long>(origin_ + day, 0, std::ssize(link_->days) - 1);
    Candidate clock = link_->days[static_cast<std::size_t>(nearest)].clock;
    clock.middle_utc_s += kDay * static_cast<double>(origin_ + day - nearest);
    clock.log_odds = nearest == origin_ + day ? clock.log_odds - top_ : std::min(kRuledOut, -top_);
    return clock;
  }

 private:
  Placed placed_;
  const ChainLink* link_;
  std::size_t group_;
  long origin_ = 0;
  double top_ = 0;
};

/// The days of a group that some link of it still thinks possible.
std::vector<long> days_of(const Group& group) {
  constexpr double kNegligible = -9;
  std::set<long> days;
  for (const Placed& placed : group.links) {
    const double least = placed.likeliest_day().log_odds + kNegligible;
    for (const Candidate& day : placed.link().belief) {
      if (day.log_odds > least) days.insert(days_between(placed.middle_utc_s, day.middle_utc_s));
    }
  }
  return {days.begin(), days.end()};
}

/// How much each link's own evidence counts. The same cloud misleads every logger of a site, so it falls
/// with each surer link that saw the same days, and all together count as less than two. Sensors that no
/// dated link has calibrated may share their error on any days.
std::vector<double> exponents_of(const Group& group) {
  constexpr double kEcho = 0.7;
  struct Contributor {
    std::size_t index;
    double sureness;
    Period span;
    bool raw;
  };
  std::vector<Contributor> sources;
  for (const Placed& placed : group.links) {
    const double half_s = std::max(placed.link().track.length_s(), kHour) / 2;
    sources.push_back({sources.size(),
                       placed.likeliest_day().log_odds,
                       {placed.middle_utc_s - half_s, placed.middle_utc_s + half_s},
                       placed.logger->open_count() == placed.logger->size()});
  }
  std::ranges::stable_sort(sources, std::greater{}, &Contributor::sureness);
  std::vector<double> exponents(sources.size());
  for (std::size_t rank = 0; rank < sources.size(); ++rank) {
    const Contributor& own = sources[rank];
    double surer = 0;
    for (const Contributor& other : std::span(sources).first(rank)) {
      const double shared_s =
          std::min(own.span.to_s, other.span.to_s) - std::max(own.span.from_s, other.span.from_s);
      surer += own.raw && other.raw ? 1 : std::max(0.0, shared_s) / (own.span.to_s - own.span.from_s);
    }
    exponents[own.index] = std::pow(kEcho, square(surer));
  }
  return exponents;
}

/// Links of one season and one site err alike, however many they are. So the sum of their sun's log odds,
/// which is a part of `log_odds`, is given the tails of Student's t.
void allow_for_common_error(std::span<const double> sun, std::span<double> log_odds) {
  constexpr double kFreedom = 14;
  const double top = std::ranges::max(sun);
  for (std::size_t i = 0; i < sun.size(); ++i)
    log_odds[i] += (top - sun[i]) - (kFreedom / 2 * std::log1p(2 * (top - sun[i]) / kFreedom));
}

/// All the links of a site as one problem, in which each group has one unknown day.
class Pool {
 public:
  Pool(std::span<LoggerSolver* const> loggers, std::vector<Group> groups) : groups_(std::move(groups)) {
    for (LoggerSolver* logger : loggers) links_[logger] = chain_of(logger->state());
    for (const Group& group : groups_) {
      for (const Placed& placed : group.links) add_to_group(choices_.size(), placed);
      choices_.push_back({.days = days_of(group)});
    }
    for (LoggerSolver* logger : loggers) add_pauses(*logger);
    for (std::size_t group = 0; group < groups_.size(); ++group) add_likenesses(group);
    double pairs = 0;
    for (const auto& [ends, between] : between_) {
      pairs += static_cast<double>(choices_[ends.first].days.size()) *
               static_cast<double>(choices_[ends.second].days.size());
    }
    // The bonds know only the usual pauses.
    const bool by_beliefs =
        pairs > kMostPairs || std::ranges::any_of(loggers, [](const LoggerSolver* logger) {
          return logger->size() >= kLinksOfAHabit;
        });
    if (by_beliefs) between_.clear();
    for (std::size_t group = 0; group < groups_.size(); ++group)
      sum_evidence(groups_[group], by_beliefs, choices_[group]);
  }

  /// Gives each open link the belief of its group.
  void share_beliefs() const {
    const std::vector<std::vector<double>> probabilities = weigh_jointly(choices_, bonds());
    for (const auto& [key, grouped] : grouped_) {
      if (grouped.group() >= groups_.size()) continue;
      std::vector<Candidate> belief;
      for (const long day : choices_[grouped.group()].days) {
        belief.push_back(grouped.on(day));
        belief.back().log_odds = std::log(probabilities[grouped.group()][belief.size() - 1]);
      }
      grouped.placed().logger->adopt(grouped.placed().index, std::move(belief));
    }
  }

 private:
  using Odds = std::function<double(long)>;
  /// The evidence between two groups, as odds on how many days the second is shifted beyond the first.
  struct Between {
    std::vector<Odds> pauses;
    std::vector<Odds> likenesses;
  };

  const LinkInGroup& add_to_group(std::size_t group, const Placed& placed) {
    const ChainLink& link = links_.at(placed.logger)[placed.index];
    return grouped_.try_emplace({placed.logger, placed.index}, placed, link, group).first->second;
  }

  /// `by_beliefs` takes in what each link's logger says of it, in place of the bonds.
  void sum_evidence(const Group& group, bool by_beliefs, DayChoice& choice) const {
    choice.log_odds.resize(choice.days.size());
    std::vector<double> sun(choice.days.size());
    const std::vector<double> exponents = exponents_of(group);
    for (std::size_t index = 0; index < exponents.size(); ++index) {
      const Placed& placed = group.links[index];
      const LinkInGroup& grouped = grouped_.at({placed.logger, placed.index});
      const std::span<const Candidate> by_sun = placed.logger->search(placed.index).days;
      for (std::size_t i = 0; i < choice.days.size(); ++i) {
        const Candidate clock = grouped.on(choice.days[i]);
        const Candidate* lit = candidate_near(by_sun, clock.middle_utc_s);
        const Candidate* own = by_beliefs ? candidate_near(placed.link().belief, clock.middle_utc_s) : &clock;
        sun[i] += lit != nullptr ? exponents[index] * lit->log_odds : 0;
        choice.log_odds[i] += exponents[index] * (own != nullptr ? own->log_odds : kRuledOut);
      }
    }
    if (group.links.size() > 1) allow_for_common_error(sun, choice.log_odds);
  }

  /// A link that is not open stays on its day. Null where it has no days.
  const LinkInGroup* in_group(LoggerSolver& logger, std::size_t index) {
    if (const auto grouped = grouped_.find({&logger, index}); grouped != grouped_.end())
      return &grouped->second;
    const Candidate* day = likeliest(logger.link(index).belief);
    if (day == nullptr) return nullptr;
    choices_.push_back({.days = {0}, .log_odds = {0}});
    return &add_to_group(choices_.size() - 1, {&logger, index, day->middle_utc_s});
  }

  void add(std::vector<Odds> Between::* kind, std::size_t first, std::size_t second, const Odds& odds) {
    if (first == second || std::min(first, second) >= groups_.size()) return;
    (between_[std::minmax(first, second)].*kind).push_back(first < second ? odds : [odds](long apart) {
      return odds(-apart);
    });
  }

  void add_pauses(LoggerSolver& logger) {
    const LinkInGroup* before = nullptr;
    double undated_s = 0;
    for (std::size_t index = 0; index < logger.size(); ++index) {
      const ChainLink& link = links_.at(&logger)[index];
      const LinkInGroup* after = in_group(logger, index);
      if (after == nullptr) {
        undated_s += link.length_s;
        continue;
      }
      if (before != nullptr) {
        add(&Between::pauses, before->group(), after->group(), [before, after, undated_s](long apart) {
          return std::log(
              odds_between(before->link(), before->on(0), after->link(), after->on(apart), undated_s));
        });
      }
      before = after;
      undated_s = 0;
    }
  }

  void add_likenesses(std::size_t group) {
    for (const Likeness& likeness : groups_[group].likenesses) {
      const LinkInGroup& grouped = grouped_.at({likeness.outsider.logger, likeness.outsider.index});
      add(&Between::likenesses, group, grouped.group(), [&likeness, &grouped](long apart) {
        const Candidate* lag =
            candidate_near(likeness.evidence.candidates,
                           grouped.placed().middle_utc_s + (kDay * static_cast<double>(apart)));
        return lag != nullptr ? lag->log_odds : 0;
      });
    }
  }

  [[nodiscard]] std::vector<DayBond> bonds() const {
    std::vector<DayBond> bonds;
    for (const auto& [ends, between] : between_) {
      bonds.push_back({ends.first, ends.second, [&between](long apart) {
                         double pauses = 0;
                         for (const Odds& odds : between.pauses) pauses += odds(apart);
                         // Likenesses may rest on the same hours, so the one that says the most stands alone.
                         double likeness = 0;
                         for (const Odds& odds : between.likenesses) {
                           const double said = odds(apart);
                           if (std::abs(said) > std::abs(likeness)) likeness = said;
                         }
                         const auto count = static_cast<double>(between.pauses.size());
                         return likeness + (pauses * kMostPauses / std::max(count, kMostPauses));
                       }});
    }
    return bonds;
  }

  std::vector<Group> groups_;
  std::map<const LoggerSolver*, std::vector<ChainLink>> links_;
  std::map<std::pair<const LoggerSolver*, std::size_t>, LinkInGroup> grouped_;
  std::vector<DayChoice> choices_;  ///< one for each group, and then one for each index that is not open
  std::map<std::pair<std::size_t, std::size_t>, Between> between_;
};

}  // namespace

bool pool_undated(std::span<LoggerSolver* const> loggers) {
  std::vector<Group> groups = group_undated(loggers);
  std::set<const LoggerSolver*> open;
  bool shared = false;
  for (const Group& group : groups) {
    shared |= group.links.size() > 1 || !group.likenesses.empty();
    for (const Placed& placed : group.links) open.insert(placed.logger);
  }
  if (!shared) return false;
  Pool(loggers, std::move(groups)).share_beliefs();
  for (LoggerSolver* logger : loggers) {
    if (open.contains(logger)) logger->solve_dates();
  }
  return true;
}

}  // namespace sundial
