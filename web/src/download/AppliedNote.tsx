import { RowCounts } from "../result/Badges.js";
import { Notices } from "../result/Verdict.js";
import { project } from "../state/project.js";
import { applied } from "./applied.js";

/** What became of each file that was corrected by this logger's clock, or else by a corrections.csv. */
export function AppliedNote({ logger }: { logger?: string }) {
  const last = applied.value;
  const outcomes = last?.project === project.value && last.logger === logger ? last.outcomes : [];
  return (
    <div role="status" class="stack tight">
      {outcomes.map((outcome, index) =>
        "refusal" in outcome ? (
          <p key={index} class="note bad name">
            <strong>{outcome.name} was not corrected.</strong> {outcome.refusal}
          </p>
        ) : (
          <div key={index} class="stack tight">
            <p class="name">
              Saved {outcome.output}
              {logger && `, by the clock of ${logger}`}.
            </p>
            <RowCounts loggers={[outcome]} />
            <Notices notices={outcome.notices} />
          </div>
        ),
      )}
    </div>
  );
}
