#include "timeline/fleet/fleet.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "evidence/weather/weather_composite.hpp"
#include "timeline/fleet/pooling.hpp"
#include "timeline/fleet/solved_rows.hpp"

namespace sundial {
namespace {

/// Stamps that nothing has tested are most often right, and otherwise out by daylight saving or by a zone.
constexpr double kUncheckedSd = 30 * kMinute;
constexpr double kUnknownZoneSd = 4 * kHour;
/// Beyond three, more neighbours hardly sharpen the site's weather.
constexpr float kEnoughNeighbours = 3;
/// A segment is matched again only once the weather in its window has grown by this much.
constexpr double kWorthAnotherLook = 1.15;

double time_sd_of(const Member& member, std::size_t segment) {
  const LoggerCase& logger_case = member.logger_case();
  const std::vector<Piece>& pieces = logger_case.timeline.segments[segment].pieces;
  const Piece& longest =
      *std::ranges::max_element(pieces, {}, [](const Piece& piece) { return piece.rows.size(); });
  if (std::isfinite(longest.time_margin_s[1])) return longest.time_margin_s[1] / 2;
  return logger_case.logger->deployment.zone ? kUncheckedSd : kUnknownZoneSd;
}

/// Where any row of a segment may lie.
Period reach_of(const SegmentCase& segment) {
  const double half_s = segment.track.length_s() / 2;
  return {.from_s = segment.window.from_s - half_s, .to_s = segment.window.to_s + half_s};
}

class Fleet {
 public:
  Fleet(std::span<Member* const> members, const Progress& progress)
      : members_(members), progress_(&progress) {
    for (Member* member : members) {
      for (std::size_t segment = 0; segment < member->size(); ++segment)
        places_.push_back({.member = member, .segment = segment});
    }
  }

  /// Checks stamps against the other loggers' of the same standing or better. Agreement among equals adds no
  /// confidence: they may all have been set from one wrong computer.
  void check_stamps(bool unchecked) {
    const auto takes_part = [unchecked](const Place& p) {
      return unchecked ? p.member->is_unchecked(p.segment)
                       : !p.member->is_open(p.segment) && !p.member->is_unchecked(p.segment);
    };
    Composite equals;
    std::vector<Place*> parties;
    for (Place& place : places_) {
      if (!takes_part(place)) continue;
      parties.push_back(&place);
    }
    if (parties.size() < 2) return;
    for (const Place* place : parties) equals.add(place->weather());
    // Every log meets the others as they were, so that the order of the files changes nothing.
    for (const Place* place : parties) {
      if (!place->member->logger_case().segments[place->segment].audit) continue;
      const Composite::Part own = place->weather();
      const Period span = own.span;
      equals.remove(own);
      const bool several = equals.logger_hours(span, 2) > 1.5 * equals.logger_hours(span, 1);
      place->member->check(place->segment, equals.record(name_for(*place->member), around(span)),
                           several ? Authority::kMajority : Authority::kPeer);
      equals.add(own);
      tell_progress();
    }
  }

  /// Dates what can be dated from the segments that are, and checks untested stamps against them, until no
  /// more come. A segment joins the composite only once its date is settled, so nothing is dated by its own
  /// echo. False where none joined.
  bool spread(bool from_unchecked) {
    bool any = false;
    while (enlist(from_unchecked)) {
      any = true;
      WeatherRecord record = composite_.record("");
      if (check_untested(record)) record = composite_.record("");
      consult(std::move(record));
    }
    return any;
  }

  /// Where segments stay open, learns from their loggers' dated ones how good a match to expect, and looks
  /// again. An overlap of a day can then settle a date, and one that fails to match rule it out.
  void look_closer() {
    std::set<const Member*> proven;
    for (const Place& place : places_) {
      if (!place.enlisted || place.member->open_count() == 0 || proven.contains(place.member)) continue;
      const Composite::Part own = place.weather();
      composite_.remove(own);
      if (place.member->prove_match(place.segment, composite_.record("", own.span)))
        proven.insert(place.member);
      composite_.add(own);
    }
    if (proven.empty()) return;
    for (Place& place : places_) {
      if (proven.contains(place.member) && place.member->is_open(place.segment)) place.hours_seen = 0;
    }
    consult(composite_.record(""));
    spread(true);
  }

 private:
  struct Place {
    Member* member = nullptr;
    std::size_t segment = 0;
    bool enlisted = false;
    double hours_seen = 0;

    [[nodiscard]] Composite::Part weather() const {
      return {dated_samples(member->logger_case(), segment), time_sd_of(*member, segment)};
    }
    [[nodiscard]] bool overlaps(Period period) const {
      const std::vector<Piece>& pieces = member->logger_case().timeline.segments[segment].pieces;
      return pieces.front().utc_first_s < period.to_s && pieces.back().utc_last_s > period.from_s;
    }
  };

  static Period around(Period span) { return {.from_s = span.from_s - kYear, .to_s = span.to_s + kYear}; }

  [[nodiscard]] std::string name_for(const Member& member) const {
    if (members_.size() > 2) return "the other loggers";
    return members_[members_.front() == &member ? 1 : 0]->logger_case().logger->name;
  }

  /// The sun checks a clock's time of day, and its date only roughly. So on whole days a logger that saw the
  /// sun is no better than one that did not. Adds to `challenged` the segment that stands alone for its date.
  Authority authority_on_dates(Period period, double later_s, std::set<const Place*>& challenged) const {
    std::vector<const Place*> witnesses;
    bool rests_on_stamps = false;
    for (const Place& place : places_) {
      if (!place.enlisted) continue;
      const bool own_date = place.member->has_own_date(place.segment);
      rests_on_stamps |= own_date;
      if (!place.overlaps(period)) continue;
      if (place.member->rules_out(place.segment, later_s)) return Authority::kTrusted;
      if (own_date) witnesses.push_back(&place);
    }
    if (!rests_on_stamps) return Authority::kTrusted;
    if (witnesses.size() == 1) challenged.insert(witnesses.front());
    return witnesses.size() > 1 ? Authority::kMajority : Authority::kPeer;
  }

  /// Checks untested stamps against the composite's record. A date that they challenge is checked against
  /// them in turn, and its rows leave the composite if it is then in doubt. True where the composite may have
  /// changed.
  bool check_untested(WeatherRecord& record) {
    std::set<const Place*> challenged;
    const DateAuthority on_dates = [&](Period period, double later_s) {
      return authority_on_dates(period, later_s, challenged);
    };
    Composite untested;
    for (Place& place : places_) {
      if (place.enlisted || !place.member->is_unchecked(place.segment) || !has_news(place)) continue;
      untested.add(place.weather());
      record.name = name_for(*place.member);
      place.member->check(place.segment, record, Authority::kTrusted, on_dates);
    }
    if (challenged.empty()) return false;

    for (const Place* place : challenged) {
      composite_.remove(place->weather());
      place->member->check(place->segment, untested.record(name_for(*place->member)), Authority::kPeer);
      if (!place->member->is_open(place->segment)) composite_.add(place->weather());
    }
    return true;
  }

  /// Matches each open segment for which the record holds news.
  void consult(WeatherRecord record) {
    for (Member* member : members_) {
      std::vector<std::size_t> open;
      record.name = name_for(*member);
      for (Place& place : places_) {
        if (place.member == member && !place.enlisted && member->is_open(place.segment) && has_news(place))
          open.push_back(place.segment);
      }
      if (open.empty()) continue;
      member->consult(record, open);
      tell_progress();
    }
  }

  bool enlist(bool unchecked_too) {
    const auto waits = [](const Place& p) {
      return !p.enlisted && (p.member->is_open(p.segment) || p.member->is_unchecked(p.segment));
    };
    const auto is_open = [](const Place& p) { return p.member->is_open(p.segment); };
    if (unchecked_too ? std::ranges::none_of(places_, is_open) : std::ranges::none_of(places_, waits))
      return false;
    bool any = false;
    for (Place& place : places_) {
      if (place.enlisted || is_open(place) || (!unchecked_too && waits(place))) continue;
      composite_.add(place.weather());
      place.enlisted = any = true;
    }
    return any;
  }

  bool has_news(Place& place) const {
    const double hours = composite_.logger_hours(
        reach_of(place.member->logger_case().segments[place.segment]), kEnoughNeighbours);
    if (hours <= kWorthAnotherLook * place.hours_seen) return false;
    place.hours_seen = hours;
    return true;
  }

  /// The number of rounds is not known beforehand, so the share approaches 1 and never reaches it.
  void tell_progress() {
    ++steps_;
    if (*progress_)
      (*progress_)("Comparing the loggers", steps_ / (steps_ + static_cast<double>(members_.size())));
  }

  std::span<Member* const> members_;
  const Progress* progress_;
  std::vector<Place> places_;
  Composite composite_;
  double steps_ = 0;
};

}  // namespace

void spread_through_fleet(std::span<Member* const> members, const Progress& progress) {
  if (members.size() < 2) return;
  Fleet fleet(members, progress);
  fleet.check_stamps(false);
  fleet.spread(false);
  fleet.check_stamps(true);
  fleet.spread(true);
  fleet.look_closer();
  // Segments that the pool settles may date others, and calibrate their own loggers for a second try.
  const auto pool = [members] {
    for (Member* member : members) member->calibrate_again();
    return pool_undated(members);
  };
  if (pool() && fleet.spread(true)) pool();
}

}  // namespace sundial
