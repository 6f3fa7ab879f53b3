import { EditList } from "../result/EditList.js";
import { PinForm, StatedPins } from "../result/Pins.js";
import { report } from "../state/solution.js";
import { firstLook, logs } from "../state/tables.js";

/** A known time needs no position and gives the year, so it is another way past the form. */
export function PinInstead() {
  const waiting =
    report.value?.problems.filter(({ code }) => code === "need_site" || code === "need_year") ?? [];
  const problem = waiting.find(({ file }) => file === firstLook.value?.name) ?? waiting[0];
  const inspection = logs.value.find(({ name }) => name === problem?.file)?.inspection;
  if (!problem?.logger || !inspection) return null;
  const logger = {
    name: problem.logger,
    files: [inspection.name],
    clock: inspection.clock,
    rows: inspection.rows,
  };
  return (
    <>
      <StatedPins logger={logger} />
      <EditList logger={logger.name} />
      <details class="card">
        <summary class="name">Or pin a time that you know for {logger.name}</summary>
        <PinForm logger={logger} />
      </details>
    </>
  );
}
