#include "solve/fleet/fleet.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "evidence/weather/weather_composite.hpp"
#include "solve/fleet/pooling.hpp"
#include "solve/fleet/stamp_checks.hpp"
#include "solve/link_times.hpp"

namespace sundial {
namespace {

/// Beyond three, more neighbours hardly sharpen the site's weather.
constexpr float kEnoughNeighbours = 3;
/// A link is matched again only once the weather in its window has grown by this much.
constexpr double kWorthAnotherLook = 1.15;

/// Dates the open links of a site from those that are settled.
class Fleet {
 public:
  Fleet(std::span<LoggerSolver* const> loggers, const Progress& progress)
      : loggers_(loggers), progress_(&progress) {
    for (LoggerSolver* logger : loggers) {
      for (std::size_t index = 0; index < logger->size(); ++index)
        places_.push_back({.logger = logger, .index = index});
    }
  }

  /// Goes on until no more are settled. A link joins the composite only once its date is settled, so nothing
  /// is dated by its own echo. False where none joined.
  bool spread(bool from_untested) {
    bool any = false;
    while (enlist(from_untested)) {
      any = true;
      consult();
    }
    return any;
  }

  /// Where links stay open, learns from their loggers' dated ones how good a match to expect, and looks
  /// again. An overlap of a day can then settle a date, and one that fails to match rule it out.
  void look_closer() {
    std::set<const LoggerSolver*> proven;
    for (const Place& place : places_) {
      if (!place.weather || place.logger->open_count() == 0 || proven.contains(place.logger)) continue;
      composite_.remove(*place.weather);
      if (place.logger->prove_match(place.index, composite_.record("", place.weather->span)))
        proven.insert(place.logger);
      composite_.add(*place.weather);
    }
    if (proven.empty()) return;
    for (Place& place : places_) {
      if (proven.contains(place.logger)) place.hours_seen = 0;
    }
    consult();
    spread(true);
  }

  /// A counter may have stood still, and then only a part of it has matched. Cuts those, and is true if any.
  bool cut_counters() {
    for (const Place& place : places_) {
      const Link& link = place.logger->link(place.index);
      if (!link.external.weather.contains(nullptr) || place.logger->state().segment_of(link).time) continue;
      if (place.weather) composite_.remove(*place.weather);
      place.logger->add(place.index,
                        place.logger->stretches_in(place.index, composite_.record("", place.reach())), {});
      if (place.weather) composite_.add(*place.weather);
    }
    return std::ranges::count_if(loggers_, &LoggerSolver::solve_again) > 0;
  }

 private:
  struct Place {
    LoggerSolver* logger = nullptr;
    std::size_t index = 0;
    std::optional<Composite::Part> weather;  ///< once it has joined the composite
    double hours_seen = 0;

    [[nodiscard]] bool is_open() const { return logger->is_open(index); }
    /// Where any of its rows may lie.
    [[nodiscard]] Period reach() const {
      const Link& link = logger->link(index);
      return {link.window.from_s - (link.track.length_s() / 2),
              link.window.to_s + (link.track.length_s() / 2)};
    }
    /// Stamps that their neighbours have been set against have no more to gain from them.
    [[nodiscard]] bool wants_match() const {
      return !weather && is_open() && logger->state().segment_of(logger->link(index)).other_offsets.empty();
    }
  };

  /// Matches each open link for which the composite holds news.
  void consult() {
    WeatherRecord record = composite_.record("");
    for (auto place = places_.begin(); place != places_.end();) {
      LoggerSolver* logger = place->logger;
      std::vector<std::size_t> open;
      for (; place != places_.end() && place->logger == logger; ++place) {
        if (place->wants_match() && has_news(*place)) open.push_back(place->index);
      }
      if (open.empty()) continue;
      record.name = name_of_others(loggers_, *logger);
      logger->consult(record, open);
      // The number of rounds is not known beforehand, so the share approaches 1 and never reaches it.
      ++steps_;
      if (*progress_)
        (*progress_)("Dating from the other loggers",
                     steps_ / (steps_ + static_cast<double>(loggers_.size())));
    }
  }

  bool enlist(bool untested_too) {
    if (std::ranges::none_of(places_, &Place::wants_match)) return false;
    bool any = false;
    for (Place& place : places_) {
      if (place.weather || place.is_open() || (!untested_too && place.logger->is_untested(place.index)))
        continue;
      const Link& link = place.logger->link(place.index);
      composite_.add(place.weather.emplace(solved_weather(link), link.day()->clock.middle_sd_s));
      any = true;
    }
    return any;
  }

  bool has_news(Place& place) const {
    const double hours = composite_.logger_hours(place.reach(), kEnoughNeighbours);
    if (hours <= kWorthAnotherLook * place.hours_seen) return false;
    place.hours_seen = hours;
    return true;
  }

  std::span<LoggerSolver* const> loggers_;
  const Progress* progress_;
  std::vector<Place> places_;
  Composite composite_;
  double steps_ = 0;
};

}  // namespace

void solve_fleet(std::span<LoggerSolver* const> loggers, const Progress& progress) {
  if (loggers.size() < 2) return;
  check_stamps(loggers, progress);
  std::optional<Fleet> fleet;
  for (const bool first : {true, false}) {
    fleet.emplace(loggers, progress);
    fleet->spread(false);
    fleet->spread(true);
    if (!first || !fleet->cut_counters()) break;
  }
  fleet->look_closer();
  // Links that the pool settles may date others, and calibrate their own loggers for a second try.
  const auto pool = [loggers] {
    for (LoggerSolver* logger : loggers) logger->calibrate_again();
    return pool_undated(loggers);
  };
  if (pool() && fleet->spread(true)) pool();
}

}  // namespace sundial
