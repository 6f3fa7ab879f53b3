import { RowCounts } from "../result/Badges.js";
import { Notices } from "../result/Verdict.js";
import { lastApplied } from "../state/tables.js";

export function AppliedNote() {
  const applied = lastApplied.value;
  return (
    <div role="status" class="stack tight">
      {applied && (
        <>
          <p class="name">Saved {applied.output}.</p>
          <RowCounts loggers={[applied]} />
          <Notices notices={applied.notices} />
        </>
      )}
    </div>
  );
}
