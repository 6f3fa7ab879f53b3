import { AppliedNote } from "../download/AppliedNote.js";
import { saveApplied } from "../download/applied.js";
import { DownloadButton } from "../download/DownloadButton.js";
import { corrections, logs } from "../state/tables.js";

/** Carries a corrections.csv over to the logs, in place of solving them. */
export function ApplyCard() {
  const given = corrections.value;
  if (!given) return null;
  return (
    <section class="card stack asking" aria-labelledby="apply">
      <h2 id="apply" class="name">
        Carry {given.name} over to another file
      </h2>
      <p>
        {logs.value.length
          ? "These corrections are applied as they stand, so the file must come from the same clock. Remove them from the list of files to solve it afresh."
          : "Now add a file from the same clock, such as the logger's second table."}
      </p>
      <div class="row">
        {logs.value.map(({ name }) => (
          <DownloadButton key={name} primary onClick={() => saveApplied(name)}>
            Download {name}, corrected
          </DownloadButton>
        ))}
      </div>
      <AppliedNote />
    </section>
  );
}
