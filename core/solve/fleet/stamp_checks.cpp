#include "solve/fleet/stamp_checks.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <set>
#include <utility>

#include "base/priors.hpp"
#include "evidence/weather/weather_composite.hpp"
#include "solve/link_times.hpp"
#include "solve/time_margins.hpp"

namespace sundial {
namespace {

/// A link that has a date to compare: that of its stamps, or a settled one.
struct Party {
  LoggerSolver* logger = nullptr;
  std::size_t index = 0;
  std::size_t logger_number = 0;
  Period span;
  DayProfile error;  ///< what its own evidence leaves open of its time of day

  [[nodiscard]] const Link& link() const { return logger->link(index); }
  [[nodiscard]] const SegmentState& segment() const { return logger->state().segment_of(link()); }
  [[nodiscard]] Composite::Part weather() const {
    return {solved_weather(link()), link().day()->clock.middle_sd_s};
  }

  /// The odds that its true date lies so many days later.
  [[nodiscard]] double date_odds(int days) const {
    const ChainLink& chain = link().chain;
    const auto day = static_cast<std::ptrdiff_t>(*chain.chosen) + days;
    return day < 0 || day >= std::ssize(chain.days)
               ? prior::kReferenceDate
               : chain.probabilities[static_cast<std::size_t>(day)] / chain.probabilities[*chain.chosen];
  }
};

std::vector<Party> parties_of(std::span<LoggerSolver* const> loggers) {
  std::vector<Party> parties;
  for (std::size_t number = 0; number < loggers.size(); ++number) {
    LoggerSolver* logger = loggers[number];
    for (std::size_t index = 0; index < logger->size(); ++index) {
      const Link& link = logger->link(index);
      const std::unique_ptr<TimeOfDay>& time = logger->state().segment_of(link).time;
      if (link.day() == nullptr || (!time && logger->is_open(index))) continue;
      const auto as_dated = [&](double error_s) {
        return prior::mixture(prior::kSiteOffsetS, error_s, link.day()->clock.middle_sd_s);
      };
      parties.push_back(
          {logger,
           index,
           number,
           {solved_s(link, link.track.clock_s.front()), solved_s(link, link.track.clock_s.back())},
           time ? remaining_error(*time) : DayProfile(as_dated)});
    }
  }
  return parties;
}

/// Loggers that were launched from one computer share its error, so their agreement alone confirms nothing.
Counterpart counterpart_of(std::vector<const Party*> peers, std::string name) {
  std::set<std::size_t> loggers;
  for (const Party* peer : peers) loggers.insert(peer->logger_number);
  const double all_alike =
      std::pow(prior::kAnotherAlike, std::min(static_cast<double>(loggers.size()) - 1, 4.0));
  // The sensors of one site share its shade and its weather, so all of them count as one.
  const auto tested = static_cast<double>(
      std::ranges::count_if(peers, [](const Party* peer) { return !peer->error.empty(); }));
  const DayProfile error([&](double error_s) {
    double likelihood = 1;
    for (const Party* peer : peers)
      likelihood *= std::pow(peer->error.at(error_s), 1 / std::max(tested, 1.0));
    return likelihood;
  });
  const bool dated_otherwise = std::ranges::any_of(peers, [](const Party* peer) {
    return !peer->segment().notes.empty() || (peer->link().day()->backed_by & kFromOtherRecords) != 0;
  });
  const auto date_odds = [peers = std::move(peers), all_alike](int days) {
    double least = 1;
    for (const Party* peer : peers) least = std::min(least, peer->date_odds(days));
    return least * all_alike;
  };
  return {kFromNeighbour,
          std::move(name),
          error,
          all_alike,
          date_odds,
          prior::kOneComputer,
          dated_otherwise ? 0 : prior::kOneComputer};
}

/// The part of a link that one launch recorded, as each launch may have set the clock anew.
struct Launch {
  const Party* party = nullptr;
  Period span;
  NeighbourFit fit;
};

std::vector<Launch> launches_of(std::span<const Party> parties) {
  // Fewer days than this show too little weather to stand alone.
  constexpr double kShortest = 10 * kDay;
  std::vector<Launch> launches;
  for (const Party& party : parties) {
    launches.push_back({&party, party.span});
    const Link& link = party.link();
    for (std::size_t span = link.spans.begin + 1; party.segment().time && span < link.spans.end; ++span) {
      const Break& at = party.segment().time->problem().breaks[span];
      const double at_s =
          solved_s(link, link.track.clock_s[party.segment().raw.rows.begin + at.row - link.track.rows.begin]);
      if (!at.relaunch || at_s < launches.back().span.from_s + kShortest ||
          at_s > party.span.to_s - kShortest)
        continue;
      launches.back().span.to_s = at_s;
      launches.push_back({&party, {at_s, party.span.to_s}});
    }
  }
  return launches;
}

void compare_temperatures(std::span<Launch> launches) {
  std::deque<std::vector<double>> times_s;
  std::deque<std::vector<float>> celsius;
  std::vector<TemperatureSeries> series;
  const Party* sampled = nullptr;
  for (const Launch& launch : launches) {
    if (std::exchange(sampled, launch.party) != launch.party) {
      Samples samples = samples_of(sampled->link().track, Quantity::kTemperature, 15 * kMinute);
      for (double& time_s : samples.clock_s) time_s = solved_s(sampled->link(), time_s);
      times_s.push_back(std::move(samples.clock_s));
      celsius.emplace_back(samples.values.begin(), samples.values.end());
    }
    const auto first = std::ranges::lower_bound(times_s.back(), launch.span.from_s);
    const std::span<const double> held_s(
        first, std::ranges::lower_bound(first, times_s.back().end(), launch.span.to_s));
    series.push_back({held_s,
                      std::span(celsius.back()).subspan(first - times_s.back().begin(), held_s.size()),
                      sampled->logger_number});
  }
  std::vector<NeighbourFit> fits = compare_neighbours(series);
  for (std::size_t i = 0; i < fits.size(); ++i) launches[i].fit = std::move(fits[i]);
}

/// Whether the temperatures leave room for a step within the link: they fit at two lags.
bool may_hold_a_step(const NeighbourFit& fit) {
  constexpr double kFits = 5;
  const std::span<const float> fits = fit.log_likelihood;
  // A slow sensor's one lag is many hours wide, so a second lag counts only beyond a dip.
  const double least = fits.empty() ? 0 : std::max<double>(kFits, std::ranges::max(fits) / 2);
  std::size_t peaks = 0;
  bool in_peak = false;
  for (const float one : fits) {
    if (one > least && !in_peak) ++peaks;
    in_peak = one > (in_peak ? least / 2 : least);
  }
  return peaks > 1;
}

/// The weather that the site's loggers saw, put together only if it is asked for.
class SiteWeather {
 public:
  explicit SiteWeather(std::span<const Party> parties) : parties_(parties) {}

  /// That of the other loggers, within a year of a link.
  WeatherRecord record_without(const Party& party, const std::string& name) {
    if (!all_) {
      all_.emplace();
      for (const Party& other : parties_) all_->add(other.weather());
    }
    std::vector<Composite::Part> own;
    for (const Party& other : parties_) {
      if (other.logger == party.logger) all_->remove(own.emplace_back(other.weather()));
    }
    WeatherRecord record = all_->record(name, {party.span.from_s - kYear, party.span.to_s + kYear});
    for (const Composite::Part& part : own) all_->add(part);
    return record;
  }

 private:
  std::span<const Party> parties_;
  std::optional<Composite> all_;
};

/// The links of other loggers in which a stretch found its weather.
std::vector<const Party*> matched_in(std::span<const Party> parties, const Party& own,
                                     const MatchedStretch& stretch) {
  constexpr std::size_t kEnough = 10;
  const double from_s = std::max(own.span.from_s, stretch.sure.from_s) - stretch.ahead_s;
  const double to_s = std::min(own.span.to_s, stretch.sure.to_s) - stretch.ahead_s;
  const auto shared_s = [&](const Party* other) {
    return std::min(to_s, other->span.to_s) - std::max(from_s, other->span.from_s);
  };
  std::vector<const Party*> others;
  for (const Party& other : parties) {
    if (other.logger != own.logger) others.push_back(&other);
  }
  std::ranges::stable_sort(others, std::greater(), shared_s);
  // A link that only touches the stretch had no part in the match.
  const double least_s = std::min(shared_s(others.front()), shared_s(others.front()) / 3);
  std::erase_if(others, [&](const Party* other) { return shared_s(other) < least_s; });
  others.resize(std::min(others.size(), kEnough));
  return others;
}

}  // namespace

std::string name_of_others(std::span<LoggerSolver* const> loggers, const LoggerSolver& logger) {
  return loggers.size() > 2 ? "the other loggers"
                            : loggers[loggers.front() == &logger ? 1 : 0]->state().logger->name;
}

void check_stamps(std::span<LoggerSolver* const> loggers, const Progress& progress) {
  const std::vector<Party> parties = parties_of(loggers);
  // A reference has shown the same weather already.
  const auto wants_check = [](const Party& party) {
    return party.segment().time &&
           std::ranges::none_of(party.segment().other_offsets,
                                [](const OffsetEvidence& one) { return one.source == kFromReference; });
  };
  if (std::ranges::none_of(parties, wants_check) || parties.front().logger == parties.back().logger) return;
  std::vector<Launch> launches = launches_of(parties);
  compare_temperatures(launches);
  SiteWeather site(parties);
  for (const Party& party : parties) {
    if (!wants_check(party)) continue;
    if (progress)
      progress("Comparing the loggers",
               static_cast<double>(&party - parties.data()) / static_cast<double>(parties.size()));
    const std::string name = name_of_others(loggers, *party.logger);
    const auto own = std::ranges::equal_range(launches, &party, {}, &Launch::party);
    // So few peers cannot outvote a date, nor rule out one beyond their reach.
    const std::size_t peers = std::ranges::max_element(own, {}, [](const Launch& one) {
                                return one.fit.peers.size();
                              })->fit.peers.size();
    std::vector<MatchedStretch> stretches;
    if (peers <= 2 || std::ranges::any_of(own, may_hold_a_step, &Launch::fit))
      stretches = party.logger->stretches_in(party.index, site.record_without(party, name));
    if (stretches.size() > 1 ||
        (!stretches.empty() &&
         (peers == 0 || (peers <= 2 && std::abs(stretches.front().ahead_s) > kDay / 2)))) {
      party.logger->add(party.index, stretches, [&](const MatchedStretch& stretch) {
        return counterpart_of(matched_in(parties, party, stretch), name);
      });
      continue;
    }
    for (const Launch& launch : own) {
      std::vector<const Party*> others;
      for (const std::size_t peer : launch.fit.peers) others.push_back(launches[peer].party);
      if (!others.empty())
        party.logger->add(party.index, launch.span, launch.fit, counterpart_of(std::move(others), name));
    }
  }
  for (LoggerSolver* logger : loggers) logger->solve_again();
}

}  // namespace sundial
