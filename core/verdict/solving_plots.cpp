#include <algorithm>
#include <cmath>

#include "solve/fleet/logger_solver.hpp"
#include "solve/notes.hpp"
#include "solve/solver.hpp"
#include "verdict/findings.hpp"

namespace sundial {
namespace {

void add_date_plots(const LoggerState& state, const Link& link, Plots& plots) {
  const ChainLink& chain = link.chain;
  std::vector<Evidence> all = external_evidence(state, link);
  all.insert(all.begin(), link.evidence.begin(), link.evidence.end());
  // The stamps alone would draw a spike that nothing has tested.
  if (state.segment_of(link).time && state.segment_of(link).notes.empty() && all.size() == 1) return;
  // The days beyond the user's bounds are shown only where they are likely.
  Period shown = link.inside;
  for (std::size_t day = 0; day < chain.days.size(); ++day) {
    const double middle_s = chain.days[day].clock.middle_utc_s;
    if (chain.probabilities[day] > 1e-3) shown.include({middle_s, middle_s});
  }
  Series& probability = plots["probability"];
  for (std::size_t day = 0; day < chain.days.size(); ++day) {
    if (!shown.contains(chain.days[day].clock.middle_utc_s)) continue;
    probability["start"].push_back(chain.first_utc_s(day));
    probability["probability"].push_back(chain.probabilities[day]);
  }
  for (const Evidence& evidence : all) {
    const std::string name = "evidence:" + source_names(evidence.source);
    if ((evidence.source & (kFromLogger | kFromAnchors | kFromUser)) != 0 || evidence.candidates.empty() ||
        plots.contains(name))
      continue;
    const double top = likeliest(evidence.candidates)->log_odds;
    for (const Candidate& candidate : evidence.candidates) {
      if (!shown.contains(candidate.middle_utc_s)) continue;
      plots[name]["start"].push_back(candidate.utc_at(-chain.length_s / 2));
      plots[name]["log_odds"].push_back(candidate.log_odds - top);
    }
  }
}

void add_match_plots(const Link& link, Plots& plots) {
  const ExternalEvidence& external = link.external;
  if (const Match* match = best_match(link)) {
    Series& plot = plots["match_score"] = {{"start", {}}, {"score", match->score}};
    for (const Candidate& day : match->evidence.candidates)
      plot["start"].push_back(day.utc_at(-link.track.length_s() / 2));
  }
  if (std::abs(link.day()->clock.middle_utc_s - external.overlaid_at_s) < kDay / 2)
    plots.insert(external.overlays.begin(), external.overlays.end());
  for (const auto& [entry, answers] : external.by_kind) {
    const auto& [reference, answer] =
        *std::ranges::max_element(answers, {}, [&](const auto& one) { return support(link, one.second); });
    if (support(link, answer) > -kInfinity)
      plots.merge(reference->matchers.at(entry)->plots(link.track, link.day()->clock));
  }
}

void add_anchor_plot(const LoggerState& state, const Link& link, Plots& plots) {
  const SegmentState& segment = state.segment_of(link);
  for (const auto& [note, ahead_s, used] : note_residuals(state, link)) {
    if (note.pinned) continue;
    Series& plot = plots["anchors"];
    plot["row"].push_back(static_cast<double>(segment.raw.rows.begin + note.row + 1));
    plot["clock_s"].push_back(segment.clock ? state.logger->deployment.anchors[note.id].local : note.clock_s);
    plot["utc"].push_back(note.utc_s);
    plot["residual_s"].push_back(ahead_s);
    plot["kept"].push_back(used ? 1 : 0);
  }
}

Series noon_offset_plot(const SegmentState& segment, double moved_s) {
  const TimeOfDay& time = *segment.time;
  const StampClock& clock = *segment.clock;
  Series plot;
  for (const Noon& noon : segment.signs.days.noons) {
    const std::size_t row = std::min(clock.row_at(noon.clock_s), clock.size() - 1);
    const double error_s = time.error_s(time.problem().span_of(row), noon.clock_s);
    const double repair_s = error_s - time.chosen().zone_s + clock.meant_s(row) - clock.claimed_s(row);
    const double after_s = within_day(noon.offset_s - error_s);
    plot["utc"].push_back(noon.clock_s - error_s + moved_s);
    plot["before_min"].push_back((after_s + repair_s) / kMinute);
    plot["after_min"].push_back(after_s / kMinute);
    plot["repair_min"].push_back(repair_s / kMinute);
  }
  return plot;
}

}  // namespace

Plots plots_of_solving(const LoggerState& state, const Link& link) {
  const SegmentState& segment = state.segment_of(link);
  Plots plots = segment.overlays;
  add_date_plots(state, link, plots);
  add_match_plots(link, plots);
  add_anchor_plot(state, link, plots);
  if (segment.time && segment.time->problem().noons)
    plots["noon_offset"] = noon_offset_plot(segment, LoggerState::moved_s(link));
  return plots;
}

}  // namespace sundial
