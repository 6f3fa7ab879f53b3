#include "timeline/fleet/pooling.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "timeline/fleet/groups.hpp"
#include "timeline/fleet/joint_days.hpp"

namespace sundial {
namespace {

/// The log odds of a day outside a segment's window, against its best.
constexpr double kRuledOut = -50;
/// A bond holds a number for each pair of its ends' days. Past this many in all, as where the year is wide
/// open or there are hundreds of scraps, the bonds are left out and each group sums its segments' beliefs.
constexpr double kMostPairs = 4e6;
/// One power cut restarts every logger of a site, so the pauses between two groups count as three at most.
constexpr double kMostPauses = 3;

long days_between(double from_s, double to_s) { return std::lround((to_s - from_s) / kDay); }

/// A segment's days, counted from where its group has laid it.
class Seat {
 public:
  Seat(const Placed& placed, const Link& link, std::size_t group)
      : placed_(placed), link_(&link), group_(group) {
    const auto best =
        std::ranges::max_element(link.days, {}, [](const Day& day) { return day.clock.log_odds; });
    top_ = best->clock.log_odds;
    origin_ = (best - link.days.begin()) + days_between(best->clock.middle_utc_s, placed.middle_utc_s);
  }

  [[nodiscard]] const Placed& placed() const { return placed_; }
  [[nodiscard]] const Link& link() const { return *link_; }
  [[nodiscard]] std::size_t group() const { return group_; }

  /// Beyond the segment's window, the clock of the nearest day within it is carried on, and ruled out.
  [[nodiscard]] Candidate on(long day) const {
    const long nearest = std::clamp<long>(origin_ + day, 0, std::ssize(link_->days) - 1);
    Candidate clock = link_->days[static_cast<std::size_t>(nearest)].clock;
    clock.middle_utc_s += kDay * static_cast<double>(origin_ + day - nearest);
    clock.log_odds = nearest == origin_ + day ? clock.log_odds - top_ : std::min(kRuledOut, -top_);
    return clock;
  }

 private:
  Placed placed_;
  const Link* link_;
  std::size_t group_;
  long origin_ = 0;
  double top_ = 0;
};

/// The days of a group that some segment of it still thinks possible.
std::vector<long> days_of(const Group& group) {
  constexpr double kNegligible = -9;
  std::set<long> days;
  for (const Placed& placed : group.segments) {
    const double least = placed.likeliest_day().log_odds + kNegligible;
    for (const Candidate& day : placed.segment_case().belief) {
      if (day.log_odds > least) days.insert(days_between(placed.middle_utc_s, day.middle_utc_s));
    }
  }
  return {days.begin(), days.end()};
}

/// How much each segment's own evidence counts. The same cloud misleads every logger of a site, so it falls
/// with each surer segment that saw the same days, and all together count as less than two. Sensors that no
/// dated segment has calibrated may share their error on any days.
std::vector<double> voices_of(const Group& group) {
  constexpr double kEcho = 0.7;
  struct Speaker {
    std::size_t index;
    double sureness;
    Period span;
    bool raw;
  };
  std::vector<Speaker> speakers;
  for (const Placed& placed : group.segments) {
    const double half_s = std::max(placed.segment_case().track.length_s(), kHour) / 2;
    speakers.push_back({speakers.size(),
                        placed.likeliest_day().log_odds,
                        {placed.middle_utc_s - half_s, placed.middle_utc_s + half_s},
                        placed.member->open_count() == placed.member->size()});
  }
  std::ranges::stable_sort(speakers, std::greater{}, &Speaker::sureness);
  std::vector<double> voices(speakers.size());
  for (std::size_t rank = 0; rank < speakers.size(); ++rank) {
    const Speaker& own = speakers[rank];
    double surer = 0;
    for (const Speaker& other : std::span(speakers).first(rank)) {
      const double shared_s =
          std::min(own.span.to_s, other.span.to_s) - std::max(own.span.from_s, other.span.from_s);
      surer += own.raw && other.raw ? 1 : std::max(0.0, shared_s) / (own.span.to_s - own.span.from_s);
    }
    voices[own.index] = std::pow(kEcho, square(surer));
  }
  return voices;
}

/// Segments of one season and one site err alike, however many they are. So the sum of their sun's log odds,
/// which is a part of `log_odds`, is given the tails of Student's t.
void allow_for_common_error(std::span<const double> sun, std::span<double> log_odds) {
  constexpr double kFreedom = 14;
  const double top = std::ranges::max(sun);
  for (std::size_t i = 0; i < sun.size(); ++i)
    log_odds[i] += (top - sun[i]) - (kFreedom / 2 * std::log1p(2 * (top - sun[i]) / kFreedom));
}

/// All the segments of a site as one problem, in which each group has one unknown day.
class Pool {
 public:
  Pool(std::span<Member* const> members, std::vector<Group> groups) : groups_(std::move(groups)) {
    for (Member* member : members) links_[member] = links_of(member->logger_case());
    for (const Group& group : groups_) {
      for (const Placed& placed : group.segments) seat_in(choices_.size(), placed);
      choices_.push_back({.days = days_of(group)});
    }
    for (Member* member : members) add_pauses(*member);
    for (std::size_t group = 0; group < groups_.size(); ++group) add_likenesses(group);
    double pairs = 0;
    for (const auto& [ends, between] : between_) {
      pairs += static_cast<double>(choices_[ends.first].days.size()) *
               static_cast<double>(choices_[ends.second].days.size());
    }
    // The bonds know only the usual pauses.
    const bool by_beliefs = pairs > kMostPairs || std::ranges::any_of(members, [](const Member* member) {
                              return member->size() >= kLinksOfAHabit;
                            });
    if (by_beliefs) between_.clear();
    for (std::size_t group = 0; group < groups_.size(); ++group)
      sum_evidence(groups_[group], by_beliefs, choices_[group]);
  }

  /// Gives each open segment the belief of its group.
  void share_beliefs() const {
    const std::vector<std::vector<double>> probabilities = weigh_jointly(choices_, bonds());
    for (const auto& [key, seat] : seats_) {
      if (seat.group() >= groups_.size()) continue;
      std::vector<Candidate> belief;
      for (const long day : choices_[seat.group()].days) {
        belief.push_back(seat.on(day));
        belief.back().log_odds = std::log(probabilities[seat.group()][belief.size() - 1]);
      }
      seat.placed().member->adopt(seat.placed().segment, std::move(belief));
    }
  }

 private:
  using Odds = std::function<double(long)>;
  /// The evidence between two groups, as odds on how many days the second is shifted beyond the first.
  struct Between {
    std::vector<Odds> pauses;
    std::vector<Odds> likenesses;
  };

  const Seat& seat_in(std::size_t group, const Placed& placed) {
    const Link& link = links_.at(placed.member)[placed.segment];
    return seats_.try_emplace({placed.member, placed.segment}, placed, link, group).first->second;
  }

  /// `by_beliefs` takes in what each segment's logger says of it, in place of the bonds.
  void sum_evidence(const Group& group, bool by_beliefs, DayChoice& choice) const {
    choice.log_odds.resize(choice.days.size());
    std::vector<double> sun(choice.days.size());
    const std::vector<double> voices = voices_of(group);
    for (std::size_t index = 0; index < voices.size(); ++index) {
      const Placed& placed = group.segments[index];
      const Seat& seat = seats_.at({placed.member, placed.segment});
      const std::span<const Candidate> by_sun = placed.member->search(placed.segment).days;
      for (std::size_t i = 0; i < choice.days.size(); ++i) {
        const Candidate clock = seat.on(choice.days[i]);
        const Candidate* lit = candidate_near(by_sun, clock.middle_utc_s);
        const Candidate* own =
            by_beliefs ? candidate_near(placed.segment_case().belief, clock.middle_utc_s) : &clock;
        sun[i] += lit != nullptr ? voices[index] * lit->log_odds : 0;
        choice.log_odds[i] += voices[index] * (own != nullptr ? own->log_odds : kRuledOut);
      }
    }
    if (group.segments.size() > 1) allow_for_common_error(sun, choice.log_odds);
  }

  /// A segment that is not open stays on its day. Null where it has no days.
  const Seat* seat_of(Member& member, std::size_t segment) {
    if (const auto seat = seats_.find({&member, segment}); seat != seats_.end()) return &seat->second;
    const Candidate* day = likeliest(member.logger_case().segments[segment].belief);
    if (day == nullptr) return nullptr;
    choices_.push_back({.days = {0}, .log_odds = {0}});
    return &seat_in(choices_.size() - 1, {&member, segment, day->middle_utc_s});
  }

  void add(std::vector<Odds> Between::* kind, std::size_t first, std::size_t second, const Odds& odds) {
    if (first == second || std::min(first, second) >= groups_.size()) return;
    (between_[std::minmax(first, second)].*kind).push_back(first < second ? odds : [odds](long apart) {
      return odds(-apart);
    });
  }

  void add_pauses(Member& member) {
    const Seat* before = nullptr;
    double undated_s = 0;
    for (std::size_t segment = 0; segment < member.size(); ++segment) {
      const Link& link = links_.at(&member)[segment];
      const Seat* after = seat_of(member, segment);
      if (link.out_of_order) before = nullptr;
      if (after == nullptr) {
        undated_s += link.length_s;
        continue;
      }
      if (before != nullptr) {
        add(&Between::pauses, before->group(), after->group(), [before, after, undated_s](long apart) {
          return std::log(
              pause_density(before->link(), before->on(0), after->link(), after->on(apart), undated_s));
        });
      }
      before = after;
      undated_s = 0;
    }
  }

  void add_likenesses(std::size_t group) {
    for (const Likeness& likeness : groups_[group].likenesses) {
      const Seat& seat = seats_.at({likeness.outsider.member, likeness.outsider.segment});
      add(&Between::likenesses, group, seat.group(), [&likeness, &seat](long apart) {
        const Candidate* lag = candidate_near(
            likeness.evidence.candidates, seat.placed().middle_utc_s + (kDay * static_cast<double>(apart)));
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
  std::map<const Member*, std::vector<Link>> links_;
  std::map<std::pair<const Member*, std::size_t>, Seat> seats_;
  std::vector<DayChoice> choices_;  ///< one for each group, and then one for each segment that is not open
  std::map<std::pair<std::size_t, std::size_t>, Between> between_;
};

}  // namespace

bool pool_undated(std::span<Member* const> members) {
  std::vector<Group> groups = group_undated(members);
  std::set<const Member*> open;
  bool shared = false;
  for (const Group& group : groups) {
    shared |= group.segments.size() > 1 || !group.likenesses.empty();
    for (const Placed& placed : group.segments) open.insert(placed.member);
  }
  if (!shared) return false;
  Pool(members, std::move(groups)).share_beliefs();
  for (Member* member : members) {
    if (open.contains(member)) member->solve_again();
  }
  return true;
}

}  // namespace sundial
