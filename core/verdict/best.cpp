#include "verdict/best.hpp"

#include "base/wording.hpp"
#include "solve/batch.hpp"
#include "solve/fleet/reference_clock.hpp"
#include "solve/writer.hpp"
#include "verdict/findings.hpp"

namespace sundial {
namespace {

ReferenceOutcome outcome_of(const Reference& reference, const BatchSolution::OfReference& solved) {
  const PreparedReference& prepared = *solved.prepared;
  ReferenceOutcome outcome{.matched = solved.matched, .notices = prepared.notices};
  const bool unmatched = !solved.matched && !prepared.span.empty();
  // With no position of its own it was held to the log's sun, which is another place's if it matches nothing.
  const bool out_of_step = unmatched && !reference.site && prepared.faulty;
  if (prepared.faulty && !out_of_step) {
    std::string message = "The clock of " + reference.name + " was checked too.";
    for (const SegmentState& segment : prepared.faulty->state.segments) {
      if (!segment.time) continue;
      for (const Fault& fault : faults_of_stamps(prepared.faulty->state, segment))
        message += " " + fault.message;
    }
    outcome.notices.push_back({"reference_clock", message});
  }
  if (!unmatched) return outcome;
  const char* why = out_of_step ? "Its days are out of step with the sun at the log's site, so it is "
                                  "probably from another place. If not, check its zone."
                                : "It may be from another place or other years, or the log may be too "
                                  "short or too sheltered to match it.";
  outcome.notices.push_back(
      solved.too_far ? Notice{"reference_too_far",
                              reference.name + " was not used: by its own position it is over " +
                                  say_number(kFarthestKm) +
                                  " km from the site. Check the signs of the latitude and longitude."}
                     : Notice{"reference_unmatched", reference.name + " (" + say_day(prepared.span.from_s) +
                                                         " to " + say_day(prepared.span.to_s) +
                                                         ") settled no date and confirmed no clock. " + why});
  return outcome;
}

}  // namespace

Solution solve_best(std::span<const Logger> loggers, std::span<const Reference> references,
                    const Progress& progress) {
  BatchSolution batch = solve_batch(loggers, references, progress);
  Solution solution;
  for (auto& [state, error] : batch.loggers) {
    Outcome& outcome = solution.loggers.emplace_back(Outcome{.error = error});
    if (!state) continue;
    add_findings(*state, outcome.timeline.emplace(write_timeline(*state)));
    state.reset();
  }
  for (std::size_t i = 0; i < references.size(); ++i)
    solution.references.push_back(outcome_of(references[i], batch.references[i]));
  return solution;
}

}  // namespace sundial
