#include "solve/fleet/logger_solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/priors.hpp"
#include "evidence/weather/warmth.hpp"
#include "evidence/weather/weather_chance.hpp"
#include "solve/link_times.hpp"
#include "solve/margins.hpp"
#include "solve/own_evidence.hpp"
#include "solve/solver.hpp"
#include "solve/time_margins.hpp"

namespace sundial {
namespace {

/// Odds of 20 to 1 for the chosen day, where that day is then as likely, make a match.
constexpr double kMatchLogOdds = 3;
constexpr double kMatchProbability = 0.95;
/// Shorter than this, a counter that has been matched as a whole has nothing more to show week by week.
constexpr double kWorthChecking = 20 * kDay;
/// A weaker match than this, as Fisher's z, is too near chance to set what to expect.
constexpr double kLeastProvenMatch = 0.25;

Counterpart counterpart_of(const PreparedReference& reference, const WeatherRecord& record) {
  return {.name = record.name,
          .error = reference.error,
          .zone_odds = prior::kReferenceZone,
          .date_odds = [](int) { return prior::kReferenceDate; }};
}

}  // namespace

double support(const Link& link, const Evidence& evidence) {
  const Candidate* there =
      link.day() != nullptr ? candidate_near(evidence.candidates, link.day()->clock.middle_utc_s) : nullptr;
  return there != nullptr ? there->log_odds : -kInfinity;
}

const Match* best_match(const Link& link) {
  const Match* best = nullptr;
  for (const auto& [reference, match] : link.external.weather) {
    if (match.score.empty()) continue;
    if (best == nullptr || support(link, match.evidence) > support(link, best->evidence)) best = &match;
  }
  return best;
}

LoggerSolver::LoggerSolver(LoggerState state)
    : state_(std::move(state)), open_when_calibrated_(open_count()) {}

bool LoggerSolver::is_open(std::size_t index) const {
  return !is_settled(link(index).chain) ||
         (state_.position_slip && state_.position_slip->days > 1 && link(index).external.weather.empty());
}

bool LoggerSolver::is_untested(std::size_t index) const {
  const std::unique_ptr<TimeOfDay>& time = state_.segment_of(link(index)).time;
  const std::size_t span = link(index).spans.begin;
  return time && could_miss_s(*time, span, time->problem().start_s(span)) > kWidestKeptMargin;
}

std::size_t LoggerSolver::open_count() const {
  std::size_t count = 0;
  for (std::size_t index = 0; index < size(); ++index) count += is_open(index) ? 1 : 0;
  return count;
}

Search LoggerSolver::search(std::size_t index) const {
  constexpr double kLoosest = 2 * kHour;
  Search search{.window = link(index).window};
  for (const Evidence& evidence : link(index).evidence) {
    if (evidence.source == kFromSun && !evidence.candidates.empty() &&
        likeliest(evidence.candidates)->middle_sd_s < kLoosest)
      search.days = evidence.candidates;
  }
  return search;
}

Probe LoggerSolver::probe(std::size_t index, Detail detail) const {
  const Track& track = link(index).track;
  WeatherSamples samples = weather_samples(track);
  const Candidate* by_sun = likeliest(search(index).days);
  const double rate = by_sun != nullptr ? by_sun->rate : daily_cycle_rate(samples[kTemperatureSignal]);
  Probe probe = probe_of(std::move(samples), track.middle_s(), rate, detail);
  probe.proven_match = proven_match_;
  return probe;
}

/// Searches the references for each link that is open, or whose stamps the sun can time afresh.
void LoggerSolver::match(std::span<const PreparedReference* const> references) {
  std::vector<std::map<Detail, Probe>> probes(size());
  std::vector<std::pair<std::size_t, Comparison>> comparisons;
  for (std::size_t index = 0; index < size(); ++index) {
    Link& one = state_.links[index];
    if ((!is_open(index) && search(index).days.empty()) || one.external.weather.contains(references.front()))
      continue;
    const Detail detail = detail_of(weather_samples(one.track));
    for (const PreparedReference* reference : references) {
      for (const auto& [entry, matcher] : reference->matchers) {
        Evidence& answer = one.external.by_kind[entry][reference] = matcher->answer(one.track, search(index));
        answer.source = entry->source;
      }
      const WeatherRecord* record = reference->record_for(detail);
      if (record == nullptr) continue;
      if (!probes[index].contains(record->detail))
        probes[index][record->detail] = probe(index, record->detail);
      const Comparison& comparison =
          comparisons.emplace_back(index, Comparison(probes[index][record->detail], *record)).second;
      one.external.weather[reference] = match_weather(comparison, search(index));
    }
  }
  solve_dates();
  for (const auto& [index, comparison] : comparisons) overlay(state_.links[index], comparison);
}

void LoggerSolver::consult(std::span<const PreparedReference* const> references) {
  if (references.empty()) return;
  match(references);
  for (std::size_t index = 0; index < size(); ++index) {
    const Detail detail = detail_of(weather_samples(link(index).track));
    for (const PreparedReference* reference : references) {
      const WeatherRecord* record = reference->record_for(detail);
      const std::vector<MatchedStretch> stretches =
          record != nullptr ? stretches_in(index, *record) : std::vector<MatchedStretch>();
      if (stretches.empty()) continue;
      add(index, stretches, [&](const MatchedStretch&) { return counterpart_of(*reference, *record); });
      checked_by_.insert(reference);
      break;
    }
  }
  if (solve_again()) match(references);
}

void LoggerSolver::consult(const WeatherRecord& neighbours, std::span<const std::size_t> indices) {
  std::vector<Probe> probes;
  for (const std::size_t index : indices) {
    probes.push_back(probe(index, neighbours.detail));
    state_.links[index].external.weather[nullptr] =
        match_weather(Comparison(probes.back(), neighbours), search(index));
  }
  solve_dates();
  for (std::size_t i = 0; i < indices.size(); ++i)
    overlay(state_.links[indices[i]], Comparison(probes[i], neighbours));
}

std::vector<MatchedStretch> LoggerSolver::stretches_in(std::size_t index, const WeatherRecord& record) {
  Link& one = state_.links[index];
  const SegmentState& segment = state_.segment_of(one);
  if (one.day() == nullptr || (!segment.time && (is_open(index) || one.track.length_s() < kWorthChecking)))
    return {};
  WeatherSamples samples = solved_weather(one);
  const Period span = span_of(samples);
  if (!(span.from_s < span.to_s) || std::max(detail_of(samples), record.detail) != record.detail) return {};
  const double middle_s = (span.from_s + span.to_s) / 2;
  const Probe solved = probe_of(std::move(samples), middle_s, 1, record.detail);
  const Comparison comparison(solved, record);
  const bool timed = segment.time ? segment.time->problem().noons || !segment.time->agreeing_notes().empty()
                                  : (one.day()->timed_by & (kFromSun | kFromAnchors | kFromUser)) != 0;
  std::vector<MatchedStretch> stretches = find_stretches(comparison, middle_s, timed);
  if (stretches.empty() || !segment.time) return stretches;
  const auto length_s = [span](const MatchedStretch& s) {
    return std::min(s.sure.to_s, span.to_s) - std::max(s.sure.from_s, span.from_s);
  };
  state_.segments[one.segment].overlays =
      overlay_plots(comparison, middle_s - std::ranges::max(stretches, {}, length_s).ahead_s);
  return stretches;
}

void LoggerSolver::add(std::size_t index, std::span<const MatchedStretch> stretches,
                       const std::function<Counterpart(const MatchedStretch&)>& counterpart_in) {
  SegmentState& segment = state_.segments[link(index).segment];
  // Notes that lie on one line have shown that a counter ran on.
  if (!segment.time && !link(index).own.offers.empty() &&
      link(index).own.offers.front().line.fixes.size() > 1)
    return;
  for (const Break& one : breaks_between(stretches, state_, link(index))) {
    segment.other_breaks.push_back(one);
    has_news_ = true;
  }
  if (!segment.time) return;
  for (const MatchedStretch& stretch : stretches)
    segment.other_offsets.push_back(evidence_from(stretch, state_, link(index), counterpart_in(stretch)));
  has_news_ = true;
}

void LoggerSolver::add(std::size_t index, Period span, const NeighbourFit& fit, const Counterpart& other) {
  state_.segments[link(index).segment].other_offsets.push_back(
      evidence_from(fit, span, state_, link(index), other));
  has_news_ = true;
}

bool LoggerSolver::solve_again() {
  if (!std::exchange(has_news_, false)) return false;
  sundial::solve_again(state_);
  return true;
}

bool LoggerSolver::prove_match(std::size_t index, const WeatherRecord& neighbours) {
  if (link(index).day() == nullptr || neighbours.grid.hours == 0) return false;
  const Probe own = probe(index, neighbours.detail);
  const std::optional<double> strength =
      strength_of(Comparison(own, neighbours).at(link(index).day()->clock.middle_utc_s, own.all_hours()));
  if (strength > kLeastProvenMatch) proven_match_ = strength;
  return strength.has_value();
}

void LoggerSolver::adopt(std::size_t index, std::vector<Candidate> belief) {
  state_.links[index].pooled = std::move(belief);
}

void LoggerSolver::calibrate_again() {
  const std::size_t open = open_count();
  if (open == 0 || open == std::exchange(open_when_calibrated_, open)) return;
  share_calibration(state_);
  solve_dates();
}

void LoggerSolver::solve_dates() { sundial::solve_dates(state_); }

void LoggerSolver::overlay(Link& link, const Comparison& comparison) {
  const Match* best = best_match(link);
  if (best == nullptr || link.day() == nullptr || best->evidence.name != comparison.record().name) return;
  link.external.overlaid_at_s = link.day()->clock.middle_utc_s;
  link.external.overlays = overlay_plots(comparison, link.external.overlaid_at_s);
}

bool LoggerSolver::matched(const PreparedReference& reference) const {
  if (checked_by_.contains(&reference)) return true;
  for (const Link& one : state_.links) {
    const ExternalEvidence& external = one.external;
    if (chosen_probability(one.chain) < kMatchProbability) continue;
    if (external.weather.contains(&reference) &&
        support(one, external.weather.at(&reference).evidence) >= kMatchLogOdds)
      return true;
    for (const auto& [entry, answers] : external.by_kind) {
      if (answers.contains(&reference) && support(one, answers.at(&reference)) >= kMatchLogOdds) return true;
    }
  }
  return false;
}

LoggerState LoggerSolver::finish() && {
  // A fair chance of a match somewhere is enough for the year, since the margins then tell of the doubt.
  constexpr double kFairChance = 0.02;
  const auto is_borne_out = [&](const Link& one) {
    return chosen_probability(one.chain) >= kFairChance &&
           std::ranges::any_of(external_evidence(state_, one),
                               [&](const Evidence& evidence) { return support(one, evidence) >= 1; });
  };
  state_.year_unknown = state_.year_from_search && std::ranges::none_of(state_.links, is_borne_out);
  return std::move(state_);
}

}  // namespace sundial
