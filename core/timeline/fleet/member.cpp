#include "timeline/fleet/member.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "evidence/weather/warmth.hpp"
#include "evidence/weather/weather_chance.hpp"
#include "timeline/loose_dates.hpp"
#include "timeline/own_evidence.hpp"
#include "timeline/sun_opinion.hpp"

namespace sundial {
namespace {

/// Odds of 20 to 1 for the chosen day, where that day is then as likely, make a match.
constexpr double kMatchLogOdds = 3;
constexpr double kMatchProbability = 0.95;
/// Whoever gives a record in place of dates expects the log to lie within it, and is right nine times in ten.
constexpr double kOutsideLogOdds = -2.3;
/// Shorter than two of a check's blocks, a segment that has been matched as a whole has nothing more to show.
constexpr double kWorthChecking = 20 * kDay;

/// A weaker match than this, as Fisher's z, is too near chance to set what to expect.
constexpr double kLeastProvenMatch = 0.25;

const Evidence* evidence_in(const Match& match) { return &match.evidence; }
const Evidence* evidence_in(const Evidence& evidence) { return &evidence; }

template <typename Answers>
void append_average(std::vector<Evidence>& evidence, const Answers& answers) {
  std::vector<const Evidence*> heard;
  for (const auto& [origin, answer] : answers) {
    if (!evidence_in(answer)->candidates.empty()) heard.push_back(evidence_in(answer));
  }
  if (!heard.empty()) evidence.push_back(average_of(heard));
}

Sources sources_of(const SolvedSegment& segment) {
  Sources sources = 0;
  for (const Piece& piece : segment.pieces) sources |= piece.sources;
  return sources;
}

void leave_undated(SolvedSegment& segment) {
  segment.rivals.clear();
  for (Piece& piece : segment.pieces) piece = piece.undated();
}

}  // namespace

Member::Member(LoggerCase logger_case) : case_(std::move(logger_case)) {
  for (const SegmentCase& segment : case_.segments) heard_.push_back({.own_count = segment.evidence.size()});
  solve(case_);
  open_when_calibrated_ = open_count();
}

bool Member::is_dated(std::size_t segment) const {
  return std::ranges::any_of(case_.timeline.segments[segment].pieces, [](const Piece& piece) {
    return piece.status > Status::kUnchecked && piece.date_margin_days == 0;
  });
}

bool Member::is_unchecked(std::size_t segment) const {
  return std::ranges::any_of(case_.timeline.segments[segment].pieces,
                             [](const Piece& piece) { return piece.status == Status::kUnchecked; });
}

bool Member::has_own_date(std::size_t segment) const {
  constexpr Sources kOthers = kFromUser | kFromAnchors | kFromWitnesses;
  return case_.segments[segment].audit && heard_[segment].checked_by == nullptr &&
         (sources_of(case_.timeline.segments[segment]) & kOthers) == 0;
}

bool Member::rules_out(std::size_t segment, double later_s) const {
  if (!has_own_date(segment) && (sources_of(case_.timeline.segments[segment]) & kFromNeighbour) == 0)
    return true;
  const auto& sun = case_.segments[segment].own->sun;
  const Candidate* day = chosen(segment);
  return sun && day != nullptr &&
         sun->candidate_near(day->middle_utc_s + later_s).log_odds <
             sun->candidate_near(day->middle_utc_s).log_odds - kRuledOutBySun;
}

Search Member::search(std::size_t segment) const {
  constexpr double kLoosest = 2 * kHour;
  const SegmentCase& one = case_.segments[segment];
  Search search{.window = one.window};
  for (const Evidence& evidence : std::span(one.evidence).first(heard_[segment].own_count)) {
    if (evidence.source == kFromSun && !evidence.candidates.empty() &&
        likeliest(evidence.candidates)->middle_sd_s < kLoosest) {
      search.days = evidence.candidates;
    }
  }
  return search;
}

Probe Member::probe(std::size_t segment, Detail detail) const {
  const Track& track = case_.segments[segment].track;
  WeatherSamples samples = weather_samples(track);
  const Candidate* by_sun = likeliest(search(segment).days);
  const double rate = by_sun != nullptr ? by_sun->rate : daily_cycle_rate(samples[kTemperatureSignal]);
  Probe probe = probe_of(std::move(samples), track.middle_s(), rate, detail);
  probe.proven_match = proven_match_;
  return probe;
}

void Member::consult(std::span<const PreparedReference* const> references) {
  if (references.empty()) return;
  std::vector<std::map<Detail, Probe>> probes(size());
  std::vector<Detail> details;
  std::vector<std::pair<std::size_t, Comparison>> comparisons;
  for (std::size_t segment = 0; segment < size(); ++segment) {
    const Track& track = case_.segments[segment].track;
    details.push_back(detail_of(weather_samples(track)));
    // Where the sun can time them afresh, stamps are matched too: the weather may show that their date is
    // wrong.
    if (!is_open(segment) && search(segment).days.empty()) continue;
    for (const PreparedReference* reference : references) {
      for (const auto& [entry, witness] : reference->witnesses) {
        Evidence& answer = heard_[segment].by_kind[entry][reference] =
            witness->answer(track, search(segment));
        answer.source = entry->source;
      }
      const WeatherRecord* record = reference->record_for(details[segment]);
      if (record == nullptr) continue;
      if (!probes[segment].contains(record->detail))
        probes[segment][record->detail] = probe(segment, record->detail);
      const Comparison& comparison =
          comparisons.emplace_back(segment, Comparison(probes[segment][record->detail], *record)).second;
      heard_[segment].weather[reference] = match_weather(comparison, search(segment));
    }
  }
  solve_again();
  for (const auto& [segment, comparison] : comparisons) overlay(segment, comparison);

  for (std::size_t segment = 0; segment < size(); ++segment) {
    const bool just_matched =
        !case_.segments[segment].audit && case_.segments[segment].track.length_s() < kWorthChecking;
    for (const PreparedReference* reference : references) {
      const WeatherRecord* record = reference->record_for(details[segment]);
      if (record == nullptr || just_matched || !is_placed(segment) || heard_[segment].checked) continue;
      if (check(segment, *record, Authority::kTrusted)) heard_[segment].checked_by = reference;
    }
  }
}

void Member::consult(const WeatherRecord& neighbours, std::span<const std::size_t> segments) {
  std::vector<Probe> probes;
  for (const std::size_t segment : segments) {
    probes.push_back(probe(segment, neighbours.detail));
    heard_[segment].weather[nullptr] = match_weather(Comparison(probes.back(), neighbours), search(segment));
  }
  solve_again();
  for (std::size_t i = 0; i < segments.size(); ++i) overlay(segments[i], Comparison(probes[i], neighbours));
  // A counter may have stood still, and then only a part of it has matched.
  for (const std::size_t segment : segments) {
    const bool counted = case_.logger->readings->clock == ClockKind::kCounter;
    if (counted && is_placed(segment) && case_.segments[segment].track.length_s() >= kWorthChecking)
      check(segment, neighbours, Authority::kTrusted);
  }
}

bool Member::prove_match(std::size_t segment, const WeatherRecord& neighbours) {
  if (chosen(segment) == nullptr || neighbours.grid.hours == 0) return false;
  const Probe own = probe(segment, neighbours.detail);
  const std::optional<double> strength =
      strength_of(Comparison(own, neighbours).at(chosen(segment)->middle_utc_s, own.all_hours()));
  if (strength > kLeastProvenMatch) proven_match_ = strength;
  return strength.has_value();
}

void Member::adopt(std::size_t segment, std::vector<Candidate> belief) {
  case_.segments[segment].pooled = std::move(belief);
}

std::size_t Member::open_count() const {
  std::size_t count = 0;
  for (std::size_t segment = 0; segment < size(); ++segment) count += is_open(segment) ? 1 : 0;
  return count;
}

void Member::calibrate_again() {
  const std::size_t open = open_count();
  if (open == 0 || open == std::exchange(open_when_calibrated_, open)) return;
  share_calibration(case_);
  solve_again();
}

bool Member::check(std::size_t segment, const WeatherRecord& record, Authority authority,
                   const DateAuthority& on_dates) {
  // The user's word, and a time noted in the field, are not for the weather to overrule.
  const bool vouched = (sources_of(case_.timeline.segments[segment]) & (kFromUser | kFromAnchors)) != 0;
  if (vouched || heard_[segment].checked || !cross_check(case_, segment, record, authority, on_dates))
    return false;
  heard_[segment].checked = case_.timeline.segments[segment];
  return true;
}

void Member::solve_again() {
  for (std::size_t segment = 0; segment < size(); ++segment) {
    const Heard& heard = heard_[segment];
    std::vector<Evidence>& evidence = case_.segments[segment].evidence;
    evidence.resize(heard.own_count);
    append_average(evidence, heard.weather);
    for (const auto& [entry, answers] : heard.by_kind) append_average(evidence, answers);
    if (case_.year_from_search && segment == 0 && evidence.size() > heard.own_count)
      evidence[heard.own_count].log_odds_elsewhere = kOutsideLogOdds;
  }
  solve(case_);
  for (std::size_t segment = 0; segment < size(); ++segment) {
    if (heard_[segment].checked) case_.timeline.segments[segment] = *heard_[segment].checked;
  }
}

/// Whether a check against the weather has something to start from: a settled date, or loose ones.
bool Member::is_placed(std::size_t segment) const {
  return !is_open(segment) || (has_loose_dates(case_.segments[segment]) && chosen(segment) != nullptr);
}

/// The day of the belief that the timeline took, or null.
const Candidate* Member::chosen(std::size_t segment) const {
  const std::vector<Piece>& pieces = case_.timeline.segments[segment].pieces;
  const double middle_s = (pieces.front().utc_first_s + pieces.back().utc_last_s) / 2;
  return std::isfinite(middle_s) ? candidate_near(case_.segments[segment].belief, middle_s) : nullptr;
}

/// The log odds that `evidence` gives the segment's chosen day.
double Member::support(std::size_t segment, const Evidence& evidence) const {
  const Candidate* day = chosen(segment);
  const Candidate* there = day != nullptr ? candidate_near(evidence.candidates, day->middle_utc_s) : nullptr;
  return there != nullptr ? there->log_odds : -kInfinity;
}

const Match* Member::best_match(std::size_t segment) const {
  const Match* best = nullptr;
  for (const auto& [origin, match] : heard_[segment].weather) {
    if (match.score.empty()) continue;
    if (best == nullptr || support(segment, match.evidence) > support(segment, best->evidence)) best = &match;
  }
  return best;
}

void Member::overlay(std::size_t segment, const Comparison& comparison) {
  const Match* best = best_match(segment);
  if (best == nullptr || chosen(segment) == nullptr || best->evidence.name != comparison.record().name)
    return;
  heard_[segment].overlaid_at_s = chosen(segment)->middle_utc_s;
  heard_[segment].overlays = overlay_plots(comparison, chosen(segment)->middle_utc_s);
}

bool Member::matched(const PreparedReference& reference) const {
  for (std::size_t segment = 0; segment < size(); ++segment) {
    const Heard& heard = heard_[segment];
    if (heard.checked_by == &reference) return true;
    if (chosen(segment) == nullptr || chosen(segment)->log_odds < std::log(kMatchProbability)) continue;
    if (heard.weather.contains(&reference) &&
        support(segment, heard.weather.at(&reference).evidence) >= kMatchLogOdds)
      return true;
    for (const auto& [entry, answers] : heard.by_kind) {
      if (answers.contains(&reference) && support(segment, answers.at(&reference)) >= kMatchLogOdds)
        return true;
    }
  }
  return false;
}

/// A fair chance of a match somewhere is enough, since the margins then tell of the doubt.
bool Member::year_is_borne_out() const {
  constexpr double kFairChance = 0.02;
  for (std::size_t segment = 0; segment < size(); ++segment) {
    if (chosen(segment) == nullptr || chosen(segment)->log_odds < std::log(kFairChance)) continue;
    for (const Evidence& evidence :
         std::span(case_.segments[segment].evidence).subspan(heard_[segment].own_count)) {
      if (support(segment, evidence) >= 1) return true;
    }
  }
  return false;
}

void Member::add_plots(std::size_t segment) {
  Heard& heard = heard_[segment];
  Plots& plots = case_.timeline.segments[segment].plots;
  const Track& track = case_.segments[segment].track;
  if (const Match* match = best_match(segment)) {
    Series& plot = plots["match_score"] = {{"start", {}}, {"score", match->score}};
    for (const Candidate& day : match->evidence.candidates)
      plot["start"].push_back(day.middle_utc_s - (day.rate * track.length_s() / 2));
  }
  const Candidate* day = chosen(segment);
  if (day == nullptr) return;
  if (std::abs(day->middle_utc_s - heard.overlaid_at_s) < kDay / 2) plots.merge(heard.overlays);
  for (const auto& [entry, answers] : heard.by_kind) {
    const auto& [reference, answer] =
        *std::ranges::max_element(answers, {}, [&](const auto& one) { return support(segment, one.second); });
    if (support(segment, answer) > -kInfinity)
      plots.merge(reference->witnesses.at(entry)->plots(track, *day));
  }
}

Timeline Member::finish() && {
  for (std::size_t segment = 0; segment < size(); ++segment) add_plots(segment);
  if (case_.year_from_search && !year_is_borne_out()) {
    for (SolvedSegment& segment : case_.timeline.segments) leave_undated(segment);
    case_.timeline.notices.push_back(
        {.code = "need_year",
         .message = "The log's weather is in no reference and no other logger, and nothing else gives its "
                    "year, so its rows have no times. Say between which dates the logger ran, or add a "
                    "reference that covers them."});
  }
  return std::move(case_.timeline);
}

}  // namespace sundial
